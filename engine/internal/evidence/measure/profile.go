package measure

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

// A Profile is one program's samples, by shape and then by size. A shape has
// none from the first size at which the program was given up.
type Profile struct {
	Samples [][]Sample

	program  eval.Code
	order    eval.Order
	sizes    []int
	rows     []*row
	searched bool
	doubted  bool // the search found costs that no name of a growth describes
}

// A Sample is the outcome of one run.
type Sample struct {
	eval.Cost
	Failed bool   // some position of the result has no value
	Empty  bool   // none has a constructor
	cells  int    // of lists, among the allocations
	digest uint64 // of the result
}

// Profile measures p on the shapes that the bench has so far.
func (b *Bench) Profile(p *term.Program, order eval.Order) *Profile {
	profile := b.begin(p, order)
	b.complete(profile, nil)
	return profile
}

// Challenge measures p by need, and returns nil as soon as it costs more than
// the baseline on an input: in steps, or in all three counts together.
func (b *Bench) Challenge(p *term.Program) *Profile {
	profile := b.begin(p, eval.ByNeed)
	for i, samples := range profile.Samples {
		for size, s := range samples[:min(len(samples), len(b.Baseline.Samples[i]))] {
			if b.Baseline.Samples[i][size].beats(s, true) {
				return nil
			}
		}
	}
	if !b.complete(profile, b.Baseline) {
		return nil
	}
	return profile
}

// begin returns as much of p's profile as has been measured.
func (b *Bench) begin(p *term.Program, order eval.Order) *Profile {
	key := subject{p, order}
	if b.profiles[key] == nil {
		b.profiles[key] = &Profile{program: b.space.Machine.Load(p), order: order}
	}
	return b.profiles[key]
}

// complete measures the shapes that profile lacks, and reports whether it stood against the baseline, if there is one.
func (b *Bench) complete(profile, baseline *Profile) bool {
	for i := len(profile.Samples); i < len(b.rows); i++ {
		var bases []Sample
		if baseline != nil {
			bases = baseline.Samples[i]
		}
		samples, stands := b.measure(b.rows[i], profile, bases)
		if !stands {
			return false
		}
		profile.Samples, profile.rows, profile.sizes = append(profile.Samples, samples), b.rows[:i+1], b.Sizes
	}
	return true
}

func (b *Bench) measure(r *row, profile *Profile, bases []Sample) (samples []Sample, stands bool) {
	for size := range b.Sizes {
		fuel := b.fuel
		if size < len(bases) {
			fuel *= 4 // fuel is not steps, so a program that is no slower may need more of it
		}
		s, finished := b.run(profile, r, size, fuel)
		if size < len(bases) && bases[size].beats(s, finished) {
			return nil, false
		}
		if !finished {
			break
		}
		samples = append(samples, s)
	}
	// What it costs never to give a value is of no interest.
	if !slices.ContainsFunc(samples, func(s Sample) bool { return !s.Empty }) {
		return nil, true
	}
	return samples, true
}

// comparable reports whether other did the same job as s. A program that goes on where s has failed did not.
func (s *Sample) comparable(other Sample, finished bool) bool {
	return !s.Failed || finished && s.digest == other.digest
}

// beats reports whether s is cheaper than other.
func (s *Sample) beats(other Sample, finished bool) bool {
	return s.comparable(other, finished) && (!finished || other.Steps > s.Steps || other.Total() > s.Total())
}

func (b *Bench) run(profile *Profile, r *row, size, fuel int) (s Sample, finished bool) {
	if r.inputs[size] == nil {
		r.inputs[size] = b.space.Shaped(r.shape, b.Sizes[size], false)
	}
	limits := sample.Limits{Fuel: fuel}
	if b.Endless {
		limits.Depth = b.Sizes[size]
	}
	return b.runOn(r.inputs[size], profile.program, profile.order, limits)
}

func (b *Bench) runOn(in *sample.Input, program eval.Code, order eval.Order, limits sample.Limits) (s Sample, finished bool) {
	limits.Positions = limits.Fuel / 2
	result, _ := in.Run(program, order, limits, nil)
	s.Cost = b.space.Machine.Cost
	for _, cons := range b.cons {
		s.cells += b.space.Machine.Cells(cons)
	}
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
