package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A simplified goal has normal sides, and premises that cannot be taken apart.
type simplified struct {
	*normaliser // of the conclusion
	goal        kernel.Goal
	steps       []kernel.Step // that lead to it
	end         *kernel.Step  // if it needs no more proof
	patterns    []*term.Term
	premises    []*normaliser // by line; they know what blocks each
}

// maxRounds bounds how often premises are simplified by each other.
const maxRounds = 40

// simplify takes the steps that lose nothing. It keeps patterns up to date with the variables.
func (p *Prover) simplify(g kernel.Goal, patterns []*term.Term) *simplified {
	s := &simplified{goal: slices.Clone(g), patterns: patterns}
	for round, changed := 0, true; changed && round < maxRounds; round++ {
		changed, s.premises = false, make([]*normaliser, 1, len(s.goal))
		for line := len(s.goal) - 1; line > 0 && !changed; line-- {
			n := p.newNormaliser(s.goal, line)
			if !s.goal[line].Trivial() {
				s.goal[line] = n.line(line, s.goal[line])
			}
			s.steps, s.premises = append(s.steps, n.log...), slices.Insert(s.premises, 1, n)
			// The lines after this one have not seen its new form.
			if changed = p.decompose(s, line) || len(n.log) > 0 && line < len(s.goal)-1; s.end != nil {
				return s
			}
		}
	}
	s.normaliser = p.newNormaliser(s.goal, 0)
	s.goal[0] = s.line(0, s.goal[0])
	s.steps, s.log = append(s.steps, s.log...), nil
	s.end = p.evident(s.goal)
	return s
}

// evident returns the step that ends the proof of g, if one does.
func (p *Prover) evident(g kernel.Goal) *kernel.Step {
	if g[0].Trivial() {
		return same()
	}
	if !outgrown(g) && slices.ContainsFunc(g.Sides(), func(t *term.Term) bool { return t.Has(term.Prim) }) {
		if p.work += 100; p.Arithmetic(g, p.finite, false) {
			return &kernel.Step{Rule: kernel.Arithmetic}
		}
		// The range of a count tells nothing unless something is assumed of it, or it is compared.
		compared := g[1:]
		if g[0][0].Kind == term.If || g[0][0].Op().Orders() {
			compared = g
		}
		if p.counting && p.Counts(tuple(compared.Sides()...)) {
			if p.work += 200; p.Arithmetic(g, p.finite, true) {
				return &kernel.Step{Rule: kernel.Counting}
			}
		}
	}
	return nil
}

// outgrown reports whether a side of g is too large to go through. Unfolding by name can double a term in each step.
func outgrown(g kernel.Goal) bool {
	return slices.ContainsFunc(g.Sides(), func(t *term.Term) bool { return t.Size() > 20*maxTerm })
}

// decompose takes a premise apart, or puts the value that it gives a variable everywhere.
func (p *Prover) decompose(s *simplified, line int) (changed bool) {
	if next, applies := p.Inject(s.goal, line); applies && next == nil {
		s.end = &kernel.Step{Rule: kernel.Inject, Line: line}
		return true
	} else if applies {
		s.goal, s.steps = next, append(s.steps, kernel.Step{Rule: kernel.Inject, Line: line})
		return true
	}
	e := s.goal[line]
	// Of two variables, the older or the finite one stays.
	reverse := e[1].Kind == term.Var && (e[0].Kind != term.Var || p.finite(e[0]) && (!p.finite(e[1]) || e[1].Index > e[0].Index))
	if reverse {
		e[0], e[1] = e[1], e[0]
	}
	if e[0].Kind != term.Var || e[1].Mentions(e[0]) {
		return false
	}
	s.goal, s.patterns = s.goal.Case(e[0], e[1]), p.refine(s.patterns, e[0], e[1])
	s.steps = append(s.steps, kernel.Step{Rule: kernel.Substitute, Line: line, Reverse: reverse})
	return true
}

func (p *Prover) refine(patterns []*term.Term, v, value *term.Term) []*term.Term {
	return p.Substitute(tuple(patterns...), []*term.Term{v}, []*term.Term{value}).Kids
}

// subterms visits the visible subterms of t, outermost first. The path is only lent.
func subterms(t *term.Term, path []int, visit func(t *term.Term, path []int)) {
	visit(t, path)
	for i, kid := range t.Kids {
		if visible(t, i) {
			subterms(kid, append(path, i), visit)
		}
	}
}

// live returns g without the premises that say nothing.
func live(g kernel.Goal) kernel.Goal {
	return append(kernel.Goal{g[0]}, slices.DeleteFunc(slices.Clone(g[1:]), kernel.Equation.Trivial)...)
}
