package clause

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

// mostTests is how many tests one clause may hold. Every clause repeats those
// above its leaf, so past a few a nested case is shorter and easier to read.
const mostTests = 6

// A walk goes down a tree of tests, and leaves a clause at each leaf.
type walk struct {
	Rules
	single  bool
	roots   []*slot
	stack   []*slot // the binders passed, outermost first
	clauses []Clause
	fallen  int // how many leaves were left to a wildcard
	failed  int // and how many to fail
}

// A state is what the tests above a subtree mean for it.
type state struct {
	tests    int
	barrier  []int     // no pattern may be put to the left of this position
	fallback *wildcard // what a value gets that matches no clause of the subtree; nil is failure
}

func (w *walk) push(hint term.Symbol, position []int) *slot {
	w.stack = append(w.stack, &slot{hint: hint, level: len(w.stack), position: position})
	return w.stack[len(w.stack)-1]
}

// open returns the slot of the variable t, if a test of it may become a pattern.
func (w *walk) open(t *term.Term, at state) *slot {
	if t.Kind != term.Bound || int(t.Index) >= len(w.stack) || at.tests == mostTests {
		return nil
	}
	s := w.stack[len(w.stack)-1-int(t.Index)]
	if s.con != (term.Symbol{}) || slices.Compare(s.position, at.barrier) < 0 {
		return nil
	}
	return s
}

func (w *walk) exhaustive(t *term.Term) bool {
	return w.Siblings[t.Brand.Patterns[0].Con] == len(t.Brand.Patterns)
}

func (w *walk) tree(t *term.Term, branches []listing.Place, at state) {
	var s *slot
	if len(t.Kids) > 1 {
		tested, _ := sides(t)
		s = w.open(tested, at)
	}
	switch {
	case s == nil:
		w.emit(t, branches)
	case t.Kind == term.Case && (w.exhaustive(t) || at.fallback == nil) && (!w.single || len(t.Kids) == 2):
		w.constructors(t, s, at)
	case t.Kind == term.If && w.Primitives && !w.single && testsLiteral(t):
		w.literal(t, s, at)
	case t.Kind == term.Prim && w.Primitives && t.Op() == number.Seq:
		was := s.strict
		s.strict = true
		w.tree(t.Kids[1], branches, at.under(s, at.fallback == nil))
		s.strict = was
	default:
		w.emit(t, branches)
	}
}

// under returns the state below a test of s. If that is settled, patterns may still go to its left.
func (at state) under(s *slot, settled bool) state {
	if !settled && slices.Compare(s.position, at.barrier) > 0 {
		at.barrier = s.position
	}
	return at
}

// sides returns what t tests and, if it is a comparison, what with.
func sides(t *term.Term) (tested, with *term.Term) {
	if t.Kind == term.If && t.Kids[0].Kind == term.Con {
		return t.Kids[1], t.Kids[0]
	}
	return t.Kids[0], t.Kids[1]
}

// testsLiteral reports whether a comparison of a variable reads better as a pattern.
func testsLiteral(t *term.Term) bool {
	tested, with := sides(t)
	yes, no := t.Kids[2], t.Kids[3]
	return with.Kind == term.Con && with.Sym.Value().Type != number.None && yes.Uses(int(tested.Index)) == 0 &&
		(yes.Sym != term.True || no.Sym != term.False) && (yes.Sym != term.False || no.Sym != term.True)
}

func (w *walk) literal(t *term.Term, s *slot, at state) {
	inside, fallen := at.under(s, false), w.fallen
	inside.tests++
	var rest *wildcard
	if !w.falls(t, 3, at) {
		rest = &wildcard{t.Kids[3], len(w.stack), []listing.Place{listing.BranchOf(t, 3)}}
		inside.fallback = rest
	}
	_, with := sides(t)
	s.con = with.Sym
	w.tree(t.Kids[2], []listing.Place{listing.BranchOf(t, 2)}, inside)
	if s.con = (term.Symbol{}); rest != nil {
		w.tree(rest.body, rest.branches, at.under(s, w.fallen == fallen))
	}
}

func (w *walk) constructors(t *term.Term, s *slot, at state) {
	fallen, failed, height := w.fallen, w.failed, len(w.stack)
	at.tests++
	inside := at
	own := w.remaining(t, at)
	shared := 0
	if !w.exhaustive(t) {
		w.failed++
	} else if len(own) == len(t.Brand.Patterns) && len(own) > 1 {
		shared = w.commonest(t)
	}
	if shared > 0 {
		inside.fallback = &wildcard{body: t.Kids[shared], height: height + t.Binds(shared)}
		own = w.remaining(t, inside)
	}
	for n, i := range own {
		pattern, last := t.Brand.Patterns[i-1], n == len(own)-1 && shared == 0 && w.fallen == fallen
		s.con, s.implied = pattern.Con, last && n > 0 && w.failed == failed
		for j, hint := range pattern.Fields {
			s.fields = append(s.fields, w.push(hint, append(slices.Clip(s.position), j)))
		}
		w.tree(t.Kids[i], []listing.Place{listing.BranchOf(t, i)}, inside.under(s, last && (n > 0 || at.fallback == nil)))
		s.con, s.fields, s.implied, w.stack = term.Symbol{}, nil, false, w.stack[:height]
	}
	if shared > 0 {
		for _, hint := range t.Hints(shared) {
			w.push(hint, nil) // which the body does not use
		}
		w.tree(inside.fallback.body, inside.fallback.branches, at.under(s, false))
		w.stack = w.stack[:height]
	}
}

// remaining returns the branches of a case that need clauses of their own. One
// always does, or the selector would not be evaluated.
func (w *walk) remaining(t *term.Term, at state) (own []int) {
	for i := len(t.Kids) - 1; i > 0; i-- {
		if i == 1 && own == nil || !w.falls(t, i, at) {
			own = append(own, i)
		}
	}
	slices.Reverse(own)
	return own
}
