package proof

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A bisimulation shows two terms equal on all inputs by taking them apart in
// step. When both wait for a function, their equality becomes a hypothesis, both
// are unfolded, and from then on any instance of the hypothesis counts as
// shown. That is induction on the steps of either side, so it is sound whether
// or not they terminate. Its methods return a proof, or nil.
type bisimulation struct {
	reducer
	hypotheses []*hypothesis
	lagging    []*hypothesis // on the way here, where only one side waited
	stated     []*hypothesis // those of inductions too
	finite     map[*term.Term]bool
}

// A hypothesis is a lemma, and the step that stated it. If no other uses it, its proof can stand there.
type hypothesis struct {
	kernel.Lemma
	origin *kernel.Step
	used   bool
}

func newBisimulation(theory *kernel.Theory, fuel int) *bisimulation {
	return &bisimulation{reducer: reducer{Theory: theory, fuel: theory.Work() + fuel}, finite: map[*term.Term]bool{}}
}

// conclude has the kernel check what prove makes of e.
func (b *bisimulation) conclude(e kernel.Equation, finite bool, prove func(kernel.Equation) *kernel.Step) *Proof {
	for _, v := range term.Vars(e[:]...) {
		b.finite[v] = finite
	}
	before := b.spent()
	claim := b.quantify(b.state(e), finite)
	if claim.Proof = prove(e); claim.Proof != nil {
		for _, h := range slices.Backward(b.stated[1:]) {
			if h.used {
				*h.origin = *h.at(h.Vars)
			} else if h.Proof != nil {
				*h.origin = *h.Proof
			}
		}
	}
	proof := checked(b.Theory, &claim.Lemma)
	proof.Work = b.spent() - before
	return proof
}

// state makes e a lemma. Most are never used, and so need no list of their variables.
func (b *bisimulation) state(e kernel.Equation) *hypothesis {
	h := &hypothesis{Lemma: kernel.Lemma{Goal: kernel.Goal{e}}, origin: &kernel.Step{}}
	b.stated = append(b.stated, h)
	return h
}

// quantify lists the variables of h. If sized is set, they are finite where they are here.
func (b *bisimulation) quantify(h *hypothesis, sized bool) *hypothesis {
	h.Vars, h.Finite = h.Goal.Vars(), nil
	b.Built += (h.Goal[0][0].Size() + h.Goal[0][1].Size()) / 16
	for _, v := range h.Vars {
		h.Finite = append(h.Finite, sized && b.finite[v])
	}
	return h
}

// at returns the proof of an instance of h.
func (h *hypothesis) at(values []*term.Term) *kernel.Step {
	return &kernel.Step{Rule: kernel.Use, Lemma: &h.Lemma, Values: values, From: []*kernel.Step{{Rule: kernel.Same}}}
}

// settle proves h by unfolding its sides.
func (b *bisimulation) settle(h *hypothesis, prove func(kernel.Equation) *kernel.Step) *kernel.Step {
	e, steps := b.unfold(h.Goal[0])
	if h.Proof = kernel.Chain(steps, prove(e)); h.Proof == nil {
		return nil
	}
	return h.origin
}

// attempt returns the first proof that one of the ways finds, and forgets what those that failed assumed.
func (b *bisimulation) attempt(e kernel.Equation, ways ...func(kernel.Equation) *kernel.Step) *kernel.Step {
	for _, way := range ways {
		mark := len(b.hypotheses)
		if proof := way(e); proof != nil {
			return proof
		}
		b.hypotheses = b.hypotheses[:mark]
	}
	return nil
}

func (b *bisimulation) same(e kernel.Equation) *kernel.Step {
	if !b.enter(e) {
		return nil
	}
	defer b.leave()
	e, steps := b.simplify(e)
	switch {
	case e.Trivial():
		return kernel.Chain(steps, &kernel.Step{Rule: kernel.Same})
	case !waits(e[0]) && !waits(e[1]):
		return kernel.Chain(steps, b.attempt(e, b.congruent, b.crossed))
	case !waits(e[0]) || !waits(e[1]):
		return kernel.Chain(steps, b.catchUp(e))
	case e[0].Kind == term.Case:
		return kernel.Chain(steps, b.attempt(e, b.assumed, b.congruent, b.suppose))
	}
	return kernel.Chain(steps, b.attempt(e, b.assumed, b.generalised, b.suppose))
}

