// Package parse reads the three notations into one surface syntax.
//
// One lexer serves them all, and also undoes what a PDF or a word processor did
// to the text. The notation is detected from the tokens. The parser is recursive
// descent; it reads patterns as expressions, and after an error it starts again
// at the next definition.
//
// There is no offside rule, because text copied from a paper has lost its
// indentation. A line that reads "f p q =" starts a definition and one that reads
// "C x y ->" starts a branch, wherever they stand. Indentation only says to which
// of several open blocks such a line belongs.
package parse

import "residua/engine/internal/core/source"

// A Dialect is one of the notations.
type Dialect string

// The notations.
const (
	HLL Dialect = "hll"
	SLL Dialect = "sll"
	POT Dialect = "pot"
)

// A Module is the content of one file.
type Module struct {
	File    *source.File
	Dialect Dialect
	Imports []Name
	Data    []*Data
	Goal    *Expr // nil if there is no bare expression
	Defs    []*Def
	Foreign bool // it is in the notation of another tool, as its one error says

	defined map[string]bool
}

// A Name is a name at a place.
type Name struct {
	Text string
	Span source.Span
}

// A Data is a data declaration. Types are written as expressions: Var, Con and
// App, with Arrow for functions and a List of one element for [a].
type Data struct {
	Name     Name
	Params   []Name
	Variants []Variant
}

// A Variant is a constructor and the types of its fields.
type Variant struct {
	Name   Name
	Fields []*Expr
}

// A Def is all the clauses of one function.
type Def struct {
	Name    Name
	Clauses []*Clause
}

// A Clause is an equation of a function, a branch of a case, or the inside of a λ.
type Clause struct {
	Head     source.Span
	Patterns []*Expr
	Body     *Expr
}

// Kind says which construct an Expr is, and so what its Kids are.
type Kind uint8

// The constructs of the surface syntax.
const (
	Var    Kind = iota // Name; the wildcard is the variable _
	Con                // Name, with Kids as the fields written directly after it
	Call               // SLL's Name(Kids)
	App                // Kids: head, arguments
	Lambda             // Clauses: one
	Case               // Kids: selector; Clauses
	If                 // Kids: condition, then, else
	Equal              // Kids: left, right
	Let                // Defs; Kids: body
	Letrec             // the same, but every name is seen in its own value
	List               // Kids: elements
	Prefix             // Kids: elements, then the list that follows them
	Number             // Value
	Char               // Value
	Range              // the numerals from Value to Kids[0].Value
	As                 // Name@Kids[0]
	Arrow              // Kids: argument type, result type
)

// An Expr is an expression, a pattern or a type.
type Expr struct {
	Kind    Kind
	Value   int32
	Span    source.Span
	Name    string
	NameEnd int32 // where the first token of Span ends
	Kids    []*Expr
	*Block
}

// A Block is what a λ, a case or a let holds beside its Kids.
type Block struct {
	Clauses []*Clause
	Defs    []*Def
}

// Walk calls visit on e and on every expression and pattern in it, in reading order.
func (e *Expr) Walk(visit func(e *Expr, inPattern bool)) { e.walk(false, visit) }

func (e *Expr) walk(inPattern bool, visit func(*Expr, bool)) {
	visit(e, inPattern)
	if e.Block != nil {
		for _, def := range e.Defs {
			def.Walk(visit)
		}
	}
	for _, kid := range e.Kids {
		kid.walk(inPattern, visit)
	}
	if e.Block != nil {
		walkClauses(e.Clauses, visit)
	}
}

// Walk calls visit on every expression and pattern in d, in reading order.
func (d *Def) Walk(visit func(e *Expr, inPattern bool)) { walkClauses(d.Clauses, visit) }

func walkClauses(clauses []*Clause, visit func(*Expr, bool)) {
	for _, clause := range clauses {
		for _, pattern := range clause.Patterns {
			pattern.walk(true, visit)
		}
		clause.Body.walk(false, visit)
	}
}
