package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// share computes together the calls in e that repeat, or go over one variable. Each
// group is bound where its calls meet: at the lowest place that can need two of them.
func (t *tupling) share(e *term.Term) *term.Term {
	if !e.Has(term.Fun) || t.failed {
		return e
	}
	defer t.enter()()
	if len(e.Kids) > 1 {
		if shared := t.shareHere(e); shared != nil {
			t.shared++
			return t.share(shared)
		}
	}
	return e.Map(func(i int, kid *term.Term) *term.Term {
		vars := t.FreshAll(e.Hints(i))
		return t.Close(t.shareBranch(e, i, t.Open(kid, vars...), vars), vars...)
	})
}

// shareBranch shares within the i-th kid of e, with what e has found out by then.
func (t *tupling) shareBranch(e *term.Term, i int, kid *term.Term, fields []*term.Term) *term.Term {
	defer t.knowing(e, i)()
	v := e.Kids[0]
	if v.Kind != term.Var || e.Kind != term.Case || len(fields) == 0 {
		return t.share(kid)
	}
	pattern, before, calls := term.NewCon(e.Brand.Patterns[i-1].Con, fields...), t.shared, t.loopsIn(kid)
	whole := slices.ContainsFunc(calls, func(c *term.Term) bool { return t.walkOf(c).key == v })
	if whole || t.current == nil && slices.ContainsFunc(calls, func(c *term.Term) bool { return holds(c, pattern) }) {
		if shared := t.share(t.advance(t.Replace(kid, v, pattern), 0)); t.shared > before {
			return t.Replace(shared, pattern, v)
		}
	}
	if whole {
		return kid
	}
	return t.share(kid)
}

// shareHere binds one group around e, or returns nil.
func (t *tupling) shareHere(e *term.Term) *term.Term {
	var walks []walk
	for _, c := range t.loopsIn(e) {
		if c != e && !slices.ContainsFunc(walks, func(w walk) bool { return term.Equal(w.Term, c) }) {
			walks = append(walks, t.walkOf(c))
		}
	}
	for i, first := range walks {
		beside := func(w walk) bool { return w.key == first.key && w.step == first.step }
		if first.key == nil || slices.IndexFunc(walks, beside) < i {
			continue
		}
		all := slices.DeleteFunc(slices.Clone(walks), func(w walk) bool { return !beside(w) })
		// A call that is given the result of another must wait for it.
		group := slices.DeleteFunc(slices.Clone(all), func(w walk) bool {
			return slices.ContainsFunc(all, func(inner walk) bool { return inner.Term != w.Term && holds(w.Term, inner.Term) })
		})
		if len(group) > 1 && meet(e, terms(group)) {
			if bound := t.bind(e, group); bound != nil {
				return bound
			}
		}
	}
	for _, w := range walks {
		if meet(e, []*term.Term{w.Term}) {
			v := t.Fresh(term.Intern("shared"))
			return term.NewLet(v.Sym, w.Term, t.Close(t.Replace(e, w.Term, v), v))
		}
	}
	return nil
}

func terms(walks []walk) []*term.Term {
	calls := make([]*term.Term, len(walks))
	for i, w := range walks {
		calls[i] = w.Term
	}
	return calls
}

// meet reports whether two kids of e that can both be evaluated have some of the calls.
func meet(e *term.Term, calls []*term.Term) bool {
	always, branch := 0, 0
	for i, kid := range e.Kids {
		switch {
		case !holdsAny(kid, calls):
		case (e.Kind == term.Case || e.Kind == term.If) && i >= firstBranch(e):
			branch = 1
		default:
			always++
		}
	}
	return always+branch > 1
}

// repeats reports whether one path through e has the call twice.
func (t *tupling) repeats(e, c *term.Term) bool {
	t.charge(e.Size())
	return holds(e, c) && (meet(e, []*term.Term{c}) || slices.ContainsFunc(e.Kids, func(kid *term.Term) bool { return t.repeats(kid, c) }))
}

// bind returns e with the group's calls taken from a tuple, or nil if there is no function for that.
func (t *tupling) bind(e *term.Term, group []walk) *term.Term {
	t.sort(group)
	calls, needed := terms(group), make([]bool, len(group))
	for i, c := range calls {
		needed[i] = t.needs(e, c)
	}
	if t.current == nil {
		group = t.inStep(group)
	}
	whole := t.tupleOf(group, needed)
	if whole == nil {
		return nil
	}
	t.saves = t.saves || slices.ContainsFunc(calls, func(c *term.Term) bool { return t.repeats(e, c) })
	brand := t.pattern(group)
	parts, body := t.FreshAll(brand.Patterns[0].Fields), e
	for i, c := range calls {
		body = t.Replace(body, c, parts[i])
	}
	switch {
	case body.Kind == term.Con && body.Sym == unfinished && slices.Equal(body.Kids, parts):
		return whole
	case t.needs(e, calls...):
		return term.NewCase(whole, brand, t.Close(body, parts...))
	}
	// Matching the tuple now would go over the key where e may not.
	t.lazy = true
	v := t.Fresh(term.Intern("both"))
	for _, part := range slices.Backward(parts) {
		body = t.let(part, term.NewCase(v, brand, t.Close(part, parts...)), body)
	}
	return term.NewLet(v.Sym, whole, t.Close(body, v))
}

// needs reports whether e is of no use if all the calls are undefined. A tuple that is being defined
// is of no use if none of its components has a value, or if one that its callers need has none.
func (t *tupling) needs(e *term.Term, calls ...*term.Term) bool {
	return t.demands(t.results(e, func(result *term.Term) *term.Term {
		if result.Kind != term.Con || result.Sym != unfinished {
			return result
		}
		ways := []*term.Term{term.NewCon(jointly, result.Kids...)}
		for i, component := range result.Kids {
			if t.current.needed[i] {
				ways = append(ways, component)
			}
		}
		return term.NewCon(eitherWay, ways...)
	}), calls...)
}
