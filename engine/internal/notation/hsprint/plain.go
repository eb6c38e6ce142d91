package hsprint

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
)

// BeyondHLL returns what a program that was read from Haskell uses and HLL lacks, or nil.
func BeyondHLL(p *term.Program) error {
	p = p.Reachable()
	needed := mentioned(p, nil)
	numbers, other := needed[term.IntType] || needed[term.IntegerType], ""
	p.Map(func(body *term.Term) *term.Term {
		body.Walk(func(t *term.Term) bool {
			switch {
			case t.Kind == term.Prim && t.Op() == number.Raise:
				return false
			case t.Kind == term.Prim && (t.Op() == number.Seq || t.Op().Orders() && t.Operand() == number.Char):
				other = t.Sym.String()
			case t.Kind == term.Prim || t.Sym.IsNumber():
				numbers = true
			}
			return true
		})
		return body
	})
	if numbers {
		return errors.New("machine numbers (Int or Integer)")
	}
	if other != "" {
		return errors.New("`" + other + "`")
	}
	return nil
}

// AsHLL returns a program that has nothing [BeyondHLL] with names that HLL can
// spell, and with a case that fails for each call of error.
func AsHLL(p *term.Program, twins listing.Twins) *term.Program {
	never := func(string) bool { return false }
	types, constructors, functions := renamer{Namer: naming.New(never)}, renamer{Namer: naming.New(never)}, renamer{Namer: naming.New(never)}
	var rename func(t *term.Term) *term.Term
	rename = func(t *term.Term) *term.Term {
		if t.Kind == term.Prim && t.Op() == number.Raise {
			return term.NewCase(term.NewCon(term.Char('!')), term.NewBrand(nil))
		}
		renamed := t.Map(func(_ int, kid *term.Term) *term.Term { return rename(kid) })
		switch t.Kind {
		case term.Fun:
			return term.NewFun(functions.of(t.Sym, identifier))
		case term.Con:
			return term.NewCon(constructors.of(t.Sym, constructorWord), renamed.Kids...)
		case term.Case:
			patterns := slices.Clone(t.Brand.Patterns)
			for i := range patterns {
				patterns[i].Con = constructors.of(patterns[i].Con, constructorWord)
			}
			renamed = term.NewCase(renamed.Kids[0], term.NewBrand(patterns), renamed.Kids[1:]...)
		}
		return twins.Pair(renamed, t)
	}
	q, needed := p.Map(rename), mentioned(p, nil)
	for i := range q.Defs {
		q.Defs[i].Name = functions.of(q.Defs[i].Name, identifier)
	}
	q.Data, q.Constructors = nil, nil
	for _, data := range p.Data {
		if !needed[data.Name] {
			continue
		}
		data.Name, data.Variants = types.of(data.Name, typeWord), slices.Clone(data.Variants)
		for i, v := range data.Variants {
			data.Variants[i] = term.Variant{Name: constructors.of(v.Name, constructorWord), Fields: types.all(v.Fields)}
			q.Constructors = append(q.Constructors, term.Constructor{Name: data.Variants[i].Name, Arity: len(v.Fields)})
		}
		q.Data = append(q.Data, data)
	}
	return q
}

// A renamer gives distinct symbols distinct names.
type renamer struct {
	*naming.Namer
	given map[term.Symbol]term.Symbol
}

func (r *renamer) of(sym term.Symbol, word func(string) string) term.Symbol {
	if sym.IsChar() || sym == term.Arrow || sym == term.CharType || sym == (term.Symbol{}) {
		return sym
	}
	if r.given == nil {
		r.given = map[term.Symbol]term.Symbol{}
	}
	if r.given[sym] == (term.Symbol{}) {
		r.given[sym] = term.Intern(r.Take(word(sym.String())).Name)
	}
	return r.given[sym]
}

func (r *renamer) all(types []*term.Type) (renamed []*term.Type) {
	for _, t := range types {
		renamed = append(renamed, &term.Type{Name: r.of(t.Name, typeWord), Args: r.all(t.Args), Var: t.Var})
	}
	return renamed
}

func constructorWord(name string) string {
	switch {
	case name == "[]":
		return "Nil"
	case name == ":":
		return "Cons"
	case name == "()":
		return "Unit"
	case isTuple(name):
		return "Tuple" + strconv.Itoa(strings.Count(name, ",")+1)
	case isOperator(name):
		return "Op"
	}
	return name
}

func typeWord(name string) string {
	if name == "[]" {
		return "List"
	}
	return constructorWord(name)
}
