package proof

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/proof/kernel"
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

// Merge returns one program with the definitions of p and of q, and their goals in it. A function
// that both define alike stands once, and any other of q whose name is taken gets a prime.
func Merge(p, q *term.Program) (both *term.Program, left, right *term.Term) {
	ours, theirs := definitions(p), definitions(q)
	images := map[term.Symbol]*term.Term{}
	for changed := true; changed; {
		changed = false
		for _, def := range q.Defs {
			if ours[def.Name] == nil || images[def.Name] != nil || term.Equal(ours[def.Name], term.ReplaceFunctions(def.Body, images)) {
				continue
			}
			name := def.Name
			for ours[name] != nil || theirs[name] != nil {
				name = term.Intern(name.String() + "'")
			}
			images[def.Name], theirs[name], changed = term.NewFun(name), def.Body, true
		}
	}
	both = p.With(p.Goal, slices.Clone(p.Defs))
	for _, def := range q.Defs {
		if images[def.Name] != nil {
			def.Name = images[def.Name].Sym
		}
		if ours[def.Name] == nil {
			both.Defs = append(both.Defs, term.Def{Name: def.Name, Body: term.ReplaceFunctions(def.Body, images)})
		}
	}
	return both, p.Goal, term.ReplaceFunctions(q.Goal, images)
}

// merged returns one program that has a type only if p's and q's goals have the same.
func merged(p, q *term.Program) *term.Program {
	both, left, right := Merge(p, q)
	both.Goal = term.NewIf(left, right, left, right)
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
		return !slices.ContainsFunc(ws, func(w term.Variant) bool {
			return v.Name == w.Name && slices.EqualFunc(v.Fields, w.Fields, kernel.SameType)
		})
	})
}

// Compares reports whether p's goal can reach a use of ==.
func Compares(p *term.Program) (found bool) {
	walk(p.Reachable(), func(t *term.Term) { found = found || t.Kind == term.If })
	return found
}

// ComparesData reports whether no == that p's goal can reach is on functions or on a type without finite values.
func ComparesData(p *term.Program) bool {
	if !Compares(p) {
		return true
	}
	theory, goals := kernel.NewTheory(p.Reachable(), kernel.Goal{{p.Goal, p.Goal}})
	return theory.ComparesData(goals[0])
}
