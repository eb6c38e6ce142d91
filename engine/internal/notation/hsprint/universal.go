package hsprint

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/naming"
)

// A unifier gives all of an untyped program's values one type. That has the
// program's constructors, one for characters and, if it is needed, one for
// functions. A global function stays a function of Haskell where it has all its arguments.
type unifier struct {
	term.Rewriter
	arities             map[term.Symbol]int
	character, function term.Symbol
	apply               term.Symbol
	used                map[term.Symbol]bool
}

var universalType = &term.Type{Name: term.Intern("Value")}

// universal returns p as a program over the type Value.
func universal(p *term.Program) *term.Program {
	names := naming.New(func(string) bool { return false })
	data := term.DataType{Name: universalType.Name}
	for _, c := range p.Constructors {
		if names.Taken[c.Name.String()] = true; !c.Name.IsChar() {
			data.Variants = append(data.Variants, term.Variant{Name: c.Name, Fields: slices.Repeat([]*term.Type{universalType}, c.Arity)})
		}
	}
	u := &unifier{arities: map[term.Symbol]int{}, used: map[term.Symbol]bool{}}
	for _, def := range p.Defs {
		names.Taken[def.Name.String()] = true
		_, u.arities[def.Name] = def.Body.Peel(term.MaxNesting)
	}
	take := func(name string) term.Symbol { return term.Intern(names.Take(name).Name) }
	u.character, u.function, u.apply = take("Character"), take("Function"), take("apply")

	q := &term.Program{Goal: u.value(p.Goal), Inputs: p.Inputs, GoalType: universalType}
	q.InputTypes = slices.Repeat([]*term.Type{universalType}, len(p.Inputs))
	for _, def := range p.Defs {
		q.Defs = append(q.Defs, term.Def{Name: def.Name, Body: u.definition(def.Body)})
	}
	data.Variants = append(data.Variants, term.Variant{Name: u.character, Fields: []*term.Type{{Name: term.CharType}}})
	if u.used[u.apply] {
		f := u.Fresh(term.Intern("f"))
		q.Defs = append(q.Defs, term.Def{Name: u.apply, Body: u.Lambda([]*term.Term{f}, u.unwrap(f, u.function, f.Sym, term.NewBound(0)))})
	}
	if u.used[u.function] {
		arrow := &term.Type{Name: term.Arrow, Args: []*term.Type{universalType, universalType}}
		data.Variants = append(data.Variants, term.Variant{Name: u.function, Fields: []*term.Type{arrow}})
	}
	q.Data = []term.DataType{data}
	return q
}

func (u *unifier) wrap(con term.Symbol, t *term.Term) *term.Term {
	u.used[con] = true
	return term.NewCon(con, t)
}

func (u *unifier) unwrap(t *term.Term, con, hint term.Symbol, branch *term.Term) *term.Term {
	u.used[con] = true
	return term.NewCase(t, term.NewBrand([]term.Pattern{{Con: con, Fields: []term.Symbol{hint}}}), branch)
}

func (u *unifier) definition(t *term.Term) *term.Term {
	if t.Kind != term.Lam {
		return u.value(t)
	}
	return u.Under(t, func(_ int, body *term.Term) *term.Term { return u.definition(body) })
}

func (u *unifier) value(t *term.Term) *term.Term {
	if t.Kind == term.App || t.Kind == term.Fun {
		return u.call(t.Spine())
	}
	switch t = u.Under(t, func(_ int, kid *term.Term) *term.Term { return u.value(kid) }); {
	case t.Kind == term.Lam:
		return u.wrap(u.function, t)
	case t.Kind == term.Con && t.Sym.IsChar():
		return u.wrap(u.character, t)
	case t.Kind == term.Case:
		return u.caseOf(t)
	}
	return t
}

func (u *unifier) call(head *term.Term, args []*term.Term) *term.Term {
	values := make([]*term.Term, len(args))
	for i, arg := range args {
		values[i] = u.value(arg)
	}
	if head.Kind == term.Fun {
		n := min(u.arities[head.Sym], len(values))
		head, values = u.partial(head, values[:n], u.arities[head.Sym]-n), values[n:]
	} else {
		head = u.value(head)
	}
	for _, value := range values {
		head, u.used[u.apply] = term.NewApp(term.NewFun(u.apply), head, value), true
	}
	return head
}

// partial returns the value of a function that lacks some arguments. Those that it has are computed once.
func (u *unifier) partial(function *term.Term, args []*term.Term, missing int) *term.Term {
	call := term.NewApp(function, args...)
	if missing == 0 {
		return call
	}
	var wrap func(f *term.Term, missing int) *term.Term
	wrap = func(f *term.Term, missing int) *term.Term {
		if missing == 1 {
			return u.wrap(u.function, f)
		}
		x := u.Fresh(term.Intern("x"))
		return u.wrap(u.function, u.Lambda([]*term.Term{x}, wrap(term.NewApp(f, x), missing-1)))
	}
	if missing == 1 || len(args) == 0 {
		return wrap(call, missing)
	}
	f := u.Fresh(term.Intern("f"))
	return term.NewLet(f.Sym, call, u.Close(wrap(f, missing), f))
}

// caseOf gathers the branches for characters into one, which compares.
func (u *unifier) caseOf(t *term.Term) *term.Term {
	var patterns []term.Pattern
	var branches []*term.Term
	c := u.Fresh(term.Intern("c"))
	chain := term.NewCase(c, term.NewBrand(nil))
	for i, pattern := range slices.Backward(t.Brand.Patterns) {
		if pattern.Con.IsChar() {
			chain = term.NewIf(c, term.NewCon(pattern.Con), t.Kids[i+1], chain)
		} else {
			patterns, branches = slices.Insert(patterns, 0, pattern), slices.Insert(branches, 0, t.Kids[i+1])
		}
	}
	if chain.Kind != term.If {
		return t
	}
	patterns = append(patterns, term.Pattern{Con: u.character, Fields: []term.Symbol{c.Sym}})
	return term.NewCase(t.Kids[0], term.NewBrand(patterns), append(branches, u.Close(chain, c))...)
}
