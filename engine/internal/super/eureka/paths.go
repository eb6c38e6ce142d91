package eureka

import "residua/engine/internal/core/term"

// branches returns t with f applied to each part that can be its result, and nil if there is no such part.
func (w *workshop) branches(t *term.Term, f func(*term.Term) *term.Term) *term.Term {
	first := firstBranch(t)
	if first == 0 {
		return nil
	}
	return w.Under(t, func(i int, kid *term.Term) *term.Term {
		if i < first {
			return kid
		}
		return f(kid)
	})
}

// firstBranch returns from which kid on the kids of t can be its result, or 0.
func firstBranch(t *term.Term) int {
	switch {
	case t.Kind == term.Case, t.Kind == term.Let, isSeq(t):
		return 1
	case t.Kind == term.If:
		return 2
	}
	return 0
}

// results returns t with f applied at the end of each of its paths.
func (w *workshop) results(t *term.Term, f func(*term.Term) *term.Term) *term.Term {
	if inner := w.branches(t, func(kid *term.Term) *term.Term { return w.results(kid, f) }); inner != nil {
		return inner
	}
	if fails(t) {
		return t
	}
	return f(t)
}
