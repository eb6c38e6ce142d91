package need

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// withoutShared moves out of a call the arguments that its body will share, and so
// treat as unknowns. Otherwise the first round of a loop would differ from the others.
func (r *Run) withoutShared(call *term.Term) *term.Term {
	head, args := call.Spine()
	if head.Kind != term.Fun {
		return call
	}
	f := r.function(head.Sym)
	if len(args) < f.arity || f.matches > 0 && !r.Unknown(args[f.matches-1]) {
		return call
	}
	body, _ := f.body.Peel(f.arity)
	return call.Map(func(i int, arg *term.Term) *term.Term {
		if i == 0 || i > f.arity || body.Linear(f.arity-i) {
			return arg
		}
		if arg = r.ahead(arg); r.cells[arg] != nil {
			r.cells[arg].apart = true
		}
		if r.Known(arg) || len(arg.Kids) == 0 {
			return arg
		}
		return r.setApart(r.Hint(call, i), arg)
	})
}

func (r *Run) setApart(hint term.Symbol, t *term.Term) *term.Term {
	v := r.allocate(hint, t)
	r.cells[v].examined, r.cells[v].apart = true, true
	return v
}

// withoutArithmetic moves sums, products and selections out of the arguments in t, a part of whole or, with
// none, the whole. Nothing can be known of them, and go (i + 1) is the same round of a loop as go i.
// But i + 1 stays beside a plain i, as in the inner one of two loops, which then needs no parameter for it.
func (r *Run) withoutArithmetic(t, whole *term.Term) *term.Term {
	if !t.Has(term.Prim) && !t.Has(term.Case) && !r.Coarse {
		return t
	}
	whole = cmp.Or(whole, t)
	return t.Map(func(i int, kid *term.Term) *term.Term {
		switch {
		case r.Coarse && t.Kind == term.Con && len(kid.Kids) > 0 && !r.Known(kid):
		case !t.Outside(i), t.Kind == term.Prim, t.Kind == term.If:
			return kid
		case t.Kind == term.App && i > 0 && r.selects(kid):
		case kid.Operand() == number.None || kid.Kind != term.Prim || kid.Op().Orders():
			return r.withoutArithmetic(kid, whole)
		case t != whole && kid.Op() == number.Add && kid.Kids[0].Kind == term.Var && kid.Kids[1].Kind == term.Con && passes(whole, kid.Kids[0]):
			return kid
		}
		return r.setApart(r.Hint(t, i), kid)
	})
}

// selects reports whether t is a field of an unknown, as a variable of a lazy pattern is.
func (r *Run) selects(t *term.Term) bool {
	return t.Kind == term.Case && len(t.Kids) == 2 && t.Kids[0].Kind == term.Var && t.Kids[1].Kind == term.Bound && r.blocked(t)
}

// passes reports whether v is by itself an argument in t.
func passes(t, v *term.Term) bool {
	return t == v || t.Kind == term.App && t.Mentions(v) && slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return passes(kid, v) })
}
