package need

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/whistle"
)

// A Run is the deterministic steps of one term. Ask it for its Header or for its End, once.
type Run struct {
	Calls     []term.Symbol // the functions that it unfolded, with the zero symbol for a λ
	Before    int           // how many of them came before its header
	Decisions int           // how many comparisons it decided
	Endless   bool          // it was stopped for lack of fuel
	Fails     bool
	Tested    []*term.Term // the operands of the comparison that it is stuck on
	Signature Signature

	heap
	spare       int // fuel for operands and shared values
	trial       *trial
	header, end state
}

// A Signature says where in the program a run stopped. Runs that are rounds of one loop have the same.
type Signature struct {
	Function term.Symbol // the function whose body it stopped in, or the parameter of the λ
	matched  *term.Term  // the written data that this function took apart
	brand    *term.Brand // the case that it is stuck on
	how      outcome
}

// Site is s, whatever data its function took apart.
func (s Signature) Site() Signature {
	s.matched = nil
	return s
}

// A Configuration is a state of a run, written as a term.
type Configuration struct {
	Term  *term.Term
	Calls []term.Symbol // the functions that were unfolded on the way

	// Shared is Term with the lets taken out that nothing is waiting for. A value may use the earlier variables.
	Shared whistle.Generalisation
}

const spareCalls = 500

func (e *Evaluator) newRun() *Run { return &Run{heap: heap{Evaluator: e}, spare: spareCalls} }

// Run evaluates t, with at most so many calls.
func (e *Evaluator) Run(t *term.Term, calls int) *Run {
	r := e.newRun()
	m := machine{Run: r, state: state{focus: t}, fuel: &calls}
	how := m.evaluate()
	r.Endless, r.Fails = how == endless, how == failed
	r.header, r.end, r.Signature = state{focus: t}, m.state, Signature{how: how}
	r.end.calls = len(r.Calls)
	switch {
	case r.Fails:
		r.end.stack = nil
	case how == stuck:
		if r.Signature.brand = m.focus.Brand; m.focus.Kind == term.If {
			r.Tested = m.focus.Kids[:2]
		} else if m.focus.Kids[0].Op().Orders() {
			r.Tested = m.focus.Kids[0].Kids
		}
	}
	if m.call != nil && !r.Endless {
		r.header = *cmp.Or(m.call.source, m.call)
		r.Before = r.header.calls
		head, _ := m.call.focus.Spine()
		r.Signature.Function = head.Sym
		if head.Kind == term.Fun {
			if i := e.function(head.Sym).matches; i > 0 && i < len(m.call.focus.Kids) && e.Written(m.call.focus.Kids[i]) {
				r.Signature.matched = m.call.focus.Kids[i]
			}
		}
	} else if len(r.Calls) > 0 {
		r.Signature.Function = r.Calls[0]
	}
	return r
}

// Header returns the call in whose body the run stopped, in its context. If the
// program loops, that is where the loop starts. With no such call, it is the term itself.
func (r *Run) Header() Configuration { return r.settle(r.header, true) }

// End returns where the run stopped.
func (r *Run) End() Configuration { return r.settle(r.end, false) }

// settle writes s and the heap as one term. The lazy parts are evaluated ahead:
// those on the heap and, in a header, the arguments too.
func (r *Run) settle(s state, header bool) Configuration {
	later := len(r.Calls)
	finish := func(t *term.Term) *term.Term {
		if header {
			return r.withoutArithmetic(r.parts(t), nil)
		}
		return t
	}
	t := s.focus
	if header {
		t = r.withoutShared(t)
	}
	for f := s.stack; f != nil; f = f.outer {
		if f.cell == nil {
			t = f.plug(r.Evaluator, t)
			continue
		}
		*f.cell = cell{name: f.cell.name, term: finish(t), serial: f.cell.serial, demanded: true}
		t = f.cell.name
	}
	t = finish(t)
	r.examineAll(t, 0, map[*cell]bool{})
	c := r.write(t)
	if header {
		c.Term, c.Shared.Body = r.withoutShadowed(c.Term), r.withoutShadowed(c.Shared.Body)
	}
	c.Calls = slices.Concat(r.Calls[:s.calls], r.Calls[later:])
	return c
}

// examineAll examines the cells that t needs, but for so many of the oldest.
func (r *Run) examineAll(t *term.Term, older int, seen map[*cell]bool) {
	for _, c := range r.mentioned(t) {
		if !seen[c] && c.serial >= older {
			seen[c] = true
			r.examine(c)
			r.examineAll(c.term, older, seen)
		}
	}
}

func (r *Run) mentioned(t *term.Term) (cells []*cell) {
	if len(r.cells) == 0 {
		return nil
	}
	r.Charge(t.Size())
	for _, v := range term.Vars(t) {
		if c := r.cells[v]; c != nil {
			cells = append(cells, c)
		}
	}
	return cells
}

// A writer puts the cells that a term needs in order, each after those that it uses.
type writer struct {
	*Run
	order   []*cell
	written map[*cell]bool
	tied    map[*cell]bool // it is being evaluated, or uses a cell that is
}

// write returns t under a let for each cell that is neither a value nor used only once.
func (r *Run) write(t *term.Term) Configuration {
	if len(r.cells) == 0 {
		return Configuration{Term: t, Shared: whistle.Generalisation{Body: t}}
	}
	w := writer{Run: r, written: map[*cell]bool{}, tied: map[*cell]bool{}}
	t, _ = w.resolve(t)
	var g whistle.Generalisation
	for _, c := range slices.Backward(w.order) {
		if w.tied[c] {
			t, _ = w.let(c, t)
		}
	}
	g.Body = t
	for _, c := range slices.Backward(w.order) {
		if w.tied[c] {
			continue
		}
		var kept bool
		if t, kept = w.let(c, t); kept {
			g.Vars, g.Values = slices.Insert(g.Vars, 0, c.name), slices.Insert(g.Values, 0, c.term)
			continue
		}
		from, to := []*term.Term{c.name}, []*term.Term{c.term}
		g.Body = r.Substitute(g.Body, from, to)
		for i, value := range g.Values {
			g.Values[i] = r.Substitute(value, from, to)
		}
	}
	return Configuration{Term: t, Shared: g}
}

// resolve puts in the values that t mentions, and reports whether t is tied.
func (w *writer) resolve(t *term.Term) (resolved *term.Term, tied bool) {
	var names, values []*term.Term
	for _, c := range w.mentioned(t) {
		if !w.written[c] {
			w.written[c] = true
			c.term, w.tied[c] = w.resolve(c.term)
			w.tied[c] = w.tied[c] || c.demanded
			if c.value = c.value && w.copyable(c.term); !c.value {
				w.order = append(w.order, c)
			}
		}
		if tied = tied || w.tied[c]; c.value {
			names, values = append(names, c.name), append(values, c.term)
		}
	}
	return w.Substitute(t, names, values), tied
}

func (w *writer) let(c *cell, t *term.Term) (bound *term.Term, kept bool) {
	body := w.Close(t, c.name)
	if body.Linear(0) && (!c.apart || w.tied[c] || body == t) {
		return w.Open(body, c.term), false
	}
	return term.NewLet(c.name.Sym, c.term, body), true
}
