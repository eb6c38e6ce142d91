package sample

import "slices"

// A Shape is a rule for inputs of every size. The size of a value is the number
// of its recursive constructors: the length of a list, a number itself, the
// forks of a tree. Its elements stay small, except that machine numbers may all differ.
//
// A shape decides from a part's place alone, so two programs get the same
// input in whatever order they inspect it.
type Shape struct {
	Name     string
	order    order
	lean     lean
	seed     uint64
	elements int // they are smaller than this
	gaps     int // one part in this many is undefined, if not 0

	prime    int64 // if not 0, the least that a number which is a size may be, and it is prime
	distinct bool  // its characters all differ
	negative bool  // its elements that are numbers are -1
	large    bool  // its elements are as large as the whole
	mirrored bool  // its inputs have the same elements, in opposite orders by turns
	linked   bool  // each field of an element is numbered as the next element is
	quote    int   // if not 0, its strings are the program's: this one, from 1, and any among the elements

	// A shape that was found by search copies a model. It grows at the
	// model's ends in the inputs that are open, or by repeating its loops.
	model  *Input
	open   uint64
	inner  bool // it grows at the ends of the elements instead
	loops  []loop
	stride int // what one round of all the loops adds to the size
}

// order says how the choice among constructors varies along a value.
type order uint8

const (
	first order = iota
	last
	ascending
	descending
	alternating
	shuffled
)

// lean says which recursive fields get the size.
type lean uint8

const (
	left lean = iota
	right
	balanced
	uneven
)

// Shapes returns the shapes on which costs are measured.
func (s *Space) Shapes() []Shape {
	if s.divides { // the sizes have only small factors, which is the easiest case of much arithmetic
		return append(slices.Clip(fixed), Primes(2))
	}
	return fixed
}

// Primes returns a shape whose first number is the prime nearest to its size, or the given one if that is larger.
func Primes(least int64) Shape {
	return Shape{Name: "prime numbers", order: first, lean: left, elements: 4, prime: least}
}

var fixed = []Shape{
	{Name: "first constructors", order: first, lean: left, elements: 4},
	{Name: "last constructors", order: last, lean: right, elements: 4},
	{Name: "ascending", order: ascending, lean: balanced, elements: 4},
	{Name: "descending", order: descending, lean: right, elements: 4},
	{Name: "alternating", order: alternating, lean: balanced, elements: 4},
	{Name: "random", order: shuffled, lean: uneven, elements: 4},
	distinct,
}

var distinct = Shape{Name: "distinct elements", order: descending, lean: right, elements: 4, distinct: true}

// Negative is a shape on which a sum falls.
var Negative = Shape{Name: "negative numbers", order: first, lean: right, elements: 4, negative: true}

// Mirrored is a shape on which one list has every element of another, but as late as can be.
var Mirrored = Shape{Name: "mirrored lists", order: last, lean: right, elements: 4, distinct: true, mirrored: true}

// Linked is a shape on which a list of pairs is a path through a graph.
var Linked = Shape{Name: "linked pairs", order: descending, lean: right, elements: 4, distinct: true, linked: true}

// Rising and Falling are shapes whose recursive elements all differ, and so are about as large as the whole.
var (
	Rising  = Shape{order: ascending, lean: right, elements: 4, large: true}
	Falling = Shape{order: descending, lean: right, elements: 4, large: true}
)

// Stride is the least step in size that changes an input of the shape.
func (s Shape) Stride() int { return max(s.stride, 1) }

// Random returns one of a family of irregular shapes. If partial, some of the
// family leave parts undefined.
func Random(seed int, partial bool) Shape {
	s := Shape{order: shuffled, lean: uneven, seed: scramble(uint64(seed), 1)}
	s.elements = 2 + int(s.seed>>8%6)
	if s.seed>>16%4 == 0 {
		s.lean = right
	}
	if partial && seed%3 == 0 {
		s.gaps = 4 + int(s.seed>>24%12)
	}
	return s
}

// Regular reports whether costs on the shape can be expected to follow a formula.
func (s Shape) Regular() bool { return s.order != shuffled }
