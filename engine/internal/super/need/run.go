package need

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/number"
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

// withoutShared moves out of a call the arguments that its body will share, and so
// treat as unknowns. Otherwise the first round of a loop would differ from the others.
func (r *Run) withoutShared(call *term.Term) *term.Term {
	head, args := call.Spine()
	if head.Kind != term.Fun {
		return call
	}
	f := r.function(head.Sym)
	if len(args) < f.arity || f.matches > 0 && !r.Unknown(args[f.matches-1]) {
		return call
	}
	body, _ := f.body.Peel(f.arity)
	return call.Map(func(i int, arg *term.Term) *term.Term {
		if i == 0 || i > f.arity || body.Linear(f.arity-i) {
			return arg
		}
		if arg = r.ahead(arg); r.cells[arg] != nil {
			r.cells[arg].apart = true
		}
		if r.Known(arg) || len(arg.Kids) == 0 {
			return arg
		}
		return r.setApart(r.Hint(call, i), arg)
	})
}

func (r *Run) setApart(hint term.Symbol, t *term.Term) *term.Term {
	v := r.allocate(hint, t)
	r.cells[v].examined, r.cells[v].apart = true, true
	return v
}

// withoutArithmetic moves sums and products out of the arguments in t, a part of whole or, with
// none, the whole. Nothing can be known of them, and go (i + 1) is the same round of a loop as go i.
// But i + 1 stays beside a plain i, as in the inner one of two loops, which then needs no parameter for it.
func (r *Run) withoutArithmetic(t, whole *term.Term) *term.Term {
	if !t.Has(term.Prim) && !t.Has(term.Case) && !r.Coarse {
		return t
	}
	whole = cmp.Or(whole, t)
	return t.Map(func(i int, kid *term.Term) *term.Term {
		switch {
		case r.Coarse && t.Kind == term.Con && len(kid.Kids) > 0 && !r.Known(kid):
		case !outside(t, i), t.Kind == term.Prim, t.Kind == term.If:
			return kid
		case t.Kind == term.App && i > 0 && r.selects(kid):
		case kid.Operand() == number.None || kid.Kind != term.Prim || kid.Op().Orders():
			return r.withoutArithmetic(kid, whole)
		case t != whole && kid.Op() == number.Add && kid.Kids[0].Kind == term.Var && kid.Kids[1].Kind == term.Con && passes(whole, kid.Kids[0]):
			return kid
		}
		return r.setApart(r.Hint(t, i), kid)
	})
}

// selects reports whether t is a field of an unknown, as a variable of a lazy pattern is.
func (r *Run) selects(t *term.Term) bool {
	return t.Kind == term.Case && len(t.Kids) == 2 && t.Kids[0].Kind == term.Var && t.Kids[1].Kind == term.Bound && r.blocked(t)
}

// passes reports whether v is by itself an argument in t.
func passes(t, v *term.Term) bool {
	return t == v || t.Kind == term.App && t.Mentions(v) && slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return passes(kid, v) })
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
