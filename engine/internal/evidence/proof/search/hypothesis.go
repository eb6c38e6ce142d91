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
	*attempt
	order []int // of its variables
	// calls are those of its statement, as that stands and simplified.
	calls  []*term.Term
	swaps  bool // the first two in order may change places, if together they shrink
	climbs bool // it holds instead where the first of those, a number, is nearer to a bound
	// outer is the lemma about a type that is recursive with this one's, as trees are with forests.
	// It holds for the proper parts of the first variable in order.
	outer *hypothesis
}

// newHypothesis returns that of an induction which starts with a move on s, the simplified statement.
func (p *Prover) newHypothesis(a *attempt, s *simplified, first move) *hypothesis {
	h := &hypothesis{Lemma: a.lemma, attempt: a, order: p.order(a, first, s.patterns), calls: callsIn(a.lemma.Goal, s.goal)}
	if v := p.climber(s, first); v >= 0 {
		h.order, h.climbs = []int{v}, true
	} else if h.order != nil {
		if other := p.partner(h, h.order[0]); other >= 0 {
			h.order, h.swaps = []int{h.order[0], other}, true
		}
	}
	return h
}

// order returns the variables by which an induction that starts with a move descends.
// There are none in a coinduction.
func (p *Prover) order(a *attempt, first move, patterns []*term.Term) (order []int) {
	if first.dormant {
		return nil
	}
	for i, pattern := range patterns {
		if slices.ContainsFunc(term.Vars(pattern), first.on.Mentions) && len(order) == 0 && !a.types[i].IsVar() && a.types[i].Name != term.Arrow {
			order = []int{i}
		}
	}
	if order == nil || p.Endless(a.types[order[0]]) && first.on.Kind == term.Var && !p.hasBase(first) {
		return nil
	}
	for i := range patterns {
		if i != order[0] && a.lemma.HasSize(i) {
			order = append(order, i)
		}
	}
	if !a.lemma.HasSize(order[0]) {
		return nil
	}
	return order
}

func (p *Prover) hasBase(m move) bool {
	return slices.ContainsFunc(p.Family(m.brand.Patterns[0].Con), func(c term.Constructor) bool { return c.Arity == 0 })
}

func (p *Prover) descends(values []*term.Term, g kernel.Goal, c context) bool {
	if c.hypothesis.climbs {
		return p.Climbs(c.hypothesis.order[0], c.patterns, values, g, func(i int) bool { return values[i] == c.patterns[i] })
	}
	if order := c.hypothesis.order; c.hypothesis.swaps {
		shrink := func(i, j int) bool {
			a, b := p.Change(c.patterns[order[0]], values[i], g), p.Change(c.patterns[order[1]], values[j], g)
			return min(a, b) != kernel.Unrelated && max(a, b) == kernel.Smaller
		}
		return shrink(order[0], order[1]) || shrink(order[1], order[0])
	}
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

// partner returns the variable of h that a function puts in the place of the i-th, as merging two heaps does, or -1.
func (p *Prover) partner(h *hypothesis, i int) (j int) {
	j = -1
	for _, call := range h.calls {
		name, args := call.Kids[0].Sym, call.Kids[1:]
		at := slices.Index(args, h.Vars[i])
		if at < 0 || len(args) != p.Arity(name) {
			continue
		}
		body, _ := p.Body(name).Peel(len(args))
		p.Open(body, args...).Calls(func(callee term.Symbol, next []*term.Term) {
			for k := 0; callee == name && len(next) == len(args) && k < len(args); k++ {
				if other := slices.Index(h.Vars, args[k]); k != at && other >= 0 && other != i && h.HasSize(other) && (next[at] == args[k] || next[k] == args[at]) {
					j = other
				}
			}
		})
	}
	return j
}

// callsIn returns the calls that the search sees in the goals.
func callsIn(goals ...kernel.Goal) (calls []*term.Term) {
	for _, side := range slices.Concat(goals...).Sides() {
		subterms(side, nil, func(t *term.Term, _ []int) {
			if t.Kind == term.App && t.Kids[0].Kind == term.Fun && !has(calls, t) {
				calls = append(calls, t)
			}
		})
	}
	return calls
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
			if slices.ContainsFunc(forms, func(f form) bool { return sameEquation(f.goal[0], g[0]) }) {
				continue
			}
			next := form{g, slices.Concat(forms[i].steps, []kernel.Step{step}, s.log), forms[i].uses + 1}
			if end := p.evident(g); end != nil {
				return nil, kernel.Chain(next.steps, end)
			}
			if len(forms) < maxForms {
				forms = append(forms, next)
			}
		}
	}
	return forms, nil
}

func sameEquation(e, f kernel.Equation) bool { return term.Equal(e[0], f[0]) && term.Equal(e[1], f[1]) }

// uses returns the steps that rewrite the conclusion of g once by a hypothesis.
func (p *Prover) uses(s *simplified, g kernel.Goal, c context) []kernel.Step {
	h := c.hypothesis
	steps := p.rewrites(s, g, h.Lemma, c.patterns, func(values []*term.Term, bare int) bool {
		// A variable alone matches terms of any type.
		return p.descends(values, g, c) && (bare < 0 || has(p.within(c.patterns[bare], h.types[bare], h.types[bare]), values[bare]))
	})
	if h.outer == nil {
		return steps
	}
	return append(steps, p.rewrites(s, g, h.outer.Lemma, nil, func(values []*term.Term, bare int) bool {
		return p.Change(c.patterns[h.order[0]], values[h.outer.order[0]], g) == kernel.Smaller && (bare < 0 || p.wellTyped(g, h.outer.Lemma, values))
	})...)
}

func has(terms []*term.Term, t *term.Term) bool {
	return slices.ContainsFunc(terms, func(u *term.Term) bool { return term.Equal(t, u) })
}

// rewrites returns the uses of l in the conclusion of g, in both directions, that are allowed.
// bare is the position of the variable that is the whole of the side that was matched, or -1.
func (p *Prover) rewrites(s *simplified, g kernel.Goal, l *kernel.Lemma, defaults []*term.Term, allowed func(values []*term.Term, bare int) bool) (steps []kernel.Step) {
	for _, reverse := range []bool{false, true} {
		r := rule{lemma: l, reverse: reverse}
		from, _ := r.sides()
		for side := 0; side < 2 && from.HasVars(); side++ {
			subterms(g[0][side], nil, func(t *term.Term, path []int) {
				if values := s.instance(r, t, defaults); values != nil && allowed(values, slices.Index(l.Vars, from)) {
					if proofs, ok := s.conditions(l, values); ok {
						at := kernel.Place{Side: side, Path: slices.Clone(path)}
						steps = append(steps, kernel.Step{Rule: kernel.Use, At: at, Lemma: l, Values: values, Reverse: reverse, From: proofs})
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
