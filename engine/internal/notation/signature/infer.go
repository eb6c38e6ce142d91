package signature

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

type inference struct {
	solver
	imports      map[term.Symbol]Import
	constructors map[term.Symbol]*node // as functions of their fields
	functions    map[term.Symbol]*node
	inputs       map[*term.Term]*node
	bound        []*node // innermost last
	result       Typings

	defaults    bool // a number that is left open is an Integer
	loose       bool // in the second pass
	next        int  // the number of the next node
	sites       []site
	comparisons []site
	annotations map[int]Scheme
}

func newInference(p *term.Program, imports map[term.Symbol]Import) *inference {
	in := &inference{
		solver: solver{fuel: 2_000_000 + 400*min(p.Size(), 500_000)}, imports: imports,
		constructors: map[term.Symbol]*node{}, functions: map[term.Symbol]*node{}, inputs: map[*term.Term]*node{},
	}
	in.level = generic
	for _, data := range p.Data {
		self := &term.Type{Name: data.Name}
		for i := range data.Params {
			self.Args = append(self.Args, &term.Type{Var: i})
		}
		for _, variant := range data.Variants {
			params := map[int]*node{}
			whole := in.load(self, params)
			for _, field := range slices.Backward(variant.Fields) {
				whole = arrow(in.load(field, params), whole)
			}
			in.constructors[variant.Name] = whole
		}
	}
	in.level = 0
	return in
}

func (in *inference) split(function *node) (param, result *node) {
	if f := function.find(); f.fun != nil {
		if g := f.fun.find(); g.fun != nil && g.fun.find().name == term.Arrow {
			return g.arg, f.arg
		}
	}
	param, result = in.fresh(), in.fresh()
	in.unify(function, arrow(param, result))
	return param, result
}

// use returns an instance of a name's type.
func (in *inference) use(scheme *node, at int, closed bool) *node {
	if scheme == nil {
		panic(untypable{})
	}
	instance, vars := in.instantiate(scheme)
	for _, v := range vars {
		if origin := v.origin; origin != nil {
			in.sites, v.origin = append(in.sites, site{at: origin.at, open: []*node{v}, whole: v, exact: origin.exact, literal: true}), nil
		}
		if v.compared && in.loose {
			in.comparisons = append(in.comparisons, site{at: at, open: []*node{v}, whole: instance, closed: closed})
		}
	}
	return instance
}

func (in *inference) check(t *term.Term, want *node) {
	at, outside := in.next, len(in.bound)
	in.next++
	switch t.Kind {
	case term.Var:
		in.unify(in.use(in.inputs[t], at, false), want)
	case term.Bound:
		in.unify(in.use(in.bound[outside-1-int(t.Index)], at, false), want)
	case term.Fun:
		in.unify(in.function(t.Sym, at), want)
	case term.Con:
		if of := t.Sym.Value().Type; of != number.None {
			in.unify(in.primitive(of, at, true), want)
		} else {
			in.apply(in.use(in.constructors[t.Sym], at, true), t.Kids, want)
		}
	case term.App:
		head := in.fresh()
		in.check(t.Kids[0], head)
		in.apply(head, t.Kids[1:], want)
	case term.Lam:
		param, result := in.split(want)
		in.bound = append(in.bound, param)
		in.check(t.Kids[0], result)
	case term.Case:
		in.caseOf(t, want)
	case term.If:
		compared := &node{level: in.level, compared: true}
		if in.loose {
			in.comparisons = append(in.comparisons, site{at: at + 1, open: []*node{compared}, whole: compared})
		}
		for i, part := range [...]*node{compared, compared, want, want} {
			in.check(t.Kids[i], part)
		}
	case term.Prim:
		in.operation(t, at, want)
	case term.Let, term.Letrec:
		in.let(t, want)
	}
	in.bound = in.bound[:outside]
}

func (in *inference) apply(function *node, args []*term.Term, want *node) {
	params := make([]*node, len(args))
	for i := range args {
		params[i], function = in.split(function)
	}
	in.unify(function, want)
	for i, arg := range args {
		in.check(arg, params[i])
	}
}

func (in *inference) caseOf(t *term.Term, want *node) {
	selector, outside := in.fresh(), len(in.bound)
	in.check(t.Kids[0], selector)
	for i, pattern := range t.Brand.Patterns {
		var rest *node
		if pattern.Con.IsChar() {
			rest = named(term.CharType)
		} else {
			rest = in.use(in.constructors[pattern.Con], 0, false)
		}
		for range pattern.Fields {
			var field *node
			field, rest = in.split(rest)
			in.bound = append(in.bound, field)
		}
		in.unify(rest, selector)
		in.check(t.Kids[i+1], want)
		in.bound = in.bound[:outside]
	}
}

func (in *inference) let(t *term.Term, want *node) {
	outside, last, sites := len(in.bound), len(t.Kids)-1, len(in.sites)
	values := make([]*node, last)
	in.level++
	for i := range values {
		values[i] = in.fresh()
	}
	if t.Kind == term.Letrec {
		in.bound = append(in.bound, values...)
	}
	for i, value := range values {
		in.check(t.Kids[i], value)
	}
	in.level--
	in.leaveToUses(sites, values)
	in.settle(sites)
	for _, value := range values {
		in.generalise(value)
	}
	in.bound = append(in.bound[:outside], values...)
	in.check(t.Kids[last], want)
}
