package residual

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
)

// The passes here put a call for a term that is only a function's body written out.
// The two must unroll to the same infinite tree. A function whose body starts
// with a construct has one such tree, whatever else is rolled, so the meaning stays.

// rollRounds rolls up the rounds that were peeled off a loop, or unrolled within it.
// Each costs a call, so it is not for a residual that must take no more steps than its input.
func (o *polisher) rollRounds() *term.Program {
	if o.ByNeed {
		return o.program
	}
	var loops map[term.Symbol]bool
	isLoop := func(name term.Symbol, _ bool) bool {
		if loops == nil {
			loops = graph.Recursive(o.program.Defs)
		}
		return loops[name]
	}
	var rolled func(t *term.Term) *term.Term
	parts := func(t *term.Term) *term.Term {
		return o.Under(t, func(_ int, kid *term.Term) *term.Term { return rolled(kid) })
	}
	rolled = func(t *term.Term) *term.Term {
		if !t.Has(term.Fun) {
			return t
		}
		t = parts(t)
		return cmp.Or(o.asCall(t, nil, isLoop), t)
	}
	return o.rewrite(func(name term.Symbol, f *term.Term) *term.Term {
		switch body, _ := f.Peel(arity(f)); {
		case name == term.Symbol{} && o.mayHoldRound(f):
			return rolled(f)
		case name == term.Symbol{}, !slices.ContainsFunc(body.Kids, o.mayHoldRound):
			return f
		}
		params, body := o.open(f)
		if changed := parts(body); changed != body {
			return o.Lambda(params, changed)
		}
		return f
	})
}

// mergeFunctions removes each function that is another's twin, or another on special arguments.
func (o *polisher) mergeFunctions() *term.Program {
	jumps := map[term.Symbol]*term.Term{}
	p := o.rewrite(func(name term.Symbol, f *term.Term) *term.Term {
		if body, _ := f.Peel(arity(f)); name == (term.Symbol{}) || f.Kind != term.Lam || !o.mayBeCall(body, name) {
			return f
		}
		params, body := o.open(f)
		// Of two twins the earlier stays, which is named after the place where the loop starts.
		call := o.asCall(body, params, func(other term.Symbol, twin bool) bool {
			at := o.position(other) // a mere copy of a loop that is not there gets its name back later, and keeps its node
			return other != name && (!twin || at >= 0 && (o.ByNeed && !o.added(other) || at < o.position(name)))
		})
		switch {
		case call == nil, o.ByNeed && calls(call, func(callee term.Symbol) bool { return callee == name }): // it would stay, and cost a step
			return f
		case slices.Equal(call.Kids[1:], params):
			jumps[name] = call.Kids[0]
		case o.alwaysCalled(name):
			jumps[name] = o.Lambda(params, call)
		default:
			return f
		}
		return o.Lambda(params, call)
	})
	// The jumps are β-redexes for inline to reduce. One may lead to another.
	for _, def := range o.program.Defs {
		if jump := jumps[def.Name]; jump != nil {
			image := map[term.Symbol]*term.Term{def.Name: jump}
			p = p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, image) })
			for name, other := range jumps {
				jumps[name] = term.ReplaceFunctions(other, image)
			}
		}
	}
	return p
}

// borrow removes each function that is a plain loop of the library on special arguments, as one that copies a list is of ++.
func (o *polisher) borrow(ds *drive.Definitions) *term.Program {
	o.simplestFirst = nil
	for _, def := range ds.Program().Defs {
		// A comparison does not show its type, and so not which copy of a function is meant.
		if o.ByNeed && o.program.Library[def.Name] && !def.Body.Has(term.If) && def.Body.Has(term.Fun) &&
			!calls(def.Body, func(name term.Symbol) bool { return name != def.Name }) {
			o.simplestFirst, o.bodies[def.Name] = append(o.simplestFirst, def), def.Body
		}
	}
	if p := o.mergeFunctions(); p != o.program {
		return ds.Complete(p)
	}
	return o.program
}

func (o *polisher) position(name term.Symbol) int {
	return slices.IndexFunc(o.program.Defs, func(def term.Def) bool { return def.Name == name })
}

// asCall returns a call that unrolls as t does, or nil. It asks eligible about
// each function that fits, and tells it whether the arguments are params in some order.
func (o *polisher) asCall(t *term.Term, params []*term.Term, eligible func(name term.Symbol, twin bool) bool) *term.Term {
	if !isConstruct(t) {
		return nil
	}
	for _, def := range o.simplestFirst {
		f := o.bodies[def.Name]
		body, n := f.Peel(arity(f))
		if o.fuel--; n == 0 || !term.SameHead(body, t) || o.fuel < 0 {
			continue
		}
		args := make([]*term.Term, n)
		if !o.guess(body, t, 0, args, false) || !o.guess(body, t, 0, args, true) || slices.Contains(args, nil) {
			continue
		}
		twin := len(args) == len(params) && !slices.ContainsFunc(params, func(v *term.Term) bool { return !slices.Contains(args, v) })
		call := term.NewApp(term.NewFun(def.Name), args...)
		if eligible(def.Name, twin) && o.bisimilar(t, call) {
			return call
		}
	}
	return nil
}

func isConstruct(t *term.Term) bool {
	head, _ := t.Spine()
	return len(t.Kids) > 0 && head.Kind != term.Fun && head.Kind != term.Lam
}

// guess fills in args, if it is given any, with the arguments that would make t of body, which is under depth binders
// of its function. It looks into calls of two different functions only if hopeful.
func (o *polisher) guess(body, t *term.Term, depth int, args []*term.Term, hopeful bool) bool {
	o.fuel--
	if i := int(body.Index) - depth; body.Kind == term.Bound && i >= 0 {
		if at := len(args) - 1 - i; args != nil && args[at] == nil && t.Loose() == 0 {
			args[at] = t
		}
		return true
	}
	left, _ := body.Spine()
	right, _ := t.Spine()
	calls := left.Kind == term.Fun || right.Kind == term.Fun
	if !term.SameHead(body, t) || calls && !hopeful && !term.SameHead(left, right) {
		return calls
	}
	for i, kid := range body.Kids {
		if !o.guess(kid, t.Kids[i], depth+body.Binds(i), args, hopeful) && !calls {
			return false
		}
	}
	return true
}
