package generate

import (
	"iter"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
)

// edits yields p with one subterm replaced by one of its variations, the outer
// subterms first. It leaves out those that do not have p's types.
func edits(p *term.Program, variations func(*term.Term) []*term.Term) iter.Seq[*term.Program] {
	return func(yield func(*term.Program) bool) {
		var visit func(t *term.Term, put func(*term.Term) *term.Program) bool
		visit = func(t *term.Term, put func(*term.Term) *term.Program) bool {
			for _, u := range variations(t) {
				if q := put(u).Reachable(); !term.Equal(t, u) && types.Check(q) == nil && !yield(q) {
					return false
				}
			}
			for i, kid := range t.Kids {
				if !visit(kid, func(u *term.Term) *term.Program { return put(t.WithKid(i, u)) }) {
					return false
				}
			}
			return true
		}
		more := visit(p.Goal, func(t *term.Term) *term.Program { return p.With(t, p.Defs) })
		for i := 0; more && i < len(p.Defs); i++ {
			more = visit(p.Defs[i].Body, func(t *term.Term) *term.Program {
				defs := slices.Clone(p.Defs)
				defs[i].Body = t
				return p.With(p.Goal, defs)
			})
		}
	}
}

// Mutants yields the programs that differ from p by one small mistake: two
// arguments or branches swapped, or a constructor dropped.
func Mutants(p *term.Program) iter.Seq[*term.Program] {
	return edits(p, func(t *term.Term) (mutants []*term.Term) {
		first := map[term.Kind]int{term.App: 1, term.Case: 1, term.If: 2, term.Let: 2, term.Letrec: len(t.Kids)}[t.Kind]
		for i := first; i < len(t.Kids); i++ {
			for j := first; j < i; j++ {
				a, movesA := rebind(t.Kids[i], t.Binds(i), t.Binds(j))
				b, movesB := rebind(t.Kids[j], t.Binds(j), t.Binds(i))
				if movesA && movesB {
					mutants = append(mutants, t.WithKid(j, a).WithKid(i, b))
				}
			}
		}
		if t.Kind == term.Con {
			mutants = append(mutants, t.Kids...)
		}
		return mutants
	})
}

// rebind moves t from under some binders to under others, if it uses none of the first.
func rebind(t *term.Term, from, to int) (moved *term.Term, ok bool) {
	for i := range from {
		if t.Uses(i) > 0 {
			return nil, false
		}
	}
	var shift func(t *term.Term, level int) *term.Term
	shift = func(t *term.Term, level int) *term.Term {
		if t.Kind == term.Bound && int(t.Index) >= level {
			return term.NewBound(int(t.Index) - from + to)
		}
		return t.Map(func(i int, kid *term.Term) *term.Term { return shift(kid, level+t.Binds(i)) })
	}
	return shift(t, 0), true
}

// Shrink returns a program that still fails, and from which nothing can be cut out.
func Shrink(p *term.Program, fails func(*term.Program) bool) *term.Program {
	p = p.Reachable()
	p.InputTypes, p.GoalType = nil, nil
	smaller := func(t *term.Term) (terms []*term.Term) {
		for i, kid := range t.Kids {
			if kid, ok := rebind(kid, t.Binds(i), 0); ok {
				terms = append(terms, kid)
			}
		}
		if len(t.Kids) == 0 && t.Kind != term.Fun {
			return nil
		}
		for index := range t.Loose() {
			terms = append(terms, term.NewBound(index))
		}
		for _, c := range p.Constructors {
			if c.Arity == 0 {
				terms = append(terms, term.NewCon(c.Name))
			}
		}
		return append(terms, term.Vars(t)...)
	}
	for shrunk := true; shrunk; {
		shrunk = false
		for q := range edits(p, smaller) {
			if q.Size() < p.Size() && fails(q) {
				p, shrunk = q, true
				break
			}
		}
	}
	return p
}
