package need

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A cell holds a shared term. A fresh variable stands for it.
type cell struct {
	name   *term.Term
	term   *term.Term
	serial int

	value    bool // term can be copied
	givenUp  bool // it counts as an unknown
	stuck    bool // evaluating it comes to a test of an unknown
	examined bool // it has been evaluated ahead of need
	demanded bool // the run stopped in the middle of evaluating it
	apart    bool // it stays a let, even if it is used once
}

// A heap is the cells of one run. Whatever a cell holds means the same at all
// times, so a run can give up any evaluation and keep the heap.
type heap struct {
	*Evaluator
	cells map[*term.Term]*cell
	trail []cell // what the cells held before they changed
}

func (h *heap) allocate(hint term.Symbol, t *term.Term) *term.Term {
	if h.cells == nil {
		h.cells = map[*term.Term]*cell{}
	}
	c := &cell{name: h.Fresh(hint), term: t, serial: len(h.cells)}
	h.cells[c.name] = c
	h.Built++
	return c.name
}

// share returns a name for t.
func (h *heap) share(hint term.Symbol, t *term.Term) *term.Term {
	if name := h.combinator(hint, t); name != nil {
		return name
	}
	return h.allocate(hint, t)
}

// change returns c, ready to be changed.
func (h *heap) change(c *cell) *cell {
	h.trail = append(h.trail, *c)
	return c
}

// undo takes back the changes since the trail had the given length.
func (h *heap) undo(length int) {
	for i := len(h.trail) - 1; i >= length; i-- {
		*h.cells[h.trail[i].name] = h.trail[i]
	}
	h.trail = h.trail[:length]
}

// update stores a result in c. The fields of a constructor, and the arguments
// that a function has so far, get cells of their own, so that the rest can be copied.
func (h *heap) update(c *cell, t *term.Term) {
	h.change(c).term = h.shared(t)
	c.value = h.Known(t) || len(t.Kids) == 0
}

func (h *heap) shared(t *term.Term) *term.Term {
	if t.Kind == term.Lam || !h.Known(t) || isClosedData(t) || h.copyable(t) {
		return t
	}
	return t.Map(func(i int, kid *term.Term) *term.Term {
		if kid = h.shared(kid); h.copyable(kid) {
			return kid
		}
		return h.share(h.Hint(t, i), kid)
	})
}

// bind puts values for the variables that are bound directly over body, or cells
// for those whose work that would repeat.
func (h *heap) bind(body *term.Term, hints []term.Symbol, values []*term.Term) *term.Term {
	h.Charge(body.Size() / 8)
	passed := make([]*term.Term, len(values))
	for i, value := range values {
		if passed[i] = value; !h.copyable(value) && !body.Linear(len(values)-1-i) {
			passed[i] = h.share(hints[i], value)
		}
	}
	return h.Open(body, passed...)
}

// apply passes args to the λ f.
func (h *heap) apply(f *term.Term, args []*term.Term) *term.Term {
	hints := make([]term.Symbol, 0, len(args))
	for ; len(hints) < len(args) && f.Kind == term.Lam; f = f.Kids[0] {
		hints = append(hints, f.Sym)
	}
	return term.NewApp(h.bind(f, hints, args[:len(hints)]), args[len(hints):]...)
}

// spelt returns the data t with the values of its cells put in, while there is room.
func (h *heap) spelt(t *term.Term, room *int) *term.Term {
	if c := h.cells[t]; c != nil && c.value {
		t = c.term
	}
	if *room--; *room < 0 || t.Kind != term.Con || !t.HasVars() {
		return t
	}
	return t.Map(func(_ int, field *term.Term) *term.Term { return h.spelt(field, room) })
}

// promising reports whether t, which is shared, computes on known data. Its result
// may then be known too, in each branch of a test, as an interpreter's environment is.
func (h *heap) promising(t *term.Term) bool {
	switch h.Charge(1); t.Kind {
	case term.Var:
		c := h.cells[t]
		return c != nil && c.value && h.promising(c.term)
	case term.Con:
		return len(t.Kids) > 0
	case term.Case, term.Let:
		return h.promising(t.Kids[0])
	case term.App:
		return slices.ContainsFunc(t.Kids, h.promising)
	}
	return false
}
