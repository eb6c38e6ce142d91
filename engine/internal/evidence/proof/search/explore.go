package search

import (
	"cmp"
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
	if len(p.open) == 1 && p.stuck.first == nil && c.hypothesis != nil && c.splits == maxSplits && size(forms[0].goal) < maxTerm/4 {
		p.stuck.first = live(slices.MinFunc(forms, func(a, b form) int { return cmp.Or(size(a.goal)-size(b.goal), b.uses-a.uses) }).goal)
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
	near := p.newExplorer(p.signature, finite)
	var pending []kernel.Equation
	stage := func(e *explorer, size int) bool {
		pending = append(pending, p.basicFirst(e.upTo(size))...)
		for depth := 0; depth <= 1 && !p.exhausted(); depth++ {
			before := p.learnt
			if pending = p.settle(pending, a, depth); a.lemma.Proof != nil || before != p.learnt && p.direct(a, 1) {
				return true
			}
			if before != p.learnt {
				depth = -1
			}
		}
		return false
	}
	if stage(near, 5) || p.direct(a, 2) || stage(near, 6) {
		return true
	}
	patiently := func() bool {
		p.patient = true
		defer func() { p.patient = false }()
		return p.direct(a, 2)
	}
	// Where a premise could not be shown, other equations have become relevant.
	if patiently() || stage(near, 6) || patiently() || stage(near, 7) {
		return true
	}
	far := p.newExplorer(p.newSignature(a.lemma.Goal, true), finite)
	return len(far.operations) > len(near.operations) && (stage(far, 5) || stage(far, 6)) || p.direct(a, 3) || stage(near, 8)
}

// basicFirst puts the laws of a function before those of its callers, and those that
// simplify before those that only permute, whose proofs need them.
func (p *Prover) basicFirst(equations []kernel.Equation) []kernel.Equation {
	weights := map[kernel.Equation]int{}
	for _, e := range equations {
		for _, name := range functions(e) {
			weights[e] = max(weights[e], 2*p.ranks[name])
		}
		if !p.greater(e[0], e[1], false) && !p.greater(e[1], e[0], false) {
			weights[e]++
		}
	}
	slices.SortStableFunc(equations, func(e, f kernel.Equation) int { return weights[e] - weights[f] })
	return equations
}

func functions(e kernel.Equation) (names []term.Symbol) {
	tuple(e[:]...).Calls(func(name term.Symbol, _ []*term.Term) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	})
	return names
}

// basic reports whether e is a law, such as associativity, of just one function that stuck goals have.
func (p *Prover) basic(e kernel.Equation) bool {
	const small = 5
	occurrences := 0
	e[0].Walk(func(t *term.Term) bool {
		if t.Kind == term.Var {
			occurrences++
		}
		return true
	})
	names := functions(e)
	return len(names) == 1 && p.stuck.calls[names[0]] != nil && max(e[0].Size(), e[1].Size()) <= small && occurrences == len(term.Vars(e[0]))
}

// settle tries the relevant ones of the equations, and returns those that are still open.
func (p *Prover) settle(equations []kernel.Equation, claim *attempt, depth int) (open []kernel.Equation) {
	p.epoch++
	var failed []*term.Term
	for _, e := range equations {
		if p.exhausted() {
			break
		}
		s := p.simplify(kernel.Goal{e}, nil)
		if s.end != nil {
			continue
		}
		e = s.goal[0]
		for e[0].Kind == term.Con && len(differing(e)) == 1 {
			e = part(kernel.Goal{e}, differing(e))[0]
		}
		both := tuple(e[:]...)
		if !p.basic(e) && !p.relevant(e) || slices.ContainsFunc(failed, func(f *term.Term) bool { _, ok := p.Match(f, both); return ok }) {
			open = append(open, e)
			continue
		}
		if !p.plausible(kernel.Goal{e}) {
			continue
		}
		if p.lemma(kernel.Goal{e}, depth) == nil {
			open, failed = append(open, e), append(failed, both, tuple(e[1], e[0]))
		} else if p.induce(claim, 0, share(0)) {
			break
		}
	}
	return open
}
