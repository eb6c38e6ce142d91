package residual

import (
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
	rest, offset := withOffset(t)
	if offset == nil {
		return t
	}
	of := t.Operand()
	if inner, other := withOffset(rest); other != nil {
		sum := term.NewPrim(number.Add, of, other, offset).Compute()
		switch {
		case sum == nil:
			return t
		case is(sum, 0):
			return inner
		case number.Compare(sum.Sym.Value(), number.Of(of, 0)) < 0 && negated(sum) != nil:
			return term.NewPrim(number.Subtract, of, inner, negated(sum))
		}
		return term.NewPrim(number.Add, of, inner, sum)
	}
	if is(offset, 0) {
		return rest
	}
	return t
}

// withOffset writes t as rest + offset, for a literal offset, or returns nil for that.
func withOffset(t *term.Term) (rest, offset *term.Term) {
	switch {
	case t.Op() == number.Add:
		return withLiteral(t)
	case t.Op() == number.Subtract && isLiteral(t.Kids[1]):
		return t.Kids[0], negated(t.Kids[1])
	}
	return t, nil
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

func negated(literal *term.Term) *term.Term {
	of := literal.Sym.Value().Type
	return term.NewPrim(number.Subtract, of, term.NewLiteral(number.Of(of, 0)), literal).Compute()
}

func isLiteral(t *term.Term) bool { return t.Kind == term.Con && t.Sym.IsNumber() }

func is(t *term.Term, n int64) bool {
	value, fits := t.Sym.Value().Int64()
	return isLiteral(t) && fits && value == n
}
