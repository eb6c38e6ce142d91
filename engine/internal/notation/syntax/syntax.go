// Package syntax is the way from text to core programs, and back.
//
// [Read] runs the phases in order: decoding (package source), parsing (parse),
// lowering (lower) and, if there are data declarations, inference (types).
// [Print] writes a program so that Read gives one of the same meaning, and [Show]
// writes a single term for people.
// Haskell has a printer of its own, in package hsprint.
package syntax

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/parse"
)

// A Dialect is one of the notations.
type Dialect = parse.Dialect

// The notations.
const (
	HLL = parse.HLL
	SLL = parse.SLL
	POT = parse.POT
)

// A Style says how to print. The zero Style is HLL without literals; [Unit.Style]
// gives the notation and the literals of a source program.
type Style struct {
	Dialect Dialect
	Plain   bool // for Print: plain HLL, whatever the rest says
	Width   int  // of a line; if 0, Print takes 80 and Show does not break lines

	Name  func(v *term.Term) string // for Show: names the free variables
	Limit int                       // for Show: if not 0, the text is cut after this many characters
	// Loops is for Show with a Limit: it defines the functions whose calls are written as comprehensions.
	Loops func(name term.Symbol) *term.Term
	// Grouped is for Show in Haskell: it writes xs ++ (ys ++ zs), where the grouping is what a reader is to see.
	Grouped bool

	lists      bool
	clauses    bool        // functions take their parameters apart in their heads
	zero, succ term.Symbol // set if numerals are to be written

	// Set if the source is Haskell.
	legend *legend.Legend
	source *term.Program
}

// Style returns the notation of u's text, and the sugar that it uses.
func (u *Unit) Style() Style {
	if u.Legend != nil {
		return Style{Dialect: u.Dialect, legend: u.Legend, source: u.Program}
	}
	habits := u.scope.Habits
	clauses := slices.ContainsFunc(u.module.Defs, func(def *parse.Def) bool {
		return slices.ContainsFunc(def.Clauses[0].Patterns, func(p *parse.Expr) bool { return p.Kind != parse.Var })
	})
	return Style{Dialect: u.Dialect, lists: habits.Lists, clauses: clauses, zero: habits.Zero, succ: habits.Succ}
}
