package term

import (
	"unique"

	"residua/engine/internal/core/number"
)

// A Symbol is an interned name: comparing two is comparing pointers.
// The zero Symbol is the empty name.
type Symbol struct{ handle unique.Handle[spelling] }

type spelling struct {
	text string
	hash uint64

	// For a number or a primitive.
	small int64 // or, for a name, which copy it is
	large bool  // the number does not fit small, so the text alone has it
	of    number.Type
	op    number.Op
}

// Intern returns the one Symbol spelt text.
func Intern(text string) Symbol { return intern(spelling{text: text}) }

func intern(s spelling) Symbol {
	// Hashing the spelling, not the address, keeps runs reproducible.
	s.hash = uint64(len(s.text)) + uint64(s.of)<<32 + uint64(s.small)<<40
	for i := range len(s.text) {
		s.hash = mix(s.hash, uint64(s.text[i]))
	}
	return Symbol{unique.Make(s)}
}

func (s Symbol) spelling() spelling {
	if s == (Symbol{}) {
		return spelling{}
	}
	return s.handle.Value()
}

func (s Symbol) hash() uint64 {
	if s == (Symbol{}) {
		return 0
	}
	return s.handle.Value().hash
}

func (s Symbol) String() string { return s.spelling().text }

// Copy returns the n-th name that is spelt like s but differs from it; the 0th is
// the plain name. So each instance of an overloaded function, and a library name
// that the user hides, reads as it was written. A printer must tell copies apart.
func (s Symbol) Copy(n int) Symbol { return intern(spelling{text: s.String(), small: int64(n)}) }

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
