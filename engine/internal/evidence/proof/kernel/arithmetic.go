package kernel

import (
	"maps"
	"math/big"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// Arithmetic reports whether g holds by the laws of the primitive numbers: its sides are
// the same polynomial, or the order leaves its premises no room for them to differ. finite is as for [Theory.Total].
func (th *Theory) Arithmetic(g Goal, finite func(*term.Term) bool) bool {
	if th.samePolynomial(g[0], finite) {
		return true
	}
	if !th.Total(g[0][0], finite) || !th.Total(g[0][1], finite) {
		return th.contradictory(g, finite)
	}
	return th.contradictory(g.Given(Equation{th.Equals(g[0][0], g[0][1]), th.No}), finite) || th.addsUp(g, finite)
}

// addsUp reports whether the total conclusion of g is a premise with the same added to both sides.
func (th *Theory) addsUp(g Goal, finite func(*term.Term) bool) bool {
	of := max(numberType(g[0][0]), numberType(g[0][1]))
	return of != number.None && slices.ContainsFunc(g[1:], func(e Equation) bool {
		add := func(a, b *term.Term) *term.Term { return term.NewPrim(number.Add, of, a, b) }
		return max(numberType(e[0]), numberType(e[1])) == of && th.Total(e[0], finite) && th.Total(e[1], finite) &&
			(th.samePolynomial(Equation{add(g[0][0], e[0]), add(g[0][1], e[1])}, finite) ||
				th.samePolynomial(Equation{add(g[0][0], e[1]), add(g[0][1], e[0])}, finite))
	})
}

func (th *Theory) samePolynomial(e Equation, finite func(*term.Term) bool) bool {
	of := max(numberType(e[0]), numberType(e[1]))
	if of != number.Int && of != number.Integer {
		return false
	}
	var r ring
	same := r.expand(e[0], of).plus(-1, r.expand(e[1], of))
	if len(same.wrapped(of)) > 0 || r.overflowed {
		return false
	}
	// The operations are strict, so an operand without a value must spoil both sides.
	for _, atom := range r.atoms {
		if (!operand(e[0], atom) || !operand(e[1], atom)) && !th.Total(atom, finite) {
			return false
		}
	}
	return true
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

func isRing(t *term.Term) bool { return number.Add <= t.Op() && t.Op() <= number.Multiply }

func operand(t, atom *term.Term) bool {
	return term.Equal(t, atom) || isRing(t) && (operand(t.Kids[0], atom) || operand(t.Kids[1], atom))
}

// A polynomial has a coefficient, not 0, for each product of atoms. A product is their numbers, sorted.
type polynomial map[string]*big.Int

func constant(n *big.Int) polynomial { return polynomial{}.add("", n) }

// add changes p.
func (p polynomial) add(product string, n *big.Int) polynomial {
	if p[product] != nil {
		n = new(big.Int).Add(p[product], n)
	}
	if p[product] = n; n.Sign() == 0 {
		delete(p, product)
	}
	return p
}

// plus returns p + k q.
func (p polynomial) plus(k int64, q polynomial) polynomial {
	sum := maps.Clone(p)
	for product, n := range q.scaled(big.NewInt(k)) {
		sum.add(product, n)
	}
	return sum
}

func (p polynomial) scaled(k *big.Int) polynomial {
	result := polynomial{}
	for product, n := range p {
		result.add(product, new(big.Int).Mul(k, n))
	}
	return result
}

func (p polynomial) times(q polynomial) polynomial {
	result := polynomial{}
	for a, m := range p {
		for b, n := range q {
			product := []byte(a + b)
			slices.Sort(product)
			result.add(string(product), new(big.Int).Mul(m, n))
		}
	}
	return result
}

// wrapped returns p with coefficients of the type. Ints are a ring too, modulo 2^64.
func (p polynomial) wrapped(of number.Type) polynomial {
	if of != number.Int {
		return p
	}
	result := polynomial{}
	for product, n := range p {
		result.add(product, number.OfBig(of, n).Big())
	}
	return result
}

// A ring numbers the atoms: the subterms that are no sums, differences, products or literals.
type ring struct {
	atoms      []*term.Term
	overflowed bool // a polynomial grew too large, and the results mean nothing
}

const maxProducts = 200

func (r *ring) expand(t *term.Term, of number.Type) polynomial {
	if t.Kind == term.Con && numberType(t) == of {
		return constant(t.Sym.Value().Big())
	}
	if !isRing(t) {
		i := slices.IndexFunc(r.atoms, func(atom *term.Term) bool { return term.Equal(atom, t) })
		if i < 0 {
			i, r.atoms = len(r.atoms), append(r.atoms, t)
		}
		r.overflowed = r.overflowed || i > maxProducts
		return polynomial{string([]byte{byte(i)}): big.NewInt(1)}
	}
	a, b := r.expand(t.Kids[0], of), r.expand(t.Kids[1], of)
	switch r.overflowed = r.overflowed || len(a)*len(b) > maxProducts; {
	case r.overflowed:
		return polynomial{}
	case t.Op() == number.Add:
		return a.plus(1, b)
	case t.Op() == number.Subtract:
		return a.plus(-1, b)
	}
	return a.times(b)
}
