package job

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/super/strategy"
)

const (
	auto    = "auto"
	ownTree = "level-0" // the strategy whose tree is the input's own
)

// maxPartialGain is how much larger than the input a partial residual may be, and still win.
const maxPartialGain = 200

// A contest is auto at work: the best result so far, and the residuals that it has seen.
type contest struct {
	*job
	better  func(*Result)
	best    *Result // nil while nothing beats the input
	profile *measure.Profile
	size    int
	seen    []*term.Program // the input first
	notes   []string
}

// auto tries every strategy within the one budget, and returns the best result.
func (j *job) auto(better func(*Result)) *Result {
	input := j.program.Reachable()
	c := contest{job: j, better: better, profile: j.costs().Baseline, size: input.Size(), seen: []*term.Program{input}}
	names := slices.DeleteFunc(strategy.Names(), func(name string) bool { return name == ownTree })
	unfinished := j.inTurn(names, c.consider)
	if c.best == nil {
		c.best = j.unchanged(unfinished)
	}
	c.best.Notes = append(slices.Clip(c.best.Notes), c.notes...)
	j.measure(c.best, true)
	return c.best
}

// inTurn passes on the unprinted results of the strategies, which share the job's
// budget. Each has a small part of it first, so that one that runs away does not
// keep the others waiting; what the cheap ones leave goes to the dear ones. Only
// if none finishes is the rest spent. If still none does, inTurn returns the reason.
func (j *job) inTurn(names []string, consider func(*Result)) (unfinished string) {
	left, finished := j.budget, false
	try := func(name string, budget int) {
		result := j.supercompile(name, max(budget, 1))
		left -= min(result.outcome.Work, left)
		finished, unfinished = finished || result.outcome.Partial == "", result.outcome.Partial
		consider(result)
	}
	for i, name := range names {
		try(name, left/(2*(len(names)-i+1)))
	}
	for i := 0; i < len(names) && !finished && left > 0; i++ {
		try(names[i], left-left/4)
	}
	if finished {
		return ""
	}
	return unfinished
}

// consider makes result the best if it is better than that, and right.
func (c *contest) consider(result *Result) {
	residual := result.outcome.Residual
	// A large, unfinished residual is a loop unrolled, which looks fast as far as it goes.
	if result.outcome.Partial != "" && residual.Size() > c.seen[0].Size()+maxPartialGain {
		return
	}
	if slices.ContainsFunc(c.seen, func(p *term.Program) bool { return proof.Renaming(p, residual) }) {
		return
	}
	c.seen = append(c.seen, residual)
	profile := c.costs().Challenge(residual)
	if profile == nil || !c.beatenBy(profile, result.outcome) {
		return
	}
	if c.print(result); result.outcome.Residual != residual {
		return
	}
	if !c.request.NoCheck {
		if err := c.check(result); err != nil {
			c.notes = append(c.notes, "A result was dropped, because "+err.Error()+".")
			return
		}
	}
	c.record(result, profile)
	c.best, c.profile, c.size = result, profile, residual.Size()
	report(c.better, result)
}

func (c *contest) beatenBy(profile *measure.Profile, outcome *strategy.Outcome) bool {
	if outcome.Partial != "" {
		return measure.GrowsSlower(profile, c.profile)
	}
	return cmp.Or(measure.Compare(profile, c.profile), outcome.Residual.Size()-c.size) < 0
}

// unchanged returns the input as a result, which is partial if there is a reason.
func (j *job) unchanged(reason string) *Result {
	result := j.supercompile(ownTree, j.budget)
	result.outcome.Residual, result.outcome.Partial = j.program.Reachable(), reason
	j.print(result)
	result.Unchanged = true
	result.Notes = append(result.Notes, "No strategy gave a better program than the input, so this is the input itself.")
	if !j.request.NoCheck {
		_ = j.check(result) // it cannot differ from itself, but says on how many inputs it has a value
	}
	j.record(result, j.costs().Baseline)
	return result
}
