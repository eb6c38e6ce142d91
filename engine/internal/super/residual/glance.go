package residual

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A pass opens every binder that it goes under, and mostly finds nothing to do. These
// tests build nothing, and are false only of a term that their pass would leave as it is.

// A subject is the variable of a case: a free one, or that of the binder at a depth.
type subject struct {
	free  *term.Term
	depth int
}

// mayStep is for [polisher.simplify] on the papers' residuals: t has a primitive or a
// comparison, names a constructor, or has a case on one or on a variable that is in tested.
func mayStep(t *term.Term, depth int, tested []subject) bool {
	switch {
	case t.Has(term.Prim), t.Has(term.If):
		return true
	case !t.Has(term.Case):
		return false
	case t.Kind != term.Case && t.Kind != term.Let:
	case t.Kids[0].Kind == term.Con:
		return true
	case t.Kind == term.Case:
		s := subject{free: t.Kids[0]}
		if s.free.Kind == term.Bound {
			s = subject{depth: depth - int(s.free.Index)}
		}
		if slices.Contains(tested, s) {
			return true
		}
		tested = append(tested, s)
	}
	for i, kid := range t.Kids {
		if mayStep(kid, depth+t.Binds(i), tested) {
			return true
		}
	}
	return false
}

// passesConstructor is for [polisher.joinParameters]: def calls itself on a constructor with fields.
func passesConstructor(def term.Def) (found bool) {
	def.Body.Calls(func(callee term.Symbol, args []*term.Term) {
		found = found || callee == def.Name && slices.ContainsFunc(args, func(arg *term.Term) bool { return arg.Kind == term.Con && len(arg.Kids) > 0 })
	})
	return found
}

// mayBeCall is for [polisher.asCall]: t has the shape of the body of a function other than except.
func (o *polisher) mayBeCall(t *term.Term, except term.Symbol) bool {
	return isConstruct(t) && slices.ContainsFunc(o.simplestFirst, func(def term.Def) bool {
		f := o.bodies[def.Name]
		body, n := f.Peel(arity(f))
		o.fuel--
		return o.fuel >= 0 && def.Name != except && n > 0 && term.SameHead(body, t) && o.guess(body, t, 0, nil, false)
	})
}

// mayHoldRound is for [polisher.rollRounds]: t or a part of it may be a call.
func (o *polisher) mayHoldRound(t *term.Term) bool {
	return t.Has(term.Fun) && (slices.ContainsFunc(t.Kids, o.mayHoldRound) || o.mayBeCall(t, term.Symbol{}))
}
