package sample

import (
	"fmt"
	"slices"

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
	unbounded bool // it is recursive, or contains a sort that is
	functions bool // a value may be or contain a function

	brand *term.Brand // of a case on it, made when needed
}

type variant struct {
	layer     *term.Term // the constructor, with a hole for each field
	fields    []*sort
	recursive []int // the fields that lead back to the variant's own sort
	grows     bool  // it can carry a size: in those fields or, if its sort is not recursive, in any
	letter    int   // from 1, for the characters that the program does not mention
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

// declaredSorts unfolds the types of a typed program, and returns every sort.
func (s *Space) declaredSorts(p *term.Program) []*sort {
	u := unfolder{program: p, atom: s.atom, named: map[string]int{}, ids: map[*sort]int{s.atom: -1}}
	top := map[*term.Type]*sort{}
	for _, t := range p.InputTypes {
		s.inputs = append(s.inputs, u.sortOf(t, nil, top))
	}
	s.result = u.sortOf(p.GoalType, nil, top)
	for i := 0; i < len(u.sorts) && i < maxSorts; i++ {
		u.unfold(u.sorts[i], u.instances[i])
	}
	return append(u.sorts, s.atom)
}

type unfolder struct {
	program   *term.Program
	atom      *sort
	sorts     []*sort
	instances []instance // parallel to sorts
	named     map[string]int
	ids       map[*sort]int
}

type instance struct {
	name term.Symbol
	args []*sort
}

// sortOf returns the sort of t with params for its variables, or with characters if there are none.
func (u *unfolder) sortOf(t *term.Type, params []*sort, memo map[*term.Type]*sort) *sort {
	switch {
	case t.IsVar() && params != nil:
		return params[t.Var]
	case t.IsVar() || t.Name == term.CharType && u.program.DataType(t.Name) == nil:
		return u.atom
	case memo[t] != nil:
		return memo[t]
	}
	args, key := make([]*sort, len(t.Args)), t.Name.String()
	for i, arg := range t.Args {
		args[i] = u.sortOf(arg, params, memo)
		key = fmt.Sprint(key, " ", u.ids[args[i]])
	}
	id, ok := u.named[key]
	if !ok {
		id = len(u.sorts)
		u.sorts, u.instances = append(u.sorts, new(sort)), append(u.instances, instance{t.Name, args})
		u.named[key], u.ids[u.sorts[id]] = id, id
	}
	memo[t] = u.sorts[id]
	return memo[t]
}

func (u *unfolder) unfold(s *sort, of instance) {
	if of.name == term.Arrow {
		s.arg, s.result = of.args[0], of.args[1]
		return
	}
	memo := map[*term.Type]*sort{}
	for _, v := range u.program.DataType(of.name).Variants {
		fields := make([]*sort, len(v.Fields))
		for i, field := range v.Fields {
			fields[i] = u.sortOf(field, of.args, memo)
		}
		s.variants = append(s.variants, newVariant(v.Name, fields))
	}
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
		t.functions = t.arg != nil
		for inner := range below[t] {
			t.unbounded = t.unbounded || inner.recursive
			t.functions = t.functions || inner.arg != nil
		}
	}
	for _, t := range sorts {
		for _, v := range t.variants {
			v.grows = v.recursive != nil || !t.recursive && slices.ContainsFunc(v.fields, func(field *sort) bool { return field.unbounded })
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
