package constraint

import (
	"math"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// Orders are ours: the paper has only constructors. An order is a clause of its
// own, between variables and literals alone. With no arithmetic in it, no
// conclusion can be upset by wrapping.

// Ordered returns r ∧ left op right, and whether that is satisfiable. An order
// between terms that are not variables or literals adds nothing.
func (s *Solver) Ordered(r System, left *term.Term, op number.Op, right *term.Term) (System, bool) {
	clause, holds := order(left, op, right)
	if holds {
		return r, true
	}
	r = r.with(clause)
	return r, s.Satisfiable(r)
}

// order returns the clause for left op right, which is empty if that is false.
func order(left *term.Term, op number.Op, right *term.Term) (c Clause, trivial bool) {
	switch {
	case !isPoint(left) || !isPoint(right):
		return nil, true
	case left.Kind == term.Var:
		return Clause{{left, right, op}}, false
	case right.Kind == term.Var:
		return Clause{{right, left, op.Converse()}}, false
	}
	return nil, op.Holds(left.Sym.Value(), right.Sym.Value())
}

// IsOrder reports whether c is an order, and no disjunction of disequations.
func (c Clause) IsOrder() bool { return len(c) == 1 && c[0].Order != number.NoOp }

// farthest bounds the literals that are reasoned about, so that no sum of them overflows.
const farthest = 1 << 48

func isPoint(t *term.Term) bool {
	if t.Kind != term.Con {
		return t.Kind == term.Var
	}
	v := t.Sym.Value()
	n, fits := v.Int64()
	return v.Type != number.None && fits && -farthest < n && n < farthest
}

// maxPoints bounds the cubic work of a question about orders.
const maxPoints = 16

// bounds is a difference-bound matrix over some variables and, as point 0, zero.
type bounds struct {
	vars []*term.Term
	most [maxPoints][maxPoints]int64 // of point i minus point j
}

const unbounded = math.MaxInt64 / 4

// orderable reports whether the orders of r can hold together with its plain disequations.
func (s *Solver) orderable(r System) bool {
	vars := r.without(func(c Clause) bool { return !c.IsOrder() }).Vars()
	if len(vars) == 0 {
		return true
	}
	b := bounds{vars: append([]*term.Term{nil}, vars[:min(len(vars), maxPoints-1)]...)}
	for i := range b.vars {
		for j := range b.vars {
			if i != j {
				b.most[i][j] = unbounded
			}
		}
	}
	// A disequation only moves a bound that it stands on, which may bring it to another.
	for changed := true; changed; {
		changed = false
		for _, clause := range r {
			s.Steps++
			if len(clause) == 1 && b.narrow(clause[0]) {
				changed = true
			}
			for i := range b.vars {
				if b.most[i][i] < 0 {
					return false
				}
			}
		}
	}
	return true
}

// narrow adds d, and reports whether that moved a bound.
func (b *bounds) narrow(d Disequation) bool {
	i, j, gap := slices.Index(b.vars, d.Var), slices.Index(b.vars, d.Value), int64(0)
	if d.Value.Kind == term.Con && isPoint(d.Value) {
		j = 0
		gap, _ = d.Value.Sym.Value().Int64()
	}
	switch differs := d.Order == number.NoOp; {
	case i < 0 || j < 0:
		return false
	case d.Order == number.Less, differs && b.most[i][j] == gap:
		return b.limit(i, j, gap-1)
	case d.Order == number.Greater, differs && b.most[j][i] == -gap:
		return b.limit(j, i, -gap-1)
	case d.Order == number.AtMost:
		return b.limit(i, j, gap)
	case d.Order == number.AtLeast:
		return b.limit(j, i, -gap)
	}
	return false
}

// limit adds that point i minus point j is at most gap, with all that follows from it.
func (b *bounds) limit(i, j int, gap int64) bool {
	if gap >= b.most[i][j] {
		return false
	}
	old := b.most
	for from := range b.vars {
		for to := range b.vars {
			if old[from][i] < unbounded && old[j][to] < unbounded {
				b.most[from][to] = min(old[from][to], old[from][i]+gap+old[j][to])
			}
		}
	}
	return true
}
