package residual

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/whistle"
)

// A bisimulation shows that two terms unroll to the same infinite tree. A pair that
// has been unrolled is assumed to, and so is every instance of it further down.
type bisimulation struct {
	*polisher
	assumed []*term.Term
	matcher whistle.Whistle
}

const maxAssumed, maxUnrolled = 24, 2000

// bisimilar reports whether t, a construct, is what call unrolls to.
func (o *polisher) bisimilar(t, call *term.Term) bool {
	b := bisimulation{polisher: o, assumed: []*term.Term{pair(t, call)}}
	body := b.unrolled(call)
	return body != nil && b.sameParts(t, body)
}

func pair(a, b *term.Term) *term.Term { return term.NewCon(term.Symbol{}, a, b) }

func (b *bisimulation) same(old, young *term.Term) bool {
	// Unrolling shares the arguments, so a term can double at every round.
	if b.fuel -= 1 + (old.Size()/16+young.Size()/16)*len(b.assumed)/4; b.fuel < 0 || max(old.Size(), young.Size()) > maxUnrolled {
		return false
	}
	if term.Equal(old, young) {
		return true
	}
	if !b.isCall(old) && !b.isCall(young) {
		return b.sameParts(old, young)
	}
	if b.ByNeed && !b.isCall(old) {
		return false // it would take a step more
	}
	both := pair(old, young)
	if slices.ContainsFunc(b.assumed, func(p *term.Term) bool { _, ok := b.matcher.Match(p, both); return ok }) {
		return true
	}
	before := len(b.assumed)
	if b.isCall(old) && b.isCall(young) && old.Kids[0].Sym == young.Kids[0].Sym && b.sameParts(old, young) {
		return true
	}
	if b.assumed = append(b.assumed[:before], both); before >= maxAssumed {
		return false
	}
	old, young = b.unrolled(old), b.unrolled(young)
	return old != nil && young != nil && b.sameParts(old, young)
}

func (b *bisimulation) sameParts(old, young *term.Term) bool {
	if !term.SameHead(old, young) {
		return false
	}
	for i, kid := range old.Kids {
		vars := b.FreshAll(old.Hints(i))
		if !b.same(b.Open(kid, vars...), b.Open(young.Kids[i], vars...)) {
			return false
		}
	}
	return true
}

func (b *bisimulation) isCall(t *term.Term) bool {
	head, args := t.Spine()
	return head.Kind == term.Fun && len(args) > 0 && len(args) == arity(b.bodies[head.Sym])
}

// unrolled returns the body of the call t, or any other t as it is. It returns nil if the
// body is only another call, or would repeat the work of an argument.
func (b *bisimulation) unrolled(t *term.Term) *term.Term {
	if !b.isCall(t) {
		return t
	}
	head, args := t.Spine()
	body, _ := b.bodies[head.Sym].Peel(len(args))
	b.fuel -= body.Size() / 4
	for i, arg := range args {
		free := !arg.Has(term.Fun) && !arg.Has(term.Prim) && (arg.Kind == term.Con || arg.Kind == term.Lam)
		if !isAtom(arg) && !free && !body.Linear(len(args)-1-i) {
			return nil
		}
	}
	if !isConstruct(body) {
		return nil
	}
	return b.Open(body, args...)
}
