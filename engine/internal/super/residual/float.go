package residual

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// The most symbols that are copied into each branch of a case that moves outwards. In a
// long sum of cases each term would be copied into the next, so the whole has a bound too.
const maxFloatedContext, maxFloatedArithmetic = 10, 30

// floated returns t with a case on a variable moved to its top, or nil. It is one that t is sure to
// evaluate, such as the selector in age x > 18. There it can become a pattern, and the later selectors go.
func (o *polisher) floated(t *term.Term) *term.Term {
	if !o.floats {
		return nil
	}
	path := o.exposed(t, t)
	if path == nil {
		return nil
	}
	inner := t
	for _, i := range path {
		inner = inner.Kids[i]
	}
	// The context has no loose index, so it can go under the branches as it is.
	return inner.Map(func(i int, branch *term.Term) *term.Term {
		if i == 0 {
			return branch
		}
		return plugged(t, path, branch)
	})
}

// exposed returns the path to such a case in t, a part of whole.
func (o *polisher) exposed(whole, t *term.Term) []int {
	for i, kid := range t.Kids {
		if !kid.Has(term.Case) || !o.evaluates(t, i) {
			continue
		}
		copiable := whole.Size()-kid.Size() <= maxFloatedContext && (whole.Kind != term.Prim || whole.Size() <= maxFloatedArithmetic)
		if kid.Kind == term.Case && kid.Kids[0].Kind == term.Var && kid.Brand.Find(term.True) < 0 &&
			(len(kid.Kids) == 2 || len(kid.Kids) > 2 && copiable) {
			return []int{i}
		}
		// A case on what a few tests have just built.
		if t == whole && t.Kind == term.Case && t.Brand.Find(term.True) < 0 && kid.Kind == term.Case && len(kid.Kids) > 1 &&
			copiable && slices.ContainsFunc(kid.Kids[1:], func(branch *term.Term) bool { return branch.Kind == term.Con }) {
			return []int{i}
		}
		if rest := o.exposed(whole, kid); rest != nil {
			return slices.Insert(rest, 0, i)
		}
	}
	return nil
}

// evaluates reports whether t is sure to evaluate its i-th kid, which is no branch.
func (o *polisher) evaluates(t *term.Term, i int) bool {
	if t.Kind == term.App {
		return i > 0 && t.Kids[0].Kind == term.Fun && o.strictness.NeedsKid(t, i)
	}
	return t.Outside(i) && t.Kind != term.Con && t.Op() != number.Raise
}

func plugged(t *term.Term, path []int, part *term.Term) *term.Term {
	if len(path) == 0 {
		return part
	}
	return t.WithKid(path[0], plugged(t.Kids[path[0]], path[1:], part))
}

// withFieldsNamed gives each field that the case t ignores the name that it has in a later case on the same variable.
func withFieldsNamed(t *term.Term) *term.Term {
	if len(t.Kids) != 2 || !t.Kids[1].Mentions(t.Kids[0]) {
		return t
	}
	pattern := t.Brand.Patterns[0]
	names := slices.Clone(pattern.Fields)
	t.Kids[1].Walk(func(u *term.Term) bool {
		if u.Kind == term.Case && u.Kids[0] == t.Kids[0] && len(u.Kids) == 2 && u.Brand.Patterns[0].Con == pattern.Con {
			for i, name := range u.Hints(1) {
				if index := len(names) - 1 - i; t.Kids[1].Uses(index) == 0 && u.Kids[1].Uses(index) > 0 {
					names[i] = name
				}
			}
		}
		return u.Mentions(t.Kids[0])
	})
	if slices.Equal(names, pattern.Fields) {
		return t
	}
	return term.NewCase(t.Kids[0], term.NewBrand([]term.Pattern{{Con: pattern.Con, Fields: names}}), t.Kids[1])
}
