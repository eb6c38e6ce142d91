// Package need evaluates terms with unknowns by need, for the strategy residua.
//
// Driving by name puts an argument in wherever it is used. Here that happens
// only if it repeats no work: the argument is a value, or is needed at most
// once. Any other goes on a heap, as in Sestoft's machine, and is evaluated
// there. A [Run] takes all the deterministic steps that a term has, and stops at
// a value or at a test of an unknown.
//
// Three things keep the terms that a strategy sees as a person would write them.
// A call that starts by matching an argument waits, folded, until that argument
// has a constructor. An operand or a shared value that gets stuck is given up and
// counts as an unknown, so no context is copied into a loop that only computes a
// number. And lazy parts are evaluated ahead of need, if that comes to an end.
package need

import (
	"math"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/strict"
	"residua/engine/internal/super/tree"
)

// An Evaluator holds what the runs on one program have found out about it.
type Evaluator struct {
	*tree.Workshop

	// Coarse makes a header forget the calls in the fields of its constructors.
	Coarse bool
	// Apart has the functions whose calls count as unknowns to a case, unless they work on known data.
	Apart map[term.Symbol]bool

	functions  map[term.Symbol]*function
	strictness *strict.Analysis
	written    map[*term.Term]bool
	endless    map[uint64]bool // by hash, the terms that were evaluated ahead in vain

	closed     map[uint64][]closedTerm
	runner     eval.Machine
	closedFuel int

	combinators map[uint64][]*combinator
	combining   int
}

// New returns an evaluator for goal, whose functions w defines.
func New(w *tree.Workshop, goal *term.Term) *Evaluator {
	e := &Evaluator{
		Workshop: w, functions: map[term.Symbol]*function{}, strictness: strict.New(w.Body), written: map[*term.Term]bool{},
		endless: map[uint64]bool{}, closed: map[uint64][]closedTerm{}, closedFuel: w.Budget / 2,
		combinators: map[uint64][]*combinator{},
	}
	e.strictness.Keeps = e.isWrittenData
	e.record(goal)
	return e
}

// A function is a definition, as evaluation sees it.
type function struct {
	body    *term.Term
	arity   int
	matches int // the parameter, from 1, on which the body starts with a case; or 0

	loops  bool   // it calls itself
	nature nature // for a function of the library

	// For a constant.
	examined bool
	value    *term.Term // nil if copying it could repeat work
}

func (e *Evaluator) function(name term.Symbol) *function {
	f := e.functions[name]
	if f == nil {
		f = &function{body: e.withPatternsPut(e.Body(name), true)}
		var rest *term.Term
		if rest, f.arity = f.body.Peel(math.MaxInt); rest.Kind == term.Case && rest.Kids[0].Kind == term.Bound {
			f.matches = f.arity - int(rest.Kids[0].Index)
		}
		f.loops = mentions(f.body, name)
		e.functions[name] = f
		e.record(f.body)
	}
	return f
}

// withPatternsPut puts each pattern for the variable that was matched. In last (x : xs) = case xs of
// [] -> x; _ -> last xs, that leaves one use of xs, and so the list need not be shared. The case that
// a function starts with is left alone if it passes its argument on, since that may be written data.
func (e *Evaluator) withPatternsPut(t *term.Term, start bool) *term.Term {
	if !t.Has(term.Case) {
		return t
	}
	return t.Map(func(i int, kid *term.Term) *term.Term {
		vars := e.FreshAll(t.Hints(i))
		opened := e.Open(kid, vars...)
		changed := opened
		if t.Kind == term.Case && i > 0 && t.Kids[0].Kind == term.Var && (!start || opened.EndsIn(t.Kids[0])) {
			changed = e.Substitute(opened, t.Kids[:1], []*term.Term{term.NewCon(t.Brand.Patterns[i-1].Con, vars...)})
		}
		if changed = e.withPatternsPut(changed, start && t.Kind == term.Lam); changed == opened {
			return kid
		}
		return e.Close(changed, vars...)
	})
}

