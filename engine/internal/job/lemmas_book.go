package job

import (
	"cmp"
	"fmt"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/eureka"
	"residua/engine/internal/super/strategy"
)

// A lemmaBook proves the lemmas of a job's derivations, and keeps the proofs.
type lemmaBook struct {
	job    *job
	budget int
	proofs map[eureka.Equation]*proof.Proof
}

func (j *job) newLemmaBook(budget int) *lemmaBook {
	return &lemmaBook{job: j, budget: budget, proofs: map[eureka.Equation]*proof.Proof{}}
}

func (b *lemmaBook) derive(p *term.Program) []eureka.Derivation {
	options := eureka.Options{Prover: b, Budget: b.budget / passShare}
	if b.job.unit.Dialect == syntax.Haskell {
		options.Tuple = func(n int) term.Symbol { return term.Intern("(" + strings.Repeat(",", n-1) + ")") }
	}
	return eureka.Derive(p, options)
}

// maxConjectures bounds the work on lemmas to a quarter of the budget.
const maxConjectures = lemmaShare / 4

// Proves is [eureka.Prover].
func (b *lemmaBook) Proves(p *term.Program, e eureka.Equation, numbers bool) bool {
	if len(b.proofs) == maxConjectures || proof.Compares(p) {
		return false
	}
	budget, scope := b.budget/lemmaShare, proof.All
	if numbers {
		scope = proof.Finite
	}
	if p.Typed() {
		b.proofs[e] = proof.Prove(p, e[0], e[1], scope, budget)
	} else { // induction needs types
		var sides, residuals [2]*term.Program
		for i, side := range e {
			sides[i] = p.With(side, p.Defs)
			sides[i].Inputs = term.Vars(e[:]...)
			residuals[i] = strategy.Run("hosc", sides[i], budget/2).Residual
		}
		b.proofs[e] = proof.Residuals(residuals[0], residuals[1], sides)
	}
	return b.proofs[e].Scope >= scope
}

// account writes d for people.
func (b *lemmaBook) account(d eureka.Derivation) *Derivation {
	printer := proofPrinter(b.job.unit)
	equation := func(sides ...*term.Term) string { return printer(sides[0], nil) + " = " + printer(sides[1], nil) }
	account := &Derivation{}
	account.Program, _ = syntax.Print(d.Program, b.job.style)
	for _, e := range d.Used() {
		account.Definitions = append(account.Definitions, equation(toldApart(e.Call, e.Meaning)...))
	}
	for i, e := range d.Lemmas {
		verdict := &Proof{Verdict: Proved, Scope: "all", Message: provedForAll, Lemmas: b.proofs[e].Lemmas(printer), OfResiduals: !d.Program.Typed()}
		if verdict.OfResiduals {
			verdict.Message += ofResiduals
		}
		if b.proofs[e].Scope == proof.Finite {
			verdict.Scope, verdict.Message = "finite", "Proved for finite and defined inputs."
		}
		account.Lemmas = append(account.Lemmas, Law{Name: fmt.Sprintf("Law %d", i+1), Statement: equation(e[:]...), Proof: verdict})
	}
	return account
}

// toldApart gives primes to the variables of the terms that are named alike.
func toldApart(terms ...*term.Term) []*term.Term {
	var r term.Rewriter
	vars, taken := term.Vars(terms...), map[string]bool{}
	renamed := make([]*term.Term, len(vars))
	for i, v := range vars {
		name := cmp.Or(v.Sym.String(), "x")
		for taken[name] {
			name += "'"
		}
		renamed[i], taken[name] = r.Fresh(term.Intern(name)), true
	}
	return r.Substitute(term.NewCon(term.Symbol{}, terms...), vars, renamed).Kids
}
