// Package measure finds what programs cost as their inputs grow.
//
// A [Bench] fixes the inputs for one program: several shapes, so that the
// worst case shows, at sizes from 1 to 256. A [Profile] is the cost of that
// program, or of a residual of it, on each. A program that runs out of fuel at
// one size is not run on larger ones, so an exponential profile is short.
package measure

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

// Every size has its half and its quarter among the sizes, from 12 on.
var allSizes = []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256}

const (
	fuel      = 120_000   // for one run
	soleFuel  = 2_000_000 // for the runs of a program whose inputs have one size
	smallSize = 2
	shapeSize = 6 // large enough to tell shapes apart
)

// A Bench is the inputs on which a program and its residuals are measured.
type Bench struct {
	Sizes  []int
	Shapes []sample.Shape

	// Endless is set if the result is infinite. A size is then also the depth
	// to which it is evaluated.
	Endless bool

	Baseline *Profile // of the program itself, by need

	space  *sample.Space
	inputs [][]*sample.Input // by shape, then size; made when first needed
	fuel   int
}

// NewBench chooses the inputs for p, and measures p on them.
func NewBench(space *sample.Space, p *term.Program) *Bench {
	b := &Bench{Sizes: allSizes, space: space, fuel: fuel}
	program := space.Machine.Load(p)
	var keys []uint64
	for _, shape := range sample.Shapes {
		in := space.Shaped(shape, shapeSize, false)
		in.Run(program, eval.ByNeed, sample.Limits{Fuel: fuel / 8, Positions: fuel / 256}, nil)
		if !slices.Contains(keys, in.Key()) { // numbers, for one, have a single shape
			keys = append(keys, in.Key())
			b.add(shape)
		}
	}
	if !space.Grows() {
		b.Sizes, b.fuel = allSizes[:1], soleFuel/len(b.Shapes)
	}
	if b.Endless = b.endless(program); b.Endless {
		b.Sizes, b.fuel = allSizes, fuel
	}
	b.Baseline = b.Profile(p, eval.ByNeed)
	if len(b.Sizes) > 1 && !b.Endless && b.Baseline.Growth() == Constant {
		if shape, found := space.Pump(program); found {
			b.add(shape)
			b.Baseline = b.Profile(p, eval.ByNeed)
		}
	}
	return b
}

// endless reports whether, on a small input, program's result is too long to be measured whole.
func (b *Bench) endless(program eval.Code) bool {
	limits := sample.Limits{Fuel: b.fuel, Positions: b.fuel / 8}
	return slices.ContainsFunc(b.Shapes, func(shape sample.Shape) bool {
		result, _ := b.space.Shaped(shape, smallSize, false).Run(program, eval.ByNeed, limits, nil)
		// A result that is still coming when the fuel runs out is as good as infinite.
		return len(result.Heads) > limits.Positions || len(result.Heads) > 4*allSizes[len(allSizes)-1] &&
			slices.ContainsFunc(result.Heads, func(h eval.Head) bool { return h.Status.Exhausted() })
	})
}

func (b *Bench) add(shape sample.Shape) {
	b.Shapes, b.inputs = append(b.Shapes, shape), append(b.inputs, make([]*sample.Input, len(allSizes)))
}

// A Profile is one program's samples, by shape and then by size. A shape has
// none from the first size at which the program was given up.
type Profile struct {
	Samples [][]Sample
	sizes   []int
	shapes  []sample.Shape
}

// A Sample is the outcome of one run.
type Sample struct {
	eval.Cost
	Failed bool   // some position of the result has no value
	Empty  bool   // none has a constructor
	digest uint64 // of the result
}

// Profile measures p.
func (b *Bench) Profile(p *term.Program, order eval.Order) *Profile {
	return b.profile(p, order, nil)
}

// Challenge measures p by need, and returns nil as soon as it costs more than
// the baseline on an input: in steps, or in all three counts together.
func (b *Bench) Challenge(p *term.Program) *Profile { return b.profile(p, eval.ByNeed, b.Baseline) }

func (b *Bench) profile(p *term.Program, order eval.Order, baseline *Profile) *Profile {
	program := b.space.Machine.Load(p)
	profile := &Profile{Samples: make([][]Sample, len(b.Shapes)), sizes: b.Sizes, shapes: b.Shapes}
	for shape := range b.Shapes {
		for size := range b.Sizes {
			var base *Sample
			fuel := b.fuel
			if baseline != nil && size < len(baseline.Samples[shape]) {
				// Fuel is not steps, so a program that is no slower may need more of it.
				base, fuel = &baseline.Samples[shape][size], 4*fuel
			}
			s, finished := b.run(program, order, shape, size, fuel)
			if base != nil && base.beats(s, finished) {
				return nil
			}
			if !finished {
				break
			}
			profile.Samples[shape] = append(profile.Samples[shape], s)
		}
		// What it costs never to give a value is of no interest.
		if !slices.ContainsFunc(profile.Samples[shape], func(s Sample) bool { return !s.Empty }) {
			profile.Samples[shape] = nil
		}
	}
	return profile
}

// beats reports whether s is cheaper than other. A program that goes on where s
// has failed does another job, and is not compared.
func (s *Sample) beats(other Sample, finished bool) bool {
	if s.Failed && (!finished || s.digest != other.digest) {
		return false
	}
	return !finished || other.Steps > s.Steps || other.Total() > s.Total()
}

func (b *Bench) run(program eval.Code, order eval.Order, shape, size, fuel int) (s Sample, finished bool) {
	in := &b.inputs[shape][size]
	if *in == nil {
		*in = b.space.Shaped(b.Shapes[shape], b.Sizes[size], false)
	}
	limits := sample.Limits{Fuel: fuel, Positions: fuel / 2}
	if b.Endless {
		limits.Depth = b.Sizes[size]
	}
	result, _ := (*in).Run(program, order, limits, nil)
	s.Cost = b.space.Machine.Cost
	s.Empty = !slices.ContainsFunc(result.Heads, func(h eval.Head) bool { return h.Status == eval.Constructed })
	for _, head := range result.Heads {
		if head.Status.Exhausted() || len(result.Heads) > limits.Positions {
			return s, false
		}
		s.Failed = s.Failed || head.Status.Failed()
		if s.digest *= 0x100000001b3; head.Status.IsValue() {
			s.digest += uint64(head.Con) + 2
		}
	}
	return s, true
}

// Worst returns, for each size that was measured on every shape, the highest of each count.
func (p *Profile) Worst() []eval.Cost {
	var worst []eval.Cost
	for _, samples := range p.Samples {
		if len(samples) == 0 {
			continue // the program loops on this shape, which says nothing about growth
		}
		if worst == nil {
			worst = make([]eval.Cost, len(samples))
		}
		worst = worst[:min(len(worst), len(samples))]
		for i := range worst {
			w, s := &worst[i], samples[i]
			w.Steps, w.Allocations, w.Comparisons = max(w.Steps, s.Steps), max(w.Allocations, s.Allocations), max(w.Comparisons, s.Comparisons)
		}
	}
	return worst
}
