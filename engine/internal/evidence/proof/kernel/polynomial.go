package kernel

import (
	"maps"
	"math/big"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A polynomial has a coefficient, not 0, for each product of atoms. A product is their numbers, sorted.
type polynomial map[string]*big.Int

func constant(n *big.Int) polynomial { return polynomial{}.add("", n) }

var one = constant(big.NewInt(1))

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
	sum, factor := maps.Clone(p), big.NewInt(k)
	for product, n := range q {
		sum.add(product, new(big.Int).Mul(factor, n))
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

// A ring numbers the atoms: the subterms that are no sums, differences, products, remainders or literals.
type ring struct {
	atoms      []atom
	factors    [][2]polynomial // of the products in which neither is a literal
	overflowed bool            // a polynomial grew too large, and the results mean nothing
}

type atom struct {
	*term.Term
	dividend polynomial // if it is a division
}

const maxProducts, maxFactors = 200, 4

func isRing(t *term.Term) bool      { return number.Add <= t.Op() && t.Op() <= number.Multiply }
func isRemainder(t *term.Term) bool { return t.Op() == number.Rem || t.Op() == number.Mod }

// quotient returns the division that leaves the remainder t.
func quotient(t *term.Term) *term.Term { return term.NewPrim(t.Op()-1, t.Operand(), t.Kids...) }

// key returns the product that is the i-th atom alone.
func key(i int) string { return string([]byte{byte(i)}) }

func (r *ring) atom(t *term.Term) polynomial {
	var dividend polynomial
	if t.Op().Divides() {
		dividend = r.expand(t.Kids[0])
	}
	i := slices.IndexFunc(r.atoms, func(a atom) bool {
		return term.Equal(a.Term, t) || dividend != nil && a.Sym == t.Sym && term.Equal(a.Kids[1], t.Kids[1]) && len(dividend.plus(-1, a.dividend)) == 0
	})
	if i < 0 {
		i, r.atoms = len(r.atoms), append(r.atoms, atom{t, dividend})
	}
	r.overflowed = r.overflowed || i > maxProducts
	return polynomial{key(i): big.NewInt(1)}
}

// expand returns a polynomial that has the value of t, if t has one: for an Int, modulo 2^64.
func (r *ring) expand(t *term.Term) polynomial {
	switch {
	case t.Kind == term.Con && numberType(t) != number.None:
		return constant(t.Sym.Value().Big())
	case !isRing(t) && !isRemainder(t):
		return r.atom(t)
	}
	a, b := r.expand(t.Kids[0]), r.expand(t.Kids[1])
	switch r.overflowed = r.overflowed || len(a)*len(b) > maxProducts; {
	case r.overflowed:
		return polynomial{}
	case t.Op() == number.Add:
		return a.plus(1, b)
	case t.Op() == number.Subtract:
		return a.plus(-1, b)
	case t.Op() == number.Multiply:
		if t.Kids[0].Kind != term.Con && t.Kids[1].Kind != term.Con && len(r.factors) < maxFactors {
			r.factors = append(r.factors, [2]polynomial{a, b})
		}
		return a.times(b)
	}
	return a.plus(-1, b.times(r.atom(quotient(t))))
}
