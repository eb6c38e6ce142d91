package kernel

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// An order is what premises say of numbers and characters, as polynomials that are at
// least 0, or that are not 0. Each product of atoms counts as an unknown of its own.
//
// An Int is its polynomial less an unknown number of turns of 2^64. The range of Int serves only
// to show that there are none, so what an order finds also holds of Ints that never wrap.
type order struct {
	*Theory
	ring
	goal            Goal
	bounds, nonzero []polynomial
	wraps           []wrap
	ints            []*term.Term // the atoms that are Ints
	counting        bool
}

type wrap struct {
	of    polynomial
	turns string // an atom
}

const maxNonzero = 4

// contradictory reports whether no numbers satisfy the premises of g.
func (th *Theory) contradictory(g Goal, finite func(*term.Term) bool) bool {
	return th.newOrder(g, finite).contradictory()
}

func (th *Theory) newOrder(g Goal, finite func(*term.Term) bool) *order {
	o := &order{Theory: th, goal: g}
	for _, e := range g[1:] {
		if th.decides(e) {
			o.compared(e[0], term.Equal(e[1], th.Yes))
		} else if o.typeOf(e) != number.None && (th.Total(e[0], finite) || th.Total(e[1], finite)) {
			o.equated(e, true)
		}
	}
	return o
}

// decides reports whether e gives the outcome of a comparison.
func (th *Theory) decides(e Equation) bool {
	return (e[0].Op().Orders() || e[0].Kind == term.If) && (term.Equal(e[1], th.Yes) || term.Equal(e[1], th.No))
}

// typeOf returns the type of e's sides, if that is plain or the goal orders one of them.
func (o *order) typeOf(e Equation) number.Type {
	of := cmp.Or(numberType(e[0]), numberType(e[1]))
	for _, premise := range o.goal {
		if test := premise[0]; of == number.None && test.Op().Orders() &&
			slices.ContainsFunc(test.Kids, func(t *term.Term) bool { return operand(t, e[0]) || operand(t, e[1]) }) {
			of = test.Operand()
		}
	}
	return of
}

func (o *order) compared(test *term.Term, holds bool) {
	if test.Kind == term.If {
		o.equated(Equation(test.Kids[:2]), holds)
		return
	}
	low, high, op := test.Kids[0], test.Kids[1], test.Op()
	if (op == number.Greater || op == number.AtLeast) == holds {
		low, high = high, low
	}
	bound := o.value(high, test.Operand()).plus(-1, o.value(low, test.Operand()))
	if (op == number.Less || op == number.Greater) == holds {
		bound = bound.plus(-1, one)
	}
	o.bounds = append(o.bounds, bound)
}

func (o *order) equated(e Equation, equal bool) {
	of := o.typeOf(e)
	if of == number.None {
		return
	}
	if difference := o.value(e[0], of).plus(-1, o.value(e[1], of)); equal {
		o.bounds = append(o.bounds, difference, polynomial{}.plus(-1, difference))
	} else {
		o.nonzero = append(o.nonzero, difference)
	}
}

// differ supposes that the sides of a conclusion are not equal. Then their polynomials are not, whether or not they wrap.
func (o *order) differ(e Equation) {
	premises := o.nonzero
	o.nonzero = nil
	if o.decides(e) {
		o.compared(e[0], !term.Equal(e[1], o.Yes))
	} else if o.equated(e, false); o.typeOf(e) == number.Int && (isRing(e[0]) || isRing(e[1])) {
		o.nonzero = append(o.nonzero, o.expand(e[0]).plus(-1, o.expand(e[1])))
	}
	o.nonzero = append(o.nonzero, premises...)
}

var turn = new(big.Int).Lsh(big.NewInt(1), 64)

// value returns t as a whole number.
func (o *order) value(t *term.Term, of number.Type) polynomial {
	if isRemainder(t) {
		return o.remainder(quotient(t))
	}
	p := o.expand(t)
	if of != number.Int {
		return p
	}
	if o.noteInts(t); !isRing(t) {
		return p
	}
	i := slices.IndexFunc(o.wraps, func(w wrap) bool { return len(w.of.plus(-1, p)) == 0 })
	if i < 0 {
		o.atom(term.NewVar(term.Symbol{}, 0))
		i, o.wraps = len(o.wraps), append(o.wraps, wrap{p, key(len(o.atoms) - 1)})
	}
	return p.plus(-1, polynomial{o.wraps[i].turns: turn})
}

