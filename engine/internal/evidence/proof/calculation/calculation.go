// Package calculation writes a checked proof as a textbook would: cases, and in each
// a chain of equal terms from the left side to the right, with a reason for every link.
//
// The steps of a proof work on both sides towards the middle, so those on the right are
// written backwards. The small steps that apply one clause of a function make one link,
// and what the proof turned out not to need is left out.
package calculation

import (
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A Lemma is a statement and its proof.
type Lemma struct {
	Name      string `json:"name"`      // "Claim", "Lemma 1", or the name of a law
	Statement string `json:"statement"` // its premises come first, each before "==>"
	Method    string `json:"method"`    // such as "By induction on xs."
	Lines     []Line `json:"lines"`
}

// A Line is one line of a proof.
type Line struct {
	// Kind is "case" for a heading, "remark" for a sentence, "term" for the start of a
	// calculation, and "equal" for a term that equals the one before it.
	Kind   string `json:"kind"`
	Depth  int    `json:"depth"` // how many headings it stands under
	Text   string `json:"text"`
	Reason string `json:"reason,omitempty"`
	Uses   []int  `json:"uses,omitempty"` // the other lemmas that Reason names, by position
}

// A Printer writes a term. loops gives the definition of a comprehension's loop, and nil for any other function.
type Printer func(t *term.Term, loops func(term.Symbol) *term.Term) string

// Write returns the lemmas of a proof: the claim, and then the others as they are first used.
// The proof of a law that the claim uses is not repeated.
func Write(theory *kernel.Theory, record *kernel.Record, show Printer) (lemmas []Lemma) {
	book := &book{Theory: theory, Record: record, print: show, order: record.Lemmas[:1:1], needs: map[*kernel.Step]lines{}}
	for i := 0; i < len(book.order); i++ { //nolint:intrange // the list grows
		l := book.order[i]
		w := writer{book: book, sheet: &sheet{lemma: l}, names: names{}.with(book, l.Vars...)}
		lemma := Lemma{Name: book.title(i), Statement: w.statement(l.Goal)}
		w.prove(l.Proof)
		if book.written > maxLines {
			w.add("remark", "The rest has been checked, but is too long to show.", reason{})
		}
		lemma.Method, lemma.Lines = w.method(), w.lines
		lemmas = append(lemmas, lemma)
	}
	return lemmas
}

// Statement writes a goal.
func Statement(theory *kernel.Theory, g kernel.Goal, show Printer) string {
	b := &book{Theory: theory, print: show}
	return writer{book: b, names: names{}.with(b, g.Vars()...)}.statement(g)
}

// A book is what the lemmas of a proof share.
type book struct {
	*kernel.Theory
	*kernel.Record
	print   Printer
	order   []*kernel.Lemma
	needs   map[*kernel.Step]lines
	locals  []term.Symbol // the local functions, as they are first shown
	written int           // lines
}

func (b *book) title(i int) string {
	switch {
	case b.order[i].Name != "":
		return b.order[i].Name
	case i == 0:
		return "Claim"
	}
	return fmt.Sprint("Lemma ", i)
}

// A sheet is one lemma, as far as it has been written.
type sheet struct {
	lemma     *kernel.Lemma
	lines     []Line
	split     []string // the lemma's own variables that have cases
	inductive bool
}

func (s *sheet) method() string {
	switch {
	case s.inductive && len(s.split) > 0:
		return "By induction on " + list(s.split) + "."
	case s.inductive:
		return "By induction on the steps of evaluation."
	case slices.ContainsFunc(s.lines, func(l Line) bool { return l.Kind == "case" }):
		return "By cases."
	}
	return "By calculation."
}

func list(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// A writer is a place in a lemma's proof. Each branch has a copy.
type writer struct {
	*book
	*sheet
	names   names
	depth   int
	origins map[int]reason // of the premises that were derived, by line
}

// maxLines is more than anyone reads. The comparison of two large residuals can take many more.
const maxLines = 1500

func (w writer) show(t *term.Term) string {
	return w.print(w.withLocals(0, w.names.apply(withIfs(0, t))), w.loop)
}

// each is what the reader calls the loop of a comprehension. The theory has lifted it under a copy of that name.
var each = term.Intern("each")

func (b *book) loop(name term.Symbol) *term.Term {
	if name == each || name.String() != each.String() {
		return nil
	}
	return b.withLocals(0, withIfs(0, b.Body(name)))
}

// withIfs undoes what a theory makes of an if, so that a /= b is printed as it was written.
func withIfs(_ int, t *term.Term) *term.Term {
	if !t.Has(term.If) {
		return t
	}
	if t = t.Map(withIfs); t.Kind == term.Case && len(t.Kids) == 3 && t.Kids[0].Kind == term.If && t.Brand.Patterns[1].Con == t.Kids[0].Kids[2].Sym {
		return t.Kids[0].With(t.Kids[0].Kids[0], t.Kids[0].Kids[1], t.Kids[2], t.Kids[1])
	}
	return t
}

// claim writes an equation, one with True as its left side alone, and a comparison that is False as its opposite.
func (w writer) claim(e kernel.Equation) string {
	switch t, denied := e[0], term.Equal(e[1], w.No); {
	case term.Equal(e[1], w.Yes) && t.Kind != term.Con && t.Kind != term.Var:
		return w.show(t)
	case denied && t.Op().Orders():
		return w.show(term.NewPrim(t.Op().Negation(), t.Operand(), t.Kids...))
	case denied && t.Kind == term.If:
		return w.show(t.With(t.Kids[0], t.Kids[1], w.No, w.Yes))
	}
	return w.equation(e)
}

func (w writer) equation(e kernel.Equation) string { return w.show(e[0]) + " = " + w.show(e[1]) }

func (w writer) statement(g kernel.Goal) string {
	var parts []string
	for _, premise := range g[1:] {
		parts = append(parts, w.claim(premise))
	}
	if term.Equal(g[0][0], w.No) && term.Equal(g[0][1], w.Yes) {
		return strings.Join(append(parts, w.show(w.No)), " ==> ")
	}
	return strings.Join(append(parts, w.equation(g[0])), " ==> ")
}

func (w writer) add(kind, text string, why reason) {
	line := Line{Kind: kind, Depth: w.depth, Text: text}
	line.Reason, line.Uses = w.cite(why)
	w.lines, w.written = append(w.lines, line), w.written+1
}

// under writes a heading, and returns the writer for what stands under it.
func (w writer) under(heading string) writer {
	w.add("case", heading, reason{})
	w.depth++
	return w
}
