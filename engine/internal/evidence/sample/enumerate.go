package sample

import (
	"iter"
	"slices"
)

// Enumerate yields every input, the lighter ones first. The loop's body must
// run the programs on each, since that is what brings its neighbours to light.
func (s *Space) Enumerate(partial bool) iter.Seq[*Input] { return s.search(partial, endless) }

// Explore is Enumerate, but follows only the inputs that are close to one on
// which a branch was taken for the first time. So it gets deep into a program,
// such as a matcher, that only a few long inputs drive to its end.
func (s *Space) Explore() iter.Seq[*Input] { return s.search(false, 2) }

// A lead is an input that is yet to be tried.
type lead struct {
	choices []int
	fork
	patience int // how many inputs in a row, from this one on, may find no new branch
}

func (s *Space) search(partial bool, patience int) iter.Seq[*Input] {
	return func(yield func(*Input) bool) {
		var byWeight [][]lead
		var script []int
		for weight, left := 0, patience; ; {
			in, branches := s.Scripted(script, partial), s.Machine.Branches
			if !yield(in) {
				return
			}
			if left--; s.Machine.Branches > branches {
				left = patience
			}
			for i := 0; left > 0 && i < len(in.forks); i++ {
				w := max(in.forks[i].weight, weight)
				byWeight = append(byWeight, make([][]lead, max(0, w+1-len(byWeight)))...)
				byWeight[w] = append(byWeight[w], lead{in.Choices, in.forks[i], left})
			}
			for weight < len(byWeight) && len(byWeight[weight]) == 0 {
				weight++
			}
			if weight == len(byWeight) {
				return
			}
			next := byWeight[weight][0]
			byWeight[weight] = byWeight[weight][1:]
			script, left = append(slices.Clip(next.choices[:next.at]), next.option), next.patience
		}
	}
}
