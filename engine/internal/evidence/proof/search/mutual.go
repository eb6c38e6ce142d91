package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// byMutual proves a goal about a part that has another type than the whole, such as the
// children of a rose tree, by a lemma that is proved together with the one at hand.
// That lemma rests on a hypothesis, so it is not kept.
func (p *Prover) byMutual(g kernel.Goal, c context) *kernel.Step {
	h := c.hypothesis
	if h == nil || h.outer != nil || len(h.order) == 0 {
		return nil
	}
	whole, of := c.patterns[h.order[0]], h.types[h.order[0]]
	_, fields := p.Fields(whole.Sym)
	for i, field := range fields {
		v := whole.Kids[i]
		if v.Kind != term.Var || field.Name == of.Name || !p.Reaches(field, of.Name) {
			continue
		}
		k := conjecture{of: form{goal: g}, path: p.difference(g)}
		plain := p.weaken(part(g, k.path))
		for _, k.goal = range []kernel.Goal{p.widen(plain), plain} {
			if l := p.jointly(live(k.goal), v, c); l != nil {
				return p.instantiate(l, k)
			}
		}
	}
	return nil
}

// jointly proves g by induction on v, with the hypothesis of c for the parts of v.
func (p *Prover) jointly(g kernel.Goal, v *term.Term, c context) *kernel.Lemma {
	a, i := p.state(g), slices.Index(g.Vars(), v)
	if a.lemma == nil || i < 0 {
		return nil
	}
	l := a.lemma
	s := p.simplify(l.Goal, l.Vars)
	for _, m := range s.moves() {
		if m.on == l.Vars[i] && s.end == nil && l.HasSize(i) {
			h := &hypothesis{Lemma: l, attempt: a, order: []int{i}, calls: callsIn(l.Goal), outer: c.hypothesis}
			l.Proof = kernel.Chain(s.steps, p.advance(s, context{hypothesis: h, patterns: s.patterns, first: &m, splits: maxSplits, tests: maxTests, depth: c.depth}))
		}
	}
	if l.Proof == nil {
		return nil
	}
	return l
}
