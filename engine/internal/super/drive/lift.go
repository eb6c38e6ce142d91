package drive

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Lift is λ-lifting: it turns each letrec in t into global functions, which
// take the variables that the group uses from outside as further parameters.
func (d *Driver) Lift(t *term.Term) *term.Term {
	switch {
	case !t.Has(term.Letrec):
		return t
	case t.Kind == term.Letrec:
		return d.liftGroup(t)
	}
	return d.Under(t, func(_ int, kid *term.Term) *term.Term { return d.Lift(kid) })
}

func (d *Driver) liftGroup(t *term.Term) *term.Term {
	values, body := t.Kids[:len(t.Kids)-1], t.Kids[len(t.Kids)-1]
	outer := term.Vars(values...)
	names, calls := slices.Clone(t.Hints(0)), make([]*term.Term, len(values))
	for i, hint := range names {
		names[i] = d.Declare(hint)
		calls[i] = term.NewApp(term.NewFun(names[i]), outer...)
	}
	for i, value := range values {
		d.Define(names[i], d.Lambda(outer, d.Lift(d.Open(value, calls...))))
	}
	return d.Lift(d.Open(body, calls...))
}
