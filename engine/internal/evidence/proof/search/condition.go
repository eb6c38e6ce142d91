package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// The bounds on conjecturing a premise.
const (
	maxCondition = 4 // in size
	maxTried     = 2
)

// byCondition generalises the common subterms of g though tests forbid it, and makes up for
// that with a premise: a small fact about those subterms that is enough for the conclusion.
func (p *Prover) byCondition(g kernel.Goal, c context) *kernel.Step {
	if !p.patient || c.depth < 2 {
		return nil
	}
	general, vars, values := p.cut(g[:1])
	if vars == nil || size(general) > maxConjectured || p.test(general).Holds {
		return nil
	}
	tried := 0
	for _, premise := range p.conditionsOn(general) {
		fact := kernel.Goal{premise}.With(vars, values)[0]
		if !slices.ContainsFunc(vars, tuple(premise[:]...).Mentions) || !p.plausible(g.To(fact)) || !p.plausible(general.Given(premise)) {
			continue
		}
		inner := c.aside(c.depth - 1)
		k := conjecture{goal: slices.Repeat(kernel.Goal{{p.Yes, p.Yes}}, len(g)).To(general[0]).Given(premise), of: form{goal: g.Given(fact)}}
		if l := p.lemma(live(k.goal), inner.depth); l != nil {
			if proof := p.solve(g.To(fact), c.aside(c.depth)); proof != nil {
				return kernel.Chain([]kernel.Step{{Rule: kernel.Have, Equation: fact, From: []*kernel.Step{proof}}}, p.instantiate(l, k))
			}
		}
		if tried++; tried == maxTried || p.exhausted() {
			break
		}
	}
	return nil
}

// cut puts variables for the calls that are on both sides of g or that are the innermost of their kind.
func (p *Prover) cut(g kernel.Goal) (general kernel.Goal, vars, values []*term.Term) {
	var tried []*term.Term
	for {
		t, places := largest(g, tried)
		if t == nil {
			return g, vars, values
		}
		tried = append(tried, t)
		// A call alone is cut if its variables are in another that has been.
		shares := slices.ContainsFunc(term.Vars(t), func(v *term.Term) bool { return tuple(values...).Mentions(v) })
		if t.Kind != term.App || len(places) == 1 && (!shares || slices.ContainsFunc(t.Kids[1:], func(kid *term.Term) bool { return kid.Kind != term.Var })) {
			continue
		}
		v := p.variable(term.Symbol{}, p.total(t))
		for _, at := range places {
			g = g.Put(at, v)
		}
		vars, values = append(vars, v), append(values, t)
	}
}

// conditionsOn returns small equations over the variables of g, the smallest first.
func (p *Prover) conditionsOn(g kernel.Goal) (conditions []kernel.Equation) {
	terms := p.termsOver(&p.signature, g, g.Vars(), maxCondition)
	for size := range terms {
		for sort, ts := range terms[size] {
			for i, t := range ts {
				for other := 1; other <= min(size, maxCondition+1-size) && t.Kind != term.Con && t.Kind != term.Var && t.HasVars(); other++ {
					us := terms[other][sort]
					if other == size {
						us = us[:i]
					}
					for _, u := range us {
						conditions = append(conditions, kernel.Equation{t, u})
					}
				}
			}
		}
	}
	return conditions
}
