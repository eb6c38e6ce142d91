package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// stuck is the goals at which attempts have ended.
type stuck struct {
	first kernel.Goal                  // of the claim itself
	calls map[term.Symbol][]*term.Term // in them, by root
	seen  map[uint64]bool
}

func newStuck() stuck { return stuck{calls: map[term.Symbol][]*term.Term{}, seen: map[uint64]bool{}} }

// maxStuck bounds the calls of one function that are kept.
const maxStuck = 150

// noteStuck records the forms of a goal that neither the hypothesis nor a lemma has proved.
func (p *Prover) noteStuck(forms []form, c context) {
	if len(p.open) == 1 && p.stuck.first == nil && c.hypothesis != nil && c.splits == maxSplits {
		p.stuck.first = live(slices.MinFunc(forms, func(a, b form) int { return b.uses - a.uses }).goal)
	}
	if c.splits >= maxSplits-1 {
		for _, f := range forms {
			p.noteCalls(f.goal)
		}
	}
}

func (p *Prover) noteCalls(g kernel.Goal) {
	for _, side := range g.Sides() {
		subterms(side, nil, func(t *term.Term, _ []int) {
			if name := root(t); name != (term.Symbol{}) && len(p.stuck.calls[name]) < maxStuck {
				if key := p.key(kernel.Goal{{t, p.Yes}}); !p.stuck.seen[key] {
					p.stuck.seen[key], p.stuck.calls[name] = true, append(p.stuck.calls[name], t)
				}
			}
		})
	}
}

// relevant reports whether e, as a rule, would rewrite a stuck goal.
func (p *Prover) relevant(e kernel.Equation) bool {
	return slices.ContainsFunc(p.directions(&kernel.Lemma{Goal: kernel.Goal{e}}), func(r rule) bool {
		from, to := r.sides()
		return len(term.Vars(from, to)) == len(term.Vars(from)) && slices.ContainsFunc(p.stuck.calls[root(from)], func(t *term.Term) bool {
			_, ok := p.Match(from, t)
			return ok
		})
	})
}

// explore proves equations between ever larger terms, and tries the claim again as they come.
func (p *Prover) explore(a *attempt, finite bool) bool {
	p.noteCalls(p.simplify(a.lemma.Goal, nil).goal)
	near := p.newExplorer(a.lemma.Goal, finite, false)
	var far *explorer
	var pending []kernel.Equation
	for _, stage := range []struct {
		size int
		far  bool // with the functions that the claim does not reach
	}{{4, false}, {5, false}, {6, false}, {7, false}, {5, true}, {6, true}, {8, false}} {
		if p.exhausted() {
			break
		}
		e := near
		if stage.far {
			if far == nil {
				far = p.newExplorer(a.lemma.Goal, finite, true)
			}
			if e = far; len(far.operations) == len(near.operations) {
				continue
			}
		}
		pending = append(pending, e.upTo(stage.size)...)
		for before := -1; before != p.learnt && !p.exhausted(); {
			before = p.learnt
			if pending = p.settle(pending, a); a.lemma.Proof != nil || before != p.learnt && p.direct(a, 1) {
				return true
			}
		}
	}
	return false
}

// settle tries the relevant ones of the equations, and returns those that are still open.
func (p *Prover) settle(equations []kernel.Equation, claim *attempt) (open []kernel.Equation) {
	p.epoch++
	var failed []*term.Term
	for _, e := range equations {
		if p.exhausted() {
			break
		}
		s := p.simplify(kernel.Goal{e}, nil)
		if s.end != nil && s.end.Rule == kernel.Same {
			continue
		}
		e = s.goal[0]
		for e[0].Kind == term.Con && len(differing(e)) == 1 {
			e = part(kernel.Goal{e}, differing(e))[0]
		}
		both := tuple(e[:]...)
		if !p.relevant(e) || slices.ContainsFunc(failed, func(f *term.Term) bool { _, ok := p.Match(f, both); return ok }) {
			open = append(open, e)
			continue
		}
		if !p.plausible(kernel.Goal{e}) {
			continue
		}
		if p.lemma(kernel.Goal{e}, 1) == nil {
			open, failed = append(open, e), append(failed, both, tuple(e[1], e[0]))
		} else if p.induce(claim, 0, share(0)) {
			break
		}
	}
	return open
}
