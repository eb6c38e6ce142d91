package sample

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A sort is the values that may stand in one place: a type with its arguments
// put in. Sorts form a graph. In an untyped program one may have both
// constructors and functions.
type sort struct {
	variants    []*variant
	arg, result *sort

	least     int  // the size of its smallest value, or endless
	recursive bool // a value may contain another of this sort
	unbounded bool // it is recursive or counts, or contains a sort that does
	compared  bool // in an untyped program, == looks at it
	nested    bool // it is or contains a recursive sort that has elements of another
	functions bool // a value may be or contain a function

	numeric  number.Type        // of its values, if the program computes with them
	values   map[int64]*variant // the numbers or characters so far
	unlisted []*variant         // those that are not among the variants

	// These are made when needed.
	brand *term.Brand // of a case on it
	plain []option    // outside a function, where any constructor will do
}

type variant struct {
	layer     *term.Term // the constructor, with a hole for each field
	fields    []*sort
	recursive []int // the fields that lead back to the variant's own sort
	grows     bool  // it can carry a size: in those fields or, if its sort is not recursive, in any
	letter    int   // from 1, for the characters that the program does not mention
	choice    int   // that stands for it, if it is a number or an unlisted character
	weight    int
	risk      risk
}

func (v *variant) option() option {
	return option{kind: construct, variant: v, weight: uint8(v.weight), choice: int32(v.choice)}
}

const (
	endless  = 1 << 20
	maxSorts = 400 // a nested data type has infinitely many; the rest get no values
	letters  = 4
)

// hole marks a part that is yet to be chosen.
var hole = term.NewVar(term.Symbol{}, 0)

func holes(n int) []*term.Term { return slices.Repeat([]*term.Term{hole}, n) }

func newVariant(con term.Symbol, fields []*sort) *variant {
	return &variant{layer: term.NewCon(con, holes(len(fields))...), fields: fields}
}

// atoms returns the sort of the given characters and a few others.
func atoms(chars []term.Symbol) *sort {
	s := new(sort)
	for _, char := range chars {
		s.variants = append(s.variants, newVariant(char, nil))
	}
	for r := 'a'; len(s.variants) < len(chars)+letters; r++ {
		if char := term.Char(r); !slices.Contains(chars, char) {
			v := newVariant(char, nil)
			v.letter = len(s.variants) - len(chars) + 1
			s.variants = append(s.variants, v)
		}
	}
	return s
}

func (s *sort) variant(con term.Symbol) *variant {
	for _, v := range s.variants {
		if v.layer.Sym == con {
			return v
		}
	}
	return nil
}

// size is that of the smallest value that starts with v.
func (v *variant) size() int {
	size := 1
	for _, field := range v.fields {
		size = min(size+field.least, endless)
	}
	return size
}

// analyse fills in what follows from the graph of sorts.
func (s *Space) analyse(sorts []*sort) {
	findLeast(sorts)
	if !s.typed {
		// Nothing in the program ends such a value, so anything may.
		for _, t := range sorts {
			if t.least == endless {
				t.variants = append(t.variants, s.stranger())
			}
		}
		findLeast(sorts)
	}
	below := make(map[*sort]map[*sort]bool, len(sorts))
	for _, t := range sorts {
		below[t] = t.contents()
	}
	for _, t := range sorts {
		t.recursive = below[t][t]
		for _, v := range t.variants {
			for i, field := range v.fields {
				if below[field][t] {
					v.recursive = append(v.recursive, i)
				}
			}
		}
	}
	for _, t := range sorts {
		t.functions, t.unbounded = t.arg != nil, t.counts()
		for inner := range below[t] {
			t.unbounded = t.unbounded || inner.recursive || inner.counts()
			t.functions = t.functions || inner.arg != nil
			for element := range below[inner] {
				t.nested = t.nested || inner.recursive && element.recursive && !below[element][inner]
			}
		}
	}
	for _, t := range sorts {
		for _, v := range t.variants {
			v.grows = v.recursive != nil || !t.recursive && slices.ContainsFunc(v.fields, func(field *sort) bool { return field.unbounded })
			if t.numeric == number.None {
				v.weight = min(v.size()-t.least, maxWeight)
			}
		}
	}
}

// stranger returns a constructor that the program does not mention.
func (s *Space) stranger() *variant {
	return &variant{layer: s.atom.variants[len(s.atom.variants)-letters].layer}
}

func findLeast(sorts []*sort) {
	for _, s := range sorts {
		s.least = endless
	}
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(sorts) {
			least := s.least
			if s.arg != nil {
				least = 1
			}
			for _, v := range s.variants {
				least = min(least, v.size())
			}
			s.least, changed = least, changed || least < s.least
		}
	}
}

// contents returns the sorts that may occur strictly inside a value of s, functions aside.
func (s *sort) contents() map[*sort]bool {
	seen := map[*sort]bool{}
	for pending := []*sort{s}; len(pending) > 0; pending = pending[1:] {
		for _, v := range pending[0].variants {
			for _, field := range v.fields {
				if !seen[field] {
					seen[field], pending = true, append(pending, field)
				}
			}
		}
	}
	return seen
}
