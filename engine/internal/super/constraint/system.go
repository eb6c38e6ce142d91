// Package constraint decides equations and disequations over constructor terms,
// after section 3 of Secher and Sørensen's "On Perfect Supercompilation".
//
// The normal form of their figure 2 falls out of unification. An equation is
// its most general unifier, or ⊥ if there is none. A disequation is the
// negation of that unifier, a disjunction, or ⊤ if there is none.
//
// Every answer errs on one side only: when a question is too large, a system
// counts as satisfiable and as implying nothing, which prunes and folds less.
package constraint

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A Disequation says that the variable Var differs from the constructor term
// Value or, if it has an Order, that Var stands in that order to Value.
type Disequation struct {
	Var, Value *term.Term
	Order      number.Op
}

// A Clause is a disjunction of disequations.
type Clause []Disequation

// A System is a conjunction of clauses: the negative part of a normal form. The
// positive part is a substitution, which rule (K) applies to the term. The
// empty System is ⊤.
type System []Clause

func (c Clause) mentions(v *term.Term) bool {
	return slices.ContainsFunc(c, func(d Disequation) bool { return d.Var == v || d.Value.Mentions(v) })
}

func (c Clause) sides() (left, right []*term.Term) {
	for _, d := range c {
		left, right = append(left, d.Var), append(right, d.Value)
	}
	return left, right
}

func (c Clause) equal(d Clause) bool {
	return slices.EqualFunc(c, d, func(a, b Disequation) bool {
		return a.Var == b.Var && a.Order == b.Order && term.Equal(a.Value, b.Value)
	})
}

// Vars returns the system's variables in order of first occurrence.
func (r System) Vars() []*term.Term {
	var terms []*term.Term
	for _, clause := range r {
		for _, d := range clause {
			terms = append(terms, d.Var, d.Value)
		}
	}
	return term.Vars(terms...)
}

// with returns r ∧ c, sharing nothing that it changes with r.
func (r System) with(c Clause) System {
	if slices.ContainsFunc(r, c.equal) {
		return r
	}
	return append(slices.Clip(r), c)
}

func (r System) without(drop func(Clause) bool) System {
	return slices.DeleteFunc(slices.Clone(r), drop)
}

// IsData reports whether t has only constructors and variables.
func IsData(t *term.Term) bool {
	if t.Kind != term.Con {
		return t.Kind == term.Var
	}
	for _, field := range t.Kids {
		if !IsData(field) {
			return false
		}
	}
	return true
}
