package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A context is where a goal stands within the proof of a lemma, and what may still be spent on it.
type context struct {
	hypothesis *hypothesis  // nil if there is none to use
	patterns   []*term.Term // what is known of the lemma's variables
	guarded    bool         // both sides have built a constructor since the lemma was stated
	first      *move        // the move that starts the induction, until it is made
	claim      bool         // the goal is the claim itself
	assumes    bool         // instances of the hypothesis are among the premises
	plain      bool         // an induction within the induction is left to a lemma, which reads better

	splits int // of variables
	tests  int
	depth  int // of lemmas that need lemmas
}

// aside returns the context for a goal that is to be shown without the hypothesis or further induction.
func (c context) aside(depth int) context { return context{tests: c.tests, depth: depth} }

// solve returns a proof of g, or nil.
func (p *Prover) solve(g kernel.Goal, c context) *kernel.Step {
	if p.exhausted() {
		return nil
	}
	p.work += 20
	s := p.simplify(g, c.patterns)
	if c.patterns = s.patterns; s.end != nil || outgrown(s.goal) {
		return kernel.Chain(s.steps, s.end)
	}
	return kernel.Chain(s.steps, p.advance(s, c))
}

// advance tries what may prove a simplified goal, from the surest step to the most doubtful.
func (p *Prover) advance(s *simplified, c context) *kernel.Step {
	g := s.goal
	left, right := g[0][0], g[0][1]
	if first := c.first; first != nil {
		if c.first = nil; first.dormant || first.on.Kind != term.Var || slices.Contains(g.Vars(), first.on) {
			return p.make(*first, g, c)
		}
	}
	if term.SameHead(left, right) && (left.Kind == term.Con || left.Kind == term.Lam) {
		c.guarded = true
		return p.parts(g, c)
	}
	forms, proof := p.fertilise(s, c)
	if proof != nil {
		return proof
	}
	moves := s.moves()
	if i := slices.IndexFunc(moves, func(m move) bool { return m.test || c.assumes && p.decided(m, g) }); i >= 0 && c.tests > 0 {
		c.tests--
		return p.make(moves[i], g, c)
	}
	if proof := p.byInstances(s, c, 0); proof != nil {
		return proof
	}
	if proof := p.byPremises(g, c); proof != nil {
		return proof
	}
	if proof := p.tryMoves(moves, true, g, c); proof != nil {
		return proof
	}
	if proof := p.byLemmas(s, forms, c); proof != nil {
		return proof
	}
	if p.noteStuck(forms, c); c.plain {
		return nil
	}
	return p.tryMoves(moves, false, g, c)
}

// tryMoves tries the moves that finish the matching of a call that has begun, or else the others.
func (p *Prover) tryMoves(moves []move, begun bool, g kernel.Goal, c context) *kernel.Step {
	const width = 2
	if c.splits--; !begun {
		c.splits, c.depth = c.splits-1, max(c.depth-1, 0)
	}
	moves = slices.DeleteFunc(slices.Clone(moves), func(m move) bool { return m.begun != begun || m.test })
	// An older variable has been split less often.
	slices.SortStableFunc(moves, func(a, b move) int { return age(a) - age(b) })
	for i := 0; i < min(width, len(moves)) && c.splits >= 0; i++ {
		if proof := p.make(moves[i], g, c); proof != nil {
			return proof
		}
	}
	return nil
}

func age(m move) int {
	if m.dormant || m.on.Kind != term.Var {
		return 0
	}
	return int(m.on.Index)
}

// parts proves the sides of g, which are one construct, equal part by part.
func (p *Prover) parts(g kernel.Goal, c context) *kernel.Step {
	step := &kernel.Step{Rule: kernel.Parts}
	parts, _ := p.Parts(g[0][0], g[0][1], false, func(hint term.Symbol) *term.Term {
		step.Vars = append(step.Vars, p.variable(hint, false))
		return step.Vars[len(step.Vars)-1]
	})
	for _, part := range parts {
		proof := same()
		if !part.Trivial() {
			proof = p.solve(g.To(part), c)
		}
		if step.From = append(step.From, proof); proof == nil {
			return nil
		}
	}
	return step
}

// byLemmas proves a goal by a lemma that it suggests: first where the hypothesis has
// rewritten it, then where the hypothesis is a premise, and at last as it stands.
func (p *Prover) byLemmas(s *simplified, forms []form, c context) *kernel.Step {
	if c.depth == 0 {
		return nil
	}
	if proof := p.byMutual(s.goal, c); proof != nil {
		return proof
	}
	if proof := p.bySigns(s.goal, c); proof != nil {
		return proof
	}
	if proof := p.byEquality(s.goal, c); proof != nil {
		return proof
	}
	if proof := p.byConjecture(forms[1:], c); proof != nil {
		return proof
	}
	if proof := p.byInstances(s, c, c.depth); proof != nil {
		return proof
	}
	return p.byConjecture(forms[:1], c)
}
