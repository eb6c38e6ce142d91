package constraint

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A Unifier is a conjunction of equations in solved form: no variable of Vars
// occurs in Values.
type Unifier struct{ Vars, Values []*term.Term }

// Outcome says how a unification ended.
type Outcome uint8

// The outcomes.
const (
	Unified  Outcome = iota
	Clash            // two constructors differ, or a variable occurs in its own value
	TooLarge         // nothing is known
)

// Solved forms can be exponentially larger than their equations.
const maxValueSize = 4 * term.MaxNesting

// Unify solves the equations left[i] = right[i] between constructor terms.
func Unify(r *term.Rewriter, left, right []*term.Term) (Unifier, Outcome) {
	u := unification{rewriter: r}
	outcome := u.all(left, right)
	return u.Unifier, outcome
}

type unification struct {
	Unifier
	rewriter *term.Rewriter
}

func (u *unification) all(left, right []*term.Term) Outcome {
	for i := range left {
		if outcome := u.pair(left[i], right[i]); outcome != Unified {
			return outcome
		}
	}
	return Unified
}

func (u *unification) pair(a, b *term.Term) Outcome {
	a, b = u.resolve(a), u.resolve(b)
	switch {
	case a == b:
		return Unified
	case b.Kind == term.Var:
		return u.bind(b, a)
	case a.Kind == term.Var:
		return u.bind(a, b)
	case !term.SameHead(a, b):
		return Clash
	}
	return u.all(a.Kids, b.Kids)
}

func (u *unification) resolve(t *term.Term) *term.Term {
	if t.Kind == term.Var {
		if i := slices.Index(u.Vars, t); i >= 0 {
			return u.Values[i]
		}
	}
	return t
}

func (u *unification) bind(v, value *term.Term) Outcome {
	value = u.rewriter.Substitute(value, u.Vars, u.Values)
	switch {
	case tooLarge(value):
		return TooLarge
	case value.Mentions(v):
		return Clash
	}
	for i, earlier := range u.Values {
		u.Values[i] = u.rewriter.Substitute(earlier, []*term.Term{v}, []*term.Term{value})
		if tooLarge(u.Values[i]) {
			return TooLarge
		}
	}
	u.Vars, u.Values = append(u.Vars, v), append(u.Values, value)
	return Unified
}

func tooLarge(t *term.Term) bool { return t.Size() > maxValueSize || t.Depth() > term.MaxNesting }

func (u Unifier) negation() Clause {
	clause := make(Clause, len(u.Vars))
	for i, v := range u.Vars {
		clause[i] = Disequation{Var: v, Value: u.Values[i]}
	}
	return clause
}
