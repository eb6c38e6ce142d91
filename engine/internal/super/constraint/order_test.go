package constraint

import (
	"math/rand/v2"
	"slices"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

func integer(n int) *term.Term { return term.NewLiteral(number.Of(number.Integer, int64(n))) }

// TestOrdersAgainstEveryAssignment adds random orders, equations and disequations
// over three variables, and keeps beside them the assignments that satisfy all.
func TestOrdersAgainstEveryAssignment(t *testing.T) {
	var rewriter term.Rewriter
	vars := rewriter.FreshAll(make([]term.Symbol, 3))
	var everything [][3]int
	for n := range 13 * 13 * 13 {
		everything = append(everything, [3]int{n%13 - 6, n/13%13 - 6, n/169 - 6})
	}
	impossible, missed := 0, 0
	for seed := range uint64(600) {
		random, s := rand.New(rand.NewPCG(seed, 2)), NewSolver(&term.Program{}, &rewriter)
		points, models := append(slices.Clone(vars), integer(-1), integer(0), integer(1)), slices.Clone(everything)
		var r System
		for possible := true; possible && len(models) > 0 && len(r) < 8; {
			i, j, kind := random.IntN(3), random.IntN(6), random.IntN(7)
			var holds func(a, b int) bool
			before := r
			if op := number.Less + number.Op(kind); kind < 4 {
				holds = func(a, b int) bool { return op.Holds(number.Of(number.Int, int64(a)), number.Of(number.Int, int64(b))) }
				r, possible = s.Ordered(r, points[i], op, points[j])
				if possible && !s.Implies(r, before, Unifier{vars, vars}) {
					t.Fatalf("seed %d: a system does not imply its own part", seed)
				}
			} else if u, outcome := Unify(&rewriter, points[i:i+1], points[j:j+1]); outcome == Clash {
				continue
			} else if kind < 6 {
				holds = func(a, b int) bool { return a != b }
				r, possible = s.Distinguish(r, u)
			} else {
				holds = func(a, b int) bool { return a == b }
				r, possible = s.Equate(r, u)
				for k := range points {
					points[k] = s.substitute(points[k], u)
				}
			}
			models = slices.DeleteFunc(models, func(m [3]int) bool { return !holds(m[i], append(m[:], -1, 0, 1)[j]) })
			switch {
			case !possible && len(models) > 0:
				t.Fatalf("seed %d: called impossible, but %v satisfies it", seed, models[0])
			case !possible:
				impossible++
			case len(models) == 0:
				missed++
			}
		}
	}
	if impossible < 300 || missed*50 > impossible {
		t.Errorf("%d contradictions were found, and %d missed", impossible, missed)
	}
}

func TestImplicationOfOrders(t *testing.T) {
	var rewriter term.Rewriter
	s, n, m := NewSolver(&term.Program{}, &rewriter), rewriter.Fresh(term.Symbol{}), rewriter.Fresh(term.Symbol{})
	above := func(v *term.Term, bound int) System { return System{{{v, integer(bound), number.Greater}}} }
	if !s.Implies(above(m, 1), above(n, 0), Unifier{[]*term.Term{n}, []*term.Term{m}}) {
		t.Error("m > 1 does not imply m > 0")
	}
	if s.Implies(above(m, 0), above(n, 1), Unifier{[]*term.Term{n}, []*term.Term{m}}) {
		t.Error("m > 0 implies m > 1")
	}
}
