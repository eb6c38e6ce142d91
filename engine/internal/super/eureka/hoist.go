package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// hoist takes out of its loop an accumulator that only grows at its far end:
//
//	f [] acc = acc                        f' [] = []
//	f (x : xs) acc = f xs (acc ⊕ x)       f' (x : xs) = x ⊕ f' xs
//
// Then f xs acc is acc ⊕ f' xs wherever it has a value.
func hoist(w *workshop) {
	for _, def := range w.definitions() {
		if !w.recursive[def.Name] {
			continue
		}
		params, body := w.open(def.Name)
		for at := range params {
			h := hoisting{workshop: w, function: def.Name, at: at, accumulator: params[at]}
			if h.try(params, body) {
				w.rewrite(h.replace)
				break
			}
		}
	}
}

type hoisting struct {
	*workshop
	function    term.Symbol
	at          int
	accumulator *term.Term
	op          *operator
	head        *term.Term // the call of f'
}

func (h *hoisting) try(params []*term.Term, body *term.Term) bool {
	body.Walk(func(t *term.Term) bool {
		if t.Kind == term.App && slices.Contains(t.Kids, h.accumulator) && t.Kids[0].Sym != h.function {
			if op := h.operatorOf(t); op != nil && t.Kids[1+op.walked] == h.accumulator {
				h.op = op
			}
		}
		return h.op == nil
	})
	if h.op == nil || len(params) == 1 || h.leadsTo(term.NewFun(h.op.name), h.function) { // no lemma may rest on what is folded
		return false
	}
	h.head = h.declare(h.stem(h.function), "Rest", without(params, h.at))
	if body = h.simplify(h.lazily(body)); h.rest(body).Mentions(h.accumulator) || !h.Program.Typed() || !h.lawful(h.op) || !h.op.neutral() {
		return false
	}
	h.define(h.head, h.rest(body))
	h.Eurekas = append(h.Eurekas, defining(h.head, call(h.function, params...).WithKid(1+h.at, h.op.unit)))
	return true
}

// rest returns what t adds to the accumulator. If t is of no such form, the result mentions the accumulator.
func (h *hoisting) rest(t *term.Term) *term.Term {
	return h.results(t, func(t *term.Term) *term.Term {
		if t == h.accumulator {
			return h.op.unit
		}
		if a, b := h.split(t); a != nil {
			return h.joined(h.op, h.rest(a), b)
		}
		return h.accumulator
	})
}

// split returns a and b if t is a ⊕ b, or a call of f that is to become that.
func (h *hoisting) split(t *term.Term) (a, b *term.Term) {
	if name, args := h.called(t); args != nil && name == h.function {
		return args[h.at], term.NewApp(h.head.Kids[0], without(args, h.at)...)
	}
	return h.op.split(t)
}

func (h *hoisting) replace(t *term.Term) *term.Term {
	if !t.Has(term.Fun) {
		return t
	}
	t = h.Under(t, func(_ int, kid *term.Term) *term.Term { return h.replace(kid) })
	if name, args := h.called(t); args != nil && name == h.function {
		a, b := h.split(t)
		return h.joined(h.op, a, b)
	}
	return t
}
