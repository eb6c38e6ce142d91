package sample

import (
	"maps"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
)

// Written is an input in writing.
type Written struct {
	Inputs    []*term.Term            // they may mention [Undefined]
	Arguments map[eval.Ref]*term.Term // by the position of the function's result
}

// Write returns the input as terms. The made-up characters are interchangeable
// unless the program orders them, so it renames them to come in alphabetical order,
// in the results on it too.
func (in *Input) Write(results ...*eval.Value) Written {
	c := Written{Arguments: map[eval.Ref]*term.Term{}}
	a := alphabet{renamed: map[term.Symbol]term.Symbol{}}
	for _, v := range in.space.atom.variants[len(in.space.atom.variants)-letters:] {
		if !in.space.ordered {
			a.letters = append(a.letters, v.layer.Sym)
		}
	}
	for i := range in.roots {
		c.Inputs = append(c.Inputs, a.respell(0, in.roots[i].term()))
	}
	for _, r := range slices.Sorted(maps.Keys(in.arguments)) {
		c.Arguments[r] = a.respell(0, in.arguments[r].term())
	}
	for _, result := range results {
		result.Constructors = slices.Clone(result.Constructors)
		for i, con := range result.Constructors {
			result.Constructors[i].Name = a.rename(con.Name)
		}
	}
	return c
}

type alphabet struct {
	letters []term.Symbol
	renamed map[term.Symbol]term.Symbol
}

func (a *alphabet) rename(con term.Symbol) term.Symbol {
	if !slices.Contains(a.letters, con) {
		return con
	}
	if _, met := a.renamed[con]; !met {
		next := a.letters[len(a.renamed)]
		a.renamed[con] = next
	}
	return a.renamed[con]
}

func (a *alphabet) respell(_ int, t *term.Term) *term.Term {
	switch {
	case t.Kind == term.Con && len(t.Kids) == 0:
		return term.NewCon(a.rename(t.Sym))
	case t.Kind == term.Case:
		patterns := slices.Clone(t.Brand.Patterns)
		for i := range patterns {
			patterns[i].Con = a.rename(patterns[i].Con)
		}
		t = term.NewCase(t.Kids[0], term.NewBrand(patterns), t.Kids[1:]...)
	}
	return t.Map(a.respell)
}

// Undefined is the variable that stands for an undefined part in a [Written] input.
var Undefined = term.NewVar(term.Intern("undefined"), 0)

// term returns what has been chosen of p. Where no program looked, a defined
// input has its smallest value.
func (p *part) term() *term.Term {
	switch {
	case p.layer == undefined, p.layer == nil && p.input.partial:
		return Undefined
	case p.layer == nil:
		return p.sort.smallest(term.MaxNesting / 20)
	case p.layer.Kind == term.Case && p.layer.Brand == p.input.space.atom.brand:
		return p.table()
	}
	parts := p.parts
	var fill func(int, *term.Term) *term.Term
	fill = func(_ int, t *term.Term) *term.Term {
		if t != hole {
			return t.Map(fill)
		}
		next := &parts[0]
		parts = parts[1:]
		return next.term()
	}
	return fill(0, p.layer)
}

// table returns a case on a character, with only the branches that were taken.
func (p *part) table() *term.Term {
	var patterns []term.Pattern
	var branches []*term.Term
	for i := range p.parts {
		if p.parts[i].layer != nil {
			patterns, branches = append(patterns, p.layer.Brand.Patterns[i]), append(branches, p.parts[i].term())
		}
	}
	return term.NewCase(p.layer.Kids[0], term.NewBrand(patterns), branches...)
}

func (s *sort) smallest(depth int) *term.Term {
	if depth == 0 || s.least == endless {
		return Undefined
	}
	for _, v := range s.variants {
		if v.size() == s.least {
			return v.layer.Map(func(i int, _ *term.Term) *term.Term { return v.fields[i].smallest(depth - 1) })
		}
	}
	return term.NewLam(parameter, s.result.smallest(depth-1))
}
