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
	own     int  // its size without the library, which a reader does not see
	size    int  // with as much of the library as a few fused loops take
	settles bool // its goal is a Boolean or a record of them, and cannot be False
	partial bool
}

const maxLibrary = 150

func newCandidate(p *term.Program, profile *measure.Profile) candidate {
	own := ownLength(p)
	return candidate{
		program: p, profile: profile, own: own, size: min(p.Size(), own+maxLibrary),
		settles: proof.NeverFalse(p) || asksSeveral(p) && proof.HoldsNoFalse(p),
	}
}

func ownLength(p *term.Program) int {
	return p.With(p.Goal, slices.DeleteFunc(slices.Clone(p.Defs), func(def term.Def) bool { return p.Library[def.Name] })).Reachable().Size()
}

// asksSeveral reports whether p's goal is a tuple or a record of Booleans.
func asksSeveral(p *term.Program) bool {
	if !p.Typed() {
		return false
	}
	data := p.DataType(p.GoalType.Name)
	return data != nil && len(data.Variants) == 1 && !slices.ContainsFunc(data.Variants[0].Fields, func(field *term.Type) bool {
		return !proof.Boolean(&term.Program{Data: p.Data, GoalType: field.Instantiate(p.GoalType.Args)})
	})
}

// asRead returns c with the size that a reader sees.
func (c candidate) asRead() candidate {
	c.size = c.own
	return c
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
	switch {
	case input.program.Library != nil && !c.gains(input): // Haskell that is only written another way
		return false
	case c.own <= input.own:
		return c.own < input.own || measure.Compare(c.profile, input.profile) < 0
	case c.result.Strategy != ownStrategy, c.onlyUnfolds(input): // the others also unfold what is best left to the library, such as nub
		c, input = c.asRead(), input.asRead()
	}
	return c.worth(input, func(cost eval.Cost) int { return cost.Steps }) < 1
}

// onlyUnfolds reports whether c has written out the library at length, and still builds most of what the input builds.
func (c candidate) onlyUnfolds(input candidate) bool {
	const longer, most = 6, 0.75
	return c.own > longer*input.own && c.ratio(input, func(cost eval.Cost) int { return cost.Allocations }) > most
}

// gains reports whether c saves a fair part of the input's cost or half its allocations, or a computation that needs no input.
func (c candidate) gains(input candidate) bool {
	const computation = 100
	mine, theirs := c.profile.Worst(), input.profile.Worst()
	return len(mine) == 0 || len(theirs) == 0 || theirs[0].Steps-mine[0].Steps >= computation ||
		c.ratio(input, eval.Cost.Total) < clearWin || c.ratio(input, func(cost eval.Cost) int { return cost.Allocations }) < 0.5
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
	// Accumulators and the library make a program faster or shorter than the counts show, and only residua has them.
	if (other.program.Has(term.Prim) || other.program.Library != nil) && c.ratio(other, eval.Cost.Total) > clearWin {
		return false
	}
	return c.asRead().worth(other.asRead(), eval.Cost.Total) < clearWin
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
