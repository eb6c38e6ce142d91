package eval

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// context reads the frames from the i-th on, around the focus.
func (r *reader) context(i int) (t *term.Term) {
	switch {
	case r.spent():
		return Elided
	case i < len(r.stack):
		return r.frame(i)
	case r.focus.call == nil:
		return r.cell(r.focus.ref, term.Symbol{})
	}
	t = r.called(r.focus.call, r.focus.ref, -1, 0)
	r.moment.Redex = t
	return t
}

func (r *reader) frame(i int) (t *term.Term) {
	f := r.stack[i]
	switch f.kind {
	case frameUpdate:
		return r.cell(f.ref, term.Symbol{})
	case frameArgument:
		return r.apply(r.context(i+1), r.cell(f.ref, term.Symbol{}))
	case frameMark:
		t, i = r.comparison(i)
	case frameSecond:
		t = r.origins[r.code[f.info]].term.With(r.cell(f.ref, term.Symbol{}), r.context(i+1))
	default:
		t = r.waiting(r.origins[r.code[f.info]], f.ref, i+1)
	}
	if i+1 == r.focus.redex {
		r.moment.Redex = t
	}
	return t
}

// waiting reads a case or a primitive whose first kid is the frames from inner on.
func (r *reader) waiting(o *origin, env ref, inner int) *term.Term {
	if o.matches() {
		parameter := o.bound - 1 - int(o.term.Kids[0].Index)
		if parameter < int(o.lambda.a) {
			return r.called(o, env, parameter, inner)
		}
		// The field of an argument shows its progress only if it is updated.
		if r.order == ByNeed || inner == len(r.stack) && r.focus.call == nil {
			return r.called(o, env, -1, 0)
		}
	}
	return r.around(o.term, o, env, 0, r.context(inner))
}

// called reads the call that has led to o. The argument at parameter, if any, is the frames from inner on.
func (r *reader) called(o *origin, env ref, parameter, inner int) *term.Term {
	env, _ = r.locate(env, o.bound-1)
	held, hints := r.refs(env), o.hints[len(o.hints)-o.bound:]
	head, args := r.function(o.lambda, held[0]), make([]*term.Term, len(held)-1)
	for i := range args {
		if _, entered := r.entered[held[1+i]]; i == parameter && !entered {
			args[i] = r.context(inner)
		} else {
			args[i] = r.cell(held[1+i], hints[i])
		}
	}
	return term.NewApp(head, args...)
}

// comparison reads the == whose first mark is the i-th frame, and returns the place of its own frame too.
func (r *reader) comparison(i int) (*term.Term, int) {
	var sides []*term.Term
	if next := r.stack[i+1]; next.kind == frameMark {
		sides, i = append(sides, r.side(r.flat[r.stack[i].info:next.info], nil)), i+1
	}
	own, inner := r.stack[i+1], i+2
	for r.stack[inner].kind != frameFlatten {
		inner++
	}
	flat := r.flat
	if nested := slices.IndexFunc(r.stack[inner:], func(f frame) bool { return f.kind == frameMark }); nested >= 0 {
		flat = flat[:r.stack[inner+nested].info]
	}
	rest := []*term.Term{r.context(inner + 1)}
	for _, pending := range slices.Backward(r.stack[i+2 : inner]) {
		rest = append(rest, r.cell(pending.ref, term.Symbol{}))
	}
	o := r.origins[r.code[own.info]]
	return r.around(o.term, o, own.ref, 0, append(sides, r.side(flat[r.stack[i].info:], rest))...), i + 1
}

// side rebuilds a value from the start of its preorder, and the terms that come after that.
func (r *reader) side(flat []Con, rest []*term.Term) *term.Term {
	var next func(int) *term.Term
	next = func(int) (t *term.Term) {
		switch {
		case r.spent():
			return Elided
		case len(flat) == 0:
			t, rest = rest[0], rest[1:]
			return t
		}
		first := flat[0]
		if flat = flat[1:]; first >= 0 {
			return r.construct(first, next)
		}
		t, flat = term.NewLiteral(numberOf(number.Integer, flat[:^first])), flat[^first:]
		return t
	}
	return next(0)
}
