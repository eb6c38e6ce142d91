package measure

import "residua/engine/internal/core/eval"

// A Gain is what a program and its residual cost at the largest size at which both were measured.
type Gain struct {
	Size          int
	Before, After eval.Cost // each count on its worst shape
	NoList        bool      // the program builds a list, and the residual none on any input
}

// Gain compares a profile by need with the baseline. It fails if they have no size in common.
func (b *Bench) Gain(residual *Profile) (gain Gain, ok bool) {
	before, after := b.Baseline.Worst(), residual.Worst()
	last := min(len(before), len(after)) - 1
	if last < 0 {
		return Gain{}, false
	}
	return Gain{Size: b.Sizes[last], Before: before[last], After: after[last], NoList: b.Baseline.buildsLists() && !residual.buildsLists()}, true
}

func (p *Profile) buildsLists() bool {
	for _, samples := range p.Samples {
		for _, s := range samples {
			if s.cells > 0 {
				return true
			}
		}
	}
	return false
}
