package sample

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A class is a set of places in an untyped program between which values may
// flow. Classes are unified like types, but never clash: a class collects every
// constructor that is built or matched in it. The result says which fields make
// a value grow, and what to put where the program only passes a value on.
type class struct {
	merged   *class
	forms    []form
	compared bool
	sort     *sort
}

// A form is a constructor with the classes of its fields, or [term.Arrow] with
// those of the argument and the result.
type form struct {
	name  term.Symbol
	parts []*class
}

func (f form) alike(g form) bool { return f.name == g.name && len(f.parts) == len(g.parts) }

func formed(name term.Symbol, parts ...*class) *class { return &class{forms: []form{{name, parts}}} }

func newClasses(n int) []*class {
	classes := make([]*class, n)
	for i := range classes {
		classes[i] = new(class)
	}
	return classes
}

func (c *class) find() *class {
	for c.merged != nil {
		if c.merged.merged != nil {
			c.merged = c.merged.merged
		}
		c = c.merged
	}
	return c
}

func unify(a, b *class) {
	for pending := [][2]*class{{a, b}}; len(pending) > 0; pending = pending[1:] {
		a, b := pending[0][0].find(), pending[0][1].find()
		if a == b {
			continue
		}
		b.merged, a.compared = a, a.compared || b.compared
		for _, f := range b.forms {
			i := slices.IndexFunc(a.forms, f.alike)
			if i < 0 {
				a.forms = append(a.forms, f)
				continue
			}
			for j, part := range f.parts {
				pending = append(pending, [2]*class{a.forms[i].parts[j], part})
			}
		}
	}
}

type flow struct {
	inputs map[*term.Term]*class
	defs   map[term.Symbol]*class
	bound  []*class
}

// classify returns the class of p's goal, given those of its inputs.
func classify(p *term.Program, inputs []*class) *class {
	p = p.Reachable()
	f := flow{inputs: map[*term.Term]*class{}, defs: map[term.Symbol]*class{}}
	for i, v := range p.Inputs {
		f.inputs[v] = inputs[i]
	}
	for _, def := range p.Defs {
		f.defs[def.Name] = new(class)
	}
	for _, def := range p.Defs {
		unify(f.defs[def.Name], f.of(def.Body))
	}
	return f.of(p.Goal)
}

func (f *flow) under(t *term.Term, bound ...*class) *class {
	f.bound = append(f.bound, bound...)
	c := f.of(t)
	f.bound = f.bound[:len(f.bound)-len(bound)]
	return c
}

func (f *flow) of(t *term.Term) *class {
	result := new(class)
	switch t.Kind {
	case term.Var:
		return f.inputs[t]
	case term.Bound:
		return f.bound[len(f.bound)-1-int(t.Index)]
	case term.Fun:
		return f.defs[t.Sym]
	case term.Con:
		fields := make([]*class, len(t.Kids))
		for i, kid := range t.Kids {
			fields[i] = f.of(kid)
		}
		return formed(t.Sym, fields...)
	case term.Lam:
		param := new(class)
		return formed(term.Arrow, param, f.under(t.Kids[0], param))
	case term.App:
		function := result
		for _, arg := range slices.Backward(t.Kids[1:]) {
			function = formed(term.Arrow, f.of(arg), function)
		}
		unify(f.of(t.Kids[0]), function)
	case term.Case:
		selector := f.of(t.Kids[0])
		for i, p := range t.Brand.Patterns {
			fields := newClasses(len(p.Fields))
			unify(selector, formed(p.Con, fields...))
			unify(result, f.under(t.Kids[1+i], fields...))
		}
	case term.If:
		sides := &class{compared: true}
		for i, c := range []*class{sides, sides, result, result} {
			unify(c, f.of(t.Kids[i]))
		}
	case term.Let:
		return f.under(t.Kids[1], f.of(t.Kids[0]))
	case term.Letrec:
		names := newClasses(len(t.Kids) - 1)
		for i, c := range append(slices.Clip(names), result) {
			unify(c, f.under(t.Kids[i], names...))
		}
	}
	return result
}

// rollUp makes one class of a loop and its first rounds, which a program that
// peels them off would otherwise keep apart.
func rollUp(pending []*class) {
	for seen := map[*class]bool{}; len(pending) > 0 && len(seen) < maxSorts; pending = pending[1:] {
		c := pending[0].find()
		if seen[c] {
			continue
		}
		seen[c] = true
		for _, f := range c.forms {
			for i, part := range f.parts {
				for _, round := range c.rounds(f, i) {
					unify(c, round)
				}
				pending = append(pending, part)
			}
		}
	}
}

// rounds returns the classes along the i-th field of the constructor f, if they end in a loop.
func (c *class) rounds(f form, i int) (chain []*class) {
	for c = c.find(); !slices.Contains(chain, c); {
		k := slices.IndexFunc(c.forms, f.alike)
		if k < 0 || f.name == term.Arrow {
			return nil
		}
		chain, c = append(chain, c), c.forms[k].parts[i].find()
	}
	return chain
}

// inferredSorts finds the sorts of untyped programs, and returns them all.
func (s *Space) inferredSorts(programs []*term.Program) []*sort {
	inputs, result := newClasses(len(programs[0].Inputs)), new(class)
	for _, p := range programs {
		unify(result, classify(p, inputs))
	}
	rollUp(append(slices.Clone(inputs), result))
	var met []*class
	sortOf := func(c *class) *sort {
		switch c = c.find(); {
		case !slices.ContainsFunc(c.forms, func(f form) bool { return !f.name.IsChar() }), c.sort == nil && len(met) == maxSorts:
			return s.atom
		case c.sort == nil:
			c.sort, met = new(sort), append(met, c)
		}
		return c.sort
	}
	for _, c := range inputs {
		s.inputs = append(s.inputs, sortOf(c))
	}
	s.result = sortOf(result)
	sorts := []*sort{s.atom}
	for len(sorts) <= len(met) { // filling a sort meets further classes
		sorts = append(sorts, s.fill(met[len(sorts)-1], sortOf))
	}
	return sorts
}

func (s *Space) fill(c *class, sortOf func(*class) *sort) *sort {
	for _, f := range c.forms {
		parts := make([]*sort, len(f.parts))
		for i, part := range f.parts {
			parts[i] = sortOf(part)
		}
		if f.name == term.Arrow {
			c.sort.arg, c.sort.result = parts[0], parts[1]
		} else {
			c.sort.variants = append(c.sort.variants, newVariant(f.name, parts))
		}
	}
	if c.sort.compared = c.compared; c.compared {
		c.sort.variants = append(c.sort.variants, s.stranger())
	}
	return c.sort
}
