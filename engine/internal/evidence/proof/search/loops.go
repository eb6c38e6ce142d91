package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// byLoops proves the claim by a lemma about how one of its loops goes on from any state.
func (p *Prover) byLoops(a *attempt) bool {
	if a.looped {
		return false
	}
	limit := p.limit
	a.looped, p.open, p.limit = true, append(p.open, a.lemma), min(limit, p.spent()+share(2))
	defer func() { p.open, p.limit = p.open[:len(p.open)-1], limit }()
	s := p.simplify(a.lemma.Goal, a.lemma.Vars)
	for side, whole := range s.goal[0] {
		subterms(whole, nil, func(_ *term.Term, path []int) {
			if at := (kernel.Place{Side: side, Path: slices.Clone(path)}); len(path) > 0 && a.lemma.Proof == nil {
				a.lemma.Proof = kernel.Chain(s.steps, p.byRest(s.goal, at))
			}
		})
	}
	return a.lemma.Proof != nil || p.byRecurrence(a, s)
}

// byRest lets more follow what a function builds for a loop to consume, as a compiler builds code. So
// exec (comp e) [] = [eval e] suggests exec (comp e ++ rest) s = exec rest (eval e : s), and
// parse (render t) = (t, []) suggests parse (render t ++ rest) = (t, rest).
func (p *Prover) byRest(g kernel.Goal, at kernel.Place) *kernel.Step {
	above := kernel.Place{Side: at.Side, Path: at.Path[:len(at.Path)-1]}
	consumer, position, rest := g.At(above), at.Path[len(above.Path)], p.variable(term.Symbol{}, p.total(g.At(at)))
	longer, end, laws := p.extended(g.At(at), rest)
	if longer == nil || consumer.Kind != term.App || !p.Recursive(root(consumer)) {
		return nil
	}
	var candidates []kernel.Goal
	vars, starts := []*term.Term{rest, p.variable(term.Symbol{}, p.finite(rest))}, map[int]*term.Term{}
	for i, start := range consumer.Kids {
		if i > 0 && i != position && buildsOn(term.Def{Name: root(consumer), Body: p.Body(root(consumer))}, i-1) {
			for _, found := range p.states(g, consumer.WithKid(position, longer), consumer.WithKid(position, rest), i, vars[1]) {
				starts[len(candidates)], candidates = start, append(candidates, found)
			}
		}
	}
	if candidates == nil {
		candidates = p.patches(live(g).Put(at, longer), 1-at.Side, rest, end)
	}
	for i, general := range candidates[:min(len(candidates), maxTried)] {
		for _, law := range laws {
			if p.solve(law, context{}) == nil && p.plausible(law) {
				p.lemma(law, 0)
			}
		}
		if l := p.lemma(general, 1); l != nil {
			return p.byInstance(g, l, general, vars, []*term.Term{end, starts[i]}, context{tests: maxTests})
		}
	}
	return nil
}

// extended returns a call with rest after its result, and the value of rest that adds nothing. The function builds
// onto a parameter, or else joins its own results by an operator, of which laws are then what is needed.
func (p *Prover) extended(call, rest *term.Term) (longer, end *term.Term, laws []kernel.Goal) {
	name := root(call)
	if call.Kind != term.App || !p.Recursive(name) {
		return nil, nil, nil
	}
	for i, arg := range call.Kids[1:] {
		if arg.Kind == term.Con && buildsOn(term.Def{Name: name, Body: p.Body(name)}, i) {
			return call.WithKid(1+i, rest), arg, nil
		}
	}
	p.Body(name).Calls(func(op term.Symbol, operands []*term.Term) {
		if len(operands) != 2 || op == name || root(operands[0]) != name || longer != nil {
			return
		}
		body, _ := p.Body(op).Peel(2)
		if i := slices.IndexFunc(body.Kids, func(t *term.Term) bool { return term.Equal(t, term.NewBound(0)) }); body.Kind == term.Case && i > 0 && body.Binds(i) == 0 {
			join := func(a, b *term.Term) *term.Term { return term.NewApp(term.NewFun(op), a, b) }
			x, y := p.variable(term.Symbol{}, p.finite(rest)), p.variable(term.Symbol{}, p.finite(rest))
			longer, end = join(call, rest), term.NewCon(body.Brand.Patterns[i-1].Con)
			laws = []kernel.Goal{{{join(x, end), x}}, {{join(join(x, y), rest), join(x, join(y, rest))}}}
		}
	})
	return longer, end, laws
}

