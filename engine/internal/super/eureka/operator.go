package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// An operator, written ⊕, is a loop of two parameters that walks one and ends in the other.
// Where its result is what it walks next, the work is done again and again, and a term
// (x ⊕ y) ⊕ z outgrows its ancestor x ⊕ z. The instance of that ancestor which could equal
// it is x ⊕ (y ⊕ z), so that is conjectured. Nothing is assumed of ⊕ until it is proved.
type operator struct {
	name   term.Symbol
	walked int        // which operand is written on the left of ⊕
	unit   *term.Term // the constructor at which it ends in the other

	asked  bool
	lemmas []Equation // those that are proved: associativity, and then that the unit is one on the right too
}

// operatorOf returns the operator that t calls, or nil.
func (w *workshop) operatorOf(t *term.Term) *operator {
	name, args := w.called(t)
	if len(args) != 2 || !w.recursive[name] || w.Added(name) {
		return nil
	}
	op, known := w.operators[name]
	if !known {
		op = w.newOperator(name)
		w.operators[name] = op
	}
	return op
}

func (w *workshop) newOperator(name term.Symbol) *operator {
	params, body := w.open(name)
	walked := w.selector(name)
	if walked < 0 || body.Kind != term.Case {
		return nil
	}
	other, inspected := params[1-walked], false
	body.Walk(func(t *term.Term) bool {
		inspected = inspected || t.Kind == term.Case && t.Kids[0] == other
		return true
	})
	end := slices.Index(body.Kids[1:], other)
	if inspected || end < 0 || body.Binds(end+1) > 0 {
		return nil
	}
	return &operator{name: name, walked: walked, unit: term.NewCon(body.Brand.Patterns[end].Con)}
}

// join returns a ⊕ b.
func (op *operator) join(a, b *term.Term) *term.Term {
	if op.walked == 1 {
		a, b = b, a
	}
	return call(op.name, a, b)
}

// split returns a and b if t is a ⊕ b, and otherwise nil.
func (op *operator) split(t *term.Term) (a, b *term.Term) {
	if head, args := t.Spine(); head.Kind == term.Fun && head.Sym == op.name && len(args) == 2 {
		return args[op.walked], args[1-op.walked]
	}
	return nil, nil
}

// lawful reports whether op is proved to be associative.
func (w *workshop) lawful(op *operator) bool {
	if !op.asked {
		op.asked = true
		x, y, z := w.Fresh(term.Intern("x")), w.Fresh(term.Intern("y")), w.Fresh(term.Intern("z"))
		lemmas := []Equation{{op.join(op.join(x, y), z), op.join(x, op.join(y, z))}, {op.join(x, op.unit), x}}
		p := w.Complete(w.Program.With(term.NewFun(op.name), nil))
		for _, lemma := range lemmas {
			if !w.Prover.Proves(p, lemma, false) {
				break
			}
			op.lemmas = append(op.lemmas, lemma)
		}
	}
	if op.lemmas != nil && !slices.Contains(w.Lemmas, op.lemmas[0]) {
		w.Lemmas = append(w.Lemmas, op.lemmas...)
	}
	return op.lemmas != nil
}

// neutral reports whether x ⊕ unit is proved to be x. Without types it is not, since x may be anything.
func (op *operator) neutral() bool { return len(op.lemmas) == 2 }

// joined returns a ⊕ b, worked out if a is a single cell or b the unit.
func (w *workshop) joined(op *operator, a, b *term.Term) *term.Term {
	defer w.enter()()
	switch left, right := op.split(a); {
	case term.Equal(b, op.unit) && op.neutral():
		return a
	case left != nil:
		return w.joined(op, left, w.joined(op, right, b))
	case a.Kind == term.Con && (isAtom(a) || slices.ContainsFunc(a.Kids, func(field *term.Term) bool { return term.Equal(field, op.unit) })):
		return w.named("rest", b, func(rest *term.Term) *term.Term {
			return w.Replace(w.unfold(op.join(a, rest)), op.join(op.unit, rest), rest)
		})
	}
	return op.join(a, b)
}
