package kernel

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
)

// Undefined is the term without a value. It is a function that calls itself.
var Undefined = term.NewFun(term.Intern("undefined").Copy(ownNames))

// ownNames is where the copies of names that a theory makes up begin.
const ownNames = 1 << 24

// IsUndefined reports whether t is [Undefined].
func IsUndefined(t *term.Term) bool { return t.Kind == term.Fun && t.Sym == Undefined.Sym }

// A Theory is the definitions that proofs speak of, in a smaller language: a letrec has
// become global functions, every failure is [Undefined], and an if only gives Yes or No.
type Theory struct {
	Program *term.Program
	Yes, No *term.Term
	// Eliminated is how many bounds arithmetic has gone through, for a search to pay for.
	Eliminated int

	rewriter  term.Rewriter
	truth     *term.Brand
	functions map[term.Symbol]*function
	data      map[term.Symbol]*dataType          // by constructor
	families  map[term.Symbol][]term.Constructor // by constructor
	types     *types.Env                         // nil if untyped
	compared  map[instance]bool
	answers   map[question]bool
	lifted    []lifted
}

type function struct {
	body      *term.Term
	group     []term.Symbol // the functions that it is recursive with, or just itself
	recursive bool
	compares  bool // it can reach ==
	judged    bool // total is set
	total     bool
}

// NewTheory returns the theory of p's definitions, and the goals in its language.
func NewTheory(p *term.Program, goals ...Goal) (*Theory, []Goal) {
	th := &Theory{
		Program: p.With(Undefined, []term.Def{{Name: Undefined.Sym, Body: Undefined}}), functions: map[term.Symbol]*function{},
		data: map[term.Symbol]*dataType{}, families: map[term.Symbol][]term.Constructor{}, compared: map[instance]bool{}, answers: map[question]bool{},
	}
	th.Program.Inputs, th.Program.InputTypes, th.Program.GoalType = nil, nil, nil
	th.declareTruth()
	for _, def := range p.Defs {
		body := th.translate(def.Body)
		th.Program.Defs = append(th.Program.Defs, term.Def{Name: def.Name, Body: body})
	}
	goals = slices.Clone(goals)
	for i, g := range goals {
		goals[i] = g.Map(th.translate)
	}
	th.groupFunctions()
	if p.Typed() && types.Check(th.Program) == nil {
		th.types = types.Prepare(th.Program)
		th.classifyData()
	} else {
		th.guessFamilies(goals)
	}
	return th, goals
}

// declareTruth finds the program's Booleans, or adds some.
func (th *Theory) declareTruth() {
	p, names := th.Program, []term.Symbol{term.False, term.True}
	i := slices.IndexFunc(p.Data, func(d term.DataType) bool {
		return len(d.Variants) == 2 && len(d.Params) == 0 && !slices.ContainsFunc(d.Variants, func(v term.Variant) bool {
			return len(v.Fields) > 0 || !slices.Contains(names, v.Name)
		})
	})
	if i < 0 && p.Typed() {
		names = []term.Symbol{term.False.Copy(ownNames), term.True.Copy(ownNames)}
		p.Data = append(slices.Clip(p.Data), term.DataType{Name: term.Intern("Bool").Copy(ownNames), Variants: []term.Variant{{Name: names[0]}, {Name: names[1]}}})
	}
	th.No, th.Yes = term.NewCon(names[0]), term.NewCon(names[1])
	th.truth = term.NewBrand([]term.Pattern{{Con: names[0]}, {Con: names[1]}})
}

// Equals returns a == b.
func (th *Theory) Equals(a, b *term.Term) *term.Term { return term.NewIf(a, b, th.Yes, th.No) }

