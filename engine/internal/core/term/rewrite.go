package term

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/number"
)

// A Rewriter makes fresh variables and substitutes. It counts the nodes that it
// builds, so that a budget can charge for them. The zero value is ready to use.
type Rewriter struct {
	Built int
	// Computes makes it do the arithmetic whose operands a substitution has made known.
	Computes bool
	serial   int
	memory   *memory
}

// WithKid is [Term.WithKid], counted.
func (r *Rewriter) WithKid(t *Term, i int, kid *Term) *Term {
	changed := r.draft(t, len(t.Kids))
	copy(changed.Kids, t.Kids)
	changed.Kids[i] = kid
	changed = changed.seal()
	r.Count(changed)
	return changed
}

// App is [NewApp], counted.
func (r *Rewriter) App(head *Term, args ...*Term) *Term {
	if len(args) > 0 && head.Kind != App {
		t := r.allocate(1 + len(args))
		t.Kind, t.Kids[0] = App, head
		copy(t.Kids[1:], args)
		head = t.seal()
	} else {
		head = NewApp(head, args...)
	}
	r.Count(head)
	return head
}

// Count records that a node as wide as t was built. A wide node takes the memory of several.
func (r *Rewriter) Count(t *Term) { r.Built += 1 + len(t.Kids)/8 }

// Fresh returns a new variable.
func (r *Rewriter) Fresh(hint Symbol) *Term {
	r.serial++
	return r.allocate(0).becomeVar(hint, r.serial)
}

// FreshAfter keeps the summaries of fresh variables apart from those of the first n.
func (r *Rewriter) FreshAfter(n int) { r.serial = max(r.serial, n) }

// FreshAll returns a new variable for each hint.
func (r *Rewriter) FreshAll(hints []Symbol) []*Term {
	vars := make([]*Term, len(hints))
	for i, hint := range hints {
		vars[i] = r.Fresh(hint)
	}
	return vars
}

// Open puts values, outermost binder first, for the variables bound directly
// over body. Neither the values nor the result may have loose indices.
func (r *Rewriter) Open(body *Term, values ...*Term) *Term { return r.open(body, 0, values) }

func (r *Rewriter) open(t *Term, level int32, values []*Term) *Term {
	switch {
	case t.loose <= level:
		return t
	case t.Kind == Bound:
		return values[len(values)-1-int(t.Index-level)]
	}
	r.Count(t)
	opened := r.draft(t, len(t.Kids))
	for i, kid := range t.Kids {
		if kid.loose > level {
			kid = r.open(kid, level+int32(t.Binds(i)), values)
		}
		opened.Kids[i] = kid
	}
	return r.computed(opened.seal())
}

// computed leaves a character's code alone. Characters are embedded only in
// themselves, so one that counts up must grow as a term for the whistle to see it.
func (r *Rewriter) computed(t *Term) *Term {
	if t.Kind == Prim && r.Computes && t.Op() != number.ToChar {
		return cmp.Or(t.Compute(), t)
	}
	return t
}

// Close is the inverse of Open: it turns vars into the indices of binders that
// the caller is about to put around body.
func (r *Rewriter) Close(body *Term, vars ...*Term) *Term {
	return r.replaceVars(body, 0, summary(vars), vars, nil)
}

// Lambda returns λvars.body.
func (r *Rewriter) Lambda(vars []*Term, body *Term) *Term {
	body = r.Close(body, vars...)
	for _, v := range slices.Backward(vars) {
		body = NewLam(v.Sym, body)
	}
	return body
}

// Under is [Term.Map] with fresh variables for those that t binds, so that f
// sees no loose index.
func (r *Rewriter) Under(t *Term, f func(i int, kid *Term) *Term) *Term {
	changed := t
	for i, kid := range t.Kids {
		if kid.loose == 0 {
			changed = r.change(changed, t, i, f(i, kid))
			continue
		}
		vars := r.FreshAll(t.Hints(i))
		opened := r.Open(kid, vars...)
		if image := f(i, opened); image != opened {
			changed = r.change(changed, t, i, r.Close(image, vars...))
		}
	}
	return sealed(changed, t)
}

// Substitute puts values for vars, all at once. The values have no loose indices.
func (r *Rewriter) Substitute(t *Term, vars, values []*Term) *Term {
	return r.replaceVars(t, 0, summary(vars), vars, values)
}

// replaceVars puts values for vars, or indices if there are no values.
func (r *Rewriter) replaceVars(t *Term, level int, bits uint64, vars, values []*Term) *Term {
	if t.vars&bits == 0 {
		return t
	}
	if t.Kind == Var {
		switch i := slices.Index(vars, t); {
		case i < 0:
			return t
		case values == nil:
			return NewBound(level + len(vars) - 1 - i)
		default:
			return values[i]
		}
	}
	r.Count(t)
	changed := t
	for i, kid := range t.Kids {
		if kid.vars&bits != 0 {
			changed = r.change(changed, t, i, r.replaceVars(kid, level+t.Binds(i), bits, vars, values))
		}
	}
	return r.computed(sealed(changed, t))
}

// Replace puts to for every occurrence of from. Neither has loose indices.
func (r *Rewriter) Replace(t, from, to *Term) *Term {
	switch {
	case from.vars&^t.vars != 0 || !from.MayFitIn(t):
		return t
	case Equal(t, from):
		return to
	}
	r.Count(t)
	changed := t
	for i, kid := range t.Kids {
		changed = r.change(changed, t, i, r.Replace(kid, from, to))
	}
	return sealed(changed, t)
}

func summary(vars []*Term) (bits uint64) {
	for _, v := range vars {
		bits |= v.vars
	}
	return bits
}

// ReplaceFunctions puts closed terms for the functions that images has.
func ReplaceFunctions(t *Term, images map[Symbol]*Term) *Term {
	if t.Kind == Fun && images[t.Sym] != nil {
		return images[t.Sym]
	}
	if !t.Has(Fun) {
		return t
	}
	return t.Map(func(_ int, kid *Term) *Term { return ReplaceFunctions(kid, images) })
}
