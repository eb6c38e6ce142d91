package sample

import (
	"fmt"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// declaredSorts unfolds the types of a typed program, and returns every sort.
func (s *Space) declaredSorts(p *term.Program, literals []term.Symbol) []*sort {
	u := unfolder{program: p, space: s, literals: literals, names: map[term.Symbol]int{}, named: map[string]int{}, ids: map[*sort]int{s.atom: -1}}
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
	space     *Space
	literals  []term.Symbol
	names     map[term.Symbol]int // numbered, since two may be spelt alike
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
	case t.IsVar() || u.primitive(t.Name) == number.Char && !u.space.ordered:
		return u.space.atom
	case memo[t] != nil:
		return memo[t]
	}
	if u.names[t.Name] == 0 {
		u.names[t.Name] = len(u.names) + 1
	}
	args, key := make([]*sort, len(t.Args)), fmt.Sprint(u.names[t.Name])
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

// primitive returns the type with that name, or None if the program declares it.
func (u *unfolder) primitive(name term.Symbol) number.Type {
	for t := number.Int; t <= number.Char; t++ {
		if term.TypeOf(t) == name && u.program.DataType(name) == nil {
			return t
		}
	}
	return number.None
}

func (u *unfolder) unfold(s *sort, of instance) {
	if t := u.primitive(of.name); t != number.None {
		*s = *numbers(t, u.literals)
		return
	}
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
