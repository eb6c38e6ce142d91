package job

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/super/eureka"
)

// A Derivation says how auto rewrote the input before it built the process tree.
type Derivation struct {
	// Definitions are equations that say what each new function computes.
	Definitions []string `json:"definitions,omitempty"`
	Lemmas      []Law    `json:"lemmas,omitempty"`
	// Program is what the process tree starts from.
	Program string `json:"program"`
}

// The shares of the budget, as divisors: for each pass of a derivation, each lemma, a Boolean goal, and each tree.
const passShare, lemmaShare, goalShare, treeShare = 32, 32, 16, 8

// useLemmas enters the programs that lemmas and tupling make of the input.
func (c *contest) useLemmas() {
	if c.best.settles || c.settle() {
		return
	}
	book := c.job.newLemmaBook(c.job.budget)
	for _, d := range book.derive(c.job.program) {
		plain, ok := c.job.derived(d, ownTree)
		if !ok || !plain.outruns(c.input) && !plain.outruns(c.best) {
			continue
		}
		// The program as it was derived has the input's names, which are worth more than a few calls.
		driven, ok := c.job.derived(d, entrants[0].strategy)
		contenders := []candidate{plain}
		if ok && driven.size <= plain.size && driven.ratio(plain, allocations) < clearWin && driven.ratio(plain, steps) < 1 {
			contenders = []candidate{driven, plain}
		} else if ok {
			contenders = append(contenders, driven)
		}
		if i := slices.IndexFunc(contenders, func(k candidate) bool { return k.outruns(c.best) && c.right(k.result) }); i >= 0 {
			c.crown(contenders[i], book.account(d), "The input was first rewritten with "+means(d)+". The process tree starts from that program.")
		}
	}
}

// derived returns a strategy's residual of d, unless that is partial.
func (j *job) derived(d eureka.Derivation, name string) (k candidate, complete bool) {
	result := j.supercompileProgram(name, d.Program, max(j.budget/treeShare, 1))
	if result.outcome.Partial != "" {
		return k, false
	}
	k = newCandidate(result.outcome.Residual, j.costs().Profile(result.outcome.Residual, eval.ByNeed))
	k.result, result.rewrite = result, &d
	return k, true
}

func steps(cost eval.Cost) int       { return cost.Steps }
func allocations(cost eval.Cost) int { return cost.Allocations }

func means(d eureka.Derivation) string {
	switch {
	case len(d.Lemmas) > 0:
		return "the help of " + count(len(d.Lemmas), "proved lemma")
	case len(d.Eurekas) > 0:
		return "new functions that compute several things at once"
	}
	return "a name for each call that it repeats"
}

func (c *contest) crown(winner candidate, d *Derivation, note string) {
	winner.result.Derivation, winner.result.Notes = d, append(slices.Clip(winner.result.Notes), note)
	c.job.record(winner.result, winner.profile)
	c.best = winner
	report(c.better, winner.result)
}

// outruns reports whether c, which was derived, is worth having in the place of other. Unlike a
// strategy's residual, it may take a few more steps on a small input: a tuple has to be built.
func (c candidate) outruns(other candidate) bool {
	switch {
	case measure.GrowsSlower(c.profile, other.profile):
		return true
	case measure.GrowsSlower(other.profile, c.profile), len(c.profile.Worst()) < len(other.profile.Worst()):
		return false
	case proof.HoldsNoFalse(other.program) && !proof.HoldsNoFalse(c.program): // other has settled several questions at once
		return false
	case other.result != nil && c.size < other.size:
		return c.worth(other, eval.Cost.Total) < clearWin && c.ratio(other, steps) < 1.5
	}
	return c.ratio(other, steps) < clearWin && c.ratio(other, eval.Cost.Total) < 1/clearWin && c.size < 3*other.size+maxPartialGain
}

// settle replaces a Boolean goal by the value that it is proved to have, and reports whether there is one.
//
// A proof for finite, defined inputs is enough. If the goal had the other value on any input,
// it would have looked at a finite part of it only, and would have that value on a completion of the part.
func (c *contest) settle() bool {
	j, p := c.job, c.input.program
	if !proof.Boolean(p) || len(p.Inputs) == 0 || len(c.best.program.Defs) == 0 && c.best.program.Goal.Kind == term.Con {
		return false
	}
	value := j.onlyValue(term.NewCon(term.True), term.NewCon(term.False))
	if value == nil {
		return false
	}
	found := proof.Prove(p, p.Goal, value, proof.Finite, j.budget/goalShare)
	if found.Scope == proof.None || found.Counts {
		return false
	}
	d := eureka.Derivation{Program: p.With(value, nil), Lemmas: []eureka.Equation{{p.Goal, value}}}
	winner, ok := j.derived(d, ownTree)
	if !ok || !c.right(winner.result) {
		return false
	}
	book := &lemmaBook{job: j, proofs: map[eureka.Equation]*proof.Proof{d.Lemmas[0]: found}}
	winner.result.Notes = nil
	c.crown(winner, book.account(d), fmt.Sprintf("The prover has shown that the goal is %s whenever it has a value.", value.Sym))
	return true
}

// onlyValue returns the first of the values that no quick test tells from the goal, or nil.
func (j *job) onlyValue(values ...*term.Term) *term.Term {
	checker := verify.New(j.inputs(), j.program, verify.Quick)
	for _, value := range values {
		if found := checker.Check(j.program.With(value, nil)); found.Counterexample == nil && found.Agreed > 0 {
			return value
		}
	}
	return nil
}
