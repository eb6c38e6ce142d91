package residual

import (
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// folded works out the literals in the primitive t. It uses only laws that hold for
// wrapping numbers too, and keeps every unknown operand, which may have no value.
func folded(t *term.Term) *term.Term {
	if result := t.Compute(); result != nil {
		return result
	}
	switch t.Op() {
	case number.Add, number.Subtract:
		return foldedSum(t)
	case number.Multiply:
		rest, factor := withLiteral(t)
		if factor == nil {
			return t
		}
		if inner, other := withLiteral(rest); rest.Op() == number.Multiply && other != nil {
			if product := t.With(other, factor).Compute(); product != nil {
				return folded(t.With(product, inner))
			}
		}
		if is(factor, 1) {
			return rest
		}
	case number.Quot, number.Div:
		if is(t.Kids[1], 1) {
			return t.Kids[0]
		}
	}
	return t
}

func foldedSum(t *term.Term) *term.Term {
	of := t.Operand()
	rest, offset := t.Offset()
	if offset == nil {
		if other, factor := withLiteral(t.Kids[1]); t.Op() == number.Add && t.Kids[1].Op() == number.Multiply && factor != nil && is(factor, -1) {
			return term.NewPrim(number.Subtract, of, t.Kids[0], other)
		}
		return t
	}
	inner, other := rest.Offset()
	if other != nil {
		offset = term.NewPrim(number.Add, of, other, offset).Compute()
	}
	switch {
	case offset == nil:
		return t
	case is(offset, 0):
		return inner
	case other == nil && (t.Op() == number.Subtract || t.Kids[0] != rest || !isNegative(offset)):
		return t
	case isNegative(offset) && offset.Negated() != nil:
		return term.NewPrim(number.Subtract, of, inner, offset.Negated())
	}
	return term.NewPrim(number.Add, of, inner, offset)
}

// solved writes the comparison x - 2 == 1 as x == 3.
func solved(t *term.Term) *term.Term {
	if rest, offset := t.Kids[0].Offset(); offset != nil && isLiteral(t.Kids[1]) {
		if value := term.NewPrim(number.Subtract, t.Kids[0].Operand(), t.Kids[1], offset).Compute(); value != nil {
			return t.With(rest, value, t.Kids[2], t.Kids[3])
		}
	}
	return t
}

// countedFrom returns t with each v + 1 counted from v's value, which is such a sum too.
func countedFrom(t, v, value *term.Term) *term.Term {
	if !t.Mentions(v) {
		return t
	}
	if rest, offset := t.Offset(); offset != nil && rest == v {
		return folded(term.NewPrim(number.Add, t.Operand(), value, offset))
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return countedFrom(kid, v, value) })
}

// timesZero returns the operands of t, the 0 second, or nil for both if it is no product with 0.
func timesZero(t *term.Term) (rest, zero *term.Term) {
	if rest, zero = withLiteral(t); t.Op() == number.Multiply && zero != nil && is(zero, 0) {
		return rest, zero
	}
	return nil, nil
}

// withLiteral returns the operands of t, a literal second, or nil for that if neither is one.
func withLiteral(t *term.Term) (rest, literal *term.Term) {
	if t.Kind == term.Prim && len(t.Kids) == 2 {
		for i, kid := range t.Kids {
			if isLiteral(kid) {
				return t.Kids[1-i], kid
			}
		}
	}
	return t, nil
}

func isNegative(t *term.Term) bool { return strings.HasPrefix(t.Sym.String(), "-") }

func isLiteral(t *term.Term) bool { return t.Kind == term.Con && t.Sym.IsNumber() }

func is(t *term.Term, n int64) bool {
	value, fits := t.Sym.Value().Int64()
	return isLiteral(t) && fits && value == n
}
