// Package search looks for proofs by induction, for package kernel to check.
//
// A lemma is proved as Boyer and Moore would: split a variable that evaluation waits for,
// simplify each case by the definitions and the lemmas so far, split the tests that are
// stuck, and rewrite by the hypothesis. What is left over suggests the next lemma: it is
// generalised for as long as tests find it true, as in Zeno (Sonnex, Drossopoulou and
// Eisenbach). Where that is not enough, as with an accumulator, equations between small
// terms are found by testing, as in HipSpec (Claessen, Johansson, Rosén and Smallbone),
// and those that would rewrite a stuck goal are proved.
//
// All choices are made in a fixed order and paid for in work, so a search can be repeated.
package search

import (
	"math"
	"slices"

	"residua/engine/internal/core/pause"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/proof/trial"
	"residua/engine/internal/super/whistle"
)

// A Prover proves claims in a typed theory, and keeps the lemmas of each for the next.
type Prover struct {
	*kernel.Theory
	term.Rewriter
	whistle.Whistle
	tester      *trial.Tester
	work, limit int

	finiteVars map[*term.Term]bool
	ranks      map[term.Symbol]int
	rules      map[term.Symbol][]rule
	laws       []*kernel.Lemma // the rules that are earlier claims
	withheld   *kernel.Lemma   // is no rule for now
	learnt     int             // how many lemmas
	verdicts   map[uint64]trial.Verdict
	attempts   map[uint64]*attempt
	epoch      int             // a failure in an earlier one may have been for want of a lemma
	open       []*kernel.Lemma // being proved, the claim first
	stuck      stuck
	signature  signature // of what the claim reaches
	counting   bool      // the claim may take it that no count overflows
	patient    bool      // the costly kinds of conjecture are made for every goal
}

// New returns a prover that knows no lemma.
func New(theory *kernel.Theory) *Prover {
	return &Prover{
		Theory: theory, tester: trial.New(theory), finiteVars: map[*term.Term]bool{}, ranks: rankFunctions(theory.Program.Defs),
		rules: map[term.Symbol][]rule{}, verdicts: map[uint64]trial.Verdict{}, attempts: map[uint64]*attempt{},
	}
}

// Spent is the work done so far.
func (p *Prover) Spent() int { return p.spent() }

func (p *Prover) spent() int { return p.work + p.Built + p.Steps + p.tester.Work + 4*p.Eliminated }

func (p *Prover) exhausted() bool {
	pause.Point()
	return p.spent() >= p.limit
}

func (p *Prover) finite(v *term.Term) bool { return p.finiteVars[v] }

func (p *Prover) lazy(v *term.Term) bool { return !p.finiteVars[v] }

func (p *Prover) variable(hint term.Symbol, finite bool) *term.Term {
	v := p.Fresh(hint)
	if finite {
		p.finiteVars[v] = true
	}
	return v
}

// Prove looks for a proof of g for finite, defined values of its variables, or for all.
// If it finds none, the lemma has no Proof, and stuck is where the plainest attempt ended.
func (p *Prover) Prove(name string, g kernel.Goal, finite bool, budget int) (claim *kernel.Lemma, stuck kernel.Goal) {
	p.limit, p.stuck, p.signature = p.spent()+min(budget, math.MaxInt32), newStuck(), signature{}
	p.counting = finite
	vars := g.Vars()
	claim = &kernel.Lemma{Name: name, Finite: slices.Repeat([]bool{finite}, len(vars))}
	for _, v := range vars {
		claim.Vars = append(claim.Vars, p.variable(v.Sym, finite))
	}
	claim.Goal = g.With(vars, claim.Vars)
	types, typed := p.infer(claim.Goal, claim.Vars)
	if !typed || !p.test(claim.Goal).Holds {
		return claim, nil
	}
	a := p.newAttempt(claim, types)
	a.plain = true
	if p.direct(a, 1) || p.explore(a, finite) {
		p.keep(claim)
	}
	return claim, p.stuck.first
}

// direct tries the claim with the lemmas that it suggests itself, to a depth.
func (p *Prover) direct(a *attempt, depth int) bool {
	p.epoch++
	for d := range depth + 1 {
		if d > 0 && p.signature.sorts == nil {
			p.signature = p.newSignature(a.lemma.Goal, false)
		}
		if d > 0 && p.generalised(a, d) {
			return true
		}
		if p.induce(a, d, 2*share(d)) {
			p.polish(a, d)
			return true
		}
		if d == 1 && p.byLoops(a) {
			return true
		}
	}
	a.plain = false
	return p.induce(a, 0, 2*share(0))
}

// generalised proves the claim, before any induction, by a lemma that says more or says it more simply.
func (p *Prover) generalised(a *attempt, depth int) bool {
	p.open = append(p.open, a.lemma)
	a.lemma.Proof = p.solve(a.lemma.Goal, context{depth: depth, claim: true})
	p.open = p.open[:len(p.open)-1]
	return a.lemma.Proof != nil
}

// keep makes a claim a rule for later ones. Goals are simplified, so to match them it must be too.
func (p *Prover) keep(claim *kernel.Lemma) {
	p.limit = p.spent() + share(0)
	s := p.simplify(claim.Goal, claim.Vars)
	switch {
	case len(s.steps) == 0:
		p.learn(claim)
		p.laws = append(p.laws, claim)
	case s.end == nil:
		l := &kernel.Lemma{Goal: live(s.goal), Vars: live(s.goal).Vars()}
		for _, v := range l.Vars {
			l.Finite = append(l.Finite, p.finite(v))
		}
		if slices.ContainsFunc(term.Vars(s.patterns...), func(v *term.Term) bool { return !slices.Contains(l.Vars, v) }) {
			return
		}
		if step, ok := p.assume(l.Goal, claim, s.patterns, context{}); ok {
			if l.Proof = kernel.Chain([]kernel.Step{step}, p.solve(l.Goal.Given(step.Equation), context{})); l.Proof != nil {
				p.learn(l)
				p.laws = append(p.laws, l)
			}
		}
	}
}
