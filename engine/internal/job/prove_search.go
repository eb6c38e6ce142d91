package job

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/super/strategy"
)

// A prover looks for the proof of an equation with the widest scope.
type prover struct {
	equation
	jobs            [2]*job
	strategy        string
	limit           proof.Scope // the most that can be claimed
	trustsResiduals bool
	forms           [2][]form
	compared        int // the work on pairs of them

	best        *proof.Proof
	byResiduals bool // best is a proof about pair, not about the sides
	pair        [2]form
	rejected    error // the kernel's first objection
}

// A form is a residual of one side.
type form struct {
	strategy string
	program  *term.Program
}

func newProver(request Request, e equation) (p *prover, err error) {
	p = &prover{equation: e, limit: proof.All, trustsResiduals: true, best: &proof.Proof{}}
	if p.strategy, err = strategyOf(request); err != nil {
		return nil, err
	}
	if e.compares() || e.finiteOnly {
		p.limit = proof.Finite
	}
	for i := range p.jobs {
		if p.jobs[i], err = jobFor(request, e.units[i], e.sides[i]); err != nil {
			return nil, err
		}
	}
	if p.induct == nil {
		both, left, right := proof.Merge(e.joint[0], e.joint[1])
		inductive := proof.NewProver(both, proof.Claim{Left: left, Right: right})
		p.induct = func(scope proof.Scope, budget int) *proof.Proof { return inductive.Prove(0, scope, budget) }
	}
	return p, nil
}

func (p *prover) scope() proof.Scope { return min(p.best.Scope, p.limit) }

// offer keeps a proof if it has a wider scope, and reports whether the search is over.
func (p *prover) offer(found *proof.Proof, pair *[2]form) bool {
	p.rejected = cmp.Or(p.rejected, found.Rejected)
	if min(found.Scope, p.limit) > p.scope() || p.best.Scope == proof.None && pair == nil {
		if p.best, p.byResiduals = found, pair != nil; pair != nil {
			p.pair = *pair
		}
	}
	return p.scope() == p.limit
}

// search prefers a proof about the functions as they are written, which reads best. It gives
// that a little of the budget, then compares residuals, and then gives it all the rest.
func (p *prover) search() {
	budget, inducts := p.jobs[0].budget, p.strategy == auto || p.conditional
	for scope := p.limit; inducts && scope > p.scope(); scope-- {
		if p.offer(p.induct(scope, budget/20), nil) {
			return
		}
	}
	// Driving takes s == s for True. Of streams that is so on no input at all.
	if !p.conditional && p.trustsResiduals && proof.ComparesData(p.sides[0]) && proof.ComparesData(p.sides[1]) {
		p.compareResiduals()
	}
	if inducts && p.scope() == proof.None {
		p.offer(p.induct(proof.Finite, budget), nil)
	}
}

func (p *prover) strategies() (names []string, budget int) {
	if names = []string{p.strategy}; p.strategy == auto {
		names = slices.DeleteFunc(strategy.Names(), func(name string) bool { return name == ownTree })
	}
	return names, max(p.jobs[0].budget/len(names), 1)
}

// compareResiduals tries each strategy on both sides, and then the first once more on each residual.
func (p *prover) compareResiduals() {
	names, budget := p.strategies()
	for _, name := range names {
		for side, program := range p.sides {
			if p.add(side, form{name, strategy.Run(name, program, budget).Residual}) {
				return
			}
		}
	}
	for side, forms := range p.forms {
		for _, f := range forms {
			again := form{f.strategy + ", then " + names[0], strategy.Run(names[0], f.program, budget/4).Residual}
			if p.add(side, again) {
				return
			}
		}
	}
}

// firstComparisons is the work for the first few pairs of residuals, which any budget gets.
const firstComparisons = 200_000

// add holds f against every form of the other side, and reports whether the search is over.
func (p *prover) add(side int, f form) bool {
	if slices.ContainsFunc(p.forms[side], func(g form) bool { return proof.Renaming(f.program, g.program) }) {
		return false
	}
	p.forms[side] = append(p.forms[side], f)
	return slices.ContainsFunc(p.forms[1-side], func(g form) bool {
		var both [2]form
		both[side], both[1-side] = f, g
		if p.compared > p.jobs[0].budget+firstComparisons && !proof.Renaming(f.program, g.program) {
			return false
		}
		found := proof.Residuals(both[0].program, both[1].program, p.joint)
		p.compared += found.Work
		return p.offer(found, &both)
	})
}

// residuals returns those that the proof is about, or else the first of each side.
func (p *prover) residuals() (both [2]form) {
	if p.byResiduals {
		return p.pair
	}
	names, budget := p.strategies()
	for side, program := range p.sides {
		if p.forms[side] == nil {
			p.forms[side] = []form{{names[0], strategy.Run(names[0], program, budget).Residual}}
		}
		both[side] = p.forms[side][0]
	}
	return both
}
