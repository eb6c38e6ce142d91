package residual

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// An accumulation is a loop that adds, or multiplies, on its way back from the next round,
// as in f (x : xs) = x + f xs. Machine numbers can as well be added on the way there, into a
// strict accumulator. That takes the same steps, and no stack.
type accumulation struct {
	*polisher
	loop map[term.Symbol]bool // the functions that call each other

	group     []term.Symbol // those, and the ones that they end in
	operation *term.Term    // one of the sums or products
	start     *term.Term    // the literal that the last round gives
}

// accumulate gives an accumulator to the first such loop that is not the library's own.
func (o *polisher) accumulate(originals map[term.Symbol]*term.Term) *term.Program {
	defs := o.program.Defs
	for _, component := range slices.Backward(graph.Components(graph.Calls(defs))) {
		a := accumulation{polisher: o, loop: map[term.Symbol]bool{}}
		for _, i := range component {
			a.loop[defs[i].Name] = true
		}
		first := defs[component[0]].Name
		if original := originals[first]; original != nil && o.program.Library[original.Sym] {
			continue
		}
		if a.admit(first) && a.operation != nil && a.start != nil && a.stillFits() {
			return a.rewritten()
		}
	}
	return o.program
}

func (a *accumulation) admit(name term.Symbol) bool {
	if slices.Contains(a.group, name) {
		return true
	}
	a.group = append(a.group, name)
	body, n := a.bodies[name].Peel(arity(a.bodies[name]))
	return n > 0 && a.added(name) && a.fits(body) && a.alwaysCalled(name)
}

// stillFits looks again once the group is complete. A function that joined it
// late may be called in the other operand of a sum that had already been passed.
func (a *accumulation) stillFits() bool {
	return !slices.ContainsFunc(a.group, func(name term.Symbol) bool {
		body, _ := a.bodies[name].Peel(arity(a.bodies[name]))
		return !a.fits(body)
	})
}

// fits reports whether every way through t ends in the one literal.
func (a *accumulation) fits(t *term.Term) bool {
	switch head, args := t.Spine(); {
	case head.Kind == term.Fun:
		return len(args) == arity(a.bodies[head.Sym]) && a.admit(head.Sym)
	case isLiteral(t):
		if a.start == nil {
			a.start = t
		}
		return a.start.Sym == t.Sym
	case t.Op() == number.Add, t.Op() == number.Multiply:
		rest := a.rest(t)
		if a.operation == nil && rest >= 0 && calls(t, func(name term.Symbol) bool { return a.loop[name] }) {
			a.operation = t
		}
		return rest >= 0 && (a.operation == nil || a.operation.Sym == t.Sym) && a.fits(t.Kids[rest])
	}
	from := t.Results()
	return from > 0 && !slices.ContainsFunc(t.Kids[from:], func(kid *term.Term) bool { return !a.fits(kid) })
}

// rest returns which operand of t holds the later rounds, or -1 if both do. If neither does, t is the last round.
func (a *accumulation) rest(t *term.Term) int {
	switch left, right := a.loops(t.Kids[0]), a.loops(t.Kids[1]); {
	case left && right, !left && !right && t.Kids[1].Has(term.Fun):
		return -1
	case left:
		return 0
	}
	return 1
}

func (a *accumulation) loops(t *term.Term) bool {
	return calls(t, func(name term.Symbol) bool { return a.loop[name] || slices.Contains(a.group, name) })
}

func calls(t *term.Term, wanted func(term.Symbol) bool) (found bool) {
	t.Calls(func(name term.Symbol, _ []*term.Term) { found = found || wanted(name) })
	return found
}

func (a *accumulation) rewritten() *term.Program {
	p := a.program.Map(a.started)
	for i, def := range p.Defs {
		if slices.Contains(a.group, def.Name) {
			params, body := a.open(def.Body)
			acc := a.Fresh(accumulator)
			p.Defs[i].Body = a.Lambda(append(params, acc), term.NewPrim(number.Seq, number.None, acc, a.onto(acc, body)))
		}
	}
	return p
}

// started passes the literal to every call of the group in t.
func (a *accumulation) started(t *term.Term) *term.Term {
	if !t.Has(term.Fun) {
		return t
	}
	t = t.Map(func(_ int, kid *term.Term) *term.Term { return a.started(kid) })
	if t.Kind == term.App && t.Kids[0].Kind == term.Fun && slices.Contains(a.group, t.Kids[0].Sym) {
		return term.NewApp(t, a.start)
	}
	return t
}

// onto returns t with acc in place of the literal that it ends in.
func (a *accumulation) onto(acc, t *term.Term) *term.Term {
	switch {
	case t.Kind == term.App:
		return t.WithKid(len(t.Kids)-1, acc)
	case isLiteral(t):
		return acc
	case t.Sym == a.operation.Sym && t.Kind == term.Prim:
		rest := a.rest(t)
		return a.onto(t.With(acc, t.Kids[1-rest]), t.Kids[rest])
	}
	return a.Under(t, func(i int, kid *term.Term) *term.Term {
		if i < t.Results() {
			return kid
		}
		return a.onto(acc, kid)
	})
}
