package verify

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/evidence/sample"
)

// A Counterexample is an input on which two programs differ.
type Counterexample struct {
	sample.Written
	First, Second eval.Value
}

// smallest returns the smallest finite, defined input on which the follower
// differs, if there is one within reach, and otherwise found, made smaller.
func (d *duel) smallest(found *sample.Input) *Counterexample {
	d.appeals *= d.effort.Work // from here on, the bound on work ends the search
	for in := range d.atMost(d.space.Enumerate(false), 10*d.effort.Small, 4*d.effort.Work) {
		if d.try(in) == differs {
			return d.exhibit(in)
		}
	}
	return d.exhibit(d.shrink(found))
}

// shrink cuts runs of choices out of an input, and makes single ones the
// smallest, for as long as the follower still differs.
func (d *duel) shrink(found *sample.Input) *sample.Input {
	end := d.space.Work() + 8*d.effort.Work
	improve := func(script []int) bool {
		in := d.space.Scripted(script, found.Partial())
		if d.space.Work() > end || d.try(in) != differs || in.Weight >= found.Weight {
			return false
		}
		found = in
		return true
	}
	for improved := true; improved; {
		improved = false
		for i := 0; i < len(found.Choices) && d.space.Work() < end; i++ {
			for _, n := range []int{32, 8, 4, 3, 2, 1} {
				for i+n <= len(found.Choices) && improve(slices.Concat(found.Choices[:i], found.Choices[i+n:])) {
					improved = true
				}
			}
			if i < len(found.Choices) && improve(slices.Concat(found.Choices[:i], []int{sample.Smallest}, found.Choices[i+1:])) {
				improved = true
			}
		}
	}
	return found
}

// exhibit returns what the two programs make of in.
func (d *duel) exhibit(in *sample.Input) *Counterexample {
	limits := sample.Limits{Fuel: 8 * d.effort.Work, Positions: 25 * positions}
	short := sample.Limits{Fuel: d.limits().Fuel, Positions: positions / 10}
	for _, l := range []sample.Limits{short, d.limits()} {
		if v, _ := d.replay(d.lead(d.leader, in, l), l.Fuel); v != agrees {
			limits = l
			break
		}
	}
	first, _ := in.Run(d.leader, eval.ByNeed, limits, nil)
	first.Heads = slices.Clone(first.Heads)
	// The arguments of functions are found by position, which only a guide keeps in step.
	var guide []eval.Head
	if slices.ContainsFunc(first.Heads, func(h eval.Head) bool { return h.Status == eval.Function }) {
		guide = first.Heads
	}
	second, _ := in.Run(d.follower, eval.ByNeed, limits, guide)
	second.Heads = slices.Clone(second.Heads)
	written := in.Write(&first, &second)
	return &Counterexample{written, first, second}
}
