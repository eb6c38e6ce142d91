// Package number is the arithmetic of the core's primitive types, as Haskell
// defines it. The evaluator and driving both compute here, so they cannot disagree.
package number

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// A Type is one of the primitive types.
type Type uint8

// The types.
const (
	None    Type = iota
	Int          // 64 bits, wrapping
	Integer      // unbounded
	Char         // a code point
)

func (t Type) String() string { return [...]string{"", "Int", "Integer", "Char"}[t] }

// A Value is a number or a character. It is never changed.
type Value struct {
	Type  Type
	small int64
	large *big.Int // only if it does not fit small
}

// Of returns n as a value of the type.
func Of(t Type, n int64) Value { return Value{Type: t, small: n} }

// OfBig returns n, which it keeps, as a value of the type. An Int wraps.
func OfBig(t Type, n *big.Int) Value {
	switch {
	case n.IsInt64():
		return Of(t, n.Int64())
	case t == Integer:
		return Value{Type: t, large: n}
	}
	return Of(t, int64(new(big.Int).And(n, lowBits).Uint64()))
}

var lowBits = new(big.Int).SetUint64(1<<64 - 1)

// Int64 returns v, if it fits.
func (v Value) Int64() (n int64, fits bool) { return v.small, v.large == nil }

// Big returns v, which the caller must not change.
func (v Value) Big() *big.Int {
	if v.large != nil {
		return v.large
	}
	return big.NewInt(v.small)
}

// Bits is the length of v's magnitude in binary.
func (v Value) Bits() int {
	if v.large != nil {
		return v.large.BitLen()
	}
	return bits.Len64(uint64(max(v.small, -v.small))) // the least Int is its own negation, and 2^63 unsigned
}

// String writes v, or a character's code, in decimal.
func (v Value) String() string {
	if v.large != nil {
		return v.large.String()
	}
	return strconv.FormatInt(v.small, 10)
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(a, b Value) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.Big().Cmp(b.Big())
}
