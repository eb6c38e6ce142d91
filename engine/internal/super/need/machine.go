package need

import (
	"cmp"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
)

// A state is a term in a context. Frames are never changed, so a state can be kept.
type state struct {
	focus *term.Term
	stack *frame
	calls int // how many had been made

	// For a call: that of the generator, such as [n ..], whose latest element it works on.
	// A round of the loop starts there, though the generator tests nothing.
	source *state
}

// A frame is a term that waits for one of its kids or, with no term, a cell that waits for its value.
type frame struct {
	around *term.Term
	hole   int
	cell   *cell

	outer   *frame
	barrier *frame // the nearest frame, from this one outwards, at which evaluation can be given up
	call    *state // the call whose body this frame is part of, if the run made it
	calls   int
}

// An outcome says what the focus is, once it can go no further.
type outcome uint8

const (
	going   outcome = iota
	known           // a constructor or a function
	unknown         // see [Evaluator.Unknown]
	stuck           // a test of an unknown
	failed
	endless // a call, for which there is no fuel left
)

// A machine evaluates one term.
type machine struct {
	*Run
	state
	call     *state // the call whose body is being evaluated
	returned *state // the call that gave the latest result
	fuel     *int
}

func (m *machine) evaluate() outcome {
	for how := going; ; {
		switch {
		case how == going:
			how = m.descend(m.focus)
		case how <= unknown && m.stack != nil:
			m.returned = m.call
			how = m.resume(m.pop(), how)
		case m.tentative() && how == stuck && m.decides():
		case m.tentative():
			how = m.giveUp()
		default:
			return how
		}
	}
}

func (m *machine) descend(t *term.Term) outcome {
	switch {
	case t.Kind == term.Var:
		return m.demand(m.cells[t])
	case t.Kind == term.Lam && (m.stack != nil || m.trial != nil):
		m.focus = m.withAnswerShared(t)
		return known
	case t.Kind == term.Con, t.Kind == term.Lam:
		return known
	case t.Kind == term.Let:
		m.focus = m.bind(t.Kids[1], t.Hints(1), t.Kids[:1])
	case t.Kind == term.Letrec:
		return stuck
	case t.Kind == term.Case && len(t.Kids) == 1, t.Op() == number.Raise:
		return failed
	case t.Kind == term.Fun, t.Kind == term.App:
		return m.application(t)
	default:
		m.enter(t, 0)
	}
	return going
}

func (m *machine) demand(c *cell) outcome {
	switch {
	case c != nil && c.value:
		m.focus = c.term
	case c == nil, c.givenUp, c.stuck && (m.trial != nil || m.tentative()):
		return unknown
	default:
		m.push(&frame{cell: c}, !m.promising(c.term))
		m.focus = c.term
	}
	return going
}

func (m *machine) application(t *term.Term) outcome {
	head, args := t.Spine()
	switch {
	case head.Kind == term.Lam:
		return m.unfold(t)
	case head.Kind != term.Fun, t != head && m.Constant(head):
		m.enter(t, 0)
		return going
	}
	switch f := m.function(head.Sym); {
	case f.body.Op() == number.Raise:
		m.focus = f.body
	case f.arity == 0:
		// Data that nothing looks at may as well stay where it is shared.
		value := m.constant(f)
		if value == nil || m.stack == nil && value.Kind == term.Con && len(value.Kids) > 0 {
			return unknown
		}
		m.focus = value
	case len(args) < f.arity && (m.stack != nil || m.trial != nil):
		return known
	case m.borrows(t):
		return unknown
	case len(args) >= f.arity:
		return m.prepare(t, 0)
	default:
		return m.unfold(t)
	}
	return going
}

// prepare evaluates the next argument that call awaits, or else unfolds it. The argument done has just been evaluated.
func (m *machine) prepare(call *term.Term, done int) outcome {
	if i := m.awaited(call, done); i > 0 {
		m.enter(call, i)
		return going
	}
	return m.unfold(call)
}

// unfold makes a call. Work that may yet be given up has fuel of its own, so
// that a run which uses up the other has got somewhere.
func (m *machine) unfold(call *term.Term) outcome {
	fuel := m.fuel
	if m.tentative() && m.trial == nil {
		fuel = &m.spare
	}
	if m.focus = call; *fuel <= 0 {
		return endless
	}
	head, args := call.Spine()
	m.call = m.activation(call)
	if head.Kind == term.Fun {
		m.Calls, head = append(m.Calls, head.Sym), m.function(head.Sym).body
	} else {
		m.Calls = append(m.Calls, term.Symbol{})
	}
	m.focus = m.apply(head, args)
	if *fuel--; m.focus.Size() > 8*maxCopiedData || m.Exhausted() {
		*fuel = 0
	}
	return going
}

