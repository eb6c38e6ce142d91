package explain

import (
	"fmt"
	"strings"
	"unicode"
)

// An edge's id is one of these and the id of the box that it belongs to.
const (
	intoPrefix     = "to-"   // from the box above
	foldPrefix     = "fold-" // to the base
	replacesPrefix = "for-"  // from the node that it replaced
)

// The layout is in Courier, one of the few fonts whose widths Graphviz knows without a font
// library. Most monospace fonts have the same width, and may be displayed in its place.
const preamble = `digraph "process tree" {
  graph [ordering=out, nodesep=0.22, ranksep=0.2, pad=0.08]
  node [shape=box, style="rounded,filled", fontname=Courier, fontsize=13, margin="0.11,0.06", width=0.3, height=0.3, color="#8b93a1", fillcolor="#ffffff", fontcolor="#1c2330"]
  edge [fontname=Courier, fontsize=12, arrowsize=0.55, color="#8b93a1", fontcolor="#454e5e"]
`

// looks are how each class appears in a file on its own. On the page, static/tree.css overrides the colours.
var looks = map[string]string{
	"value":      `fillcolor="#dfe2e8", color="#b4bac6"`,
	"let":        `style=filled, fillcolor="#fff3d9", color="#b9800f"`,
	"base":       `penwidth=1.8, color="#3d5bd0"`,
	"repeat":     `style="rounded,filled,dashed", fillcolor="#eef1fd", color="#3d5bd0"`,
	"cut":        `style="filled,dashed", fillcolor="#fdeee4", color="#c2571a"`,
	"fail":       `fillcolor="#fdebec", color="#c4343f"`,
	"kept":       `fillcolor="#f3edfc", color="#7d55c7"`,
	"pruned":     `style="rounded,filled,dotted", color="#c4343f", fontcolor="#a62a34"`,
	"more":       `shape=folder, style=filled, fillcolor="#eef0f4"`,
	"fold":       `style=dashed, dir=back, constraint=false, color="#3d5bd0"`, // laid out downwards, it stays beside its path
	"impossible": `style=dotted, arrowhead=tee, color="#c4343f", fontcolor="#a62a34"`,
	"skip":       `style=dotted`,
	"replaces":   `style=dotted, constraint=false, color="#b9800f"`,
}

// A statement is a node or an edge in DOT.
type statement struct {
	id       string
	from, to string // both empty for a node
	classes  []string
	lines    []string
	flush    bool // the lines are flush left, not centred
}

// A graph is DOT in the writing.
type graph struct {
	text   strings.Builder
	states map[string]string // further classes, by id
}

func newGraph(states map[string]string) *graph {
	g := &graph{states: states}
	g.text.WriteString(preamble)
	return g
}

func (g *graph) add(s statement) {
	subject := s.id
	if s.from != "" {
		subject = s.from + " -> " + s.to
	}
	fmt.Fprintf(&g.text, "  %s [id=%q", subject, s.id)
	if classes := strings.TrimSpace(strings.Join(s.classes, " ") + " " + g.states[s.id]); classes != "" {
		fmt.Fprintf(&g.text, ", class=%q", classes)
	}
	if len(s.lines) > 0 {
		g.text.WriteString(", label=")
		g.label(s.lines, s.flush)
	}
	for _, class := range s.classes {
		if look := looks[class]; look != "" {
			g.text.WriteString(", " + look)
		}
	}
	g.text.WriteString("]\n")
}

func (g *graph) label(lines []string, flush bool) {
	g.text.WriteByte('"')
	for i, line := range lines {
		g.escape(line)
		if flush {
			g.text.WriteString(`\l`)
		} else if i < len(lines)-1 {
			g.text.WriteString(`\n`)
		}
	}
	g.text.WriteByte('"')
}

// escape writes text so that Graphviz shows it as it is. Besides backslashes, Graphviz
// interprets entities in a label, and passes on characters that XML forbids.
func (g *graph) escape(text string) {
	for _, r := range text {
		switch {
		case r == '"', r == '\\':
			g.text.WriteByte('\\')
			g.text.WriteRune(r)
		case r == '&':
			g.text.WriteString("&amp;")
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF:
			g.text.WriteRune(unicode.ReplacementChar)
		default:
			g.text.WriteRune(r)
		}
	}
}

func (g *graph) finish() string {
	g.text.WriteString("}\n")
	return g.text.String()
}