func (th *Theory) translate(t *term.Term) *term.Term {
	switch {
	case t.Kind == term.Case && len(t.Kids) == 1, t.Op() == number.Raise:
		return Undefined
	case t.Kind == term.Letrec:
		return th.lift(t)
	case t.Kind == term.Let && t.Kids[1].Has(term.Letrec) && t.Kids[0].Kind == term.Lam:
		// As a parameter of a lifted function, it could have only one type.
		return th.translate(th.rewriter.Open(t.Kids[1], t.Kids[0]))
	case t.Has(term.Letrec):
		t = th.rewriter.Under(t, func(_ int, kid *term.Term) *term.Term { return th.translate(kid) })
	default:
		t = t.Map(func(_ int, kid *term.Term) *term.Term { return th.translate(kid) })
	}
	if t.Kind == term.If && (!term.Equal(t.Kids[2], th.Yes) || !term.Equal(t.Kids[3], th.No)) {
		return term.NewCase(th.Equals(t.Kids[0], t.Kids[1]), th.truth, t.Kids[3], t.Kids[2])
	}
	return t
}

// lift makes the functions of a letrec global. They take first what they use from outside.
// The same definitions of the same names give the same functions, wherever they stand.
func (th *Theory) lift(t *term.Term) *term.Term {
	values := t.Kids[:len(t.Kids)-1]
	outer, calls := term.Vars(values...), make([]*term.Term, len(values))
	group := lifted{th.rewriter.Lambda(outer, t.WithKid(len(values), Undefined)), t.Hints(0), len(th.Program.Defs)}
	known := slices.IndexFunc(th.lifted, func(l lifted) bool {
		return term.Equal(l.definitions, group.definitions) && slices.Equal(l.names, group.names)
	})
	if known >= 0 {
		group = th.lifted[known]
	} else {
		th.lifted = append(th.lifted, group)
		for i, hint := range group.names {
			th.Program.Defs = append(th.Program.Defs, term.Def{Name: hint.Copy(ownNames + group.first + i)})
		}
	}
	for i := range calls {
		calls[i] = term.NewApp(term.NewFun(th.Program.Defs[group.first+i].Name), outer...)
	}
	for i := 0; known < 0 && i < len(values); i++ {
		body := th.rewriter.Lambda(outer, th.translate(th.rewriter.Open(values[i], calls...)))
		th.Program.Defs[group.first+i].Body = body
	}
	return th.translate(th.rewriter.Open(t.Kids[len(values)], calls...))
}

type lifted struct {
	definitions *term.Term    // a letrec without its body, as a function of what it uses
	names       []term.Symbol // as they were written
	first       int           // in Program.Defs
}

// Local reports whether a function was lifted out of a letrec.
func (th *Theory) Local(name term.Symbol) bool {
	return slices.ContainsFunc(th.lifted, func(l lifted) bool {
		return slices.ContainsFunc(th.Program.Defs[l.first:][:len(l.names)], func(def term.Def) bool { return def.Name == name })
	})
}

func (th *Theory) groupFunctions() {
	defs := th.Program.Defs
	calls := graph.Calls(defs)
	for _, members := range graph.Components(calls) {
		shared := function{recursive: len(members) > 1 || slices.Contains(calls[members[0]], members[0])}
		for _, i := range members {
			shared.group, shared.compares = append(shared.group, defs[i].Name), shared.compares || th.Compares(defs[i].Body)
		}
		for _, i := range members {
			f := shared
			f.body, th.functions[defs[i].Name] = defs[i].Body, &f
		}
	}
}

// Work is how many nodes the theory has built for its callers.
func (th *Theory) Work() int { return th.rewriter.Built }

// Body returns the definition of a function, or nil.
func (th *Theory) Body(name term.Symbol) *term.Term {
	if f := th.functions[name]; f != nil {
		return f.body
	}
	return nil
}

// Recursive reports whether a function can reach itself.
func (th *Theory) Recursive(name term.Symbol) bool {
	f := th.functions[name]
	return f != nil && f.recursive
}

// Compares reports whether t can reach a use of ==.
func (th *Theory) Compares(t *term.Term) bool {
	found := t.Has(term.If)
	t.Calls(func(name term.Symbol, _ []*term.Term) {
		found = found || th.functions[name] != nil && th.functions[name].compares
	})
	return found
}
