package search

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A move lets evaluation go on: it splits the term that a case waits for, or,
// if it has none, it unfolds the dormant calls.
type move struct {
	block
	test  bool // a split of it cannot lead to another like it, so it is always worth making
	votes int  // how many terms wait for it
}

// moves returns what could be done about the terms that are stuck in s, the most promising first.
func (s *simplified) moves() (moves []move) {
	for line, e := range s.goal {
		n := s.normaliser
		if line > 0 && (e.Trivial() || line >= len(s.premises)) {
			continue
		} else if line > 0 {
			n = s.premises[line]
		}
		for _, side := range e {
			subterms(side, nil, func(t *term.Term, _ []int) {
				m, stuck := n.move(n.normal[t], nil)
				if !stuck && t == side && line == 0 && (t.Kind == term.If || t.Op().Orders() && (!rigid(e[0]) && !rigid(e[1]) || !s.total(t))) {
					m, stuck = move{block: block{on: t, brand: term.NewBrand([]term.Pattern{{Con: s.Yes.Sym}})}, test: true}, true
				}
				if !stuck || m.dormant && line > 0 {
					return
				}
				i := slices.IndexFunc(moves, func(o move) bool { return o.dormant == m.dormant && (m.dormant || term.Equal(o.on, m.on)) })
				if i < 0 {
					i, moves = len(moves), append(moves, m)
				}
				moves[i].votes, moves[i].begun, moves[i].test = moves[i].votes+1, moves[i].begun || m.begun, moves[i].test || m.test
			})
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.votes, a.votes) })
	return moves
}

// move follows a block to its cause: the innermost test, or else a variable.
// The calls of a loop can wait for each other, so it keeps the terms that it has followed.
func (n *normaliser) move(b block, followed []*term.Term) (m move, found bool) {
	if b.dormant {
		return move{block: block{dormant: true}}, true
	}
	if b.on == nil || slices.Contains(followed, b.on) || n.Family(b.brand.Patterns[0].Con) == nil {
		return m, false
	}
	m = move{block: b, test: n.Flat(b.brand.Patterns[0].Con) && !b.guard}
	inner, found := n.move(n.normal[b.on], append(followed, b.on))
	if !found || !inner.test && n.Flat(b.brand.Patterns[0].Con) {
		return m, true
	}
	inner.begun = inner.begun || b.begun && !b.guard
	return inner, true
}

// make makes a move, and proves the goals that it leads to.
func (p *Prover) make(m move, g kernel.Goal, c context) *kernel.Step {
	if m.dormant {
		return p.wake(g, c)
	}
	step, total := &kernel.Step{Rule: kernel.Split, Subject: m.on}, p.total(m.on)
	for _, con := range p.Family(m.brand.Patterns[0].Con) {
		fields := make([]*term.Term, con.Arity)
		for i := range fields {
			fields[i] = p.variable(p.fieldName(m, con.Name, i), total)
		}
		step.Values = append(step.Values, term.NewCon(con.Name, fields...))
	}
	if !total {
		step.Values = append(step.Values, kernel.Undefined)
	}
	step.From = make([]*kernel.Step, len(step.Values))
	// The case with the most fields is the likeliest to fail.
	order := make([]int, len(step.Values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(len(step.Values[j].Kids), len(step.Values[i].Kids)) })
	for _, i := range order {
		branch := c
		if m.on.Kind == term.Var {
			branch.patterns = p.refine(c.patterns, m.on, step.Values[i])
		}
		if step.From[i] = p.solve(g.Case(m.on, step.Values[i]), branch); step.From[i] == nil {
			return nil
		}
	}
	return step
}

// fieldName names the only recursive field after the whole, and the others as the program does.
func (p *Prover) fieldName(m move, con term.Symbol, i int) term.Symbol {
	data, fields := p.Fields(con)
	isSelf := func(t *term.Type) bool { return t.Name == data }
	if m.on.Kind == term.Var && isSelf(fields[i]) && !slices.ContainsFunc(slices.Concat(fields[:i], fields[i+1:]), isSelf) {
		return m.on.Sym
	}
	names := []term.Symbol{p.nameFor(fields[i]), term.Intern("y"), term.Intern("z")}
	if k := m.brand.Find(con); k >= 0 {
		names = slices.Insert(names, 0, m.brand.Patterns[k].Fields[i])
	}
	return names[slices.IndexFunc(names, func(name term.Symbol) bool { return name != m.on.Sym && strings.Trim(name.String(), "_") != "" })]
}

// wake unfolds the outermost dormant calls of the conclusion, but those below a constructor.
func (p *Prover) wake(g kernel.Goal, c context) *kernel.Step {
	n := p.newNormaliser(g, 0)
	var steps []kernel.Step
	var visit func(t *term.Term, at kernel.Place)
	visit = func(t *term.Term, at kernel.Place) {
		if head, _ := t.Spine(); head.Kind == term.Fun && !kernel.IsUndefined(head) {
			if _, why := n.unfold(t); why.dormant {
				g, steps = g.Put(at, p.Reduce(t, p.finite)), append(steps, kernel.Step{Rule: kernel.Reduce, At: at})
				return
			}
		}
		for i, kid := range t.Kids {
			if visible(t, i) && t.Kind != term.Con {
				visit(kid, kernel.Place{Side: at.Side, Path: append(slices.Clip(at.Path), i)})
			}
		}
	}
	for side, t := range g[0] {
		visit(t, kernel.Place{Side: side})
	}
	if steps == nil {
		return nil
	}
	return kernel.Chain(steps, p.solve(g, c))
}
