package web

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"sync"

	"github.com/a-h/templ"
	"github.com/goccy/go-graphviz"
)

var graphvizInstance = sync.OnceValues(func() (*graphviz.Graphviz, error) { return graphviz.New(context.Background()) })

// bookkeeping matches Graphviz's comments, its titles, which would show as tooltips, and
// its ids, which would clash on a page with two trees. In users' text, < is escaped.
var bookkeeping = regexp.MustCompile(`<!--.*?-->\n?|<title>.*?</title>\n?|(<g) id="[^"]*"`)

// drawDOT lays a graph out, and returns it as an svg element.
func drawDOT(dot string) (templ.Component, error) {
	instance, err := graphvizInstance()
	if err != nil {
		return nil, err
	}
	graph, err := graphviz.ParseBytes([]byte(dot))
	if err != nil {
		return nil, err
	}
	defer graph.Close()
	var document strings.Builder
	if err := instance.Render(context.Background(), graph, graphviz.SVG, &document); err != nil {
		return nil, err
	}
	_, svg, found := strings.Cut(document.String(), "<svg")
	if !found {
		return nil, errors.New("graphviz drew nothing")
	}
	return templ.Raw("<svg" + bookkeeping.ReplaceAllString(svg, "$1")), nil
}
