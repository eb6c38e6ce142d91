package eureka

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
)

// accumulate gives a further parameter to the functions whose own results an operator walks:
//
//	f (Node l r) = f l ⊕ f r        f' (Node l r) rest = f' l (f' r rest)
//
// Here f' t rest stands for f t ⊕ rest. That unfolds to (f l ⊕ f r) ⊕ rest, where the
// whistle would blow, and the lemma turns it into two instances of what it came from.
func accumulate(w *workshop) {
	defs := w.definitions()
	for _, group := range graph.Components(graph.Calls(defs)) {
		a := accumulation{workshop: w, heads: map[term.Symbol]*term.Term{}}
		for _, i := range group {
			if name := defs[i].Name; w.recursive[name] && w.arity(name) > 0 {
				a.heads[name] = nil
			}
		}
		if len(a.heads) > 0 && slices.ContainsFunc(group, func(i int) bool { return a.findOperator(defs[i].Name) }) {
			w.rewrite(a.replace)
		}
	}
}

type accumulation struct {
	*workshop
	op    *operator
	heads map[term.Symbol]*term.Term // for each function of a recursive group: its f', once that is needed
}

// findOperator looks in a function's result for a lawful operator that walks a result of the group.
func (a *accumulation) findOperator(name term.Symbol) bool {
	body, _ := a.definition(name).Peel(a.arity(name))
	return a.inResult(body, func(t *term.Term) bool {
		a.op = a.operatorOf(t)
		if _, own := a.heads[t.Kids[0].Sym]; a.op == nil || own {
			return false
		}
		return a.leads(t.Kids[1+a.op.walked]) && a.lawful(a.op)
	})
}

// inResult reports whether one of the calls that make up t's result passes a test.
func (a *accumulation) inResult(t *term.Term, test func(call *term.Term) bool) bool {
	parts := t.Kids
	switch {
	case t.Kind == term.App && test(t):
		return true
	case t.Kind == term.App && a.operatorOf(t) != nil, firstBranch(t) > 0:
		parts = parts[max(firstBranch(t), 1):]
	case t.Kind != term.Con:
		return false
	}
	a.charge(1)
	return slices.ContainsFunc(parts, func(part *term.Term) bool { return a.inResult(part, test) })
}

// leads reports whether a result of the group is part of t's.
func (a *accumulation) leads(t *term.Term) bool { return a.inResult(t, a.member) }

func (a *accumulation) member(t *term.Term) bool {
	name, args := a.called(t)
	_, member := a.heads[name]
	return member && args != nil
}

// replace returns t with calls of f' where ⊕ would walk a result of f.
func (a *accumulation) replace(t *term.Term) *term.Term {
	if !t.Has(term.Fun) {
		return t
	}
	defer a.enter()()
	if left, right := a.op.split(t); left != nil {
		return a.onto(left, a.replace(right))
	}
	if name, _ := a.called(t); a.member(t) && a.op.neutral() && (a.heads[name] != nil || a.builds(name, 1)) {
		return a.onto(t, a.op.unit)
	}
	return a.Under(t, func(_ int, kid *term.Term) *term.Term { return a.replace(kid) })
}

// builds reports whether a function's result is made by ⊕, within so many calls. Others of its group may have another type.
func (a *accumulation) builds(name term.Symbol, calls int) bool {
	body, _ := a.definition(name).Peel(a.arity(name))
	return a.inResult(body, func(t *term.Term) bool {
		return a.operatorOf(t) == a.op || calls > 0 && a.member(t) && a.builds(t.Kids[0].Sym, calls-1)
	})
}

// onto returns t ⊕ rest.
func (a *accumulation) onto(t, rest *term.Term) *term.Term {
	defer a.enter()()
	switch left, right := a.op.split(t); {
	case left != nil:
		return a.onto(left, a.onto(right, rest))
	case a.member(t):
		name, args := a.called(t)
		args = slices.Clone(args)
		for i, arg := range args {
			args[i] = a.replace(arg)
		}
		return term.NewApp(a.function(name), append(args, rest)...)
	case fails(t):
		return t
	case firstBranch(t) > 0: // ⊕ is strict in t
		return a.named("rest", rest, func(rest *term.Term) *term.Term {
			return a.Under(t, func(i int, kid *term.Term) *term.Term {
				if i < firstBranch(t) {
					return a.replace(kid)
				}
				return a.onto(kid, rest)
			})
		})
	case t.Kind == term.Con && a.leads(t):
		return a.named("rest", rest, func(rest *term.Term) *term.Term { return a.replace(a.unfold(a.op.join(t, rest))) })
	}
	return a.joined(a.op, a.replace(t), rest)
}

// function returns f' for f.
func (a *accumulation) function(name term.Symbol) *term.Term {
	if a.heads[name] == nil {
		params, body := a.open(name)
		rest := a.Fresh(term.Intern("rest"))
		head := a.declare(a.stem(name), "Onto", append(slices.Clip(params), rest))
		a.heads[name], a.Eurekas = head.Kids[0], append(a.Eurekas, defining(head, a.op.join(call(name, params...), rest)))
		a.define(head, a.onto(body, rest))
	}
	return a.heads[name]
}
