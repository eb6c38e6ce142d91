package sample

import (
	"slices"

	"residua/engine/internal/core/eval"
)

// A pump is a script with a stretch that can be repeated.
type pump struct {
	before, loop, after []int
	weight              int // what one round of the loop adds to the size
}

func (p *pump) script(rounds int) []int {
	return slices.Concat(p.before, slices.Repeat(p.loop, rounds), p.after)
}

// The bounds on the search for a pump.
const (
	pumpInputs  = 300
	pumpWork    = 100_000
	pumpLength  = 40 // choices
	longestLoop = 8
	pumpRounds  = 12
)

// Pump looks for a shape that keeps program busy, where the fixed ones let it stop
// early, as a recogniser does at its first wrong letter. It takes the costliest of
// the small inputs, and the stretch of its choices that pays best when repeated.
func (s *Space) Pump(program eval.Code) (shape Shape, found bool) {
	steps := func(in *Input) int {
		in.Run(program, eval.ByNeed, Limits{Fuel: pumpWork / 10, Positions: pumpWork / 100}, nil)
		return s.Machine.Cost.Steps
	}
	var costliest *Input
	most, count, end := -1, 0, s.Work()+pumpWork
	for in := range s.Enumerate(false) {
		if n := steps(in); n > most {
			costliest, most = in, n
		}
		if count++; count == pumpInputs || s.Work() > end {
			break
		}
	}
	choices := costliest.Choices
	most, end = most+pumpRounds-2, s.Work()+4*pumpWork
	shape = Shape{Name: "found by search"}
	for i := 0; i < min(len(choices), pumpLength) && s.Work() < end; i++ {
		for j := i + 1; j <= min(i+longestLoop, len(choices)); j++ {
			p := &pump{before: choices[:i], loop: choices[i:j], after: choices[j:]}
			in := s.Scripted(p.script(pumpRounds), false)
			if n := steps(in); n > most && in.Weight > costliest.Weight {
				p.weight = max((in.Weight-costliest.Weight)/(pumpRounds-1), 1)
				shape.pump, most = p, n
			}
		}
	}
	return shape, shape.pump != nil
}
