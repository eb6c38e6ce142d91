package eureka

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// turnAndTuple is tupling that reads a left fold from the right, if its operator is associative:
//
//	f acc (x : xs) = f (acc ⊗ x) xs        f acc (x : xs) = acc ⊗ f x xs
//
// So the maximum of a list follows from that of its tail. ⊗ is on numbers and needs both, so the two have the same values.
func turnAndTuple(w *workshop) {
	w.turning = true
	tuple(w)
}

// turn gives a left fold its other definition, for unfolding.
func (w *workshop) turn(name term.Symbol) {
	if !w.recursive[name] {
		return
	}
	params, body := w.open(name)
	for at, acc := range params {
		var op *term.Term
		folds := true
		turned := w.results(w.lazily(body), func(t *term.Term) *term.Term {
			callee, args := w.called(t)
			if callee != name || args[at] == acc {
				return t
			}
			step := args[at]
			if n := len(step.Kids); !w.onNumbers(step) || step.Kids[n-2] != acc || op != nil && !term.Equal(op, operands(step, acc, acc)) {
				folds = false
				return t
			}
			op = operands(step, acc, acc)
			return operands(op, acc, t.WithKid(1+at, step.Kids[len(step.Kids)-1]))
		})
		if op == nil || !folds || !w.onlyAdds(turned, name, at, op) {
			continue
		}
		if w.leftFolds = true; w.turning && w.associative(op) {
			w.simple[name] = w.Lambda(params, turned)
		}
		return
	}
}

// onlyAdds reports whether each result of t is acc, or the next round with acc or after it, and nothing else has acc. op is acc ⊗ acc.
func (w *workshop) onlyAdds(t *term.Term, name term.Symbol, at int, op *term.Term) bool {
	acc := op.Kids[len(op.Kids)-1]
	return !w.results(t, func(t *term.Term) *term.Term {
		switch callee, args := w.called(t); {
		case t == acc:
			return term.NewFun(name)
		case callee == name && args[at] == acc:
			return t.WithKid(1+at, term.NewFun(name))
		case len(t.Kids) == len(op.Kids) && term.Equal(t, operands(op, acc, t.Kids[len(t.Kids)-1])):
			if next, _ := w.called(t.Kids[len(t.Kids)-1]); next == name {
				return t.Kids[len(t.Kids)-1]
			}
		}
		return acc
	}).Mentions(acc)
}

// operands returns the operation t on other operands.
func operands(t, a, b *term.Term) *term.Term {
	return t.With(append(slices.Clone(t.Kids[:len(t.Kids)-2]), a, b)...)
}

// onNumbers reports whether t is a sum, a product, or a call that begins by ordering its two arguments, as max does.
func (w *workshop) onNumbers(t *term.Term) bool {
	name, args := w.called(t)
	if len(args) != 2 || w.loops[name] {
		return t.Op() == number.Add || t.Op() == number.Multiply
	}
	params, body := w.open(name)
	return body.Kind == term.Case && body.Kids[0].Op().Orders() && slices.Contains(body.Kids[0].Kids, params[0]) && slices.Contains(body.Kids[0].Kids, params[1])
}

// associative reports whether an operation on numbers is. Where an operand is undefined, so are both sides.
func (w *workshop) associative(op *term.Term) bool {
	if op.Kind == term.Prim {
		return true
	}
	x, y, z := w.Fresh(term.Intern("x")), w.Fresh(term.Intern("y")), w.Fresh(term.Intern("z"))
	lemma := Equation{operands(op, operands(op, x, y), z), operands(op, x, operands(op, y, z))}
	if slices.ContainsFunc(w.Lemmas, func(known Equation) bool { _, same := w.matcher.Renames(known[0], lemma[0]); return same }) {
		return true
	}
	if !w.Prover.Proves(w.Complete(w.Program.With(op.Kids[0], nil)), lemma, true) {
		return false
	}
	w.Lemmas = append(w.Lemmas, lemma)
	return true
}
