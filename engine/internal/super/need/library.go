package need

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A library function with more symbols than this, counting all that it calls, is
// unfolded only for a known argument. Fusing it would write its helpers into the residual.
const maxFusedLibrary = 100

// Library reports whether t names a function of the library, which a residual can call by that name.
func (e *Evaluator) Library(t *term.Term) bool {
	return t.Kind == term.Fun && e.Program().Library[t.Sym] && !e.Constant(t)
}

// borrowed reports whether t is a call of the library that unfolding would not improve.
// A small function is unfolded if something waits for its result, or its arguments make calls.
func (e *Evaluator) borrowed(t *term.Term, awaited bool) bool {
	head, args := t.Spine()
	if !e.Library(head) || len(args) < e.function(head.Sym).arity || slices.ContainsFunc(args, e.informs) {
		return false
	}
	f := e.function(head.Sym)
	if !f.body.Has(term.Fun) && !f.body.Has(term.Case) && !f.body.Has(term.If) {
		return false // mere plumbing, such as id or flip
	}
	if f.reach == 0 {
		for _, def := range e.Complete(e.Program().With(head, nil)).Defs {
			def.Body.Walk(func(t *term.Term) bool {
				f.reach++
				return t.Op() != number.Raise
			})
		}
		e.Charge(f.reach)
	}
	// A simple loop is driven, so that it can be part of a larger one. If it comes out the same, it gets its name back.
	return f.reach > maxFusedLibrary || !awaited && !f.loops && !slices.ContainsFunc(args, func(arg *term.Term) bool { return !e.Unknown(arg) })
}

// informs reports whether knowing the argument t can save work.
func (e *Evaluator) informs(t *term.Term) bool {
	return e.Known(t) || e.Constant(t) && e.constant(e.function(t.Sym)) != nil
}

// borrows is [Evaluator.borrowed] for the focus, whose arguments may be on the heap or not yet evaluated.
func (m *machine) borrows(t *term.Term) bool {
	if t.Kind != term.App || !m.borrowed(t, m.stack != nil || m.trial != nil) {
		return false
	}
	return !slices.ContainsFunc(t.Kids[1:], func(arg *term.Term) bool {
		arg = m.ahead(arg)
		c := m.cells[arg]
		return m.informs(arg) || c != nil && c.value && m.informs(c.term)
	})
}
