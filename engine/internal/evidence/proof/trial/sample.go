package trial

import (
	"math/rand/v2"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// How many inputs a conjecture is tried on, and how many that meet its premises are enough.
const (
	maxTests    = 600
	enoughTests = 60
)

// A Verdict is what tests say of a goal.
type Verdict struct {
	Holds      bool // no input refuted it
	Met        int  // how many met its premises
	Unfinished bool // on one of those, a side came to no constructor
}

// Test tries g with values of the types for vars, partly undefined ones where lazy says so.
func (t *Tester) Test(g kernel.Goal, vars []*term.Term, of []*term.Type, lazy func(*term.Term) bool) (v Verdict) {
	pools, values := make([][]*Value, len(vars)), make([]*Value, len(vars))
	for i, v := range vars {
		pools[i] = t.pool(of[i], lazy(v))
	}
	fails := func(premise kernel.Equation) bool {
		v := t.Eval(premise[0], vars, values)
		return v.vague || v != t.Eval(premise[1], vars, values)
	}
	// Premises make the telling inputs rare.
	for test := 0; test < maxTests && v.Met < enoughTests*len(g); test++ {
		for i, pool := range pools {
			values[i] = pool[scramble(uint64(test), uint64(i))%poolSize]
		}
		if slices.ContainsFunc(g[1:], fails) {
			continue
		}
		left, right := t.Eval(g[0][0], vars, values), t.Eval(g[0][1], vars, values)
		if t.fuel = maxFuel; t.differ(left, right) {
			return v
		}
		if v.Met, v.Unfinished = v.Met+1, v.Unfinished || left == unknown || right == unknown; len(vars) == 0 {
			v.Met = enoughTests
			break
		}
	}
	v.Holds = true
	return v
}

// Sample returns the value of the n-th variable of a type in a test.
func (t *Tester) Sample(of *term.Type, lazy bool, test, n int) *Value {
	return t.pool(of, lazy)[scramble(uint64(test), uint64(n))%poolSize]
}

func scramble(a, b uint64) uint64 {
	h := (a+1)*0x9e3779b97f4a7c15 ^ (b+1)*0xc2b2ae3d27d4eb4f
	h = (h ^ h>>31) * 0xd6e8feb86659fd93
	return h ^ h>>32
}

// A pool is the values that tests draw from.
type pool struct {
	of   uint64
	lazy bool
}

const (
	poolSize = 128
	maxSize  = 5
	atoms    = 4 // the characters, which also stand for every type variable
)

func (t *Tester) pool(of *term.Type, lazy bool) []*Value {
	key := pool{fingerprint(of), lazy}
	if t.pools[key] == nil {
		m := maker{t, rand.New(rand.NewPCG(1, key.of)), lazy, 0}
		for i := range poolSize {
			m.room, t.fuel = 100, maxFuel
			t.pools[key] = append(t.pools[key], m.value(of, i%(maxSize+1)))
		}
	}
	return t.pools[key]
}

// fingerprint is the same for types that differ only in their variables.
func fingerprint(t *term.Type) uint64 {
	h := term.NewFun(t.Name).Hash()
	for _, arg := range t.Args {
		h = scramble(h, fingerprint(arg))
	}
	return h
}

type maker struct {
	*Tester
	*rand.Rand
	lazy bool
	room int // for constructors, so that a value of an endless type ends
}

func (m *maker) value(of *term.Type, size int) *Value {
	data := m.theory.Program.DataType(of.Name)
	switch m.room--; {
	case m.lazy && m.IntN(8) == 0:
		return failure
	case m.room < 0 || size < -maxSize || data != nil && len(data.Variants) == 0:
		return unknown
	case of.Name == term.Arrow:
		table := make([]*Value, atoms+1)
		for i := range table {
			table[i] = m.value(of.Args[1], m.IntN(3))
		}
		return m.make(Value{table: table})
	case data != nil:
		return m.construct(data, of.Args, size)
	case of.Name == term.IntType:
		return m.Head(term.NewLiteral(number.Of(number.Int, int64(m.IntN(7)-2))))
	case of.Name == term.IntegerType:
		return m.Head(term.NewLiteral(number.Of(number.Integer, int64(m.IntN(7)-2))))
	}
	return m.Head(term.NewCon(term.Char(rune('a' + m.IntN(atoms)))))
}

func (m *maker) construct(data *term.DataType, args []*term.Type, size int) *Value {
	var recursive func(*term.Type) bool
	recursive = func(t *term.Type) bool { return t.Name == data.Name || slices.ContainsFunc(t.Args, recursive) }
	// A recursive type grows while there is size to spend, and any type ends soon after.
	fitting := slices.DeleteFunc(slices.Clone(data.Variants), func(v term.Variant) bool {
		return slices.ContainsFunc(v.Fields, recursive) != (size > 0) || size < 0 && len(v.Fields) > 0
	})
	if len(fitting) == 0 {
		fitting = data.Variants
	}
	variant := fitting[m.IntN(len(fitting))]
	fields, first := make([]*Value, len(variant.Fields)), true
	for i, field := range variant.Fields {
		share := m.IntN(4)
		switch {
		case size < 0, size == 0 && m.room < 80, recursive(field) && (first || size == 0):
			share, first = size-1, false
		case recursive(field):
			share = m.IntN((size + 1) / 2)
		}
		fields[i] = m.value(field.Instantiate(args), share)
	}
	if own := slices.IndexFunc(variant.Fields, recursive); own >= 0 && m.IntN(2) == 0 { // lean either way
		for i := len(fields) - 1; i > own; i-- {
			if kernel.SameType(variant.Fields[i], variant.Fields[own]) {
				fields[i], fields[own] = fields[own], fields[i]
			}
		}
	}
	return m.Apply(m.Head(term.NewCon(variant.Name, slices.Repeat([]*term.Term{kernel.Undefined}, len(fields))...)), fields)
}
