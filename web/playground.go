package web

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/a-h/templ"

	"residua/engine"
	"residua/engine/examples"
)

// A firstView is what the playground shows before anything is clicked. Its
// script takes over from the exported fields.
type firstView struct {
	State  engine.Permalink `json:"state"`
	Result *engine.Result   `json:"result"`

	tree templ.Component
}

// stateOf returns the playground's state for an example.
func stateOf(example examples.Example) engine.Permalink {
	state := engine.Permalink{Request: example.Request, Inputs: example.Inputs}
	view := map[string]string{}
	if example.Left != "" {
		view["panel"], view["left"], view["right"] = "prove", example.Left, example.Right
	}
	if example.Beside {
		view["beside"] = example.Contrast
	}
	if len(view) > 0 {
		state.View, _ = json.Marshal(view) // a map of strings always marshals
	}
	return state
}

const firstExample = "nrev"

func playgroundPages() ([]Page, error) {
	all := examples.All()
	example := all[slices.IndexFunc(all, func(e examples.Example) bool { return e.Name == firstExample })]
	first := firstView{State: stateOf(example)}
	var err error
	if first.Result, err = engine.Transform(first.State.Request); err != nil {
		return nil, fmt.Errorf("the first view: %w", err)
	}
	if first.tree, err = drawDOT(first.Result.Tree().Draw(engine.View{}).DOT); err != nil {
		return nil, fmt.Errorf("the first view's tree: %w", err)
	}
	first.Result.Micros = 0 // the same sources must give the same site
	return []Page{{
		title:       "Supercompiler playground",
		description: "Type a functional program, and see what a supercompiler makes of it and why.",
		styles:      []string{"tree.css", "playground.css"},
		scripts:     []string{"restoring.head.js", "playground.page.js"},
		body:        playground(first),
	}}, nil
}
