package proof

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/proof/kernel"
)

// withTypes returns the part of an untyped program that the goals reach, with data
// declarations that make it well typed if it finds any. The constructors that cases
// mention together are one type, and each of their fields is of that type again or of a
// parameter of it.
func withTypes(p *term.Program, goals []kernel.Goal) *term.Program {
	truth := kernel.Goal{{term.NewCase(kernel.Undefined, truthValues, kernel.Undefined, kernel.Undefined), kernel.Undefined}}
	untyped, _ := kernel.NewTheory(p, append(slices.Clip(goals), truth)...)
	p = p.With(term.NewCon(term.Symbol{}, slices.Concat(goals...).Sides()...), p.Defs).Reachable()
	var fields []field
	declare := func(con term.Symbol, arity int) {
		if con == (term.Symbol{}) || con.IsChar() || slices.ContainsFunc(p.Data, declares(con)) {
			return
		}
		name, family := con, untyped.Family(con)
		if family == nil {
			name, family = unmatched, []term.Constructor{{Name: con, Arity: arity}}
		}
		i := slices.IndexFunc(p.Data, func(d term.DataType) bool { return d.Name == name })
		if i < 0 {
			i, p.Data = len(p.Data), append(p.Data, term.DataType{Name: name})
		}
		for _, c := range family {
			for j := range c.Arity {
				fields = append(fields, field{i, len(p.Data[i].Variants), j})
			}
			p.Data[i].Variants = append(p.Data[i].Variants, term.Variant{Name: c.Name, Fields: make([]*term.Type, c.Arity)})
		}
	}
	declare(term.True, 0)
	walk(p, func(t *term.Term) {
		switch t.Kind {
		case term.Con:
			declare(t.Sym, len(t.Kids))
		case term.Case:
			for _, pattern := range t.Brand.Patterns {
				declare(pattern.Con, len(pattern.Fields))
			}
		}
	})
	p.Goal, p.Inputs = kernel.Undefined, nil
	if !guess(p, goals, fields) {
		p.Data = nil
	}
	return p
}

var truthValues = term.NewBrand([]term.Pattern{{Con: term.False}, {Con: term.True}})

// unmatched is the one type of all the constructors that no case mentions.
var unmatched = term.Intern("result")

func declares(con term.Symbol) func(term.DataType) bool {
	return func(d term.DataType) bool {
		return slices.ContainsFunc(d.Variants, func(v term.Variant) bool { return v.Name == con })
	}
}

// A field is a place in the declarations.
type field struct{ data, variant, index int }

// maxGuesses bounds the ways to type the fields that are tried.
const maxGuesses = 256

// guess sets the types of the fields. It starts with all of them recursive, and makes
// ever more of them parameters: the first fields first, as those of lists and trees are.
func guess(p *term.Program, goals []kernel.Goal, fields []field) bool {
	check := p.With(term.NewCon(term.Char('a')), p.Defs)
	for _, e := range slices.Concat(goals...) {
		check.Goal = term.NewIf(e[0], e[1], check.Goal, term.NewCon(term.Char('a')))
	}
	best := -1
	for parameters := range min(1<<min(len(fields), 30), maxGuesses) {
		// Of those that fit, the one with the most parameters says least about the inputs.
		if setFields(p, fields, parameters); (best < 0 || parameters&best == best) && types.Check(check) == nil {
			best = parameters
		}
	}
	setFields(p, fields, best)
	return best >= 0
}

// setFields makes a parameter of each field whose bit is set, and the others recursive.
func setFields(p *term.Program, fields []field, parameters int) {
	selves := make([]*term.Type, len(p.Data))
	for i := range p.Data {
		p.Data[i].Params, selves[i] = nil, &term.Type{Name: p.Data[i].Name}
	}
	for i, f := range fields {
		data, t := &p.Data[f.data], selves[f.data]
		if parameters>>i&1 == 1 {
			t = &term.Type{Var: len(data.Params)}
			data.Params, selves[f.data].Args = append(data.Params, term.Intern("a")), append(selves[f.data].Args, t)
		}
		data.Variants[f.variant].Fields[f.index] = t
	}
}
