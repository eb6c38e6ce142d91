package sample

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"unicode"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A sort of numbers lists the values that are always worth trying: the small
// ones, the edges of the type, and the program's literals with their neighbours.
// Shapes and the solver name any other value when they need it.

const (
	smallNumbers = 8
	mostLiterals = 12 // that get their neighbours too

	// unlisted is the first choice that stands for a value that its sort does not list.
	unlisted = 1 << 20
)

// numbers returns the sort of a primitive type, which lists the given literals if they have it.
func numbers(of number.Type, literals []term.Symbol) *sort {
	s := &sort{numeric: of, values: map[int64]*variant{}}
	if of == number.Char {
		for i, r := range "abcA0 .\né" {
			s.list(number.Of(of, int64(r)), min(i, 3))
		}
	} else {
		for n := range int64(smallNumbers) {
			s.list(number.Of(of, n), magnitude(n))
		}
	}
	for i, literal := range literals {
		v := literal.Value()
		if (v.Type == number.Char) != (of == number.Char) || v.Type != number.Char && i >= 4*mostLiterals {
			continue
		}
		s.list(number.OfBig(of, v.Big()), 2)
		for _, step := range []int64{-1, 1} {
			if i < mostLiterals {
				s.list(number.OfBig(of, new(big.Int).Add(v.Big(), big.NewInt(step))), 3)
			}
		}
	}
	for _, n := range []int64{-1, -2, math.MinInt64, math.MaxInt64} {
		s.list(number.Of(of, n), magnitude(n))
	}
	if of == number.Integer {
		s.list(number.OfBig(of, new(big.Int).Lsh(big.NewInt(1), 64)), magnitude(math.MaxInt64))
	}
	return s
}

// magnitude is the weight of a number.
func magnitude(n int64) int {
	if n < 0 {
		return 2 + magnitude(^n)
	}
	return min(int(min(n, 6)), 2+bits.Len64(uint64(n)))
}

func (s *sort) list(v number.Value, weight int) {
	n, fits := v.Int64()
	if !s.holds(n) || s.variant(term.Literal(v)) != nil {
		return
	}
	listed := literal(v, len(s.variants), weight)
	if s.variants = append(s.variants, listed); fits {
		s.values[n] = listed
	}
}

// holds reports whether the sort has a value with that code.
func (s *sort) holds(n int64) bool {
	return s.numeric != number.Char || 0 <= n && n <= unicode.MaxRune
}

// counts reports whether the sort is Int or Integer, whose values are sizes.
func (s *sort) counts() bool { return s.numeric == number.Int || s.numeric == number.Integer }

func literal(v number.Value, choice, weight int) *variant {
	made := &variant{layer: term.NewLiteral(v), choice: choice, weight: weight}
	switch n, fits := v.Int64(); {
	case v.Type == number.Char:
	case fits && n < 0:
		made.risk = negative
	case !fits || n > 1000:
		made.risk = huge
	}
	return made
}

// value returns the option of the number n, or of the character with that code.
func (s *Space) value(of *sort, n int64) option {
	v := of.values[n]
	if v == nil {
		kind := of.numeric
		if kind == number.None {
			kind = number.Char
		}
		if of.values == nil {
			of.values = map[int64]*variant{}
		}
		v = literal(number.Of(kind, n), unlisted+len(of.unlisted), magnitude(n))
		of.values[n], of.unlisted = v, append(of.unlisted, v)
	}
	return v.option()
}

// A risk is a kind of number on which a loop that counts down to 0 may never get there.
type risk uint8

const (
	harmless risk = iota
	negative
	huge
	risks
)

// A hazard is a risk in one of the program's inputs, as the index of a bit.
func (p *part) hazard(r risk) int { return (int(p.root)*int(risks) + int(r)) % 64 }

