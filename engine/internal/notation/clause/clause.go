// Package clause undoes the compilation of patterns: it turns a tree of flat
// cases back into clauses with nested patterns, literals and wildcards.
//
// Each leaf of the tree gives a clause. Clauses are tried from the top and their
// patterns from the left, and that must evaluate just what the tree does. So a
// test joins the patterns only if it stands to the right of every test above it
// that may still fail. One that has a single branch, or whose other branches
// the earlier clauses have used up, cannot. Any other test stays in the body.
//
// Branches with the same body become one wildcard, which comes last. A leaf
// that is the same as the wildcard that it would fall to is left out, and so is
// one that only fails, if it would fall off the end.
package clause

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

// A Pattern is a variable, and what the clause asks of its value.
type Pattern struct {
	Level  int         // the variable's position in Clause.Vars; -1 for a case's selector
	Con    term.Symbol // a constructor or a literal, or zero for any value
	Fields []Pattern
	Strict bool // the value is evaluated, though any will do
}

// A Var is a variable that a clause binds.
type Var struct {
	Hint term.Symbol
	Used bool // by the body
}

// A Clause is patterns and a body.
type Clause struct {
	Patterns []Pattern
	Vars     []Var // the binders over Body, outermost first
	Body     *term.Term
	Branches []listing.Place // those that it stands for
}

// Rules say what a notation's patterns can do.
type Rules struct {
	// Siblings gives the number of constructors in each one's type. A case on
	// any other may meet a value that it has no branch for.
	Siblings map[term.Symbol]int
	// Primitives allows patterns for a comparison with a literal, and for seq.
	Primitives bool
	Twins      listing.Twins
}

// SiblingsIn returns the Siblings of p's declared constructors.
func SiblingsIn(p *term.Program) map[term.Symbol]int {
	siblings := map[term.Symbol]int{}
	for _, data := range p.Data {
		for _, variant := range data.Variants {
			siblings[variant.Name] = len(data.Variants)
		}
	}
	return siblings
}

// Function returns the clauses for the λs that t starts with.
func (r Rules) Function(t *term.Term) []Clause { return r.abstraction(t, false) }

// Lambda is Function for where there is room for one clause only.
func (r Rules) Lambda(t *term.Term) Clause { return r.abstraction(t, true)[0] }

func (r Rules) abstraction(t *term.Term, single bool) []Clause {
	w := walk{Rules: r, single: single}
	for ; t.Kind == term.Lam; t = t.Kids[0] {
		w.roots = append(w.roots, w.push(t.Sym, []int{len(w.roots)}))
	}
	w.tree(t, nil, state{})
	return w.clauses
}

// Case returns the alternatives of a case that has some.
func (r Rules) Case(t *term.Term) []Clause {
	w := walk{Rules: r, roots: []*slot{{level: -1, position: []int{0}}}}
	w.constructors(t, w.roots[0], state{})
	return w.clauses
}

// A slot is a place in the patterns, as the walk stands.
type slot struct {
	hint     term.Symbol
	level    int
	position []int // the way to it, so that positions compare from left to right
	con      term.Symbol
	fields   []*slot
	strict   bool
	implied  bool // no other constructor gets this far
}

// emit adds the clause for a leaf.
func (w *walk) emit(body *term.Term, branches []listing.Place) {
	c := Clause{Body: body, Branches: branches, Vars: make([]Var, len(w.stack))}
	for i, s := range w.stack {
		c.Vars[i].Hint = s.hint
	}
	noteUses(body, 0, c.Vars)
	for _, root := range w.roots {
		c.Patterns = append(c.Patterns, c.pattern(root))
	}
	w.clauses = append(w.clauses, c)
}

func (c *Clause) pattern(s *slot) Pattern {
	p := Pattern{Level: s.level, Con: s.con, Strict: s.strict && s.con == term.Symbol{}}
	for _, field := range s.fields {
		p.Fields = append(p.Fields, c.pattern(field))
	}
	if s.implied && len(p.Fields) > 0 && !slices.ContainsFunc(p.Fields, c.matters) {
		return Pattern{Level: s.level}
	}
	return p
}

func (c *Clause) matters(p Pattern) bool { return p.Con != term.Symbol{} || p.Strict || c.Names(p) }

// Names reports whether the body uses the variable at the top of p.
func (c *Clause) Names(p Pattern) bool { return p.Level >= 0 && c.Vars[p.Level].Used }

func noteUses(t *term.Term, depth int, vars []Var) {
	if t.Loose() <= depth {
		return
	}
	if level := len(vars) - 1 - (int(t.Index) - depth); t.Kind == term.Bound && level >= 0 {
		vars[level].Used = true
	}
	for i, kid := range t.Kids {
		noteUses(kid, depth+t.Binds(i), vars)
	}
}

// Elements returns the patterns between the brackets, if p can be written as a list that is not empty.
func (c *Clause) Elements(p Pattern, cons, empty term.Symbol) (elements []Pattern) {
	for p.Con == cons && len(p.Fields) == 2 {
		if elements, p = append(elements, p.Fields[0]), p.Fields[1]; c.Names(p) {
			return nil
		}
	}
	if p.Con != empty || len(p.Fields) > 0 {
		return nil
	}
	return elements
}

// Flat returns the clauses of a case or of some λs just as they are, with every variable named.
func Flat(t *term.Term) (clauses []Clause) {
	variables := func(hints []term.Symbol) (vars []Var, patterns []Pattern) {
		for i, hint := range hints {
			vars, patterns = append(vars, Var{hint, true}), append(patterns, Pattern{Level: i})
		}
		return vars, patterns
	}
	if t.Kind == term.Case {
		for i, pattern := range t.Brand.Patterns {
			vars, fields := variables(pattern.Fields)
			clauses = append(clauses, Clause{Patterns: []Pattern{{Level: -1, Con: pattern.Con, Fields: fields}}, Vars: vars, Body: t.Kids[i+1]})
		}
		return clauses
	}
	var hints []term.Symbol
	for ; t.Kind == term.Lam; t = t.Kids[0] {
		hints = append(hints, t.Sym)
	}
	vars, patterns := variables(hints)
	return []Clause{{Patterns: patterns, Vars: vars, Body: t}}
}
