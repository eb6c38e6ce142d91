package job

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	forms "residua/engine/internal/super/form"
	"residua/engine/internal/super/strategy"
)

const (
	auto        = "auto"
	ownStrategy = "residua"
	ownTree     = "level-0" // the strategy whose tree is the input's own
)

// An entrant is a strategy that auto tries, if it can still improve on the best program so far. The first always runs.
type entrant struct {
	strategy string
	share    int // the most that it gets of the budget, in sixteenths
	canWin   func(best *term.Program) bool
}

// budget is what e gets, when so much is left of the whole.
func (e entrant) budget(whole, left int) int { return max(min(whole/16*e.share, left), 1) }

// The likeliest winner comes first. Each of the others can do one thing that it cannot.
var entrants = []entrant{
	{ownStrategy, 12, nil},
	// It knows which types have few values.
	{"perfect", 1, func(p *term.Program) bool { return p.Has(term.If) && !p.Has(term.Prim) }},
	// It sees a nested loop as one with an accumulator.
	{"level-2", 2, func(p *term.Program) bool { return len(p.Defs) > 0 && !forms.Distilled(p) }},
	// It fuses an accumulator with the loop that consumes it.
	{"level-3", 2, func(p *term.Program) bool { return len(p.Defs) > 1 }},
	// By name, it sees into values that are shared.
	{"hosc-1.5", 3, func(p *term.Program) bool { return len(p.Defs) > 0 && (!forms.Distilled(p) || p.Has(term.Let)) }},
}

// A contest is auto at work on one job.
type contest struct {
	job    *job
	better func(*Result)

	input    candidate
	best     candidate // the input, while nothing beats it
	seen     []*term.Program
	finished bool   // some strategy has completed its tree
	reason   string // why the first one that did not was cut short
	notes    []string
	screen
}

// auto returns the best checked result that the job's budget buys, or else the input.
func (j *job) auto(hint *Hint, better func(*Result)) *Result {
	input := j.program.Reachable()
	c := contest{job: j, better: better, input: candidate{program: input}, seen: []*term.Program{input}}
	if hint != nil {
		if preview := c.preview(*hint); preview != nil && j.request.NoCheck {
			return preview
		} else if preview != nil {
			c.onShow = preview.Residual
			report(better, asPreview(preview))
		}
	}
	// The likeliest winner is checked before anything is measured, which takes longer.
	first := c.run(entrants[0].strategy, entrants[0].budget(j.budget, j.budget))
	left := j.budget - first.outcome.Work
	sound := c.admit(first) && c.right(first)
	if sound && first.Residual == c.onShow {
		report(better, first)
	}
	c.input = newCandidate(input, j.costs().Baseline)
	if c.best = c.input; sound {
		c.consider(first)
	}
	for _, e := range entrants[1:] {
		if left > 0 && !c.best.settles && (!c.finished || e.canWin(c.best.program)) {
			result := c.run(e.strategy, e.budget(j.budget, left))
			if left -= result.outcome.Work; c.admit(result) {
				c.consider(result)
			}
		}
		c.endTurn(e.strategy)
	}
	c.useLemmas()
	result := c.best.result
	if result == nil {
		result = c.unchanged()
	}
	result.Notes = append(slices.Clip(result.Notes), c.notes...)
	j.measure(result, true)
	return result
}

// admit notes how result's strategy ended, and reports whether its residual is new, and no loop unrolled.
func (c *contest) admit(result *Result) bool {
	residual, partial := result.outcome.Residual, result.outcome.Partial
	if c.finished = c.finished || partial == ""; c.reason == "" {
		c.reason = partial
	}
	if partial != "" && residual.Size() > c.input.program.Size()+maxPartialGain ||
		slices.ContainsFunc(c.seen, func(p *term.Program) bool { return proof.Renaming(p, residual) }) {
		return false
	}
	c.seen = append(c.seen, residual)
	return true
}

// consider makes result the best if it is better than that, and right. The cheap tests come first.
func (c *contest) consider(result *Result) {
	residual := result.outcome.Residual
	profile := c.job.costs().Challenge(residual)
	if profile == nil {
		return
	}
	challenger := newCandidate(residual, profile)
	challenger.result, challenger.partial = result, result.outcome.Partial != ""
	if !challenger.improves(c.input) || c.best.result != nil && !challenger.beats(c.best) || !c.right(result) || c.job.slower(result) {
		return
	}
	c.job.record(result, profile)
	if c.best = challenger; c.awaited == "" {
		report(c.better, result)
	}
}

// right prints result, and reports whether it passes the check.
func (c *contest) right(result *Result) bool {
	if result.Check != nil {
		return true
	}
	residual := result.outcome.Residual
	if c.job.print(result); result.outcome.Residual != residual {
		return false
	}
	if !c.job.request.NoCheck {
		if err := c.job.check(result); err != nil {
			c.notes = append(c.notes, "A result was dropped, because "+err.Error()+".")
			if result.Residual == c.onShow {
				c.withdraw()
			}
			return false
		}
	}
	return true
}

// asInput returns the input as a result, which is partial if strategies have run and none has finished.
func (c *contest) asInput() *Result {
	j := c.job
	result := j.supercompile(ownTree, j.budget)
	result.outcome = &strategy.Outcome{Tree: result.outcome.Tree, Definition: result.outcome.Definition, Residual: c.input.program}
	if !c.finished {
		result.outcome.Partial = c.reason
	}
	j.print(result)
	result.Unchanged = true
	return result
}

// unchanged returns the input as the winner.
func (c *contest) unchanged() *Result {
	j, result := c.job, c.asInput()
	result.Notes = append(result.Notes, "No strategy gave a better program than the input, so this is the input itself.")
	if !j.request.NoCheck {
		_ = j.check(result) // it cannot differ from itself, but says on how many inputs it has a value
	}
	j.record(result, j.costs().Baseline)
	return result
}
