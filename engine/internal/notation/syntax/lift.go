package syntax

import (
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
)

// withoutEmptyCases is for notations in which a case has at least one branch.
// It gives such cases one, for a constructor that nothing builds.
func withoutEmptyCases(p *term.Program, twins listing.Twins) *term.Program {
	names := naming.New(keywordsOf(HLL))
	for _, c := range p.Constructors {
		names.Taken[c.Name.String()] = true
	}
	never := term.Intern(names.Take("Never").Name)
	brand := term.NewBrand([]term.Pattern{{Con: never}})
	var rewrite func(t *term.Term) *term.Term
	rewrite = func(t *term.Term) *term.Term {
		if t.Kind == term.Case && len(t.Kids) == 1 {
			return term.NewCase(rewrite(t.Kids[0]), brand, term.NewCon(never))
		}
		return twins.Pair(t.Map(func(_ int, kid *term.Term) *term.Term { return rewrite(kid) }), t)
	}
	return p.Map(rewrite)
}

// A lifter adds global functions to a program.
type lifter struct {
	term.Rewriter
	twins listing.Twins
	taken map[term.Symbol]bool
	tried map[string]int
	added []term.Def
}

func newLifter(p *term.Program, twins listing.Twins) *lifter {
	l := &lifter{twins: twins, taken: map[term.Symbol]bool{}, tried: map[string]int{}}
	for _, def := range p.Defs {
		l.taken[def.Name] = true
	}
	return l
}

// These do what the Rewriter's methods do, and keep track of the branches.

func (l *lifter) open(body *term.Term, values ...*term.Term) *term.Term {
	return l.twins.Link(l.Open(body, values...), body)
}

func (l *lifter) close(body *term.Term, vars ...*term.Term) *term.Term {
	return l.twins.Link(l.Close(body, vars...), body)
}

func (l *lifter) lambda(vars []*term.Term, body *term.Term) *term.Term {
	function := l.Lambda(vars, body)
	closed, _ := function.Peel(len(vars))
	l.twins.Link(closed, body)
	return function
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
func withoutMutualLetrec(p *term.Program, twins listing.Twins) *term.Program {
	isMutual := func(t *term.Term) bool { return t.Kind == term.Letrec && len(t.Kids) > 2 }
	if !anywhereIn(p, isMutual) {
		return p
	}
	l := newLifter(p, twins)
	var lift func(t *term.Term) *term.Term
	lift = func(t *term.Term) *term.Term {
		if !isMutual(t) {
			return twins.Pair(t.Map(func(i int, kid *term.Term) *term.Term {
				vars := l.FreshAll(t.Hints(i))
				return l.close(lift(l.open(kid, vars...)), vars...)
			}), t)
		}
		last := len(t.Kids) - 1
		used, calls, names := term.Vars(t.Kids[:last]...), make([]*term.Term, last), make([]term.Symbol, last)
		for i, hint := range t.Hints(0) {
			names[i] = l.newFunction(hint)
			calls[i] = term.NewApp(term.NewFun(names[i]), used...)
		}
		for i, name := range names {
			body := lift(l.open(t.Kids[i], calls...))
			l.added = append(l.added, term.Def{Name: name, Body: l.lambda(used, body)})
		}
		return lift(l.open(t.Kids[last], calls...))
	}
	p = p.Map(lift)
	return p.With(p.Goal, append(p.Defs, l.added...))
}
