package drive

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
)

// The papers have no primitives. Arithmetic on an unknown is treated as a call
// of an unknown function is: it stays, and a test of it branches. Driving uses no
// law of arithmetic, so wrapping and division by zero cannot upset it.

// primitiveRule returns the rule for t or, with Open, the operand to evaluate first.
func primitiveRule(t *term.Term, demanded bool) (rule Rule, operand int) {
	switch op := t.Op(); {
	case op == number.Raise:
		return Fail, 0
	case op == number.Seq:
		return seqRule(t.Kids[0], demanded), 0
	case Unknown(t):
		return Primitive, 0
	}
	operand = slices.IndexFunc(t.Kids, func(kid *term.Term) bool { return kid.Kind != term.Con })
	switch {
	case operand < 0:
		return Compute, 0
	case demanded, !t.HasVars() && !t.Has(term.Fun):
		return Open, operand
	}
	// Nothing waits for the result, so pushing t into a loop would only peel a round off it.
	return Primitive, 0
}

func seqRule(forced *term.Term, demanded bool) Rule {
	switch {
	case forced.Kind == term.Con, forced.Kind == term.Lam:
		return Compute
	case !Unknown(forced):
		return Open
	case demanded:
		return Compute
	}
	return Primitive
}

// stuckPrimitive reports whether t is arithmetic that only a run can do: it has
// an unknown operand, fails, or is too large.
func stuckPrimitive(t *term.Term) bool {
	if t.Kind != term.Prim || t.Operand() == number.None {
		return false
	}
	literals := !slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return kid.Kind != term.Con })
	return literals && t.Compute() == nil || slices.ContainsFunc(t.Kids, Unknown)
}

// compute takes a Compute step. The context of a seq is strict, so it can wait until after the seq.
func (d *Driver) compute(x *Redex) *term.Term {
	t := x.Term
	if t.Op() != number.Seq {
		return plug(&d.Rewriter, x.context, t.Compute())
	}
	rest := plug(&d.Rewriter, x.context, t.Kids[1])
	if forced := t.Kids[0]; forced.Kind != term.Con && forced.Kind != term.Lam {
		return t.WithKid(1, rest)
	}
	return rest
}

// Raised returns the call of error with which t fails, or nil.
func Raised(t *term.Term) *term.Term {
	if _, redex, _ := decompose(t, nil); redex.Op() == number.Raise {
		return redex
	}
	return nil
}

// order returns what can come of a case on an order, for the branch of the constructor con.
func (d *Driver) order(selector *term.Term, con term.Symbol, r constraint.System) outcome {
	op := selector.Op()
	if con != term.True {
		op = op.Negation()
	}
	return d.assume(r, func(part constraint.System) (constraint.System, bool) {
		return d.Solver.Ordered(part, selector.Kids[0], op, selector.Kids[1])
	})
}

// settled reports whether t, a case, tests an order that r already decides. The test can then go, since
// its operands have been evaluated. That is not so for x <= x, which is decided of any x, even one without a value.
func (d *Driver) settled(t *term.Term, r constraint.System) bool {
	selector := t.Kids[0]
	return d.Solver != nil && selector.Op().Orders() && len(t.Kids) == 3 && selector.Kids[0] != selector.Kids[1] &&
		d.order(selector, term.True, r).possible != d.order(selector, term.False, r).possible
}
