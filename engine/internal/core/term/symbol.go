package term

import "unique"

// A Symbol is an interned name: comparing two is comparing pointers.
// The zero Symbol is the empty name.
type Symbol struct{ handle unique.Handle[spelling] }

type spelling struct {
	text string
	hash uint64
}

// Intern returns the one Symbol spelt text.
func Intern(text string) Symbol {
	// Hashing the spelling, not the address, keeps runs reproducible.
	hash := uint64(len(text))
	for i := range len(text) {
		hash = mix(hash, uint64(text[i]))
	}
	return Symbol{unique.Make(spelling{text, hash})}
}

func (s Symbol) spelling() spelling {
	if s == (Symbol{}) {
		return spelling{}
	}
	return s.handle.Value()
}

func (s Symbol) String() string { return s.spelling().text }

// IsChar reports whether s names a character. A character is a constructor
// without fields, spelt as the character itself, unescaped, between quotes.
func (s Symbol) IsChar() bool {
	text := s.String()
	return text != "" && text[0] == '\''
}

// Char returns the constructor for r.
func Char(r rune) Symbol { return Intern("'" + string(r) + "'") }

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
