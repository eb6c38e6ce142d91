package residual

import (
	"maps"
	"math"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/strict"
)

// Nobody reads a residual beyond these, and the passes open every binder that they go under.
const maxPolishedSize, maxPolishedDepth = 20_000, 300

// A polisher rewrites the functions that a strategy made, and leaves the input's own as they are.
type polisher struct {
	term.Rewriter
	Options
	program       *term.Program
	added         func(term.Symbol) bool
	bodies        map[term.Symbol]*term.Term
	strictness    *strict.Analysis
	simplestFirst []term.Def // by their number of parameters
	floats        bool       // cases move outwards
	fuel          int        // for comparing functions
}

// Polished returns r as a person would write it: with what is known worked out, loops
// rolled up, and no function twice. The result may lack a type where r has one, since
// two functions that become one may have been used at two types.
func (r Residual) Polished() Residual {
	p, options, ds := r.Program, r.tidier.Options, r.tidier.ds
	deepest := p.Goal.Depth()
	for _, def := range p.Defs {
		deepest = max(deepest, def.Body.Depth())
	}
	if options.Own || p.Size() > maxPolishedSize || deepest > maxPolishedDepth {
		return r
	}
	o := polisher{Options: options, added: ds.Added, fuel: 20_000 + 40*p.Size()}
	o.FreshAfter(len(p.Inputs))
	apply := func(pass func() *term.Program) *term.Program {
		o.load(p)
		if changed := pass(); changed != p {
			return r.tidier.tidy(changed.Reachable())
		}
		return p
	}
	if options.ByNeed {
		// While each header is still a function, a loop that was entered in the middle shows as a twin of its start.
		o.load(r.tidier.keeping(keepsAll).tidy(r.raw))
		if merged := o.mergeFunctions(); merged != o.program {
			if merged = r.tidier.tidy(merged.Reachable()); merged.Size() < p.Size() {
				p = merged
			}
		}
	}
	accumulate := func() {
		for before := (*term.Program)(nil); options.ByNeed && p != before; {
			before, p = p, apply(func() *term.Program { return o.accumulate(unchanged(p, ds)) })
		}
	}
	if options.ByNeed {
		p = apply(o.mergeFunctions) // a copy of the library's length is to stay that
	}
	accumulate() // before x + 0 is worked out, which would hide where a sum ends
	for range maxRounds {
		before := p
		for _, pass := range []func() *term.Program{o.simplify, o.joinParameters, o.rollRounds} {
			p = apply(pass)
		}
		// A function with rounds left in it would pass them on as arguments.
		if p == before {
			if p = apply(o.mergeFunctions); p == before {
				break
			}
		}
	}
	// Rounds that are rearranged are no longer seen to be rounds, so this comes last.
	if o.floats = o.idiomatic(); o.floats {
		p = apply(o.simplify)
		accumulate()
		p = apply(func() *term.Program { return o.borrow(ds) })
		for _, pass := range []func() *term.Program{o.strictParameters, o.simplify, o.arrangeLets, o.nameAccumulators} {
			p = apply(pass)
		}
	}
	r.Program = p
	return r
}

// idiomatic reports whether to go beyond the residual that a paper would show for its strategy.
func (o *polisher) idiomatic() bool { return o.ByNeed || o.program.Library != nil }

func (o *polisher) load(p *term.Program) {
	if p == o.program && !o.idiomatic() {
		return
	}
	o.program, o.bodies = p, make(map[term.Symbol]*term.Term, len(p.Defs))
	for _, def := range p.Defs {
		o.bodies[def.Name] = def.Body
	}
	if o.idiomatic() {
		bodies := maps.Clone(o.bodies)
		o.strictness = strict.New(func(name term.Symbol) *term.Term { return bodies[name] })
	}
	o.simplestFirst = slices.Clone(p.Defs)
	slices.SortStableFunc(o.simplestFirst, func(a, b term.Def) int { return arity(a.Body) - arity(b.Body) })
}

// rewrite applies f to the goal, as the function with no name, and to each new
// function. It returns the loaded program itself if nothing changes.
func (o *polisher) rewrite(f func(name term.Symbol, body *term.Term) *term.Term) *term.Program {
	p, changed := o.program, false
	for _, def := range p.Defs {
		if o.added(def.Name) {
			o.bodies[def.Name] = f(def.Name, def.Body)
		}
		changed = changed || o.bodies[def.Name] != def.Body
	}
	goal := f(term.Symbol{}, p.Goal)
	if !changed && goal == p.Goal {
		return p
	}
	defs := make([]term.Def, len(p.Defs))
	for i, def := range p.Defs {
		defs[i] = term.Def{Name: def.Name, Body: o.bodies[def.Name]}
	}
	return p.With(goal, defs)
}

// open returns fresh parameters for the function f, and its body in terms of them.
func (o *polisher) open(f *term.Term) (params []*term.Term, body *term.Term) {
	for ; f.Kind == term.Lam; f = f.Kids[0] {
		params = append(params, o.Fresh(f.Sym))
	}
	return params, o.Open(f, params...)
}

func arity(f *term.Term) int {
	_, lambdas := f.Peel(math.MaxInt)
	return lambdas
}

// alwaysCalled reports whether every mention of the function has all its arguments.
func (o *polisher) alwaysCalled(name term.Symbol) bool {
	always, n := true, arity(o.bodies[name])
	check := func(callee term.Symbol, args []*term.Term) { always = always && (callee != name || len(args) >= n) }
	o.program.Goal.Calls(check)
	for _, body := range o.bodies {
		body.Calls(check)
	}
	return always
}

// fixesType reports whether the fields of the constructor decide its type. Only
// then are two equal terms that start with it sure to be of one type.
func (o *polisher) fixesType(con term.Symbol) bool {
	for _, data := range o.program.Data {
		for _, variant := range data.Variants {
			if variant.Name == con {
				seen := map[int]bool{}
				typeVariables(variant.Fields, seen)
				return len(seen) == len(data.Params)
			}
		}
	}
	return true
}

func typeVariables(types []*term.Type, seen map[int]bool) {
	for _, t := range types {
		if t.IsVar() {
			seen[t.Var] = true
		}
		typeVariables(t.Args, seen)
	}
}
