package form

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Distilled reports whether p has no nested calls: no call gives its result to
// a case, a comparison, a let or another of p's functions.
func Distilled(p *term.Program) bool {
	return !nests(p.Goal) && !slices.ContainsFunc(p.Defs, func(def term.Def) bool { return nests(def.Body) })
}

func nests(t *term.Term) bool {
	if !t.Has(term.Fun) {
		return false
	}
	var consumed []*term.Term
	switch head, args := t.Spine(); {
	case head.Kind == term.Fun:
		consumed = args
	case t.Kind == term.If:
		consumed = t.Kids[:2]
	case t.Kind == term.Case, t.Kind == term.Let:
		consumed = t.Kids[:1]
	}
	return slices.ContainsFunc(consumed, func(u *term.Term) bool { return u.Has(term.Fun) }) || slices.ContainsFunc(t.Kids, nests)
}
