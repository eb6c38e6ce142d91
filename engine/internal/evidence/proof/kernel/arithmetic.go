package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// Arithmetic reports whether g holds by the laws of the primitive numbers: its sides are the same
// polynomial, or those of a premise, or the order leaves its premises no room for them to differ. finite is as for
// [Theory.Total]. If counting is set, it takes no count to overflow, as the rule [Counting] may.
func (th *Theory) Arithmetic(g Goal, finite func(*term.Term) bool, counting bool) bool {
	total := func(t *term.Term) bool { return th.totalGiven(t, finite, g) }
	alike := func(a, b *term.Term) bool { return term.Equal(a, b) || samePolynomial(Equation{a, b}, total) }
	restates := func(e Equation) bool {
		return alike(g[0][0], e[0]) && alike(g[0][1], e[1]) || alike(g[0][0], e[1]) && alike(g[0][1], e[0])
	}
	if samePolynomial(g[0], total) || slices.ContainsFunc(g[1:], restates) {
		return true
	}
	o := th.newOrder(g, finite)
	if o.counting = counting; total(g[0][0]) && total(g[0][1]) {
		if addsUp(g, total) {
			return true
		}
		o.differ(g[0])
	}
	return o.contradictory()
}

// addsUp reports whether the total conclusion of g is a premise with the same added to both sides.
func addsUp(g Goal, total func(*term.Term) bool) bool {
	return slices.ContainsFunc(g[1:], func(e Equation) bool {
		of := max(numberType(e[0]), numberType(e[1]))
		isOther := func(t *term.Term) bool { return numberType(t) != number.None && numberType(t) != of }
		add := func(a, b *term.Term) *term.Term { return term.NewPrim(number.Add, of, a, b) }
		return of != number.None && !isOther(g[0][0]) && !isOther(g[0][1]) && total(e[0]) && total(e[1]) &&
			(samePolynomial(Equation{add(g[0][0], e[0]), add(g[0][1], e[1])}, total) ||
				samePolynomial(Equation{add(g[0][0], e[1]), add(g[0][1], e[0])}, total))
	})
}

func samePolynomial(e Equation, total func(*term.Term) bool) bool {
	if of := max(numberType(e[0]), numberType(e[1])); of != number.Int && of != number.Integer {
		return false
	}
	var r ring
	if len(r.expand(e[0]).plus(-1, r.expand(e[1]))) > 0 || r.overflowed {
		return false
	}
	// The operations are strict, so an operand without a value must spoil both sides.
	var spoils func(t, other *term.Term) bool
	spoils = func(t, other *term.Term) bool {
		if isRing(t) {
			return spoils(t.Kids[0], other) || spoils(t.Kids[1], other)
		}
		return t.Kind != term.Con && !operand(other, t) && !total(t)
	}
	return !spoils(e[0], e[1]) && !spoils(e[1], e[0])
}

// numberType returns the type of t if it is plainly a number or a character.
func numberType(t *term.Term) number.Type {
	switch op := t.Op(); {
	case t.Kind == term.Con:
		return t.Sym.Value().Type
	case t.Kind != term.Prim || op.Orders() || op >= number.Seq:
		return number.None
	default:
		return op.Result(t.Operand())
	}
}

func operand(t, atom *term.Term) bool {
	return term.Equal(t, atom) || isRing(t) && (operand(t.Kids[0], atom) || operand(t.Kids[1], atom))
}
