package syntax

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
)

// mapProgram returns p with f applied to its goal and to each body.
func mapProgram(p *term.Program, f func(*term.Term) *term.Term) *term.Program {
	goal, defs := f(p.Goal), slices.Clone(p.Defs)
	for i := range defs {
		defs[i].Body = f(defs[i].Body)
	}
	return p.With(goal, defs)
}

// withoutEmptyCases is for notations in which a case has at least one branch.
// It gives such cases one, for a constructor that nothing builds.
func withoutEmptyCases(p *term.Program) *term.Program {
	names := newNamer(false)
	for _, c := range p.Constructors {
		names.taken[c.Name.String()] = true
	}
	never := term.Intern(names.take("Never", HLL).name)
	brand := term.NewBrand([]term.Pattern{{Con: never}})
	var rewrite func(t *term.Term) *term.Term
	rewrite = func(t *term.Term) *term.Term {
		if t.Kind == term.Case && len(t.Kids) == 1 {
			return term.NewCase(rewrite(t.Kids[0]), brand, term.NewCon(never))
		}
		return t.Map(func(_ int, kid *term.Term) *term.Term { return rewrite(kid) })
	}
	return mapProgram(p, rewrite)
}

// A lifter adds global functions to a program.
type lifter struct {
	term.Rewriter
	taken map[term.Symbol]bool
	tried map[string]int
	added []term.Def
}

func newLifter(p *term.Program) *lifter {
	l := &lifter{taken: map[term.Symbol]bool{}, tried: map[string]int{}}
	for _, def := range p.Defs {
		l.taken[def.Name] = true
	}
	return l
}

// newFunction returns a name, after hint, that no function has.
func (l *lifter) newFunction(hint term.Symbol) term.Symbol {
	name, stem := hint, strings.TrimRight(hint.String(), "0123456789")
	for l.taken[name] {
		l.tried[stem]++
		name = term.Intern(stem + strconv.Itoa(l.tried[stem]))
	}
	l.taken[name] = true
	return name
}

// withoutMutualLetrec is for plain HLL, whose letrec binds one name. The members
// of larger groups become global functions of the variables that they use.
func withoutMutualLetrec(p *term.Program) *term.Program {
	isMutual := func(t *term.Term) bool { return t.Kind == term.Letrec && len(t.Kids) > 2 }
	if !anywhereIn(p, isMutual) {
		return p
	}
	l := newLifter(p)
	var lift func(t *term.Term) *term.Term
	lift = func(t *term.Term) *term.Term {
		if !isMutual(t) {
			return t.Map(func(i int, kid *term.Term) *term.Term {
				vars := l.FreshAll(t.Hints(i))
				return l.Close(lift(l.Open(kid, vars...)), vars...)
			})
		}
		last := len(t.Kids) - 1
		used, calls, names := term.Vars(t.Kids[:last]...), make([]*term.Term, last), make([]term.Symbol, last)
		for i, hint := range t.Hints(0) {
			names[i] = l.newFunction(hint)
			calls[i] = term.NewApp(term.NewFun(names[i]), used...)
		}
		for i, name := range names {
			body := lift(l.Open(t.Kids[i], calls...))
			l.added = append(l.added, term.Def{Name: name, Body: l.Lambda(used, body)})
		}
		return lift(l.Open(t.Kids[last], calls...))
	}
	p = mapProgram(p, lift)
	return p.With(p.Goal, append(p.Defs, l.added...))
}
