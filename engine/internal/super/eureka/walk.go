package eureka

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A course is how a recursive function goes over one of its parameters.
type course struct {
	at   int
	step int64 // 1 if it counts up, -1 if down, and 0 if it takes data apart
}

// A walk is a call that goes over the variable key: f key, f (S key) or f (key - 2).
type walk struct {
	*term.Term
	course
	key    *term.Term
	offset int64 // how many constructors are around the key, or what is added to it
}

// courseOf returns nil for a function that goes over nothing.
func (t *tupling) courseOf(name term.Symbol) *course {
	found, known := t.courses[name]
	if known || !t.recursive[name] {
		return found
	}
	params, body := t.open(name)
	for at, v := range params {
		if t.inspects(body, v, 0) != nil {
			found = &course{at: at}
			break
		}
		if step := t.counts(body, v); found == nil && step != 0 && t.demands(t.lazily(body), v) {
			found = &course{at, step}
		}
	}
	t.courses[name] = found
	return found
}

// counts returns the direction in which the recursive calls in body move v, or 0.
func (t *tupling) counts(body, v *term.Term) (step int64) {
	body.Calls(func(name term.Symbol, args []*term.Term) {
		for _, arg := range args {
			if key, offset := shifted(arg); key == v && offset != 0 && t.recursive[name] {
				step = min(max(offset, -1), 1)
			}
		}
	})
	return step
}

// small returns the value of a literal that sums of a few cannot overflow.
func small(t *term.Term) (n int64, ok bool) {
	if t.Kind != term.Con || !t.Sym.IsNumber() {
		return 0, false
	}
	n, ok = t.Sym.Value().Int64()
	return n, ok && -1<<30 < n && n < 1<<30
}

// shifted reads t as a term plus a number, which may be 0.
func shifted(t *term.Term) (base *term.Term, offset int64) {
	if t.Kind == term.Prim && (t.Op() == number.Add || t.Op() == number.Subtract) {
		if n, ok := small(t.Kids[1]); ok {
			if base, offset = shifted(t.Kids[0]); t.Op() == number.Add {
				return base, offset + n
			}
			return base, offset - n
		}
	}
	return t, 0
}

func shift(base *term.Term, offset int64, of number.Type) *term.Term {
	switch {
	case offset > 0:
		return term.NewPrim(number.Add, of, base, term.NewLiteral(number.Of(of, offset)))
	case offset < 0:
		return term.NewPrim(number.Subtract, of, base, term.NewLiteral(number.Of(of, -offset)))
	}
	return base
}

// walkOf reads a call as a walk. It has no key if it is none, or can have a value where its key has none.
func (t *tupling) walkOf(c *term.Term) walk {
	name, args := t.called(c)
	found := t.courseOf(name)
	if found == nil {
		return walk{Term: c}
	}
	w := walk{Term: c, course: *found, key: args[found.at]}
	if w.step != 0 {
		w.key, w.offset = shifted(w.key)
	}
	for ; w.step == 0 && w.key.Kind == term.Con && !isAtom(w.key); w.offset++ {
		w.key = w.key.Kids[len(w.key.Kids)-1]
	}
	if w.key.Kind != term.Var || w.step == 0 && w.offset > 0 && t.inspects(c, w.key, 0) == nil {
		w.key = nil
	}
	return w
}

// advance unfolds the calls in e that are given constructors, until they wait for a variable in those.
func (t *tupling) advance(e *term.Term, depth int) *term.Term {
	if !e.Has(term.Fun) {
		return e
	}
	e = t.Under(e, func(_ int, kid *term.Term) *term.Term { return t.advance(kid, depth) })
	name, args := t.called(e)
	if args == nil || depth == maxLookahead || t.courseOf(name) == nil || args[t.courseOf(name).at].Kind != term.Con {
		return e
	}
	given, body := args[t.courseOf(name).at], t.unfold(e)
	if body.Kind == term.Case && body.Kids[0].Kind == term.Var && given.Mentions(body.Kids[0]) {
		return e
	}
	if t.courseOf(name).step != 0 && len(t.loopsIn(body)) > 0 { // it may have far to count
		return e
	}
	return t.advance(body, depth+1)
}

// loopsIn returns the calls of recursive functions in e that can stand alone, outermost first.
func (t *tupling) loopsIn(e *term.Term) (calls []*term.Term) {
	e.Walk(func(part *term.Term) bool {
		t.charge(1)
		if name, args := t.called(part); args != nil && part.Loose() == 0 && t.recursive[name] && !t.made[name] {
			calls = append(calls, part)
		}
		return part.Has(term.Fun)
	})
	return calls
}

func holds(e, part *term.Term) (found bool) {
	e.Walk(func(t *term.Term) bool {
		found = found || term.Equal(t, part)
		return !found && part.MayFitIn(t)
	})
	return found
}

func holdsAny(e *term.Term, parts []*term.Term) bool {
	return slices.ContainsFunc(parts, func(part *term.Term) bool { return holds(e, part) })
}
