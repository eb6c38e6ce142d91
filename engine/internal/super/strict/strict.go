// Package strict finds what a term is sure to evaluate.
//
// This is Mycroft's strictness analysis, on demand. A term needs a variable if it
// has no value once that variable has none. So the variable becomes ⊥, and the term
// is run on two values, ⊥ and "anything". A call that is met again is taken to be ⊥,
// which gives the least fixed point. Small functions among a call's arguments stay
// as they are, so foldl needs its start just if the function that it is given does.
package strict

import (
	"math"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// An Analysis remembers what it has found out about one set of definitions.
type Analysis struct {
	term.Rewriter // its Built measures the work

	// Keeps, if set, selects data that stays as it is in a call. There must be only so much of it.
	Keeps func(*term.Term) bool

	body  func(term.Symbol) *term.Term
	calls map[uint64][]*verdict
	trail []*verdict // those of the present question that may rest on an assumption
	depth int
	until int // the work at which the present question is given up
}

// A verdict says whether a call on abstract arguments is ⊥.
type verdict struct {
	call            *term.Term
	fails, withheld bool
}

// Past these bounds the answer is "not sure".
const maxFunction, maxDepth, maxWork = 80, 200, 20_000

var bottom, anything = term.NewVar(term.Intern("⊥"), 62), term.NewVar(term.Intern("any"), 63)

// New returns an analysis of the functions that body defines.
func New(body func(term.Symbol) *term.Term) *Analysis {
	return &Analysis{body: body, calls: map[uint64][]*verdict{}}
}

// Needs reports whether t, which has no loose index, is sure to evaluate the variable v.
func (a *Analysis) Needs(t, v *term.Term) bool {
	return a.ask(a.Substitute(t, []*term.Term{v}, []*term.Term{bottom}))
}

// NeedsKid reports whether t, which has no loose index, is sure to evaluate its i-th kid.
func (a *Analysis) NeedsKid(t *term.Term, i int) bool { return a.ask(t.WithKid(i, bottom)) }

func (a *Analysis) ask(t *term.Term) bool {
	a.trail, a.until = a.trail[:0], a.Built+maxWork
	return a.fails(t)
}

func (a *Analysis) fails(t *term.Term) bool {
	if t == bottom || !t.Mentions(bottom) || a.depth >= maxDepth || a.Built > a.until {
		return t == bottom
	}
	a.Built++
	a.depth++
	defer func() { a.depth-- }()
	switch t.Kind {
	case term.Case:
		if i := t.Brand.Find(t.Kids[0].Sym); t.Kids[0].Kind == term.Con && i >= 0 {
			return a.fails(a.Open(t.Kids[1+i], t.Kids[0].Kids...))
		}
		return a.fails(t.Kids[0]) || len(t.Kids) > 1 && a.allFail(t, 1)
	case term.If:
		return a.fails(t.Kids[0]) || a.fails(t.Kids[1]) || a.allFail(t, 2)
	case term.Prim:
		return t.Op() != number.Raise && (a.fails(t.Kids[0]) || len(t.Kids) > 1 && a.fails(t.Kids[1]))
	case term.Let:
		return a.fails(a.Open(t.Kids[1], a.abstract(t.Kids[0])))
	case term.Letrec:
		return a.allFail(t, len(t.Kids)-1)
	case term.App:
		return a.callFails(t)
	}
	return false
}

func (a *Analysis) allFail(t *term.Term, from int) bool {
	for i := from; i < len(t.Kids); i++ {
		bound := make([]*term.Term, t.Binds(i))
		for j := range bound {
			bound[j] = anything
		}
		if !a.fails(a.Open(t.Kids[i], bound...)) {
			return false
		}
	}
	return true
}

// abstract returns ⊥, anything, or a function whose variables are those two.
func (a *Analysis) abstract(t *term.Term) *term.Term {
	if t.Kind == term.Con && a.Keeps != nil && a.Keeps(t) {
		return t
	}
	if a.isFunction(t) && t.Size() <= maxFunction {
		vars := term.Vars(t)
		values := make([]*term.Term, len(vars))
		for i, v := range vars {
			values[i] = a.abstract(v)
		}
		return a.Substitute(t, vars, values)
	}
	if a.fails(t) {
		return bottom
	}
	return anything
}

func (a *Analysis) isFunction(t *term.Term) bool {
	head, args := t.Spine()
	if head.Kind != term.Fun {
		return t.Kind == term.Lam
	}
	// A constant is taken at its word: what it applies is seen when it is called.
	_, arity := a.body(head.Sym).Peel(math.MaxInt)
	return len(args) < arity || len(args) == 0
}

func (a *Analysis) callFails(t *term.Term) bool {
	head, _ := t.Spine()
	if head.Kind != term.Fun && head.Kind != term.Lam {
		return a.fails(head)
	}
	call := t.Map(func(i int, arg *term.Term) *term.Term {
		if i == 0 {
			return arg
		}
		return a.abstract(arg)
	})
	if head.Kind == term.Lam {
		return a.fails(a.applied(head, call.Kids[1:]))
	}
	for _, v := range a.calls[call.Hash()] {
		if !v.withheld && term.Equal(v.call, call) {
			return v.fails
		}
	}
	v, since := &verdict{call: call, fails: true}, len(a.trail)
	a.calls[call.Hash()], a.trail = append(a.calls[call.Hash()], v), append(a.trail, v)
	if v.fails = a.fails(a.applied(a.body(head.Sym), call.Kids[1:])); !v.fails {
		for _, later := range a.trail[since:] {
			later.withheld = later.withheld || later.fails
		}
		a.trail = a.trail[:since]
	}
	return v.fails
}

func (a *Analysis) applied(f *term.Term, args []*term.Term) *term.Term {
	body, passed := f.Peel(len(args))
	return term.NewApp(a.Open(body, args[:passed]...), args[passed:]...)
}
