package eureka

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// maxInlined is the size of the largest function that is put in for its calls.
const maxInlined = 200

// simplify brings the recursive calls of t into view, without repeating work: it puts in the functions
// that only wrap a loop, and makes first-order copies of the loops that are given functions.
func (w *workshop) simplify(t *term.Term) *term.Term {
	if !t.HasBinder() && !t.Has(term.Fun) && !t.Has(term.Prim) && !t.Has(term.If) {
		return t
	}
	defer w.enter()()
	switch t.Kind {
	case term.Let:
		return w.simplifyLet(t.Sym, w.simplify(t.Kids[0]), t.Kids[1])
	case term.Case:
		return w.simplifyCase(t, w.simplify(t.Kids[0]))
	case term.App:
		return w.simplifyCall(t.Map(func(_ int, kid *term.Term) *term.Term { return w.simplify(kid) }))
	}
	t = w.Under(t, func(_ int, kid *term.Term) *term.Term { return w.simplify(kid) })
	if value := t.Compute(); value != nil {
		return value
	}
	switch {
	case t.Kind == term.If && isLiteral(t.Kids[0]) && isLiteral(t.Kids[1]):
		if t.Kids[0].Sym == t.Kids[1].Sym {
			return t.Kids[2]
		}
		return t.Kids[3]
	case (t.Op() == number.Add || t.Op() == number.Multiply) && term.Equal(t.Kids[1], unitOf(t)):
		return t.Kids[0]
	case isSeq(t) && t.Kids[0].Kind == term.Con:
		return t.Kids[1]
	}
	return t
}

func (w *workshop) simplifyLet(name term.Symbol, value, body *term.Term) *term.Term {
	if w.copyable(value) || body.Linear(0) {
		return w.simplify(w.Open(body, value))
	}
	v := w.Fresh(name)
	if value.Kind == term.Con { // its fields are shared, and it is known
		i := slices.IndexFunc(value.Kids, func(field *term.Term) bool { return !w.copyable(field) })
		return w.simplify(term.NewLet(name, value.Kids[i], w.Close(term.NewLet(name, value.WithKid(i, v), body), v)))
	}
	return w.let(v, value, w.simplify(w.Open(body, v)))
}

// let returns let v = value in body, with the value put in if that repeats neither work nor code.
func (w *workshop) let(v, value, body *term.Term) *term.Term {
	if body = w.Close(body, v); isAtom(value) || body.Linear(0) && body.Uses(0) <= 1 {
		return w.Open(body, value)
	}
	return term.NewLet(v.Sym, value, body)
}

// named returns what use makes of value, with the value written once.
func (w *workshop) named(hint string, value *term.Term, use func(v *term.Term) *term.Term) *term.Term {
	if isAtom(value) {
		return use(value)
	}
	v := w.Fresh(term.Intern(hint))
	return w.let(v, value, use(v))
}

func (w *workshop) simplifyCase(t, selector *term.Term) *term.Term {
	if selector.Kind == term.Let {
		return w.branches(selector, func(body *term.Term) *term.Term { return w.simplifyCase(t, body) })
	}
	if i := t.Brand.Find(selector.Sym); selector.Kind == term.Con && i >= 0 {
		return w.simplify(lets(t.Hints(i+1), selector.Kids, t.Kids[i+1]))
	}
	return w.Under(t, func(i int, kid *term.Term) *term.Term {
		if i == 0 {
			return selector
		}
		return w.simplify(kid)
	})
}

// lets binds the values, which have no loose index, to the innermost indices of body.
func lets(names []term.Symbol, values []*term.Term, body *term.Term) *term.Term {
	for i, value := range slices.Backward(values) {
		body = term.NewLet(names[i], value, body)
	}
	return body
}

func (w *workshop) simplifyCall(t *term.Term) *term.Term {
	head, args := t.Spine()
	switch {
	case head.Kind == term.Lam:
		return w.apply(head, args)
	case head.Kind == term.Let:
		return w.branches(head, func(body *term.Term) *term.Term { return w.simplifyCall(term.NewApp(body, args...)) })
	case head.Kind != term.Fun || len(args) < w.arity(head.Sym):
		return t
	case w.recursive[head.Sym]:
		return w.specialise(t)
	}
	body := w.Body(head.Sym)
	if body.Size() <= maxInlined && w.copyable(body) && (w.wraps(head.Sym) || slices.ContainsFunc(args, w.isFunction)) {
		return w.simplify(term.NewApp(body, args...))
	}
	return t
}

// wraps reports whether a function stands between its caller and a loop, or only returns an argument.
// One of the library has a name that readers know, so it must do nothing but start the loop.
func (w *workshop) wraps(name term.Symbol) bool {
	body, _ := w.Body(name).Peel(w.arity(name))
	if body.Kind == term.Bound {
		return true
	}
	if !w.Program.Library[name] {
		return w.loops[name]
	}
	for head, _ := body.Spine(); head.Kind == term.Fun; head, _ = body.Spine() {
		if w.recursive[head.Sym] {
			return true
		}
		body, _ = w.Body(head.Sym).Peel(w.arity(head.Sym))
	}
	return false
}

// apply is β-reduction by need.
func (w *workshop) apply(f *term.Term, args []*term.Term) *term.Term {
	var names []term.Symbol
	for ; f.Kind == term.Lam && len(names) < len(args); f = f.Kids[0] {
		names = append(names, f.Sym)
	}
	return w.simplify(lets(names, args[:len(names)], term.NewApp(f, args[len(names):]...)))
}

// unfold returns the body of a call.
func (w *workshop) unfold(t *term.Term) *term.Term {
	head, args := t.Spine()
	return w.apply(w.definition(head.Sym), args)
}

// copyable reports whether evaluating t takes no work that its copies would repeat.
func (w *workshop) copyable(t *term.Term) bool {
	_, parts := t.Spine()
	switch {
	case t.Kind == term.Con:
		parts = t.Kids
	case t.Kind != term.App:
		return isAtom(t) || t.Kind == term.Lam
	case !w.isFunction(t):
		return false
	}
	return !slices.ContainsFunc(parts, func(part *term.Term) bool { return !w.copyable(part) })
}

// isFunction reports whether t is a λ, or a call that lacks arguments.
func (w *workshop) isFunction(t *term.Term) bool {
	head, args := t.Spine()
	return t.Kind == term.Lam || head.Kind == term.Fun && len(args) < w.arity(head.Sym)
}

// lazily returns t without the seqs at the ends of its paths, which can only make it more defined.
func (w *workshop) lazily(t *term.Term) *term.Term {
	if isSeq(t) {
		return w.lazily(t.Kids[1])
	}
	if inner := w.branches(t, w.lazily); inner != nil {
		return inner
	}
	return t
}

func isAtom(t *term.Term) bool    { return len(t.Kids) == 0 }
func isLiteral(t *term.Term) bool { return t.Kind == term.Con && (t.Sym.IsNumber() || t.Sym.IsChar()) }
func isSeq(t *term.Term) bool     { return t.Kind == term.Prim && t.Op() == number.Seq }
func fails(t *term.Term) bool     { return t.Kind == term.Prim && t.Op() == number.Raise }
