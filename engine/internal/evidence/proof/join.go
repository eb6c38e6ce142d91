package proof

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
)

// Join makes an equation of two programs. In sides they have the same Inputs,
// matched by name, and their own types. In joint they also have the same types
// or, if no types suit both, none.
func Join(p, q *term.Program) (sides, joint [2]*term.Program) {
	inputs, shared := slices.Clone(p.Inputs), slices.Clone(q.Inputs)
	for i, v := range q.Inputs {
		if k := slices.IndexFunc(p.Inputs, func(w *term.Term) bool { return w.Sym == v.Sym }); k >= 0 {
			shared[i] = p.Inputs[k]
		} else {
			inputs = append(inputs, v)
		}
	}
	var r term.Rewriter
	sides = [2]*term.Program{p.With(p.Goal, p.Defs), q.With(r.Substitute(q.Goal, q.Inputs, shared), q.Defs)}
	for _, side := range sides {
		side.Inputs = inputs
		retype(side)
	}
	both := merged(sides[0], sides[1])
	if !retype(both) {
		both.Data, both.InputTypes, both.GoalType = nil, nil, nil
	}
	return sides, [2]*term.Program{both.With(sides[0].Goal, p.Defs), both.With(sides[1].Goal, q.Defs)}
}

// retype infers the types of p's inputs and goal afresh, and reports whether there are any.
func retype(p *term.Program) bool {
	p.InputTypes, p.GoalType = nil, nil
	if !p.Typed() || types.Check(p) != nil {
		return false
	}
	types.Infer(p, nil, nil, new(source.Report))
	return true
}

// merged returns one program that has a type only if p's and q's goals have the same.
func merged(p, q *term.Program) *term.Program {
	var primed func(int, *term.Term) *term.Term
	prime := func(name term.Symbol) term.Symbol { return term.Intern(" " + name.String()) }
	primed = func(_ int, t *term.Term) *term.Term {
		if t.Kind == term.Fun {
			return term.NewFun(prime(t.Sym))
		}
		return t.Map(primed)
	}
	both := p.With(term.NewIf(p.Goal, primed(0, q.Goal), p.Goal, failure), slices.Clone(p.Defs))
	for _, def := range q.Defs {
		both.Defs = append(both.Defs, term.Def{Name: prime(def.Name), Body: primed(0, def.Body)})
	}
	both.Data = slices.Clone(p.Data)
	for _, data := range q.Data {
		known := p.DataType(data.Name)
		if known == nil && !slices.ContainsFunc(data.Variants, declaredIn(p)) {
			both.Data = append(both.Data, data)
		} else if known == nil || !sameVariants(known.Variants, data.Variants) {
			both.Data = nil
			break
		}
	}
	if !p.Typed() || !q.Typed() {
		both.Data = nil
	}
	return both
}

func declaredIn(p *term.Program) func(term.Variant) bool {
	return func(v term.Variant) bool {
		return slices.ContainsFunc(p.Constructors, func(c term.Constructor) bool { return c.Name == v.Name })
	}
}

func sameVariants(vs, ws []term.Variant) bool {
	return len(vs) == len(ws) && !slices.ContainsFunc(vs, func(v term.Variant) bool {
		return !slices.ContainsFunc(ws, func(w term.Variant) bool { return v.Name == w.Name && slices.EqualFunc(v.Fields, w.Fields, sameType) })
	})
}

func sameType(t, u *term.Type) bool {
	return t.Name == u.Name && t.Var == u.Var && slices.EqualFunc(t.Args, u.Args, sameType)
}
