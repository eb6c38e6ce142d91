package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

type parameter struct {
	function term.Symbol
	position int
}

// demands reports whether t has no value if all the parts have none. It may say no in doubt.
func (w *workshop) demands(t *term.Term, parts ...*term.Term) bool {
	defer w.enter()()
	within := func(kid *term.Term) bool { return w.demands(kid, parts...) }
	switch name, args := w.called(t); {
	case fails(t), slices.ContainsFunc(parts, func(part *term.Term) bool { return term.Equal(t, part) }):
		return true
	case t.Kind == term.Prim:
		return slices.ContainsFunc(t.Kids, within)
	case t.Kind == term.Let:
		v := w.Fresh(t.Sym)
		if within(t.Kids[0]) {
			parts = append(slices.Clip(parts), v)
		}
		return within(w.Open(t.Kids[1], v))
	case firstBranch(t) > 0:
		all := true
		if !slices.ContainsFunc(t.Kids[:firstBranch(t)], within) {
			w.branches(t, func(branch *term.Term) *term.Term {
				all = all && within(branch)
				return branch
			})
		}
		return all
	case t.Kind == term.Con && t.Sym == jointly:
		return !slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return !within(kid) })
	case t.Kind == term.Con && t.Sym == eitherWay:
		return slices.ContainsFunc(t.Kids, within)
	case args != nil:
		for i, arg := range args {
			if within(arg) && w.strictIn(parameter{name, i}) {
				return true
			}
		}
	}
	return false
}

// These two put a question to demands: whether all of some terms need a part, or any.
var jointly, eitherWay = term.Intern("all of"), term.Intern("any of")

func (w *workshop) strictIn(p parameter) bool {
	strict, known := w.strict[p]
	if known {
		return strict
	}
	params, body := w.open(p.function)
	w.strict[p] = true // a call that never ends has no value either
	w.assuming++
	strict = w.demands(body, params[p.position])
	if w.assuming--; strict && w.assuming > 0 {
		delete(w.strict, p) // it may rest on an assumption that will fail
	} else {
		w.strict[p] = strict
	}
	return strict
}

// maxLookahead is how many calls deep a term is unfolded to see what it does.
const maxLookahead = 6

// inspects returns the patterns of a case on v that t cannot have a value without, or nil.
func (w *workshop) inspects(t, v *term.Term, depth int) *term.Brand {
	var first []*term.Term
	switch _, args := w.called(t); {
	case !t.Mentions(v), fails(t):
	case t.Kind == term.Case && t.Kids[0] == v:
		return t.Brand
	case t.Kind == term.Let:
		bound := w.Fresh(t.Sym)
		if first = []*term.Term{w.Open(t.Kids[1], bound)}; t.Kids[0].Mentions(v) && w.demands(first[0], bound) {
			first = append(first, t.Kids[0])
		}
	case t.Kind == term.Prim:
		first = t.Kids
	case args != nil && depth < maxLookahead:
		return w.inspects(w.unfold(t), v, depth+1)
	default:
		first = t.Kids[:firstBranch(t)]
	}
	for _, part := range first {
		if brand := w.inspects(part, v, depth); brand != nil {
			return brand
		}
	}
	return nil
}
