package syntax

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

// isFirstOrder reports whether p is untyped, and only ever calls its global
// functions, each with all its arguments.
func isFirstOrder(p *term.Program) bool {
	arities, ok := make(map[term.Symbol]int, len(p.Defs)), !p.Typed()
	bodies := []*term.Term{p.Goal}
	for _, def := range p.Defs {
		body := def.Body
		for ; body.Kind == term.Lam; body = body.Kids[0] {
			arities[def.Name]++
		}
		bodies = append(bodies, body)
	}
	var visit func(t *term.Term) bool
	visit = func(t *term.Term) bool {
		head, args := t.Spine()
		if head.Kind != term.Fun {
			ok = ok && t.Kind != term.Lam && t.Kind != term.Letrec && t.Kind != term.App
			return ok
		}
		ok = ok && arities[head.Sym] == len(args)
		for _, arg := range args {
			arg.Walk(visit)
		}
		return false
	}
	for _, body := range bodies {
		body.Walk(visit)
	}
	return ok
}

// A flattener brings a first-order program into the shape of SLL, in which only
// a function's parameters bind variables, and only a whole body is a case, on one of them.
// Every other case, and every let, becomes the call of a helper. An argument is
// evaluated at most once, so the value of a let stays shared.
type flattener struct {
	*lifter
	owner   term.Symbol           // the function after which helpers are named
	helpers map[uint64][]term.Def // by the hash of the body, so that each is made once
}

// withoutBinders flattens p. It fails if the parameters would nest a helper too deep to read back.
func withoutBinders(p *term.Program, twins listing.Twins) (flat *term.Program, ok bool) {
	f := flattener{lifter: newLifter(p, twins), owner: term.Intern("f"), helpers: map[uint64][]term.Def{}}
	goal := f.expression(p.Goal)
	var defs []term.Def
	for pending := p.Defs; len(pending)+len(f.added) > 0; {
		var def term.Def
		if len(f.added) > 0 { // helpers follow the function that needs them
			def, f.added = f.added[0], f.added[1:]
		} else {
			def, pending = pending[0], pending[1:]
		}
		f.owner = def.Name
		if def.Body = f.function(def.Body); def.Body.Depth() > term.MaxNesting {
			return nil, false
		}
		defs = append(defs, def)
	}
	return p.With(goal, defs), true
}

func (f *flattener) function(t *term.Term) *term.Term {
	var params []*term.Term
	for ; t.Kind == term.Lam; t = t.Kids[0] {
		params = append(params, f.Fresh(t.Sym))
	}
	if t = f.open(t, params...); t.Kind != term.Case || t.Kids[0].Kind != term.Var {
		return f.lambda(params, f.expression(t))
	}
	return f.lambda(params, f.twins.Pair(t.Map(func(i int, kid *term.Term) *term.Term {
		if i == 0 {
			return kid
		}
		// A clause has no name for the value that its pattern matches.
		fields := f.FreshAll(t.Hints(i))
		value := term.NewCon(t.Brand.Patterns[i-1].Con, fields...)
		branch := f.twins.Link(f.Substitute(f.Open(kid, fields...), t.Kids[:1], []*term.Term{value}), kid)
		return f.close(f.expression(branch), fields...)
	}), t))
}

func (f *flattener) expression(t *term.Term) *term.Term {
	var params, args []*term.Term
	switch {
	case t.Kind == term.Case && t.Kids[0].Kind == term.Var:
	case t.Kind == term.Case:
		params, args = []*term.Term{f.Fresh(term.Intern("x"))}, []*term.Term{f.expression(t.Kids[0])}
		t = f.twins.Pair(t.WithKid(0, params[0]), t)
	case t.Kind == term.Let:
		for t.Kind == term.Let && !slices.ContainsFunc(params, t.Kids[0].Mentions) {
			param := f.Fresh(t.Sym)
			params, args = append(params, param), append(args, f.expression(t.Kids[0]))
			t = f.open(t.Kids[1], param)
		}
	default:
		return f.twins.Pair(t.Map(func(_ int, kid *term.Term) *term.Term { return f.expression(kid) }), t)
	}
	// A selector is the first variable to occur, so a helper matches on its first parameter.
	used := term.Vars(t)
	values := slices.Clone(used)
	for i, param := range params {
		if j := slices.Index(used, param); j >= 0 {
			values[j] = args[i]
		}
	}
	return term.NewApp(term.NewFun(f.helper(f.lambda(used, t))), values...)
}

func (f *flattener) helper(body *term.Term) term.Symbol {
	for _, def := range f.helpers[body.Hash()] {
		if term.Equal(def.Body, body) {
			f.twins.Link(def.Body, body)
			return def.Name
		}
	}
	def := term.Def{Name: f.newFunction(f.owner), Body: body}
	f.added, f.helpers[body.Hash()] = append(f.added, def), append(f.helpers[body.Hash()], def)
	return def.Name
}
