package job

import (
	"math"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/proof"
)

// A candidate is a program as auto weighs it.
type candidate struct {
	program *term.Program
	result  *Result // nil for the input
	profile *measure.Profile
	size    int
	settles bool // its goal is Boolean, and cannot be False
	partial bool
}

func newCandidate(p *term.Program, profile *measure.Profile) candidate {
	return candidate{program: p, profile: profile, size: length(p), settles: proof.NeverFalse(p)}
}

// A reader does not see the library, so no more of it counts than a few fused loops take.
const maxLibrary = 150

// length is the size of p as a reader feels it.
func length(p *term.Program) int {
	own := p.With(p.Goal, slices.DeleteFunc(slices.Clone(p.Defs), func(def term.Def) bool { return p.Library[def.Name] })).Reachable().Size()
	return own + min(p.Size()-own, maxLibrary)
}

// A large, unfinished residual is a loop unrolled, which looks fast as far as it
// goes. So a partial one may have only so many symbols more than the input.
const maxPartialGain = 200

// A later strategy must win clearly, or a small edit would flip between two residuals.
const clearWin = 0.9

// improves reports whether c, which is nowhere slower than the input, is worth having in its place.
func (c candidate) improves(input candidate) bool {
	switch {
	case measure.GrowsSlower(c.profile, input.profile):
		return true
	case c.partial:
		return false
	case c.settles && !input.settles:
		return true
	}
	if c.size <= input.size {
		return c.size < input.size || measure.Compare(c.profile, input.profile) < 0
	}
	return c.worth(input, func(cost eval.Cost) int { return cost.Steps }) < 1
}

// beats reports whether c is better than another residual.
func (c candidate) beats(other candidate) bool {
	switch {
	case measure.GrowsSlower(c.profile, other.profile):
		return true
	case c.partial, measure.GrowsSlower(other.profile, c.profile):
		return false
	case c.settles != other.settles:
		return c.settles
	}
	// Only residua keeps sums in accumulators, which make a program longer, and faster than its steps show.
	if other.program.Has(term.Prim) && c.ratio(other, eval.Cost.Total) > clearWin {
		return false
	}
	return c.worth(other, eval.Cost.Total) < clearWin
}

// worth is below 1 if c is better than other, in a count and in size together.
// Size has a price: four times as much of it must halve the count.
func (c candidate) worth(other candidate, count func(eval.Cost) int) float64 {
	return c.ratio(other, count) * math.Sqrt(float64(c.size)/float64(other.size))
}

// ratio divides c's count by other's, at the sizes of input that both finish.
func (c candidate) ratio(other candidate, count func(eval.Cost) int) float64 {
	mine, theirs := c.profile.Worst(), other.profile.Worst()
	a, b := 1, 1
	for i := range min(len(mine), len(theirs)) {
		a, b = a+count(mine[i]), b+count(theirs[i])
	}
	return float64(a) / float64(b)
}
