package web

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/a-h/templ"

	"residua/engine"
)

// documentPage is a page for reading, as opposed to the playground.
func documentPage(path, title, description string, content templ.Component) Page {
	return Page{
		Path: path, title: title, description: description,
		styles: []string{"document.css"}, scripts: []string{"offline.page.js"}, body: document(content),
	}
}

// A view is what the playground shows besides the programs: see ui/state/state.ts.
type view struct {
	Panel string       `json:"panel,omitempty"`
	Left  string       `json:"left,omitempty"`
	Right string       `json:"right,omitempty"`
	Tree  *engine.View `json:"tree,omitempty"`
}

// opening returns the address of the playground with this state and view.
func opening(ctx context.Context, state engine.Permalink, v view) (templ.SafeURL, error) {
	if v != (view{}) {
		state.View, _ = json.Marshal(v) // it holds only strings and numbers
	}
	fragment, err := engine.Link(state)
	return href(ctx, fragment), err
}

// under returns the request with another strategy.
func under(request engine.Request, strategy string) engine.Request {
	request.Strategy = strategy
	return request
}

// A figure is a drawn view of a process tree.
type figure struct {
	*engine.Drawing
	svg   templ.Component
	width string // in points
}

var (
	svgWidth = regexp.MustCompile(`<svg width="(\d+)pt"`)
	// A replay keeps room for what is yet to come. A still picture need not.
	futureStatement = regexp.MustCompile(`(?m)^.* class="[^"]*\bis-future\b.*\n`)
)

func drawTree(tree *engine.Tree, v engine.View) (f figure, err error) {
	f.Drawing = tree.Draw(v)
	if f.svg, err = drawDOT(futureStatement.ReplaceAllString(f.DOT, "")); err != nil {
		return f, err
	}
	var svg strings.Builder
	if err := f.svg.Render(context.Background(), &svg); err != nil {
		return f, err
	}
	width := svgWidth.FindStringSubmatch(svg.String())
	if width == nil {
		return f, fmt.Errorf("the drawing has no width: %.80s", svg.String())
	}
	f.width = width[1]
	return f, nil
}

// longestListing is the most lines that a page shows of one program.
const longestListing = 48

// shorten returns the lines of a program that a page shows, and the number of the others.
func shorten(program string) (shown string, omitted int) {
	lines := strings.Split(strings.TrimSpace(program), "\n")
	keep := len(lines)
	if keep > longestListing {
		keep = longestListing / 2
	}
	return strings.Join(lines[:keep], "\n"), len(lines) - keep
}
