package web

func playgroundPages() ([]Page, error) {
	return []Page{{
		title:       "Supercompiler playground",
		description: "Type a functional program, and see what a supercompiler makes of it and why.",
		styles:      []string{"tree.css", "playground.css"},
		scripts:     []string{"playground.page.js"},
		body:        playground(),
	}}, nil
}
