package proof

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A bisimulation shows two terms equal on all inputs by taking them apart in
// step. When both wait for a function, their equality becomes a hypothesis, both
// are unfolded, and from then on any instance of the hypothesis counts as
// shown. That is induction on the steps of either side, so it is sound whether
// or not they terminate.
type bisimulation struct {
	reducer
	left, right map[term.Symbol]*term.Term
	hypotheses  []pair
}

type pair struct{ left, right *term.Term }

// attempt runs proof, and forgets what it assumed if it fails.
func (b *bisimulation) attempt(proof func() bool) bool {
	mark := len(b.hypotheses)
	if proof() {
		return true
	}
	b.hypotheses = b.hypotheses[:mark]
	return false
}

func (b *bisimulation) same(t, u *term.Term) bool {
	if !b.enter(t, u) {
		return false
	}
	defer b.leave()
	t, u = b.simplify(t), b.simplify(u)
	switch {
	case !waits(t) && !waits(u):
		return b.congruent(t, u)
	case !waits(t) || !waits(u):
		return b.same(unfold(t, b.left), unfold(u, b.right))
	}
	return b.assumed(t, u) ||
		t.Kind == term.Case && b.attempt(func() bool { return b.congruent(t, u) }) ||
		b.attempt(func() bool { return b.generalised(t, u) }) ||
		b.attempt(func() bool { return b.suppose(t, u) })
}

func (b *bisimulation) suppose(t, u *term.Term) bool {
	b.hypotheses = append(b.hypotheses, pair{t, u})
	return b.same(unfold(t, b.left), unfold(u, b.right))
}

// assumed reports whether t = u is an instance of a hypothesis, with equal terms for its variables.
func (b *bisimulation) assumed(t, u *term.Term) bool {
	for _, h := range slices.Backward(b.hypotheses) {
		left, ok := b.Match(h.left, t)
		if !ok {
			continue
		}
		right, ok := b.Match(h.right, u)
		if ok && b.attempt(func() bool {
			for i, v := range left.Vars {
				if j := slices.Index(right.Vars, v); j >= 0 && !b.same(left.Values[i], right.Values[j]) {
					return false
				}
			}
			return true
		}) {
			return true
		}
	}
	return false
}

// generalised shows two calls equal with a variable for each argument that they
// share. An accumulator would otherwise make every round a new hypothesis.
func (b *bisimulation) generalised(t, u *term.Term) bool {
	if t.Kind != term.App || u.Kind != term.App {
		return false
	}
	left, right := slices.Clone(t.Kids), slices.Clone(u.Kids)
	changed := false
	for i := 1; i < len(left); i++ {
		for j := 1; j < len(right); j++ {
			if left[i].Kind != term.Var && right[j].Kind != term.Var && b.attempt(func() bool { return b.same(left[i], right[j]) }) {
				left[i] = b.Fresh(term.Symbol{})
				right[j], changed = left[i], true
			}
		}
	}
	return changed && b.suppose(t.With(left...), u.With(right...))
}

// congruent reports whether t and u are one construct over equal parts.
func (b *bisimulation) congruent(t, u *term.Term) bool {
	switch {
	case t.Kind == term.Case && u.Kind == term.Case:
		return fails(t) && fails(u) || b.same(t.Kids[0], u.Kids[0]) && b.sameBranches(t, u)
	case !term.SameHead(t, u) || t.Kind == term.Fun:
		return false
	case t.Kind == term.If:
		crossed := func() bool { return b.same(t.Kids[0], u.Kids[1]) && b.same(t.Kids[1], u.Kids[0]) }
		straight := func() bool { return b.same(t.Kids[0], u.Kids[0]) && b.same(t.Kids[1], u.Kids[1]) }
		return (b.attempt(straight) || b.attempt(crossed)) && b.same(t.Kids[2], u.Kids[2]) && b.same(t.Kids[3], u.Kids[3])
	}
	for i := range t.Kids {
		vars := b.FreshAll(t.Hints(i))
		if !b.same(b.Open(t.Kids[i], vars...), b.Open(u.Kids[i], vars...)) {
			return false
		}
	}
	return true
}

// sameBranches compares two cases on equal selectors. A branch knows its pattern.
func (b *bisimulation) sameBranches(t, u *term.Term) bool {
	for i, p := range slices.Concat(t.Brand.Patterns, u.Brand.Patterns) {
		if k := t.Brand.Find(p.Con); i >= len(t.Brand.Patterns) && k >= 0 && len(t.Brand.Patterns[k].Fields) == len(p.Fields) {
			continue
		}
		fields := b.FreshAll(p.Fields)
		left, right := b.branch(t, p.Con, fields), b.branch(u, p.Con, fields)
		if selector := t.Kids[:1]; selector[0].Kind == term.Var {
			pattern := []*term.Term{term.NewCon(p.Con, fields...)}
			left, right = b.Substitute(left, selector, pattern), b.Substitute(right, selector, pattern)
		}
		if !b.same(left, right) {
			return false
		}
	}
	return true
}