func (m *machine) activation(call *term.Term) *state {
	s := &state{focus: call, stack: m.stack, calls: len(m.Calls)}
	head, _ := call.Spine()
	if head.Kind != term.Fun {
		s.source = cmp.Or(m.call, s).source
		return s
	}
	switch f := m.function(head.Sym); {
	case f.loops && f.matches == 0:
		s.source = s
	case f.matches > 0 && m.returned != nil && m.returned != m.call:
		s.source = m.returned.source
	case !f.loops && m.call != nil:
		s.source = m.call.source
	}
	return s
}

// resume hands the focus, which is known or unknown, to f.
func (m *machine) resume(f *frame, how outcome) outcome {
	result := m.focus
	switch {
	case f.cell != nil && (how == known || len(result.Kids) == 0):
		m.update(f.cell, result)
		m.focus = f.cell.term
		return how
	case f.cell != nil, f.barrier == f && how == unknown && len(result.Kids) > 0:
		return m.without(f)
	}
	t := f.plug(m.Evaluator, result)
	switch m.focus = t; {
	case f.barrier == f:
		return m.operate(t, f.hole, how)
	case f.hole > 0:
		return m.prepare(t, f.hole)
	case t.Kind == term.Case && how == unknown:
		return stuck
	case t.Kind == term.Case:
		return m.choose(t)
	case result.Kind == term.Con:
		return failed
	case how == unknown:
		return unknown
	}
	return going
}

func (m *machine) choose(t *term.Term) outcome {
	selector := t.Kids[0]
	i := t.Brand.Find(selector.Sym)
	if selector.Kind != term.Con || i < 0 {
		return failed
	}
	if selector.Sym == term.True || selector.Sym == term.False {
		m.Decisions++
	}
	m.focus = m.bind(t.Kids[1+i], t.Brand.Patterns[i].Fields, selector.Kids)
	return going
}

// operate goes on with a primitive or a comparison whose i-th operand is done.
func (m *machine) operate(t *term.Term, i int, how outcome) outcome {
	switch m.focus = t; {
	case t.Op() == number.Seq && how == known:
		m.focus = t.Kids[1]
		return going
	case t.Op() == number.Seq:
		return stuck
	case t.Kind == term.If && i == 1:
		return m.compare(t)
	case t.Kind == term.If, how == known && i+1 < len(t.Kids):
		m.enter(t, i+1)
		return going
	}
	if m.focus = cmp.Or(t.Compute(), t); m.focus == t {
		return unknown
	}
	return known
}

func (m *machine) compare(t *term.Term) outcome {
	for i, side := range t.Kids[:2] {
		if side.Kind == term.Con && len(side.Kids) > 0 {
			room := maxCopied
			t = t.WithKid(i, m.spelt(m.ahead(side), &room))
		}
	}
	left, right := t.Kids[0], t.Kids[1]
	equal, result := constraint.Unifier{}, constraint.TooLarge
	if left.Kind == term.Con && right.Kind == term.Con && left.Sym != right.Sym {
		result = constraint.Clash
	} else if constraint.IsData(left) && constraint.IsData(right) {
		equal, result = constraint.Unify(&m.Rewriter, t.Kids[:1], t.Kids[1:2])
	}
	switch {
	case result == constraint.Clash:
		m.focus = t.Kids[3]
	case result == constraint.Unified && len(equal.Vars) == 0:
		m.focus = t.Kids[2]
	default:
		m.focus = t
		return stuck
	}
	m.Decisions++
	return going
}

// giveUp goes back to the nearest barrier.
func (m *machine) giveUp() outcome {
	for {
		f := m.pop()
		if f.barrier == f {
			return m.without(f)
		}
		if f.cell != nil {
			m.change(f.cell).stuck = true
		}
	}
}

// without goes on from f, with what it waited for as it was, and as an unknown.
func (m *machine) without(f *frame) outcome {
	m.Calls = m.Calls[:f.calls]
	if f.cell == nil {
		return m.operate(f.around, f.hole, unknown)
	}
	m.change(f.cell).givenUp, m.focus = true, f.cell.name
	return unknown
}

func (m *machine) enter(t *term.Term, hole int) {
	if hole > 0 || t.Kind == term.Case {
		t = cmp.Or(m.keptApart(t, hole), t)
	}
	m.push(&frame{around: t, hole: hole}, t.Kind == term.If || t.Kind == term.Prim)
	m.focus = t.Kids[hole]
}

func (m *machine) push(f *frame, barrier bool) {
	m.Charge(4)
	f.outer, f.call, f.calls = m.stack, m.call, len(m.Calls)
	if barrier {
		f.barrier = f
	} else if m.stack != nil {
		f.barrier = m.stack.barrier
	}
	m.stack = f
}

func (m *machine) pop() *frame {
	f := m.stack
	m.stack, m.call = f.outer, f.call
	return f
}

func (m *machine) tentative() bool { return m.stack != nil && m.stack.barrier != nil }

func (f *frame) plug(e *Evaluator, t *term.Term) *term.Term {
	if f.around.Kids[f.hole] == t {
		return f.around
	}
	e.Count(f.around)
	return f.around.WithKid(f.hole, t)
}
