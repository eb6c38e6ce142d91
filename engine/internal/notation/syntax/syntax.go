// Package syntax is the way from text to core programs, and back.
//
// [Read] runs the phases in order: decoding (package source), parsing (parse),
// lowering (lower) and, if there are data declarations, inference (types).
// [Print] writes a program so that Read gives one of the same meaning, and [Show]
// writes a single term for people.
//
// The printer names a bound variable after its hint, numbered if that name is
// already in scope. No name is ever shadowed, so none can be captured.
package syntax

import (
	"residua/engine/internal/core/term"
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

	lists      bool
	zero, succ term.Symbol // set if numerals are to be written
}
