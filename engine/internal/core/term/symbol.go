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
	small int64
	large bool // the number does not fit small, so the text alone has it
	of    number.Type
	op    number.Op
}

// Intern returns the one Symbol spelt text.
func Intern(text string) Symbol { return intern(spelling{text: text}) }

func intern(s spelling) Symbol {
	// Hashing the spelling, not the address, keeps runs reproducible.
	s.hash = uint64(len(s.text)) + uint64(s.of)<<32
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

func (s Symbol) String() string { return s.spelling().text }

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