// states returns the plausible goals before = after, where the i-th kid is v in before, and in after a small term over v and the calls of g.
func (p *Prover) states(g kernel.Goal, before, after *term.Term, i int, v *term.Term) (found []kernel.Goal) {
	typed := g.Given(kernel.Equation{before, after.WithKid(i, v)})
	types, ok := p.infer(typed, []*term.Term{v})
	if !ok {
		return nil
	}
	state := p.constructors(types)
	p.offerParts(&state, p.Body(root(before)))
	for _, terms := range p.termsOver(&state, typed, slices.Concat([]*term.Term{v}, g.Vars(), callsIn(g)), maxPatch) {
		for _, t := range terms[0] {
			goal := kernel.Goal{{before.WithKid(i, v), after.WithKid(i, t)}}
			if t.Mentions(v) && len(found) < maxTried && !p.exhausted() && p.plausible(goal) {
				found = append(found, goal)
			}
		}
	}
	return found
}

// byRecurrence proves loop n 0 1 = f n by showing that the loop, from any start, obeys the clause by which f recurs:
// loop (n + 2) a b = loop (n + 1) a b + loop n a b.
func (p *Prover) byRecurrence(a *attempt, s *simplified) bool {
	loop, call := s.goal[0][0], s.goal[0][1]
	if len(loop.Kids) < len(call.Kids) {
		loop, call = call, loop
	}
	if call.Kind != term.App || len(call.Kids) != 2 || call.Kids[1].Kind != term.Var || !p.Recursive(root(call)) || loop.Kind != term.App {
		return false
	}
	start, starts := loop, 0
	loop = loop.Map(func(_ int, arg *term.Term) *term.Term {
		if arg.Kind != term.Con {
			return arg
		}
		starts++
		return p.variable(term.Symbol{}, p.finite(call.Kids[1]))
	})
	if starts < 2 {
		return false
	}
	var looping func(int, *term.Term) *term.Term
	looping = func(_ int, t *term.Term) *term.Term {
		if t = t.Map(looping); t.Kind == term.App && term.Equal(t.Kids[0], call.Kids[0]) {
			return p.Replace(loop, call.Kids[1], t.Kids[1])
		}
		return t
	}
	for _, clause := range p.clauses(s.goal.To(kernel.Equation{call, p.Reduce(call, p.finite)})) {
		law := live(clause).To(kernel.Equation{looping(0, clause[0][0]), looping(0, clause[0][1])})
		if !term.Equal(law[0][1], clause[0][1]) && p.plausible(law) {
			a.recurrence, a.loop = p.lemma(law, 1), start
			p.withheld = a.recurrence
			defer func() { a.recurrence, p.withheld = nil, nil }()
			return a.recurrence != nil && p.induce(a, 0, share(2))
		}
	}
	return false
}

// clauses returns g on each path through the cases of its right side.
func (p *Prover) clauses(g kernel.Goal) (all []kernel.Goal) {
	t := g[0][1]
	if t.Kind != term.Case {
		return []kernel.Goal{g}
	}
	for _, pattern := range t.Brand.Patterns {
		fields := make([]*term.Term, len(pattern.Fields))
		for i, hint := range pattern.Fields {
			fields[i] = p.variable(hint, p.total(t.Kids[0]))
		}
		branch := g.To(kernel.Equation{g[0][0], p.Branch(t, pattern.Con, fields)})
		all = append(all, p.clauses(branch.Case(t.Kids[0], term.NewCon(pattern.Con, fields...)))...)
	}
	return all
}
