package need

import (
	"cmp"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A trial is an evaluation ahead of need. It counts only if it ends, fields and
// all, within a little fuel: an endless list must stay the call that makes it.
type trial struct{ calls, constructors int }

const trialCalls, trialConstructors = 200, 16

func (t *trial) over() bool { return t.calls <= 0 || t.constructors < 0 }

// ahead returns t, evaluated as far as that simplifies it.
func (r *Run) ahead(t *term.Term) *term.Term {
	switch r.Charge(2); {
	case isClosedData(t), r.trial != nil && r.trial.over(), r.Exhausted():
		return t
	case t.Kind == term.Var:
		if c := r.cells[t]; c != nil {
			if r.examine(c); c.value && len(c.term.Kids) == 0 {
				return c.term
			}
		}
		return t
	case r.Constant(t):
		if value := r.constant(r.function(t.Sym)); value != nil && len(value.Kids) == 0 {
			return value
		}
		return t
	case t.Kind == term.Lam:
		return r.withAnswerShared(t)
	}
	if t = r.parts(t); r.Known(t) || r.blocked(t) {
		return t
	}
	return r.try(t)
}

// parts evaluates the arguments, fields, operands or selector of t ahead of need.
func (r *Run) parts(t *term.Term) *term.Term {
	return t.Map(func(i int, kid *term.Term) *term.Term {
		if !t.Outside(i) {
			return kid
		}
		if t.Kind == term.Con && r.combining > 0 {
			if c := r.combinatorFor(kid); c != nil && c.open {
				return c.value
			}
		}
		return r.ahead(kid)
	})
}

func (r *Run) examine(c *cell) {
	if !c.examined && !c.demanded {
		r.change(c).examined = true
		r.update(c, r.ahead(c.term))
	}
}

// blocked reports whether t, whose parts have been evaluated ahead, plainly cannot take a step.
func (r *Run) blocked(t *term.Term) bool {
	switch head, args := t.Spine(); {
	case head.Kind == term.Var:
		c := r.cells[head]
		return c == nil || !c.value
	case t.Kind == term.Case:
		return r.blocked(t.Kids[0])
	case t.Kind == term.Prim && t.Op() != number.Seq:
		return t.Compute() == nil
	case head.Kind == term.Fun:
		f := r.function(head.Sym)
		return f.matches > 0 && f.matches <= len(args) && r.blocked(t.Kids[f.matches])
	}
	return t.Kind == term.Letrec
}

func (r *Run) try(t *term.Term) *term.Term {
	switch {
	case r.trial != nil && r.endless[t.Hash()]:
		return t
	case r.trial != nil:
		return r.simplified(t)
	case !r.endless[t.Hash()]:
		changes, calls, older := len(r.trail), len(r.Calls), len(r.cells)
		r.trial = &trial{trialCalls, trialConstructors}
		result := r.simplified(t)
		r.examineAll(result, older, map[*cell]bool{}) // a λ, too, can hold what has no end, as a parser for many does
		over := r.trial.over()
		if r.trial = nil; !over {
			return result
		}
		r.undo(changes)
		r.Calls, r.endless[t.Hash()] = r.Calls[:calls], true
	}
	return cmp.Or(r.evaluateClosed(t, trialConstructors), t)
}

// simplified returns the value of t or, if it gets stuck, something smaller on the way there.
func (r *Run) simplified(t *term.Term) *term.Term {
	calls := len(r.Calls)
	m := machine{Run: r, state: state{focus: t}, fuel: &r.trial.calls}
	switch m.evaluate() {
	case known:
		if m.focus.Kind == term.Con && len(m.focus.Kids) > 0 && !isClosedData(m.focus) {
			r.trial.constructors--
		}
		return r.parts(m.focus)
	case unknown:
		if m.focus.Size() <= t.Size() {
			return m.focus
		}
	case stuck:
		if end := r.plugged(m.state, nil); end != nil && !end.Has(term.Fun) && end.Size() <= t.Size() {
			return end
		}
		if m.call != nil && m.call.calls > calls {
			if call := r.plugged(*m.call, nil); call != nil && call.Size() < t.Size() {
				return r.parts(call)
			}
		}
	}
	r.Calls = r.Calls[:calls]
	return t
}

// plugged returns s, as far out as the frame until, as a term, or nil if a cell waits in it.
func (r *Run) plugged(s state, until *frame) *term.Term {
	t := s.focus
	for f := s.stack; f != until; f = f.outer {
		if f.cell != nil {
			return nil
		}
		t = f.plug(r.Evaluator, t)
	}
	return t
}
