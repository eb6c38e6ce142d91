package job

import (
	"slices"

	"residua/engine/internal/super/strategy"
)

// A Hint is a guess at how auto will come by its result: most often, as it did before the last edit.
// It chooses the preview, and has no part in what follows. Its fields are those of that earlier [Result].
type Hint struct {
	Strategy  string `json:"strategy,omitempty"`
	Unchanged bool   `json:"unchanged,omitempty"`
	Derived   bool   `json:"derived,omitempty"` // it had a Derivation
}

// Follow is [Improve] for an editor. The first result that it passes on is usually a preview: a residual
// that nothing has tested yet, which has Checking set. If that fails its check, Follow passes on another
// result, or fails. With NoCheck there is nothing to wait for, and the preview is the result.
func Follow(request Request, hint Hint, better func(*Result)) (*Result, error) {
	return improve(request, &hint, better)
}

// A screen is what a contest knows of its preview. It decides what is passed on, and never what wins.
type screen struct {
	previewed *Result // of the entrant that ran out of turn
	onShow    string  // the preview's residual
	awaited   string  // its maker, until that has had its turn: what is best before then would only flicker
}

// asPreview returns a copy of result without its claims, which only a check can back.
func asPreview(result *Result) *Result {
	preview := *result
	preview.Checking, preview.NeverFalse, preview.Notes = true, false, nil
	return &preview
}

// preview returns the residual that the hint expects to win, or nil if it is unfinished.
//
// It runs no program. The evidence learns from each run, so the winner would then depend on the hint.
func (c *contest) preview(hint Hint) *Result {
	if hint.Unchanged {
		return c.asInput()
	}
	j := c.job
	result, maker := c.derivedPreview(hint), "lemmas"
	if result == nil {
		i := max(slices.IndexFunc(entrants, func(e entrant) bool { return e.strategy == hint.Strategy }), 0)
		c.previewed = j.supercompile(entrants[i].strategy, entrants[i].budget(j.budget, j.budget))
		if result, maker = new(*c.previewed), entrants[i].strategy; i == 0 {
			maker = ""
		}
	}
	if result.outcome.Partial != "" {
		return nil
	}
	c.awaited = maker
	j.print(result)
	return result
}

// derivedPreview returns the residual of the input's last rewriting, if the hint expects one and there is one.
func (c *contest) derivedPreview(hint Hint) *Result {
	name, known := strategy.Canonical(hint.Strategy)
	if !hint.Derived || !known {
		return nil
	}
	j := c.job
	book := j.newLemmaBook(j.budget)
	all := book.derive(j.program)
	if len(all) == 0 {
		return nil
	}
	d := all[len(all)-1]
	result := j.rewritten(d, name)
	result.Derivation = book.account(d)
	return result
}

// run supercompiles, unless that was done for the preview.
func (c *contest) run(name string, budget int) *Result {
	if d := c.previewed; d != nil && d.Strategy == name && d.Budget == budget {
		return d
	}
	return c.job.supercompile(name, budget)
}

// withdraw reports, in the place of a preview that is wrong, the best that is right, and why.
func (c *contest) withdraw() {
	best := c.best.result
	if best == nil {
		best = c.asInput()
	}
	instead := *best
	instead.Notes = slices.Concat(best.Notes, c.notes)
	report(c.better, &instead)
}

// endTurn passes on what was held back for the strategy's sake.
func (c *contest) endTurn(name string) {
	if name != c.awaited {
		return
	}
	if c.awaited = ""; c.best.result != nil {
		report(c.better, c.best.result)
	}
}