func (o *order) noteInts(t *term.Term) {
	if isRing(t) {
		o.noteInts(t.Kids[0])
		o.noteInts(t.Kids[1])
	} else if t.Kind != term.Con && !isRemainder(t) && !slices.ContainsFunc(o.ints, func(u *term.Term) bool { return term.Equal(t, u) }) {
		o.ints = append(o.ints, t)
	}
}

// remainder returns what a division leaves.
func (o *order) remainder(division *term.Term) polynomial {
	a, b := o.value(division.Kids[0], division.Operand()), o.value(division.Kids[1], division.Operand())
	o.overflowed = o.overflowed || len(a)*len(b) > maxProducts
	return a.plus(-1, b.times(o.atom(division)))
}

func (o *order) contradictory() bool {
	for i := 0; i < len(o.atoms) && !o.overflowed; i++ { // the list grows
		if atom := o.atoms[i].Term; atom.Op().Divides() {
			o.divided(atom)
		}
	}
	if len(o.bounds) == 0 && len(o.wraps) == 0 && len(o.nonzero) == 0 || o.overflowed {
		return false
	}
	for _, p := range o.nonzero[:min(len(o.nonzero), maxNonzero)] {
		if len(o.wraps)+len(o.factors) > 0 { // these ask what the bounds alone imply
			o.beyond(p)
			o.beyond(polynomial{}.plus(-1, p))
		}
	}
	for _, pair := range o.factors {
		o.multiplied(pair[0], pair[1])
	}
	for fewer := true; fewer && len(o.wraps) > 0; {
		fewer = o.unwrap()
	}
	bounds := make([]polynomial, len(o.bounds))
	for i, bound := range o.bounds {
		bounds[i] = bound.tightened()
	}
	return o.refuted(bounds, o.nonzero[:min(len(o.nonzero), maxNonzero)])
}

// beyond makes the nonzero p positive, if it is not negative.
func (o *order) beyond(p polynomial) {
	if o.implies(o.bounds, p) {
		o.bounds = append(o.bounds, p.plus(-1, one))
	}
}

// multiplied bounds a square, or the product of two numbers that are not negative.
func (o *order) multiplied(a, b polynomial) {
	if len(a.plus(-1, b)) == 0 {
		o.bounds = append(o.bounds, a.times(a))
	}
	for range 2 { // and again for positive ones
		if !o.implies(o.bounds, a) || !o.implies(o.bounds, b) {
			return
		}
		o.bounds, a, b = append(o.bounds, a.times(b)), a.plus(-1, one), b.plus(-1, one)
	}
}

// divided bounds the remainder of a division by a positive number.
func (o *order) divided(division *term.Term) {
	rest, most := o.remainder(division), o.value(division.Kids[1], division.Operand()).plus(-1, one)
	if !o.implies(o.bounds, most) {
		return
	}
	least := rest
	if division.Op() == number.Quot && !o.implies(o.bounds, o.value(division.Kids[0], division.Operand())) {
		least = rest.plus(1, most)
	}
	o.bounds = append(o.bounds, least, most.plus(-1, rest))
}

// unwrap drops the turns of the Ints that the bounds keep within range, and reports whether there were any.
func (o *order) unwrap() bool {
	limit := func(n int64) polynomial { return constant(big.NewInt(n)) }
	within := func(p polynomial, least, most int64) []polynomial {
		return []polynomial{p.plus(-1, limit(least)), limit(most).plus(-1, p)}
	}
	bounds := slices.Clone(o.bounds)
	for _, t := range o.ints {
		if o.counting && o.isCount(t) {
			bounds = append(bounds, within(o.atom(t), 0, maxCount)...)
		} else {
			bounds = append(bounds, within(o.atom(t), math.MinInt64, math.MaxInt64)...)
		}
	}
	before := len(o.wraps)
	o.wraps = slices.DeleteFunc(o.wraps, func(w wrap) bool {
		if slices.ContainsFunc(within(w.of, math.MinInt64, math.MaxInt64), func(p polynomial) bool { return !o.implies(bounds, p) }) {
			return false
		}
		for _, p := range slices.Concat(o.bounds, o.nonzero) {
			maps.DeleteFunc(p, func(product string, _ *big.Int) bool { return strings.Contains(product, w.turns) })
		}
		return true
	})
	return len(o.wraps) < before
}
