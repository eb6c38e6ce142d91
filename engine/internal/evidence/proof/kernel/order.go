package kernel

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// An order is what premises say of numbers and characters, as polynomials that are at
// least 0, or that are not 0. Each product of atoms counts as an unknown of its own.
type order struct {
	ring
	bounds, nonzero []polynomial
}

// The bounds on deciding an order.
const (
	maxBounds  = 100
	maxNonzero = 4
)

// contradictory reports whether no numbers satisfy the premises of g.
func (th *Theory) contradictory(g Goal, finite func(*term.Term) bool) bool {
	var o order
	for _, e := range g[1:] {
		holds := term.Equal(e[1], th.Yes)
		if decided := holds || term.Equal(e[1], th.No); decided && e[0].Op().Orders() {
			o.compared(e[0], holds)
		}
	}
	for _, e := range g[1:] {
		a, b, equal := e[0], e[1], true
		if a.Kind == term.If && (term.Equal(b, th.Yes) || term.Equal(b, th.No)) {
			a, b, equal = a.Kids[0], a.Kids[1], term.Equal(b, th.Yes)
		} else if numberType(a) == number.None && numberType(b) == number.None || !th.Total(a, finite) && !th.Total(b, finite) {
			continue
		}
		of := cmp.Or(numberType(a), numberType(b), orderedType(g, a), orderedType(g, b))
		switch {
		case of == number.None:
		case equal:
			o.bounds = append(o.bounds, o.difference(a, b, of), o.difference(b, a, of))
		case len(o.nonzero) < maxNonzero:
			o.nonzero = append(o.nonzero, o.difference(a, b, of))
		}
	}
	return !o.overflowed && refuted(o.bounds, o.nonzero)
}

// orderedType returns the type at which a premise of g orders t, if one does.
func orderedType(g Goal, t *term.Term) number.Type {
	for _, e := range g[1:] {
		if e[0].Op().Orders() && (operand(e[0].Kids[0], t) || operand(e[0].Kids[1], t)) {
			return e[0].Operand()
		}
	}
	return number.None
}

var one = constant(big.NewInt(1))

func (o *order) compared(test *term.Term, holds bool) {
	low, high, op := test.Kids[0], test.Kids[1], test.Op()
	if (op == number.Greater || op == number.AtLeast) == holds {
		low, high = high, low
	}
	bound := o.difference(high, low, test.Operand())
	if (op == number.Less || op == number.Greater) == holds {
		bound = bound.plus(-1, one)
	}
	o.bounds = append(o.bounds, bound)
}

func (o *order) difference(a, b *term.Term, of number.Type) polynomial {
	return o.value(a, of).plus(-1, o.value(b, of))
}

// value returns t as a whole number. Arithmetic on Int may wrap, so there its result is an unknown.
func (o *order) value(t *term.Term, of number.Type) polynomial {
	p := o.expand(t, of).wrapped(of)
	if of == number.Integer || len(p) == 0 || len(p) == 1 && p[""] != nil {
		return p
	}
	return polynomial{fmt.Sprint("\xff", p): big.NewInt(1)} // fmt sorts a map
}

// refuted is Fourier-Motzkin elimination, after a split of each nonzero into positive and negative.
func refuted(bounds, nonzero []polynomial) bool {
	if len(nonzero) > 0 {
		with := func(sign int64) []polynomial {
			return append(slices.Clip(bounds), polynomial{}.plus(sign, nonzero[0]).plus(-1, one))
		}
		return refuted(with(1), nonzero[1:]) && refuted(with(-1), nonzero[1:])
	}
	for len(bounds) > 0 && len(bounds) <= maxBounds {
		unknown := slices.Max(append(slices.Collect(maps.Keys(bounds[0])), ""))
		switch {
		case unknown != "":
			bounds = eliminate(bounds, unknown)
		case len(bounds[0]) > 0 && bounds[0][""].Sign() < 0:
			return true
		default:
			bounds = bounds[1:]
		}
	}
	return false
}

func eliminate(bounds []polynomial, unknown string) (rest []polynomial) {
	for _, p := range bounds {
		if p[unknown] == nil {
			rest = append(rest, p)
			continue
		}
		for _, q := range bounds {
			if p[unknown].Sign() > 0 && q[unknown] != nil && q[unknown].Sign() < 0 {
				rest = append(rest, q.scaled(p[unknown]).plus(-1, p.scaled(q[unknown])))
			}
		}
	}
	return rest
}
