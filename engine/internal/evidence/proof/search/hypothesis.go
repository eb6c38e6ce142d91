package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A hypothesis is the lemma that is being proved. It holds for smaller values: of the
// variable that the induction is on or, where that is the same, of the next that differs.
type hypothesis struct {
	*kernel.Lemma
	types []*term.Type
	order []int // of its variables
}

func (p *Prover) descends(values []*term.Term, g kernel.Goal, c context) bool {
	for _, i := range c.hypothesis.order {
		switch p.Change(c.patterns[i], values[i], g) {
		case kernel.Smaller:
			return true
		case kernel.Unrelated:
			return false
		}
	}
	return false
}

// within returns pattern, and then those of its parts that have the type wanted.
func (p *Prover) within(pattern *term.Term, of, wanted *term.Type) (parts []*term.Term) {
	if kernel.SameType(of, wanted) {
		parts = []*term.Term{pattern}
	}
	if _, fields := p.Fields(pattern.Sym); pattern.Kind == term.Con {
		for i, field := range fields {
			parts = append(parts, p.within(pattern.Kids[i], field.Instantiate(of.Args), wanted)...)
		}
	}
	return parts
}

// A form is what a goal becomes by some steps.
type form struct {
	goal  kernel.Goal
	steps []kernel.Step
	uses  int // of the hypothesis
}

// The bounds on rewriting one goal by the hypothesis.
const (
	maxForms = 12
	maxUses  = 4
)

// fertilise rewrites the conclusion by the hypothesis, in either direction and in every order.
// It returns the forms that it came to, the goal itself first, or a proof.
func (p *Prover) fertilise(s *simplified, c context) (forms []form, proof *kernel.Step) {
	forms = []form{{goal: s.goal}}
	if c.hypothesis == nil {
		return forms, nil
	}
	if proof := p.repeats(s, c); proof != nil {
		return nil, proof
	}
	for i := 0; i < len(forms) && forms[i].uses < maxUses; i++ {
		for _, step := range p.uses(s, forms[i].goal, c) {
			_, to := rule{lemma: step.Lemma, reverse: step.Reverse}.sides()
			g := forms[i].goal.Put(step.At, p.Substitute(to, step.Lemma.Vars, step.Values))
			s.log = nil
			g[0] = s.line(0, g[0])
			next := form{g, slices.Concat(forms[i].steps, []kernel.Step{step}, s.log), forms[i].uses + 1}
			if end := p.evident(g); end != nil {
				return nil, kernel.Chain(next.steps, end)
			}
			if len(forms) < maxForms && !slices.ContainsFunc(forms, func(f form) bool { return sameEquation(f.goal[0], g[0]) }) {
				forms = append(forms, next)
			}
		}
	}
	return forms, nil
}

func sameEquation(e, f kernel.Equation) bool { return term.Equal(e[0], f[0]) && term.Equal(e[1], f[1]) }

// uses returns the steps that rewrite the conclusion of g once by the hypothesis.
func (p *Prover) uses(s *simplified, g kernel.Goal, c context) (steps []kernel.Step) {
	h := c.hypothesis
	for _, reverse := range []bool{false, true} {
		r := rule{lemma: h.Lemma, reverse: reverse}
		from, _ := r.sides()
		var only []*term.Term // a variable would match terms of any type
		if i := slices.Index(h.Vars, from); i >= 0 {
			only = p.within(c.patterns[i], h.types[i], h.types[i])
		}
		for side, whole := range g[0] {
			subterms(whole, nil, func(t *term.Term, path []int) {
				if !from.HasVars() || only != nil && !slices.ContainsFunc(only, func(u *term.Term) bool { return term.Equal(t, u) }) {
					return
				}
				if values := s.instance(r, t, c.patterns); values != nil && p.descends(values, g, c) {
					if proofs, ok := s.conditions(h.Lemma, values); ok {
						at := kernel.Place{Side: side, Path: slices.Clone(path)}
						steps = append(steps, kernel.Step{Rule: kernel.Use, At: at, Lemma: h.Lemma, Values: values, Reverse: reverse, From: proofs})
					}
				}
			})
		}
	}
	return steps
}

// repeats is coinduction: below a constructor, any instance of the lemma holds.
func (p *Prover) repeats(s *simplified, c context) *kernel.Step {
	h := c.hypothesis
	if !c.guarded || len(h.Goal) > 1 {
		return nil
	}
	found, ok := p.Match(tuple(h.Goal[0][:]...), tuple(s.goal[0][:]...))
	// Were the lemma also used on smaller values, the two arguments could undo each other.
	if !ok || len(h.order) > 0 || !p.fit(h.Lemma, found.Values) {
		return nil
	}
	return &kernel.Step{Rule: kernel.Use, Lemma: h.Lemma, Values: found.Values, From: []*kernel.Step{same()}}
}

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
