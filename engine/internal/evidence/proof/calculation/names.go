package calculation

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
)

// names gives each variable in scope one that is spelt like no other.
type names map[*term.Term]*term.Term

// series are the names that textbooks use together.
var series = [][]string{
	{"xs", "ys", "zs", "ws"}, {"xss", "yss", "zss"}, {"x", "y", "z", "w"}, {"n", "m", "k", "j"}, {"f", "g", "h"}, {"t", "u", "v"}, {"a", "b", "c", "d"},
}

// with returns the names with some for more variables.
func (n names) with(b *book, vars ...*term.Term) names {
	n = maps.Clone(n)
	for _, v := range vars {
		hint := cmp.Or(v.Sym.String(), "x")
		choices := []string{hint}
		for _, s := range series {
			if slices.Contains(s, hint) {
				choices = append(choices, s...)
			}
		}
		n.give(b, v, choices)
	}
	return n
}

// forFields is with for the fields of a pattern. One that is named after the whole gets a prime.
func (n names) forFields(b *book, subject, pattern *term.Term) names {
	for _, field := range pattern.Kids {
		if subject.Kind == term.Var && field.Sym == subject.Sym {
			n = maps.Clone(n)
			n.give(b, field, []string{n[subject].Sym.String() + "'"})
		} else {
			n = n.with(b, field)
		}
	}
	return n
}

// give names v by the first of the choices that is free, or else by the first with a number.
func (n names) give(b *book, v *term.Term, choices []string) {
	taken := func(name string) bool {
		return b.Body(term.Intern(name)) != nil || slices.ContainsFunc(slices.Collect(maps.Values(n)), func(w *term.Term) bool { return w.Sym.String() == name })
	}
	i := slices.IndexFunc(choices, func(name string) bool { return !taken(name) })
	name := choices[max(i, 0)]
	for number := 1; taken(name); number++ {
		name = fmt.Sprint(choices[0], number)
	}
	n[v] = term.NewVar(term.Intern(name), len(n))
}

func (n names) apply(t *term.Term) *term.Term {
	if n[t] != nil {
		return n[t]
	}
	if !t.HasVars() {
		return t
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return n.apply(kid) })
}

// spelling tells local functions of one name apart: the second that a proof shows gets a prime.
func (b *book) spelling(name term.Symbol) term.Symbol {
	if name.String() == each.String() || !b.Local(name) {
		return name
	}
	if !slices.Contains(b.locals, name) {
		b.locals = append(b.locals, name)
	}
	primes := 0
	for _, earlier := range b.locals[:slices.Index(b.locals, name)] {
		if earlier.String() == name.String() {
			primes++
		}
	}
	if primes == 0 {
		return name
	}
	return term.Intern(name.String() + strings.Repeat("'", primes))
}

func (b *book) withLocals(_ int, t *term.Term) *term.Term {
	switch {
	case t.Kind == term.Fun:
		return term.NewFun(b.spelling(t.Sym))
	case !t.Has(term.Fun):
		return t
	}
	return t.Map(b.withLocals)
}
