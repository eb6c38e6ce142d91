package job

import (
	"fmt"
	"maps"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/super/eureka"
	"residua/engine/internal/super/tree"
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
	book, incumbent := c.job.newLemmaBook(c.job.budget), c.best
	source, lags := "The input was first rewritten", false
	enter := func(d eureka.Derivation) {
		if winner, slower, found := c.finish(d); found {
			c.best, lags = winner, slower
		}
	}
	for _, d := range book.derive(c.job.program) {
		enter(d)
	}
	// Driving may have brought calls into view that the input hides, as sum [f (n - k) | k <- [1, 2, 3]] does.
	if c.best.result == incumbent.result && incumbent.result != nil && incumbent.profile.Growth() >= measure.Quadratic {
		source += " by " + incumbent.result.Strategy + ", and then"
		for _, d := range book.derive(incumbent.program) {
			d.Drastic = true
			enter(d)
		}
	}
	// Only the last winner is reported: the tree of one before it could not be asked for again.
	if winner := c.best.result; winner != incumbent.result {
		note := source + " with " + means(*winner.rewrite) + ". The process tree starts from that program."
		if lags {
			note += " Its cost grows more slowly, but on some inputs it takes more steps than the input does."
		}
		c.crown(c.best, book.account(*winner.rewrite), note)
	}
}

// finish returns the residual of d that is to take the place of the best so far, if there is one. Like any
// other it must be nowhere slower than the input, unless nothing else brings the growth down as far.
// If an input is a function, which calls are needed is up to that, and the growth says too little.
func (c *contest) finish(d eureka.Derivation) (winner candidate, slower, found bool) {
	plain, ok := c.job.derived(d, ownTree)
	if !ok || !plain.outruns(c.input) && !plain.outruns(c.best) || d.Drastic && !measure.GrowsSlower(plain.profile, c.best.profile) {
		return winner, false, false
	}
	if plain.profile.Growth() == measure.Exponential && 2*plain.own > 5*c.input.own { // much more to read, and no nearer to being usable
		return winner, false, false
	}
	// The program as it was derived has the input's names, which are worth more than a few calls.
	driven, ok := c.job.derived(d, entrants[0].strategy)
	contenders := []candidate{plain}
	if ok && driven.size <= plain.size && driven.ratio(plain, allocations) < clearWin && driven.ratio(plain, steps) < 1 {
		contenders = []candidate{driven, plain}
	} else if ok {
		contenders = append(contenders, driven)
	}
	for _, k := range contenders {
		switch {
		case !k.outruns(c.best) || !c.right(k.result):
		case !c.job.slower(k.result):
			return k, false, true
		case !found && measure.GrowsSlower(k.profile, c.best.profile) && !proof.InputsHold(c.input.program, term.Arrow):
			winner, found = k, true
		}
	}
	return winner, found, found
}

// rewritten runs a strategy on d.
func (j *job) rewritten(d eureka.Derivation, name string) *Result {
	result := j.supercompileProgram(name, d.Program, max(j.budget/treeShare, 1))
	if o := result.outcome; name == ownTree {
		// The tree lifts every local function, the library's too. It is worth that only if it drops a parameter.
		if sameParameters(o.Residual, d.Program) {
			o.Residual = d.Program
		}
		o.Residual = d.Nested(o.Residual)
		maps.DeleteFunc(o.Functions, func(f term.Symbol, _ *tree.Node) bool {
			return !slices.ContainsFunc(o.Residual.Defs, func(def term.Def) bool { return def.Name == f })
		})
	}
	result.rewrite = &d
	return result
}

// sameParameters reports whether the residual drops no parameter of p, alone or with the function that ignores it.
func sameParameters(residual, p *term.Program) bool {
	arities := map[term.Symbol]int{}
	for _, def := range residual.Defs {
		_, arities[def.Name] = def.Body.Peel(term.MaxNesting)
	}
	return !slices.ContainsFunc(p.Defs, func(def term.Def) bool {
		body, arity := def.Body.Peel(term.MaxNesting)
		if left, kept := arities[def.Name]; kept || p.Library[def.Name] {
			return kept && left != arity
		}
		for i := range arity {
			if body.Uses(i) == 0 {
				return true
			}
		}
		return false
	})
}

// derived returns a strategy's residual of d, unless that is partial.
func (j *job) derived(d eureka.Derivation, name string) (k candidate, complete bool) {
	result := j.rewritten(d, name)
	if result.outcome.Partial != "" {
		return k, false
	}
	k = newCandidate(result.outcome.Residual, j.costs().Profile(result.outcome.Residual, eval.ByNeed))
	k.result = result
	return k, true
}

func steps(cost eval.Cost) int       { return cost.Steps }
func allocations(cost eval.Cost) int { return cost.Allocations }

func means(d eureka.Derivation) string {
	switch {
	case len(d.Lemmas) > 0:
		return "the help of " + count(len(d.Lemmas), "proved lemma")
	case len(d.Eurekas) > 0:
		return "new functions that share the work of several calls"
	}
	return "a name for each call that it repeats"
}

func (c *contest) crown(winner candidate, d *Derivation, note string) {
	winner.result.Derivation, winner.result.Notes = d, append(slices.Clip(winner.result.Notes), note)
	c.job.record(winner.result, winner.profile)
	c.best = winner
	report(c.better, winner.result)
}

// outruns reports whether c, which was derived, is worth having in the place of other.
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
	room := maxPartialGain
	if other.result != nil { // a strategy's loop may be as short as can be
		room = 20
	}
	return c.ratio(other, steps) < clearWin && c.ratio(other, eval.Cost.Total) < 1/clearWin && c.size < 3*other.size+room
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
