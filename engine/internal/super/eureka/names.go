package eureka

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
)

func tupleWord(n int) string {
	if n <= 3 {
		return [...]string{2: "Pair", 3: "Triple"}[n]
	}
	return "Tuple" + strconv.Itoa(n)
}

// nameFor names a tupled function: fibPair, or anyAndSteep.
func (t *tupling) nameFor(group []walk) string {
	var stems []string
	for _, w := range group {
		if stem := t.stem(w.Kids[0].Sym); !slices.Contains(stems, stem) {
			stems = append(stems, stem)
		}
	}
	if len(stems) != 2 {
		return stems[0] + tupleWord(len(group))
	}
	return stems[0] + "And" + capital(stems[1])
}

func capital(name string) string {
	first := []rune(name)[:1]
	return strings.ToUpper(string(first)) + strings.TrimPrefix(name, string(first))
}

// pattern returns the pattern for a group's tuple. Calls of different functions on data give it their names: (heightL, sizeL).
func (t *tupling) pattern(group []walk) *term.Brand {
	names := make([]term.Symbol, len(group))
	for i, w := range group {
		key := strings.Trim(w.key.Sym.String(), "_'")
		if names[i] = term.Intern(t.stem(w.Kids[0].Sym) + capital(cmp.Or(key, "x"))); w.step != 0 || slices.Contains(names[:i], names[i]) {
			names = letters(len(group))
			break
		}
	}
	return term.NewBrand([]term.Pattern{{Con: t.constructor(len(group)), Fields: names}})
}

// constructor returns that of n-tuples.
func (w *workshop) constructor(n int) term.Symbol {
	if _, chosen := w.tuples[n]; !chosen {
		w.tuples[n] = w.tupleName(n)
	}
	return w.tuples[n]
}

func letters(n int) []term.Symbol {
	names := make([]term.Symbol, n)
	for i := range names {
		names[i] = term.Intern(string(rune('a' + i)))
	}
	return names
}

func (w *workshop) tupleName(n int) term.Symbol {
	if w.Tuple != nil {
		return w.Tuple(n)
	}
	p, name := w.Program, term.Intern(tupleWord(n))
	for k := 2; p.DataType(name) != nil || declares(p, name); k++ {
		name = term.Intern(tupleWord(n) + "_" + strconv.Itoa(k))
	}
	return name
}

func declares(p *term.Program, con term.Symbol) bool {
	return slices.ContainsFunc(p.Constructors, func(c term.Constructor) bool { return c.Name == con })
}

// declareTuples adds to p the tuples that it uses and lacks.
func (s *session) declareTuples(p *term.Program) {
	for n := 2; n <= maxComponents; n++ {
		name, used := s.tuples[n], false
		for _, def := range p.Defs {
			def.Body.Walk(func(t *term.Term) bool {
				used = used || t.Kind == term.Con && t.Sym == name || t.Kind == term.Case && t.Brand.Find(name) >= 0
				return !used && name != term.Symbol{}
			})
		}
		if !used || declares(p, name) {
			continue
		}
		p.Constructors = append(slices.Clip(p.Constructors), term.Constructor{Name: name, Arity: n})
		if p.Typed() {
			fields := make([]*term.Type, n)
			for i := range fields {
				fields[i] = &term.Type{Var: i}
			}
			data := term.DataType{Name: name, Params: letters(n), Variants: []term.Variant{{Name: name, Fields: fields}}, Implied: s.Tuple != nil}
			p.Data = append(slices.Clip(p.Data), data)
		}
	}
}