// learn notes whether a run with these hazards ended.
func (s *Space) learn(hazards uint64, ended bool) {
	for ; hazards != 0; hazards &= hazards - 1 {
		if i := bits.TrailingZeros64(hazards); ended {
			s.strikes[i] = max(s.strikes[i]-1, -4)
		} else {
			s.strikes[i] += 2
		}
	}
}

// futile reports whether such numbers at p have mostly made runs endless.
func (p *part) futile(o option) bool {
	return o.kind == construct && o.variant.risk != harmless && p.input.space.strikes[p.hazard(o.variant.risk)] >= 4
}

// number returns the Int or Integer that the shape puts at p.
func (s Shape) number(p *part) option {
	space, n := p.input.space, int(p.size)
	switch {
	case s.seed != 0:
		if o := s.anyNumber(p); !p.futile(o) {
			return o
		}
	case p.scope != nil:
		n = s.rank(p, s.elements)
	case !p.element && s.prime > 0:
		prime := max(nearestPrime(int64(n)), s.prime)
		for range p.root { // Euclid's algorithm is slowest on the golden ratio
			prime = int64(math.Round(float64(prime) / math.Phi))
		}
		return space.value(p.sort, prime)
	case !p.element:
	case s.negative:
		n = -1
	case s.order == ascending, s.mirrored:
		n = 1 + s.position(p)
	case s.order == descending:
		n = max(p.input.size-int(p.place), 0)
	case s.order == shuffled:
		n = 1 + p.draw(saltPick, 2*p.input.size+1)
	default:
		n = 1 + s.rank(p, 2)
	}
	return space.value(p.sort, int64(n))
}

func nearestPrime(n int64) int64 {
	for d := int64(0); ; d++ {
		for _, p := range []int64{n - d, n + d} {
			factor := int64(2)
			for factor*factor <= p && p%factor != 0 {
				factor++
			}
			if p > 1 && factor*factor > p {
				return p
			}
		}
	}
}

func (s Shape) anyNumber(p *part) option {
	n := int(p.size)
	switch p.draw(saltKind, 8) {
	case 0, 1:
		return p.sort.variants[p.draw(saltPick, len(p.sort.variants))].option()
	case 2:
		n = -1 - p.draw(saltPick, 9)
	case 3:
		n = p.draw(saltPick, 2*s.elements*s.elements)
	}
	return p.input.space.value(p.sort, int64(n))
}

// The ways in which a function tells numbers apart, and computes with them.
const (
	byOrder = iota
	byParity
	tests
)

var (
	operations = []number.Op{number.Add, number.Subtract}
	truth      = term.NewBrand([]term.Pattern{{Con: term.False}, {Con: term.True}})
)

// numberOptions appends what a function may do at p with the number in the i-th place of its scope.
func (p *part) numberOptions(options []option, i int) []option {
	l := p.scope[i]
	for way := 0; way < tests && !l.inspected && (way == byOrder || l.sort.counts()); way++ {
		options = append(options, option{kind: test, local: uint8(i), way: uint8(way), weight: 2})
	}
	for way := 0; way < len(operations) && l.sort == p.sort && l.sort.counts(); way++ {
		options = append(options, option{kind: compute, local: uint8(i), way: uint8(way), weight: 2})
	}
	return options
}

// buildTest gives p a test of the number x.
func (p *part) buildTest(o option, x *term.Term) {
	of, scope := p.scope[o.local].sort, slices.Clone(p.scope)
	scope[o.local].inspected = true
	constant := func(n int64) *term.Term { return p.input.space.value(of, n).variant.layer }
	if o.way == byOrder {
		p.layer = term.NewCase(term.NewPrim(number.AtMost, of.numeric, x, hole), truth, hole, hole)
		p.add(of, scope)
	} else {
		p.layer = term.NewIf(term.NewPrim(number.Mod, of.numeric, x, constant(2)), constant(0), hole, hole)
	}
	p.add(p.sort, scope)
	p.add(p.sort, scope)
}
