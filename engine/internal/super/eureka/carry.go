package eureka

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
)

// float computes before a loop what is the same in each of its rounds:
//
//	f ws (x : xs) = x * sum ws : f ws xs        f' total (x : xs) = x * total : f' total xs
//
// The new parameter is lazy, so a loop that never needs it does not pay for it.
func float(w *workshop) {
	w.eachLoop(func(name term.Symbol, params []*term.Term, body *term.Term) {
		var static, values, names []*term.Term
		for i, v := range params {
			if w.static(name, i) {
				static = append(static, v)
			}
		}
		body.Walk(func(t *term.Term) bool {
			callee, _ := w.called(t)
			invariant := w.loops[callee] && t.Loose() == 0 && t.HasVars() && !w.Lambda(static, t).HasVars() && !w.leadsTo(t, name)
			if invariant && !slices.ContainsFunc(values, func(u *term.Term) bool { return term.Equal(t, u) }) {
				values, names = append(values, t), append(names, w.Fresh(term.Intern(w.stem(callee)+"Of"+capital(cmp.Or(term.Vars(t)[0].Sym.String(), "x")))))
			}
			return !invariant && t.Has(term.Fun)
		})
		if values == nil {
			return
		}
		for i, value := range values {
			body = w.Replace(body, value, names[i])
		}
		// What only those calls needed is no longer passed on.
		only := func(args []*term.Term, wanted func(param *term.Term) bool) (some []*term.Term) {
			for i, v := range params {
				if wanted(v) {
					some = append(some, args[i])
				}
			}
			return some
		}
		changes := func(v *term.Term) bool { return !slices.Contains(static, v) }
		inner := w.calls(body, name, func(args []*term.Term) *term.Term { return term.NewCon(name, only(args, changes)...) })
		kept := func(args []*term.Term) []*term.Term {
			return only(args, func(v *term.Term) bool { return changes(v) || inner.Mentions(v) })
		}
		head := w.declare(w.stem(name), "With", slices.Concat(names, kept(params)))
		w.define(head, w.calls(body, name, func(args []*term.Term) *term.Term {
			return term.NewApp(head.Kids[0], slices.Concat(names, kept(args))...)
		}))
		w.enterBy(name, params, term.NewApp(head.Kids[0], slices.Concat(values, kept(params))...))
	})
}

// delay is for an accumulator that grows at its far end and cannot be hoisted, as a word does until a space comes.
// It becomes the function that puts it before a rest, as in Hughes's "A novel representation of lists":
//
//	f (x : xs) acc = f xs (acc ⊕ x)        f' (x : xs) acc = f' xs (λrest. acc (x ⊕ rest))
func delay(w *workshop) {
	w.eachLoop(func(name term.Symbol, params []*term.Term, body *term.Term) {
		ops := make([]*operator, len(params))
		w.calls(body, name, func(args []*term.Term) *term.Term {
			for i, arg := range args {
				if op := w.operatorOf(arg); op != nil && arg.Kids[1+op.walked] == params[i] && !w.leadsTo(term.NewFun(op.name), name) && w.lawful(op) && op.neutral() {
					ops[i] = op
				}
			}
			return call(name, args...)
		})
		if !slices.ContainsFunc(ops, func(op *operator) bool { return op != nil }) {
			return
		}
		delayed := slices.Clone(params)
		for i, op := range ops {
			if op != nil {
				delayed[i] = w.Fresh(params[i].Sym)
				body = w.Replace(body, params[i], term.NewApp(delayed[i], op.unit))
			}
		}
		head := w.declare(w.stem(name), "Delayed", delayed)
		enter := func(args []*term.Term) *term.Term {
			args = slices.Clone(args)
			for i, op := range ops {
				if op != nil {
					args[i] = w.prefix(op, args[i], delayed[i])
				}
			}
			return term.NewApp(head.Kids[0], args...)
		}
		w.define(head, w.calls(body, name, enter))
		w.enterBy(name, params, enter(params))
	})
}

// prefix returns λrest. t ⊕ rest. In t, what acc stands for is written acc unit.
func (w *workshop) prefix(op *operator, t, acc *term.Term) *term.Term {
	whole := term.NewApp(acc, op.unit)
	var before func(t, rest *term.Term) *term.Term
	before = func(t, rest *term.Term) *term.Term {
		if left, right := op.split(t); left != nil {
			return before(left, before(right, rest))
		} else if term.Equal(t, whole) {
			return term.NewApp(acc, rest)
		}
		return w.joined(op, t, rest)
	}
	if term.Equal(t, whole) {
		return acc
	}
	rest := w.Fresh(term.Intern("rest"))
	return w.Lambda([]*term.Term{rest}, before(t, rest))
}

// eachLoop opens each recursive function that is not the library's.
func (w *workshop) eachLoop(visit func(name term.Symbol, params []*term.Term, body *term.Term)) {
	for _, def := range w.definitions() {
		if w.recursive[def.Name] && !w.Program.Library[def.Name] {
			params, body := w.open(def.Name)
			visit(def.Name, params, body)
		}
	}
}

// calls returns t with what f makes of the arguments for each call of a function.
func (w *workshop) calls(t *term.Term, name term.Symbol, f func(args []*term.Term) *term.Term) *term.Term {
	if !t.Has(term.Fun) {
		return t
	}
	w.charge(1)
	t = w.Under(t, func(_ int, kid *term.Term) *term.Term { return w.calls(kid, name, f) })
	if callee, args := w.called(t); args != nil && callee == name {
		return f(args)
	}
	return t
}

// enterBy puts entry, a call of a new function over params, for each call of the old one.
func (w *workshop) enterBy(name term.Symbol, params []*term.Term, entry *term.Term) {
	w.Eurekas = append(w.Eurekas, defining(entry, call(name, params...)))
	w.rewrite(func(t *term.Term) *term.Term {
		return w.calls(t, name, func(args []*term.Term) *term.Term { return w.apply(w.Lambda(params, entry), args) })
	})
}
