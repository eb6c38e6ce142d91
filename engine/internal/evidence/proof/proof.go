// Package proof proves equations, in two ways.
//
// [Prove] reasons by induction over the definitions as they are written, and finds the
// lemmas that it needs (package search). [Residuals] lets supercompilation do the reasoning,
// as in Klyuchnikov and Romanenko, "Proving the equivalence of higher-order terms by means
// of supercompilation", and only has to see past the differences that mean nothing.
//
// Either way the result is an object that package kernel has checked, and that package
// calculation writes out for people. Every way to fail or to loop counts as the same undefined value.
package proof

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/calculation"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/proof/search"
)

// Scope says for which inputs an equation has been shown to hold.
type Scope uint8

// The scopes, the weakest first.
const (
	None   Scope = iota
	Finite       // finite and defined inputs
	All          // infinite and undefined ones too
)

// A Proof is the outcome of a search. Unless its Scope is None, the kernel has checked it.
type Proof struct {
	Scope Scope
	Work  int // that the search took

	// Endless is set if an input's type has no finite values. Finite then means defined.
	Endless bool
	// Counts is set if the proof takes it that no count, such as a length, overflows. It then holds where no Int does.
	Counts bool
	// Rejected is why the kernel refused what was found. That is a fault in the search.
	Rejected error

	theory *kernel.Theory
	record *kernel.Record
	stuck  kernel.Goal
}

// Prove tries to show left = right over p's definitions, for the values of their free
// variables that scope says, with about budget units of work. To try several, use a [Prover].
func Prove(p *term.Program, left, right *term.Term, scope Scope, budget int) *Proof {
	return NewProver(p, Claim{Left: left, Right: right}).Prove(0, scope, budget)
}

// Lemmas writes the proof as calculations, the claim first. show writes a term.
func (p *Proof) Lemmas(show calculation.Printer) []calculation.Lemma {
	if p.Scope == None {
		return nil
	}
	return calculation.Write(p.theory, p.record, show)
}

// Stuck writes the goal at which a search without result ended, or returns "".
func (p *Proof) Stuck(show calculation.Printer) string {
	if p.stuck == nil {
		return ""
	}
	return calculation.Statement(p.theory, p.stuck, show)
}

// checked returns the proof of a claim, as far as the kernel accepts it.
func checked(theory *kernel.Theory, claim *kernel.Lemma) *Proof {
	p := &Proof{theory: theory}
	if claim.Proof == nil {
		return p
	}
	if p.record, p.Rejected = theory.Check(claim); p.Rejected == nil {
		if p.Scope, p.Counts = All, p.record.TakesCounts; p.Counts || slices.Contains(claim.Finite, true) {
			types, _ := theory.Infer(claim.Goal, claim.Vars, nil)
			p.Scope, p.Endless = Finite, slices.ContainsFunc(types, theory.Endless)
		}
	}
	return p
}

// A Claim is an equation, and the premises under which it is to hold.
type Claim struct {
	Name        string // by which later proofs refer to it
	Left, Right *term.Term
	Premises    []kernel.Equation
}

func (c Claim) goal() kernel.Goal { return append(kernel.Goal{{c.Left, c.Right}}, c.Premises...) }

// A Prover proves claims over one program. What it has proved serves as lemmas from then on.
type Prover struct {
	claims []Claim
	goals  []kernel.Goal
	theory *kernel.Theory
	search *search.Prover // nil if the program has no types
	// guessed is set if the program is untyped, and was given types. They say nothing of other values.
	guessed bool
}

// NewProver returns a prover for the claims, which speak of p's definitions.
func NewProver(p *term.Program, claims ...Claim) *Prover {
	prover := &Prover{claims: claims, guessed: !p.Typed()}
	for _, c := range claims {
		prover.goals = append(prover.goals, c.goal())
	}
	if prover.guessed {
		p = withTypes(p, prover.goals)
	}
	if prover.theory, prover.goals = kernel.NewTheory(p, prover.goals...); prover.theory.Typed() {
		prover.search = search.New(prover.theory)
	}
	return prover
}

// Prove tries the i-th claim, as the function [Prove] does.
func (p *Prover) Prove(i int, scope Scope, budget int) *Proof {
	if p.search == nil || p.guessed && scope == All {
		return &Proof{}
	}
	g, before := p.goals[i], p.search.Spent()
	if scope == Finite {
		g = applied(p.theory, g)
	}
	claim, stuck := p.search.Prove(p.claims[i].Name, g, scope == Finite, budget)
	proof := checked(p.theory, claim)
	if proof.Work = p.search.Spent() - before; proof.Scope == None {
		proof.stuck = stuck
	} else if len(g.Vars()) > len(p.goals[i].Vars()) || p.guessed && len(claim.Vars) > 0 {
		proof.Scope = Finite
	}
	return proof
}

// applied gives sides that are functions further inputs, which can then be finite like the others.
func applied(theory *kernel.Theory, g kernel.Goal) kernel.Goal {
	types, ok := theory.Infer(g, g[0][:1], nil)
	if !ok || types[0].Name != term.Arrow {
		return g
	}
	v := term.NewVar(term.Intern("x"), 0)
	return applied(theory, g.To(kernel.Equation{term.NewApp(g[0][0], v), term.NewApp(g[0][1], v)}))
}