func (e *Evaluator) record(t *term.Term) {
	t.Walk(func(u *term.Term) bool {
		if e.written[u] {
			return false
		}
		if u.Loose() == 0 && (u.Kind == term.Lam || u.Kind == term.Con && len(u.Kids) > 0) {
			e.written[u] = true
		}
		return true
	})
}

// Written reports whether t is the very λ or piece of data that stands somewhere in
// the program. There are only so many, so they can be told apart without end of driving.
func (e *Evaluator) Written(t *term.Term) bool { return e.written[t] }

func (e *Evaluator) isWrittenData(t *term.Term) bool { return isClosedData(t) && e.Written(t) }

// Constant reports whether t names a definition without parameters, which a run computes at most once.
func (e *Evaluator) Constant(t *term.Term) bool {
	return t.Kind == term.Fun && e.function(t.Sym).arity == 0
}

// Known reports whether t is a constructor or a function that waits for arguments.
func (e *Evaluator) Known(t *term.Term) bool {
	head, args := t.Spine()
	return t.Kind == term.Con || t.Kind == term.Lam || head.Kind == term.Fun && len(args) < e.function(head.Sym).arity
}

// Unknown reports whether t, which no run can take further, has to wait for the
// residual: it is a variable or a constant, perhaps with arguments, arithmetic, or a call left to the library.
func (e *Evaluator) Unknown(t *term.Term) bool {
	head, _ := t.Spine()
	return head.Kind == term.Var || e.Constant(head) || head.Kind == term.Prim && head.Operand() != number.None || e.borrowed(t, true)
}

// Values share their parts, so copies can double at every step. These bound a
// value that is copied: closed data, which no step has to walk, and any other.
const maxCopiedData, maxCopied = 4000, 500

// copyable reports whether t can stand in several places without repeating work.
func (e *Evaluator) copyable(t *term.Term) bool {
	switch e.Charge(1); {
	case isClosedData(t):
		return t.Size() <= maxCopiedData
	case t.Size() > maxCopied:
		return false
	case len(t.Kids) == 0, t.Kind == term.Lam:
		return true
	case !e.Known(t):
		return false
	}
	for _, kid := range t.Kids {
		if !e.copyable(kid) {
			return false
		}
	}
	return true
}

func isClosedData(t *term.Term) bool {
	return t.Kind == term.Con && !t.HasVars() && !t.HasBinder() && !t.Has(term.Fun) && !t.Has(term.Prim) && !t.Has(term.If)
}

// Redex returns the path to what t, the end of a run, is stuck on, and the rule
// for it. The rule is Open if t can be evaluated further.
func (e *Evaluator) Redex(t *term.Term) (path []int, rule drive.Rule) {
	for path = []int{}; ; {
		hole := 0
		switch head, _ := t.Spine(); {
		case t.Kind == term.If:
			return path, drive.Compare
		case t.Kind == term.Letrec:
			return path, drive.Let
		case t.Kind == term.Case && e.Unknown(t.Kids[0]):
			return path, drive.Case
		case t.Op() == number.Seq && len(path) > 0:
			return path, drive.Compute
		case e.Unknown(t), e.Known(t), t.Kind == term.Prim, len(path) == 0 && e.borrowed(t, false):
			if len(path) > 0 {
				return nil, drive.Open
			}
			return path, observables[t.Kind]
		case head.Kind == term.Fun:
			h := heap{Evaluator: e}
			if hole = h.awaited(t, 0); hole == 0 || !h.pending(t.Kids[hole]) {
				return nil, drive.Open
			}
		}
		path, t = append(path, hole), t.Kids[hole]
	}
}

var observables = map[term.Kind]drive.Rule{
	term.Var: drive.Variable, term.Con: drive.Constructor, term.Lam: drive.Lambda, term.App: drive.Apply, term.Prim: drive.Primitive,
}
