// Package hsprint writes core programs and terms as Haskell.
//
// A program goes through four steps. Library functions that it needs unchanged
// are taken out, to be called by name (library.go). Package signature says which
// types must be stated. Package clause turns trees of cases back into patterns.
// Then the text is laid out, with the fewest parentheses (operator.go).
//
// Whatever is to be said about a node beyond its shape, such as an annotation or
// a mark, is a constructor of one field wrapped around it. That keeps every
// piece of sugar from swallowing the node, with no rule in any of them.
package hsprint

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
	"residua/engine/internal/notation/signature"
)

// A printer writes terms into a document.
type printer struct {
	listing.Writer
	*legend.Legend
	vocabulary
	rules       clause.Rules
	annotations map[term.Symbol]signature.Scheme // by their wrappers

	names    *naming.Namer
	variable func(*term.Term) string  // names the free ones
	bound    []naming.Lease           // innermost last
	parts    map[int][]naming.Lease   // by place in bound, the fields of a pattern binding
	labels   map[term.Symbol][]string // those of each constructor that the text declares, if its type has no other

	grouped  bool // operators get the parentheses that their fixities would spare
	single   bool // a lone term: each case stays as it is, in braces
	booleans bool // True and False are the Prelude's
	deep     bool // == evaluates both sides whole, as it does in HLL
	tip      bool // == is that of the module Tip
	ascii    bool // in literals
	width    int  // of a line
	blocks   int  // how many layout blocks are open
	bangs    bool // one has been written
}

func newPrinter(l *legend.Legend) *printer {
	p := &printer{Legend: l, booleans: l != nil, deep: l == nil, names: naming.New(unusable), vocabulary: newVocabulary()}
	p.parts, p.labels = map[int][]naming.Lease{}, map[term.Symbol][]string{}
	if l == nil {
		p.Legend = &legend.Legend{}
	}
	return p
}

const indent = 2

// marked is the wrapper for a node that a reader's eye is drawn to.
var marked = term.Intern("@")

// Marked returns t with a mark on it, for [Term].
func Marked(t *term.Term) *term.Term { return term.NewCon(marked, t) }

func isMarked(t *term.Term) bool { return t.Kind == term.Con && t.Sym == marked }

// Term writes one term for people, cut after limit characters unless that is 0.
// Names has the names in scope, and variable gives those of the free variables.
func Term(t *term.Term, l *legend.Legend, limit int, grouped bool, names *naming.Namer, variable func(*term.Term) string) *listing.Writer {
	p := newPrinter(l)
	p.MaxLength, p.single, p.deep, p.names, p.variable = limit, true, false, names, variable
	p.grouped, p.names.Reserved = grouped, unusable
	p.tellApart(t)
	p.expression(t, anywhere)
	return &p.Writer
}

// expression writes t, in parentheses if its context needs them.
func (p *printer) expression(t *term.Term, in context) {
	if p.Cut() {
		return
	}
	outer, depth := p.Tag, len(p.bound)
	tag := outer &^ listing.Own
	if isMarked(t) {
		t, tag = t.Kids[0], listing.Own|listing.Within
	}
	f := p.form(t)
	wrap := !in.admits(f) || p.grouped && in.blurs(f)
	if wrap {
		p.Text("(")
		in = anywhere
	}
	p.Tag = tag
	f.write(in)
	p.unbind(depth)
	if p.Tag = outer; wrap {
		p.Text(")")
	}
}

func (p *printer) bind(hint term.Symbol) string {
	p.bound = append(p.bound, p.names.Variable(identifier(hint.String())))
	return p.bound[len(p.bound)-1].Name
}

// skip binds a variable that needs no name.
func (p *printer) skip() { p.bound = append(p.bound, naming.Lease{}) }

func (p *printer) unbind(depth int) {
	for last := len(p.bound) - 1; last >= depth; last-- {
		for _, part := range slices.Backward(p.parts[last]) {
			p.names.Release(part)
		}
		delete(p.parts, last)
		p.names.Release(p.bound[last])
		p.bound = p.bound[:last]
	}
}

// hang writes what follows = or ->, on the next line if it is too long for this one.
func (p *printer) hang(t *term.Term, in context) {
	p.Open()
	if p.hangs(t) {
		p.Text(" ")
	} else {
		p.Break(indent)
	}
	p.expression(t, in)
	p.Close()
}

// hangs reports whether t can start on a line that is already begun, because it breaks into a block.
func (p *printer) hangs(t *term.Term) bool {
	for t.Kind == term.Lam || isMarked(t) {
		t = t.Kids[0]
	}
	_, conditional := p.conditional(t)
	return t.Kind == term.Case && len(t.Kids) > 1 && t.Kids[0].Size() <= 6 && !conditional && (!p.idiomatic() || p.selected(t) < 0)
}
