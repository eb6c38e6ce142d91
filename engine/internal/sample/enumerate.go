package sample

import (
	"iter"
	"slices"
)

// Enumerate yields every input, the lighter ones first. The loop's body must
// run the programs on each, since that is what brings its neighbours to light.
func (s *Space) Enumerate(partial bool) iter.Seq[*Input] {
	type pending struct {
		choices []int
		Fork
	}
	return func(yield func(*Input) bool) {
		var byWeight [][]pending
		weight := 0
		for in := s.Scripted(nil, partial); yield(in); {
			for _, fork := range in.Forks {
				for len(byWeight) <= max(fork.Weight, weight) {
					byWeight = append(byWeight, nil)
				}
				queue := &byWeight[max(fork.Weight, weight)]
				*queue = append(*queue, pending{in.Choices, fork})
			}
			for weight < len(byWeight) && len(byWeight[weight]) == 0 {
				weight++
			}
			if weight == len(byWeight) {
				return
			}
			next := byWeight[weight][0]
			byWeight[weight] = byWeight[weight][1:]
			in = s.Scripted(next.Script(next.choices), partial)
		}
	}
}

// Script returns the script of the fork, given the choices of the input that it leaves.
func (f Fork) Script(choices []int) []int { return append(slices.Clip(choices[:f.At]), f.Option) }