// catchUp unfolds the one side that waits. Two loops that are out of step never wait together,
// so it also looks for e among those on the way here, since which both sides have been unfolded.
func (b *bisimulation) catchUp(e kernel.Equation) *kernel.Step {
	side := slices.IndexFunc(e[:], waits)
	turned := false
	b.Built += len(b.lagging) / 16
	for _, h := range slices.Backward(b.lagging) {
		if turned = turned || !waits(h.Goal[0][side]); !turned || h.Goal[0][0].Hash() != e[0].Hash() || h.Goal[0][1].Hash() != e[1].Hash() {
			continue
		}
		if s, ok := b.Renames(pair(h.Goal[0]), pair(e)); ok {
			b.quantify(h, false).used = true
			return h.at(s.Values)
		}
	}
	b.lagging = append(b.lagging, b.state(e))
	defer func() { b.lagging = b.lagging[:len(b.lagging)-1] }()
	return b.settle(b.lagging[len(b.lagging)-1], b.same)
}

func pair(e kernel.Equation) *term.Term { return term.NewCon(term.Symbol{}, e[:]...) }

func (b *bisimulation) suppose(e kernel.Equation) *kernel.Step {
	h := b.quantify(b.state(e), false)
	b.hypotheses = append(b.hypotheses, h)
	return b.settle(h, b.same)
}

// assumed shows that e is an instance of a hypothesis, with equal terms for its variables.
func (b *bisimulation) assumed(e kernel.Equation) *kernel.Step {
	for _, h := range slices.Backward(b.hypotheses) {
		left, ok := b.Match(h.Goal[0][0], e[0])
		if !ok {
			continue
		}
		right, ok := b.Match(h.Goal[0][1], e[1])
		if !ok {
			continue
		}
		if proof := b.attempt(e, func(kernel.Equation) *kernel.Step {
			step, values := &kernel.Step{Rule: kernel.Generalise}, make([]*term.Term, len(h.Vars))
			for k, v := range h.Vars {
				i, j := slices.Index(left.Vars, v), slices.Index(right.Vars, v)
				switch {
				case i < 0:
					values[k] = right.Values[j]
				case j < 0 || term.Equal(left.Values[i], right.Values[j]):
					values[k] = left.Values[i]
				default:
					if values[k] = b.share(step, left.Values[i], right.Values[j]); values[k] == nil {
						return nil
					}
				}
			}
			if h.used = true; step.Vars == nil {
				return h.at(values)
			}
			step.Equation, step.From = h.Goal.With(h.Vars, values)[0], append(step.From, h.at(values))
			return step
		}); proof != nil {
			return proof
		}
	}
	return nil
}

// share returns a variable that a generalisation has for both t and u, or nil if it cannot show them equal.
func (b *bisimulation) share(step *kernel.Step, t, u *term.Term) *term.Term {
	// Arguments that only seem equal can be followed for ever. The last fifth is kept for doing without.
	fuel := b.fuel
	b.fuel -= max(fuel-b.spent(), 0) / 5
	proof := b.attempt(kernel.Equation{t, u}, b.same)
	if b.fuel = fuel; proof == nil {
		return nil
	}
	v := b.Fresh(term.Symbol{})
	step.Vars, step.Values, step.Others, step.From = append(step.Vars, v), append(step.Values, t), append(step.Others, u), append(step.From, proof)
	return v
}

// generalised shows two calls equal with a variable for each argument that they
// share. An accumulator would otherwise make every round a new hypothesis.
func (b *bisimulation) generalised(e kernel.Equation) *kernel.Step {
	if e[0].Kind != term.App || e[1].Kind != term.App {
		return nil
	}
	left, right, step := slices.Clone(e[0].Kids), slices.Clone(e[1].Kids), &kernel.Step{Rule: kernel.Generalise}
	for i := 1; i < len(left); i++ {
		for j := 1; j < len(right) && left[i].Kind != term.Var; j++ {
			if right[j].Kind == term.Var {
				continue
			}
			if v := b.share(step, left[i], right[j]); v != nil {
				left[i], right[j] = v, v
			}
		}
	}
	if step.Equation = (kernel.Equation{e[0].With(left...), e[1].With(right...)}); step.Vars == nil {
		return nil
	}
	return kernel.Chain([]kernel.Step{*step}, b.suppose(step.Equation))
}

func (b *bisimulation) congruent(e kernel.Equation) *kernel.Step { return b.parts(e, false, b.same) }
func (b *bisimulation) crossed(e kernel.Equation) *kernel.Step   { return b.parts(e, true, b.same) }

// parts shows that the sides are one construct over equal parts.
func (b *bisimulation) parts(e kernel.Equation, crossed bool, prove func(kernel.Equation) *kernel.Step) *kernel.Step {
	step := &kernel.Step{Rule: kernel.Parts, Reverse: crossed}
	parts, alike := b.Parts(e[0], e[1], crossed, func(hint term.Symbol) *term.Term {
		step.Vars = append(step.Vars, b.Fresh(hint))
		return step.Vars[len(step.Vars)-1]
	})
	for i := 0; i < len(parts) && alike; i++ {
		step.From = append(step.From, prove(parts[i]))
		alike = step.From[i] != nil
	}
	if !alike {
		return nil
	}
	return step
}
