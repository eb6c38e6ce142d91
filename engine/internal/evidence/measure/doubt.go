package measure

import (
	"residua/engine/internal/core/eval"
	"residua/engine/internal/evidence/sample"
)

// dependsOnLargeElements reports whether the steps for each constructor of the input keep rising
// when its elements all differ. Unary numbers can only do that by growing, which leaves no one size to name a growth by.
func (s *search) dependsOnLargeElements() bool {
	if !s.space.Nested() {
		return false
	}
	var rates [2]int
	for i := range rates {
		in := s.space.Shaped(sample.Falling, 16<<i, false)
		got, _ := s.runOn(in, s.profile.program, eval.ByNeed, sample.Limits{Fuel: fuel})
		if got.Empty {
			return false
		}
		rates[i] = 100 * got.Steps / max(len(in.Choices), 1)
	}
	return 4*rates[1] > 5*rates[0]
}

// risesFarOut reports whether very large numbers cost more than a constant or
// logarithmic growth allows. Up to the largest size, a logarithm is lost in the noise.
func (s *search) risesFarOut() bool {
	if !s.space.Counts() {
		return false
	}
	steps := func(prime int64) int {
		got, _ := s.runOn(s.space.Shaped(sample.Primes(prime), shapeSize, false), s.profile.program, eval.ByNeed, sample.Limits{Fuel: probeFuel})
		return got.Steps
	}
	most := 0
	for _, cost := range s.profile.Worst() {
		most = max(most, cost.Steps)
	}
	if s.growth == Logarithmic {
		most *= 4 // the number has that many times the digits
	}
	return steps(1<<31-1) > most+most/2
}
