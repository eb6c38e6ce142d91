// Package explain says what a process tree shows, in pictures and in sentences.
//
// A [Guide] answers three questions about a tree, each for a [View] that says
// how much of it the reader wants to see:
//
//   - Draw: which nodes get a box (lens.go, sheet.go), what the boxes and edges
//     say (label.go, shorten.go), and the DOT for Graphviz (dot.go).
//   - Inspect: one node in full, and what became of it (inspect.go).
//   - Step: one moment of the tree's construction, and the reason for it
//     (replay.go, narrate.go, driving.go, whistle.go).
//
// Its accounts call functions as the input and the residual do (lexicon.go), lead to
// their definitions (refer.go), and offer ways to overrule the strategy (steer.go).
// Explain sums up the whole tree (explanation.go, findings.go), and says what each
// residual function computes (equation.go). The moments of a run are written here too (moment.go).
//
// The replay draws every node that was ever in the tree, those thrown away
// beside those that replaced them. A step only changes the CSS classes of that
// one drawing, so nothing moves. A history too long for one drawing is cut into
// sheets.
//
// Trees may have a hundred thousand nodes on one path, and terms may be
// exponentially large. So no function here recurses over a tree, and drawings,
// labels and accounts are all bounded.
package explain

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/eureka"
	"residua/engine/internal/super/strategy"
	"residua/engine/internal/super/tree"
)

// A View chooses what to show of a process tree. The zero View is the finished
// tree with its deterministic chains collapsed. Parts of a View that do not fit
// the tree are ignored.
type View struct {
	Lower    []int    `json:"lower,omitempty"`    // nodes whose lower-level trees are entered, outermost first
	Expanded bool     `json:"expanded,omitempty"` // collapse nothing
	Open     []string `json:"open,omitempty"`     // the Toggles that are switched on, oldest first
	Step     int      `json:"step,omitempty"`     // a step of the replay, from 1; 0 is the finished tree
}

// A Drawing is a view of a process tree, ready for Graphviz.
type Drawing struct {
	DOT      string   `json:"dot"`
	Summary  string   `json:"summary"`            // the tree's size, in words
	Notice   string   `json:"notice,omitempty"`   // what is missing from the picture, and why
	Trail    []string `json:"trail,omitempty"`    // the terms whose lower-level trees were entered
	Boxes    []Box    `json:"boxes"`              // parents before their children
	Steps    int      `json:"steps"`              // the number of the replay's last step
	Whistles []int    `json:"whistles,omitempty"` // the steps at which a generalisation begins
	Sheet    int      `json:"sheet,omitempty"`    // steps on the same sheet share one layout
}

// A Box is a node of a Drawing, or stands for the nodes hidden below one.
type Box struct {
	ID        string   `json:"id"`                  // its id in the SVG; the edge into it is "to-" + ID
	Node      int      `json:"node"`                // for Inspect and View.Lower
	Parent    string   `json:"parent,omitempty"`    // the ID of the box above
	Label     string   `json:"label"`               // for a reader who cannot see the picture
	Functions []string `json:"functions,omitempty"` // the residual functions that it gave rise to
	Toggle    string   `json:"toggle,omitempty"`    // in View.Open, this shows what is hidden here
}

// An Account explains a node or a step.
type Account struct {
	Title    string      `json:"title"`
	Text     []Span      `json:"text"`
	Exhibits []Exhibit   `json:"exhibits,omitempty"`
	Actions  []Action    `json:"actions,omitempty"`
	Names    []Reference `json:"names,omitempty"`  // the functions that it speaks of
	Offers   []Offer     `json:"offers,omitempty"` // in the replay: the ways to overrule the strategy here
}

// A Span is a piece of text. Its Kind is empty for plain text, "code" for a
// term within a sentence, and for the marked parts of an Exhibit "redex",
// "embedded" or "differs".
type Span struct {
	Text string `json:"text"`
	Kind string `json:"kind,omitempty"`
}

// An Exhibit is a term, or a few lines of terms, set apart from the text.
type Exhibit struct {
	Label string `json:"label"`
	Code  []Span `json:"code"`
}

// An Action leads to another View.
type Action struct {
	Label string `json:"label"`
	View  View   `json:"view"`
}

// A Step is one moment of the replay.
type Step struct {
	Account
	Number   int               `json:"number"`   // View.Step, rounded up to the end of a collapsed chain
	Previous int               `json:"previous"` // Number at the first step
	Next     int               `json:"next"`     // Number at the last step
	Sheet    int               `json:"sheet"`
	Focus    []string          `json:"focus"`  // the boxes that the step is about, the main one first
	States   map[string]string `json:"states"` // the CSS classes that the step adds, by id in the SVG
}

// A Guide explains one tree. It is safe for concurrent use.
type Guide struct {
	*history
	printer
	nodes     map[term.Symbol]*tree.Node // that the residual's functions came from
	functions map[*tree.Node][]string    // those of the residual, by the node that they came from
	trail     []string
}

// New returns the guide to the tree of a run on the unit's program or, if that is not nil, on a rewrite of it.
func New(outcome *strategy.Outcome, unit *syntax.Unit, rewrite *eureka.Derivation) *Guide {
	g := &Guide{history: newHistory(outcome.Tree), nodes: outcome.Functions, functions: map[*tree.Node][]string{}}
	g.printer = printer{style: unit.Style(), lexicon: newLexicon(outcome, unit, rewrite).covering(g.history)}
	g.names = nameVariables(g.history, g.lexicon, nil)
	for f, n := range outcome.Functions {
		if name := g.printed[f]; name != "" {
			g.functions[n] = append(g.functions[n], name)
		}
	}
	for _, names := range g.functions {
		slices.Sort(names)
	}
	return g
}

// descend returns the guide to the tree that a path of lower-level trees leads to.
func (g *Guide) descend(path []int) *Guide {
	for _, id := range path {
		n := g.node(id)
		if n == nil || n.Lower == nil {
			break
		}
		lower := &Guide{history: newHistory(n.Lower), printer: g.printer}
		lower.lexicon = g.covering(lower.history)
		lower.names = nameVariables(lower.history, lower.lexicon, g.names.carry(n.Term, n.Lower.Root.Term))
		quiet := g.printer
		quiet.met = nil
		lower.trail = append(slices.Clip(g.trail), quiet.shortened(n.Term, briefLength))
		g = lower
	}
	return g
}
