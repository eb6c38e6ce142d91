package need

import (
	"slices"

	"residua/engine/internal/core/term"
)

// awaited returns the next argument of a call to evaluate before unfolding it, or 0. First come those
// that compute on known data, and that the function is sure to need: so the state of a loop stays a
// constructor. The one that the function starts by matching comes last. Arguments count from 1.
func (h *heap) awaited(call *term.Term, done int) int {
	f := h.function(call.Kids[0].Sym)
	if done > 0 && done == f.matches {
		return 0
	}
	for i := done + 1; i <= f.arity; i++ {
		arg := call.Kids[i]
		if i == f.matches || !h.pending(arg) {
			continue
		}
		if arg = h.behind(arg); (h.movesState(arg) || h.jumps(arg, slices.ContainsFunc(call.Kids, h.isWrittenData))) && h.needs(call, i) {
			return i
		}
	}
	return f.matches
}

func (e *Evaluator) needs(call *term.Term, i int) bool {
	before := e.strictness.Built
	defer func() { e.Charge(e.strictness.Built - before) }()
	return e.strictness.NeedsKid(call, i)
}

// pending reports whether evaluating t could tell more about it.
func (h *heap) pending(t *term.Term) bool {
	if head, _ := t.Spine(); h.cells[head] != nil {
		return !h.cells[head].givenUp
	}
	return !h.Known(t) && !h.Unknown(t)
}

// movesState reports whether t computes on known data, which may be a mere tag such as an automaton's
// state. What is left of such a term may be a test that builds data in some branch.
func (h *heap) movesState(t *term.Term) bool {
	switch {
	case h.promising(t), isTag(t):
		return true
	case t.Kind == term.App:
		return slices.ContainsFunc(t.Kids, isTag)
	case t.Kind == term.Case:
		return slices.ContainsFunc(t.Kids[1:], h.movesState)
	}
	return t.Kind == term.If && slices.ContainsFunc(t.Kids[2:], h.movesState)
}

// jumps reports whether t chooses between known numbers, which are then the states of an automaton.
// Sums of them count only beside a written program, in which they are places.
func (e *Evaluator) jumps(t *term.Term, sums bool) bool {
	head, args := t.Spine()
	called := head.Kind == term.Fun && len(args) == e.function(head.Sym).arity && slices.ContainsFunc(args, isNumber)
	if called {
		t, _ = e.function(head.Sym).body.Peel(len(args))
	}
	numbers, others := 0, false
	eachResult(t, func(result *term.Term) {
		if isNumber(result) || sums && result.Kind == term.Prim && !result.HasVars() && result.Loose() == 0 {
			numbers++
		} else if !called || result.Kind != term.Bound { // a state may stay as it is
			others = true
		}
	})
	return numbers > 1 && !others
}

func isTag(t *term.Term) bool {
	return t.Kind == term.Con && len(t.Kids) == 0 && !t.Sym.IsNumber() && !t.Sym.IsChar() && t.Sym != term.True && t.Sym != term.False
}

func (h *heap) behind(t *term.Term) *term.Term {
	if c := h.cells[t]; c != nil {
		return c.term
	}
	return t
}
