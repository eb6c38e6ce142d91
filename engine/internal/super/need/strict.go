package need

import (
	"math"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
)

// awaited returns the next argument of a call to evaluate before unfolding it, or 0: one
// that computes on known data, and that the function is sure to need. So the state of a
// loop stays a constructor. Arguments count from 1, and the matched one is done already.
func (h *heap) awaited(call *term.Term, after int) int {
	f := h.function(call.Kids[0].Sym)
	for i := after + 1; i <= f.arity; i++ {
		if arg := call.Kids[i]; i != f.matches && h.pending(arg) && (h.promising(h.behind(arg)) || arg.Kind == term.Case && h.promisingBranch(arg)) && h.strictness(call.Kids[0].Sym)&(1<<(f.arity-i)) != 0 {
			return i
		}
	}
	return 0
}

// pending reports whether evaluating t could tell more about it.
func (h *heap) pending(t *term.Term) bool {
	if head, _ := t.Spine(); h.cells[head] != nil {
		return !h.cells[head].givenUp
	}
	return !h.Known(t) && !h.Unknown(t)
}

// promisingBranch reports whether the case t, which may be what is left of such an argument, builds data in some branch.
func (h *heap) promisingBranch(t *term.Term) bool {
	return slices.ContainsFunc(t.Kids[1:], func(branch *term.Term) bool {
		return h.promising(branch) || branch.Kind == term.Case && h.promisingBranch(branch)
	})
}

func (h *heap) behind(t *term.Term) *term.Term {
	if c := h.cells[t]; c != nil {
		return c.term
	}
	return t
}

// strictness returns a bit, by its index, for each parameter without whose value the function
// has none. This is the greatest fixed point of Mycroft's analysis, for first-order calls.
func (e *Evaluator) strictness(name term.Symbol) uint64 {
	if _, known := e.strict[name]; !known {
		defs := e.Complete(e.Program().With(term.NewFun(name), nil)).Defs
		for _, group := range graph.Components(graph.Calls(defs)) {
			if _, known := e.strict[defs[group[0]].Name]; !known {
				e.solve(defs, group)
			}
		}
	}
	return e.strict[name]
}

func (e *Evaluator) solve(defs []term.Def, group []int) {
	for _, i := range group {
		e.strict[defs[i].Name] = math.MaxUint64
	}
	for changed := true; changed; {
		changed = false
		for _, i := range group {
			body, _ := defs[i].Body.Peel(math.MaxInt)
			before := e.strict[defs[i].Name]
			e.strict[defs[i].Name] &= e.needs(body, 0)
			changed = changed || e.strict[defs[i].Name] != before
		}
	}
}

// needs returns the parameters that t is sure to evaluate, under depth further binders.
func (e *Evaluator) needs(t *term.Term, depth int) (bits uint64) {
	if e.Charge(1); t.Loose() <= depth {
		return 0
	}
	kid := func(i int) uint64 { return e.needs(t.Kids[i], depth+t.Binds(i)) }
	switch t.Kind {
	case term.Bound:
		return 1 << (int(t.Index) - depth)
	case term.Case:
		bits = math.MaxUint64
		for i := 1; i < len(t.Kids); i++ {
			bits &= kid(i)
		}
		return bits | kid(0)
	case term.If:
		return kid(0) | kid(1) | kid(2)&kid(3)
	case term.Let, term.Letrec:
		return kid(len(t.Kids) - 1)
	case term.App:
		head := t.Kids[0]
		if head.Kind != term.Fun {
			return kid(0)
		}
		for i, n := 1, e.function(head.Sym).arity; i <= n && n < len(t.Kids); i++ {
			if e.strict[head.Sym]&(1<<(n-i)) != 0 {
				bits |= kid(i)
			}
		}
	}
	return bits
}
