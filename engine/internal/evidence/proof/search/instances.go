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
	instances := p.instances(s, c)
	for _, values := range instances {
		if step, ok := p.assume(s.goal, c.hypothesis.Lemma, values, c.aside(depth)); ok && len(steps) < maxInstances {
			// Its proof speaks only of the lines that s has.
			g, steps = g.Given(step.Equation), append(steps, step)
		}
	}
	if h := c.hypothesis; h.recurrence != nil {
		if values := s.instance(rule{lemma: h.recurrence}, p.Substitute(h.loop, h.Vars, c.patterns), nil); values != nil {
			if step, ok := p.assume(s.goal, h.recurrence, values, c.aside(0)); ok {
				g, steps = g.Given(step.Equation), append(steps, step)
			}
		}
	}
	if steps != nil {
		c = c.aside(depth)
		c.assumes = true
		return kernel.Chain(steps, p.solve(g, c))
	}
	if instances != nil && depth == 0 && c.splits > 0 {
		return p.byThreshold(g, c.hypothesis.Goal.With(c.hypothesis.Vars, instances[0]), c)
	}
	return nil
}

// byThreshold splits on a bound that an instance of the hypothesis asks for. From n >= 2, the case n = 2 is the base.
func (p *Prover) byThreshold(g, instance kernel.Goal, c context) *kernel.Step {
	for _, premise := range instance[1:] {
		test := premise[0]
		if againstLiteral(test) && isSum(test.Kids[0]) && !p.decides(g, test) {
			c.splits = 0
			return p.make(move{block: block{on: test, brand: term.NewBrand([]term.Pattern{{Con: p.Yes.Sym}})}}, g, c)
		}
	}
	return nil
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

// next returns the calls that a call makes of its own function with other numbers, where vars have their patterns.
func (p *Prover) next(call *term.Term, vars, patterns []*term.Term) (calls []*term.Term) {
	body, arity := p.Body(root(call)).Peel(term.MaxNesting)
	if arity != len(call.Kids)-1 || !body.Has(term.Prim) {
		return nil
	}
	p.Open(body, p.Substitute(call, vars, patterns).Kids[1:]...).Calls(func(name term.Symbol, args []*term.Term) {
		if t := term.NewApp(call.Kids[0], args...); name == root(call) && t.Loose() == 0 && slices.ContainsFunc(args, isSum) {
			calls = append(calls, t)
		}
	})
	return calls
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
	try := func(vars, given []*term.Term) {
		values := slices.Clone(c.patterns)
		for k, v := range vars {
			values[slices.Index(h.Vars, v)] = given[k]
		}
		if p.descends(values, s.goal, c) && p.wellTyped(s.goal, h.Lemma, values) {
			add(values)
		}
	}
	present := callsIn(s.goal)
	for _, call := range h.calls {
		for _, t := range slices.Concat(p.next(call, h.Vars, c.patterns), present) {
			if found, ok := p.Match(call, t); ok {
				try(found.Vars, found.Values)
			}
		}
	}
	// Where a call has given a function, as in a state monad, that takes the other variable.
	for _, e := range s.goal[1:] {
		for _, call := range h.calls {
			found, ok := p.Match(call, e[0])
			for _, use := range s.goal[1:] {
				if !ok || use[0].Kind != term.App || use[0].Kids[0].Kind != term.Var || !e[1].Mentions(use[0].Kids[0]) {
					continue
				}
				for _, v := range h.Vars {
					if !call.Mentions(v) {
						try(append(slices.Clip(found.Vars), v), append(slices.Clip(found.Values), use[0].Kids[1]))
					}
				}
			}
		}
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
