package constraint

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A Solver answers questions about systems whose variables have the given types.
type Solver struct {
	*Types
	Steps int // work done, for the budget

	rewriter *term.Rewriter
	splits   int // what is left of maxSplits in the current question
}

// Satisfiability over finite types contains graph colouring, so each question
// may only try so many values.
const maxSplits = 2000

// NewSolver returns a solver for the terms of p.
func NewSolver(p *term.Program, r *term.Rewriter) *Solver {
	return &Solver{Types: newTypes(p), rewriter: r}
}

// Equate returns the negative part of r ∧ u, and whether that is satisfiable.
func (s *Solver) Equate(r System, u Unifier) (System, bool) {
	r, ok := s.apply(r, u)
	return r, ok && s.Satisfiable(r)
}

// Distinguish returns r ∧ ¬u, and whether that is satisfiable.
func (s *Solver) Distinguish(r System, u Unifier) (System, bool) {
	r = r.with(u.negation())
	return r, s.Satisfiable(r)
}

// apply substitutes u in r and normalises the result; false is ⊥.
func (s *Solver) apply(r System, u Unifier) (System, bool) {
	var normal System
	for _, clause := range r {
		s.Steps++
		switch {
		case !slices.ContainsFunc(u.Vars, clause.mentions):
		case clause.IsOrder():
			var holds bool
			if clause, holds = order(s.substitute(clause[0].Var, u), clause[0].Order, s.substitute(clause[0].Value, u)); holds {
				continue
			}
		default:
			equal, outcome := s.refute(clause, u)
			if outcome != Unified {
				continue
			}
			clause = equal.negation()
		}
		if len(clause) == 0 {
			return nil, false
		}
		normal = append(normal, clause)
	}
	return normal, true
}

func (s *Solver) substitute(t *term.Term, u Unifier) *term.Term {
	return s.rewriter.Substitute(t, u.Vars, u.Values)
}

// refute returns the equations under which the clause, with u substituted, is false.
func (s *Solver) refute(clause Clause, u Unifier) (Unifier, Outcome) {
	left, right := clause.sides()
	for i := range clause {
		left[i], right[i] = s.substitute(left[i], u), s.substitute(right[i], u)
		if tooLarge(right[i]) {
			return Unifier{}, TooLarge
		}
	}
	return Unify(s.rewriter, right, left)
}

// Satisfiable reports whether some values of their types satisfy r's variables.
func (s *Solver) Satisfiable(r System) bool {
	s.splits = maxSplits
	return !slices.ContainsFunc(r, func(c Clause) bool { return len(c) == 0 }) && s.orderable(r) && s.search(r)
}

func (s *Solver) search(r System) bool {
	r = s.eliminate(r, func(*term.Term) bool { return true })
	if len(r) == 0 {
		return true
	}
	v := r[0][0].Var // of a finite type, since it was not eliminated
	for _, variant := range s.variants(v) {
		if s.splits--; s.splits < 0 {
			return true
		}
		value := term.NewCon(variant.Name, s.rewriter.FreshAll(make([]term.Symbol, len(variant.Fields)))...)
		s.Narrow(v, value)
		if rest, ok := s.apply(r, Unifier{[]*term.Term{v}, []*term.Term{value}}); ok && s.search(rest) {
			return true
		}
	}
	return false
}

// eliminate drops the clauses that some eligible variable can satisfy, whatever
// the others are. A clause rules out at most one value of a variable in it, so
// that is any variable with more values than clauses. Numbers always have
// more: their orders are left to orderable.
func (s *Solver) eliminate(r System, eligible func(*term.Term) bool) System {
	for changed := len(r) > 0; changed; {
		changed = false
		for _, v := range r.Vars() {
			if !eligible(v) {
				continue
			}
			s.Steps += len(r)
			clauses := 0
			for _, clause := range r {
				if clause.mentions(v) {
					clauses++
				}
			}
			if clauses > 0 && s.values(v) > clauses {
				r, changed = r.without(func(c Clause) bool { return c.mentions(v) }), true
			}
		}
	}
	return r
}

// Project forgets what r says of variables that t has lost. A lost variable of
// a finite type stays while it links others: of Booleans, x ≠ y ∧ y ≠ z still
// says x = z when y is gone.
func (s *Solver) Project(r System, t *term.Term) System {
	lost := func(v *term.Term) bool { return !t.Mentions(v) }
	if len(r) == 0 || !slices.ContainsFunc(r.Vars(), lost) {
		return r
	}
	r = s.eliminate(r, lost)
	linked := slices.DeleteFunc(r.Vars(), lost)
	for {
		kept := r.without(func(c Clause) bool { return !slices.ContainsFunc(linked, c.mentions) })
		vars := kept.Vars()
		if len(vars) == len(linked) {
			return kept
		}
		linked = vars
	}
}

// Implies reports whether r is at least as restrictive as other, once renaming
// has put r's variables for those of other.
func (s *Solver) Implies(r, other System, renaming Unifier) bool {
	for _, v := range other.Vars() {
		if !slices.Contains(renaming.Vars, v) {
			return false
		}
	}
	for _, clause := range other {
		if clause.IsOrder() {
			d := clause[0]
			if _, possible := s.Ordered(r, s.substitute(d.Var, renaming), d.Order.Negation(), s.substitute(d.Value, renaming)); possible {
				return false
			}
			continue
		}
		counterexample, outcome := s.refute(clause, renaming)
		if outcome == Clash {
			continue
		}
		if _, possible := s.Equate(r, counterexample); possible || outcome == TooLarge {
			return false
		}
	}
	return true
}

// Conflict returns a minimal part of r that is still not possible.
func (s *Solver) Conflict(r System, possible func(System) bool) System {
	for i := range slices.Backward(r) {
		if rest := slices.Delete(slices.Clone(r), i, i+1); !possible(rest) {
			r = rest
		}
	}
	return r
}
