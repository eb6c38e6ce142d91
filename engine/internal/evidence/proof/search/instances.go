package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// maxInstances bounds how many instances of the hypothesis a goal takes as premises.
const maxInstances = 6

// byInstances adds instances of the hypothesis to the premises, where they are simplified
// too. That finds the uses which the hypothesis as it stands does not match.
func (p *Prover) byInstances(s *simplified, c context, depth int) *kernel.Step {
	if c.hypothesis == nil {
		return nil
	}
	g := s.goal
	var steps []kernel.Step
	for _, values := range p.instances(s, c) {
		if step, ok := p.assume(s.goal, c.hypothesis.Lemma, values, c.aside(depth)); ok && len(steps) < maxInstances {
			// Its proof speaks only of the lines that s has.
			g, steps = g.Given(step.Equation), append(steps, step)
		}
	}
	if steps == nil {
		return nil
	}
	return kernel.Chain(steps, p.solve(g, c.aside(depth)))
}

// assume returns the step that makes an instance of l a premise, if its own premises can be shown.
func (p *Prover) assume(g kernel.Goal, l *kernel.Lemma, values []*term.Term, c context) (step kernel.Step, ok bool) {
	instance := l.Goal.With(l.Vars, values)
	use := &kernel.Step{Rule: kernel.Use, Lemma: l, Values: values}
	for _, premise := range instance[1:] {
		proof := p.solve(g.To(premise), context{})
		if proof == nil && p.plausible(g.To(premise)) {
			proof = p.solve(g.To(premise), c)
		}
		if use.From = append(use.From, proof); proof == nil {
			return step, false
		}
	}
	use.From = append(use.From, same())
	return kernel.Step{Rule: kernel.Have, Equation: instance[0], From: []*kernel.Step{use}}, p.fit(l, values)
}

// instances returns values for the hypothesis: those under which one of its calls is
// in the goal, and then parts of the patterns.
func (p *Prover) instances(s *simplified, c context) (all [][]*term.Term) {
	h := c.hypothesis
	add := func(values []*term.Term) {
		if p.descends(values, s.goal, c) && !slices.ContainsFunc(all, func(known []*term.Term) bool { return slices.EqualFunc(known, values, term.Equal) }) {
			all = append(all, slices.Clone(values))
		}
	}
	for _, side := range h.Goal.Sides() {
		subterms(side, nil, func(call *term.Term, _ []int) {
			if call.Kind != term.App || call.Kids[0].Kind != term.Fun {
				return
			}
			for _, whole := range s.goal.Sides() {
				subterms(whole, nil, func(t *term.Term, _ []int) {
					if found, ok := p.Match(call, t); ok {
						values := slices.Clone(c.patterns)
						for k, v := range found.Vars {
							values[slices.Index(h.Vars, v)] = found.Values[k]
						}
						if p.wellTyped(s.goal, h.Lemma, values) {
							add(values)
						}
					}
				})
			}
		})
	}
	values := slices.Clone(c.patterns)
	var choose func(i int)
	choose = func(i int) {
		if i == len(values) {
			add(values)
			return
		}
		parts := p.within(c.patterns[i], h.types[i], h.types[i])
		for k := range parts { // the proper parts first
			if values[i] = parts[(k+1)%len(parts)]; len(all) < 2*maxInstances && !p.exhausted() {
				p.work++
				choose(i + 1)
			}
		}
	}
	choose(0)
	return all
}
