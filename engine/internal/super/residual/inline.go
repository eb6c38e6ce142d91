package residual

import (
	"math"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// inline reduces lets and β-redexes, and inlines functions that are called once
// or are no more than a test. It returns p itself if there is nothing to do.
func inline(p *term.Program, by tidier) *term.Program {
	in := inliner{functions: inlinable(p, by)}
	changed := false
	reduce := func(t *term.Term) *term.Term {
		reduced := t
		if len(in.functions) > 0 || hasRedex(t) {
			reduced = in.term(t, nil, site{})
		}
		changed = changed || reduced != t
		return reduced
	}
	result := p.With(reduce(p.Goal), slices.Clone(p.Defs))
	for i, def := range p.Defs {
		if !by.frozen[def.Name] {
			result.Defs[i].Body = reduce(def.Body)
		}
	}
	if !changed {
		return p
	}
	return result
}

func hasRedex(t *term.Term) bool {
	return t.Has(term.Let) || t.Has(term.Lam) &&
		(t.Kind == term.App && t.Kids[0].Kind == term.Lam || slices.ContainsFunc(t.Kids, hasRedex))
}

func inlinable(p *term.Program, by tidier) map[term.Symbol]*term.Term {
	type use struct{ calls, fewestArgs int }
	uses := make(map[term.Symbol]use, len(p.Defs))
	p.Calls(func(name term.Symbol, args []*term.Term) {
		u, seen := uses[name]
		if u.calls++; !seen || len(args) < u.fewestArgs {
			u.fewestArgs = len(args)
		}
		uses[name] = u
	})
	var functions map[term.Symbol]*term.Term
	for _, def := range p.Defs {
		body, arity := def.Body.Peel(math.MaxInt)
		u := uses[def.Name]
		// A constant is computed once, however often its one mention is reached.
		once := u.calls == 1 && arity > 0 && by.keeps == keepsNeeded
		short := isJump(body, arity)
		if by.ByNeed && arity > 0 {
			exit := p.Library != nil && body.Kind == term.If && slices.ContainsFunc(body.Kids[2:], isAtom) // a loop's first guard
			short = short && by.keeps == keepsNeeded && !exit || isStraight(body, p)
		} else if by.ByNeed {
			short = short || isData(body) && body.Size() <= maxStraight || body.Op() == number.Raise && isData(body.Kids[0])
		}
		if u.fewestArgs < arity || !by.mayInline(def.Name) || !once && !short {
			continue
		}
		// Of any cycle of calls, one function must stay.
		stays := false
		body.Calls(func(name term.Symbol, _ []*term.Term) { stays = stays || name == def.Name || functions[name] != nil })
		if !stays {
			if functions == nil {
				functions = map[term.Symbol]*term.Term{}
			}
			functions[def.Name] = def.Body
		}
	}
	return functions
}

// isJump reports whether a function's body only chooses where to go next, or only fails.
func isJump(body *term.Term, arity int) bool {
	direct := func(t *term.Term) bool {
		return isAtom(t) || arity > 0 && t.Kind == term.App && !slices.ContainsFunc(t.Kids, compound)
	}
	if body.Kind == term.If && arity > 0 {
		return !slices.ContainsFunc(body.Kids, func(t *term.Term) bool { return !direct(t) })
	}
	return direct(body) || body.Kind == term.Case && len(body.Kids) == 1
}

const maxStraight = 24

func isData(t *term.Term) bool {
	return t.Kind == term.Con && !t.Has(term.Fun) && !t.Has(term.Prim) && !t.Has(term.If) && !t.HasBinder()
}

// isStraight reports whether a function's body is a short way to one call. It may be like a && f xs,
// but has no other test: a loop reads best if it starts where it takes its input apart, or ends.
func isStraight(body *term.Term, p *term.Program) bool {
	n := 0
	if body.Size() > maxStraight || body.Has(term.Lam) || body.Has(term.Let) || body.Has(term.Letrec) {
		return false
	}
	if body.Op() == number.Seq && body.Kids[0].Kind == term.Bound {
		return isStraight(body.Kids[1], p)
	}
	if body.Results() > 0 {
		return body.Size() <= maxStraight/2 && isGuardedCall(body, p)
	}
	body.Calls(func(term.Symbol, []*term.Term) { n++ })
	return n == 1
}

func isGuardedCall(t *term.Term, p *term.Program) bool {
	branches := t.Kids[t.Results():]
	return t.Kids[0].Has(term.Prim) &&
		slices.ContainsFunc(branches, func(kid *term.Term) bool { return kid.Sym == term.True || kid.Sym == term.False }) &&
		slices.ContainsFunc(branches, func(kid *term.Term) bool { return kid.Kind == term.App && startsWithPattern(p, kid.Kids[0].Sym) })
}

func startsWithPattern(p *term.Program, name term.Symbol) bool {
	i := slices.IndexFunc(p.Defs, func(def term.Def) bool { return def.Name == name })
	if i < 0 {
		return false
	}
	body, _ := p.Defs[i].Body.Peel(math.MaxInt)
	return body.Kind == term.Case && body.Kids[0].Kind == term.Bound
}

func isAtom(t *term.Term) bool   { return len(t.Kids) == 0 }
func compound(t *term.Term) bool { return !isAtom(t) }

// An inliner copies a term, and carries what it inlines in an environment, so
// that nothing has to be shifted or copied twice.
type inliner struct{ functions map[term.Symbol]*term.Term }

// A binding is an entry of an environment: a term to put for the variable or,
// if there is none, the binder of the copy that it refers to.
type binding struct {
	closure
	level int
	outer *binding
}

type closure struct {
	term *term.Term
	env  *binding
}

// A site is a place in the copy.
type site struct{ binders, nesting int }

// resolve follows c while it is a variable that is being inlined.
func (c closure) resolve() (closure, *binding) {
	for c.term.Kind == term.Bound {
		b := c.env
		for range c.term.Index {
			b = b.outer
		}
		if b.term == nil {
			return c, b
		}
		c = b.closure
	}
	return c, nil
}

func (in inliner) term(t *term.Term, env *binding, at site) *term.Term {
	c, binder := closure{t, env}.resolve()
	if binder != nil {
		if index := at.binders - 1 - binder.level; index != int(t.Index) {
			return term.NewBound(index)
		}
		return t
	}
	t, env = c.term, c.env
	head, args := t.Spine()
	switch {
	case t.Kind == term.Let:
		return in.let(t, env, at)
	case head.Kind == term.Lam && len(args) > 0:
		return in.apply(closure{head, env}, args, env, at)
	case head.Kind == term.Fun && in.functions[head.Sym] != nil && fits(at, in.functions[head.Sym]):
		return in.apply(closure{in.functions[head.Sym], nil}, args, env, at)
	}
	return in.copy(t, env, at)
}

func (in inliner) copy(t *term.Term, env *binding, at site) *term.Term {
	return t.Map(func(i int, kid *term.Term) *term.Term {
		inner, below := env, site{at.binders, at.nesting + 1}
		for range t.Binds(i) {
			inner = &binding{level: below.binders, outer: inner}
			below.binders++
		}
		return in.term(kid, inner, below)
	})
}

func (in inliner) let(t *term.Term, env *binding, at site) *term.Term {
	if value, _ := (closure{t.Kids[0], env}).resolve(); putIn(value.term, t.Kids[1], 0, at) {
		return in.term(t.Kids[1], &binding{closure: value, outer: env}, at)
	}
	return in.copy(t, env, at)
}

// apply passes args, which belong to env, to f. Each is put in or becomes a let.
func (in inliner) apply(f closure, args []*term.Term, env *binding, at site) *term.Term {
	body, passed := f.term.Peel(len(args))
	var names []term.Symbol
	var values []*term.Term
	for i, arg := range args[:passed] {
		if value, _ := (closure{arg, env}).resolve(); putIn(value.term, body, passed-1-i, at) {
			f.env = &binding{closure: value, outer: f.env}
		} else {
			names, values = append(names, f.term.Sym), append(values, in.term(arg, env, at))
			f.env = &binding{level: at.binders, outer: f.env}
			at = site{at.binders + 1, at.nesting + 1}
		}
		f.term = f.term.Kids[0]
	}
	result := in.term(body, f.env, at)
	for _, arg := range args[passed:] {
		result = term.NewApp(result, in.term(arg, env, at))
	}
	for i, name := range slices.Backward(names) {
		result = term.NewLet(name, values[i], result)
	}
	return result
}

// putIn reports whether value can replace the bound variable index in body
// without repeating work or code.
func putIn(value, body *term.Term, index int, at site) bool {
	if isAtom(value) {
		return true
	}
	uses := body.Uses(index)
	return uses == 0 || uses == 1 && (value.Kind == term.Lam || body.Linear(index)) && fits(at, value, body)
}

// fits keeps the copy, and the recursion that makes it, within the nesting limit.
func fits(at site, terms ...*term.Term) bool {
	depth := at.nesting
	for _, t := range terms {
		depth += t.Depth()
	}
	return depth < term.MaxNesting
}
