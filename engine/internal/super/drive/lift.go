package drive

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Lift is λ-lifting: it turns each letrec in t into global functions, which
// take the variables that the group uses from outside as further parameters.
func (d *Driver) Lift(t *term.Term) *term.Term {
	return d.lift(t, func(*term.Term) bool { return true })
}

// lift leaves in their letrec the values that lifts does not accept.
func (d *Driver) lift(t *term.Term, lifts func(value *term.Term) bool) *term.Term {
	if !t.Has(term.Letrec) {
		return t
	}
	if t.Kind == term.Letrec && slices.ContainsFunc(t.Kids[:len(t.Kids)-1], lifts) {
		return d.liftGroup(t, lifts)
	}
	return d.Under(t, func(_ int, kid *term.Term) *term.Term { return d.lift(kid, lifts) })
}

func (d *Driver) liftGroup(t *term.Term, lifts func(value *term.Term) bool) *term.Term {
	values, body := t.Kids[:len(t.Kids)-1], t.Kids[len(t.Kids)-1]
	var functions, kept []*term.Term
	var keptNames []term.Symbol
	names, mentions := slices.Clone(t.Hints(0)), make([]*term.Term, len(values))
	for i, value := range values {
		if lifts(value) {
			functions = append(functions, value)
		} else {
			mentions[i] = d.Fresh(names[i])
			kept, keptNames = append(kept, mentions[i]), append(keptNames, names[i])
		}
	}
	outer := append(term.Vars(functions...), kept...)
	for i, value := range values {
		if lifts(value) {
			names[i] = d.Declare(names[i])
			mentions[i] = term.NewApp(term.NewFun(names[i]), outer...)
		}
	}
	var data []*term.Term
	for i, value := range values {
		if lifted := d.lift(d.Open(value, mentions...), lifts); lifts(value) {
			d.Define(names[i], d.Lambda(outer, lifted))
		} else {
			data = append(data, d.Close(lifted, kept...))
		}
	}
	if body = d.lift(d.Open(body, mentions...), lifts); len(kept) == 0 {
		return body
	}
	return term.NewLetrec(keptNames, data, d.Close(body, kept...))
}
