package eureka

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// round unfolds f's calls once, so that those which are left are further along the key.
func (t *tupling) round(f *tupled, step int64) *term.Term {
	if step != 0 {
		t.spans[f.key] = f.span
		return t.gather(f.calls.Map(func(_ int, c *term.Term) *term.Term { return t.count(c, f.key, step, 0) }), maxTests)
	}
	// Every component has a case on the key, so the tuple may begin with it.
	var brands []*term.Brand
	for _, c := range f.calls.Kids {
		brands = append(brands, t.inspects(c, f.key, 0))
	}
	widest := slices.IndexFunc(brands, func(wide *term.Brand) bool {
		return !slices.ContainsFunc(brands, func(b *term.Brand) bool {
			return wide == nil || b == nil || slices.ContainsFunc(b.Patterns, func(p term.Pattern) bool { return wide.Find(p.Con) < 0 })
		})
	})
	if widest < 0 {
		t.failed = true
		return f.calls
	}
	var branches []*term.Term
	for _, pattern := range brands[widest].Patterns {
		fields := t.FreshAll(pattern.Fields)
		value := term.NewCon(pattern.Con, fields...)
		branch := t.gather(t.advance(t.Replace(f.calls, f.key, value), 0), maxTests)
		if len(fields) > 0 && holds(branch, value) && !slices.ContainsFunc(t.loopsIn(branch), func(c *term.Term) bool { return holds(c, value) }) {
			branch = t.Replace(branch, value, f.key)
		}
		branches = append(branches, t.Close(branch, fields...))
	}
	return term.NewCase(f.key, brands[widest], branches...)
}

// count unfolds the calls in e that are at the key itself. The others must be beyond it.
func (t *tupling) count(e, key *term.Term, step int64, depth int) *term.Term {
	if !e.Has(term.Fun) || t.failed {
		return e
	}
	e = t.Under(e, func(_ int, kid *term.Term) *term.Term { return t.count(kid, key, step, depth) })
	if _, args := t.called(e); args == nil {
		return e
	}
	switch w := t.walkOf(e); {
	case w.key != key || w.offset*step > 0:
		return e
	case w.offset == 0 && depth < maxLookahead:
		return t.count(t.unfold(e), key, step, depth+1)
	}
	t.failed = true
	return e
}

// maxTests is how many tests in a row are moved out of a tuple, each of which copies the other components.
const maxTests = 8

// gather moves what the components of e begin with to the front of the tuple, as far as laziness allows.
func (t *tupling) gather(e *term.Term, tests int) *term.Term {
	defer t.enter()()
	for i, c := range e.Kids {
		inside := func(part *term.Term) *term.Term { return t.gather(e.WithKid(i, part), tests) }
		switch {
		case c.Kind == term.Let:
			v := t.Fresh(c.Sym)
			return t.let(v, c.Kids[0], inside(t.Open(c.Kids[1], v)))
		case isSeq(c) && (t.current.needed[i] || t.counters[t.current.calls.Kids[i].Kids[0].Sym]):
			return t.branches(c, inside)
		case isSeq(c):
			return inside(c.Kids[1])
		case tests > 0 && t.mayTestFirst(e, i):
			return t.testFirst(e, c, tests)
		}
	}
	return e
}

// mayTestFirst reports whether the i-th component begins with a test that cannot deprive another of its value.
func (t *tupling) mayTestFirst(e *term.Term, i int) bool {
	c := e.Kids[i]
	if c.Kind != term.If && c.Kind != term.Case || len(c.Kids) == 1 {
		return false
	}
	operands := c.Kids[:firstBranch(c)]
	if c.Kind == term.Case && c.Kids[0].Kind == term.Prim && c.Kids[0].Op().Orders() {
		operands = c.Kids[0].Kids
	}
	for k := range c.Kids {
		if c.Binds(k) > 0 || k < firstBranch(c) && len(t.loopsIn(c.Kids[k])) > 0 {
			return false
		}
	}
	// The key has a value, or no component has. Comparing it with a number cannot fail.
	return t.current.needed[i] || len(operands) == 2 && (c.Kind == term.If || len(c.Kids) == 3) && operands[0] == t.current.key && isLiteral(operands[1])
}

// testFirst makes the test that c begins with, and builds the tuple in each branch.
func (t *tupling) testFirst(e, c *term.Term, tests int) *term.Term {
	first := firstBranch(c)
	outcome := func(k int) *term.Term {
		var decide func(_ int, other *term.Term) *term.Term
		decide = func(_ int, other *term.Term) *term.Term {
			if term.SameHead(other, c) && slices.EqualFunc(other.Kids[:first], c.Kids[:first], term.Equal) {
				other = other.Kids[k]
			}
			return other.Map(decide)
		}
		t.charge(e.Size())
		return e.Map(decide)
	}
	key, _ := tested(c)
	if key != t.current.key {
		return c.Map(func(k int, kid *term.Term) *term.Term {
			if k < first {
				return kid
			}
			return t.gather(outcome(k), tests-1)
		})
	}
	branch := func(k int) *term.Term {
		defer t.knowing(c, k)()
		if s := t.spanOf(key); s.least == s.most {
			of := c.Kids[0].Operand()
			if c.Kind == term.If {
				of = c.Kids[1].Sym.Value().Type
			}
			return t.advance(t.simplify(t.Replace(outcome(k), key, term.NewLiteral(number.Of(of, s.least)))), 0)
		}
		return t.gather(outcome(k), tests-1)
	}
	for k := range 2 {
		if s := t.spanOf(key).in(c, first+k); s.least > s.most {
			return branch(first + 1 - k)
		}
	}
	return c.With(append(c.Kids[:first:first], branch(first), branch(first+1))...)
}
