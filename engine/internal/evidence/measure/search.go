package measure

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

// The bounds on the search for costly inputs.
const (
	seedPatience = 40_000 // the work that may pass without a new branch
	mostSeeds    = 12
	searchWork   = 400_000
	probeFuel    = 20_000
	probeSize    = 24 // it keeps a seed's length modulo 2, 3 and 4
	mostSuspects = 3  // that are measured in full
)

// A search looks for a shape on which one program grows faster than its profile says.
type search struct {
	*Bench
	profile  *Profile
	growth   Growth
	suspects []suspect
	keys     map[uint64]bool
}

// A suspect is a shape whose small sizes suggest a faster growth.
type suspect struct {
	shape sample.Shape
	steps int // at the probe's size
}

// Search looks for the costly inputs of a program, and adds them to its profile by need. The
// fixed shapes may let it stop early, as a recogniser does at its first wrong letter. So the search
// takes an input for each of its branches, grows that at its ends, and repeats stretches of it.
// A shape on which the program grows faster joins the bench.
func (b *Bench) Search(profile *Profile) {
	b.complete(profile, nil)
	s := search{Bench: b, profile: profile, growth: profile.Growth(), keys: map[uint64]bool{}}
	if profile.searched || len(b.Sizes) == 1 || b.Endless || s.growth == Exponential || len(profile.Worst()) == 0 {
		return
	}
	profile.searched = true
	seeds := s.seeds()
	for _, enlarge := range []func(*sample.Input) []sample.Shape{(*sample.Input).Grown, (*sample.Input).Pumped} {
		s.probeAll(seeds, enlarge)
	}
	s.probe(sample.Negative)
	if s.probe(sample.Linked); b.space.Several() {
		s.probe(sample.Mirrored)
	}
	slices.SortStableFunc(s.suspects, func(a, b suspect) int { return cmp.Compare(b.steps, a.steps) })
	for _, suspect := range s.suspects[:min(len(s.suspects), mostSuspects)] {
		s.try(suspect.shape)
	}
	if s.growth != Unclear && (s.growth <= Linear && s.dependsOnLargeElements() || s.growth <= Logarithmic && s.risesFarOut()) {
		profile.doubted = true
	}
}

// seeds returns the inputs that were first to take a branch, the hardest to find first.
func (s *search) seeds() (seeds []*sample.Input) {
	m, end := s.space.Machine, s.space.Work()+seedPatience
	reached := map[int]bool{}
	for in, news := range s.space.Explore(s.profile.program, nil, sample.Limits{Fuel: probeFuel / 2, Positions: probeFuel / 50}) {
		if news == sample.NewBranch {
			seeds, end = append(seeds, in), s.space.Work()+seedPatience
			for branch, hits := range m.Hits() {
				if hits > 0 {
					reached[branch] = true
				}
			}
			// It may loop there, or only take long.
			s.profile.doubted = s.profile.doubted || s.growth == Constant && m.Result().Heads[eval.Root].Status.Exhausted()
		}
		if len(reached) == len(s.profile.program.Branches) || s.space.Work() > end || len(seeds) > 8*mostSeeds {
			break
		}
	}
	slices.Reverse(seeds)
	return seeds[:min(len(seeds), mostSeeds)]
}

// probeAll takes the seeds' shapes in turns, so that each seed has a share of the work.
func (s *search) probeAll(seeds []*sample.Input, enlarge func(*sample.Input) []sample.Shape) {
	shapes, end := make([][]sample.Shape, len(seeds)), s.space.Work()+searchWork/2
	for i, seed := range seeds {
		shapes[i] = enlarge(seed)
	}
	for turn := 0; len(shapes) > 0; turn++ {
		shapes = slices.DeleteFunc(shapes, func(own []sample.Shape) bool { return turn >= len(own) })
		for _, own := range shapes {
			if s.space.Work() > end {
				return
			}
			s.probe(own[turn])
		}
	}
}

// probe runs the program on three small sizes of a shape, each twice the last.
func (s *search) probe(shape sample.Shape) {
	var steps [3]int
	for i := range steps {
		size := probeSize >> (2 - i)
		if shape.Stride() > 2 && i == 0 {
			size = 0
		}
		in := s.space.Shaped(shape, size, false)
		got, finished := s.runOn(in, s.profile.program, eval.ByNeed, sample.Limits{Fuel: probeFuel})
		if !finished {
			if i > 0 {
				s.suspects = append(s.suspects, suspect{shape, probeFuel * (len(steps) - i)})
			}
			return
		}
		if steps[i] = got.Steps; i == 1 && s.keys[in.Key()] || got.Empty {
			return
		}
		s.keys[in.Key()] = true
		s.probes = append(s.probes, in)
	}
	first, second := steps[1]-steps[0], steps[2]-steps[1]
	if shape.Stride() > 2 {
		first /= 2
	}
	if second > 0 && 100*second > first*s.growth.ceiling() {
		s.suspects = append(s.suspects, suspect{shape, steps[2]})
	}
}

// try measures a shape in full. If it grows faster, or costs far more in no clear way, the bench keeps it.
func (s *search) try(shape sample.Shape) {
	row := newRow(shape)
	samples, _ := s.measure(row, s.profile, nil)
	steps, worst := stepsOf(samples), s.profile.Worst()
	last := min(len(steps), len(worst)) - 1
	if last < 0 {
		return
	}
	g := steps.growth()
	if g > s.growth && s.growth != Unclear || (g == Unclear || s.growth == Unclear) && steps[last] > 2*worst[last].Steps+slack {
		s.profile.doubted = s.profile.doubted || g == Unclear
		s.rows, s.profile.Samples = append(s.rows, row), append(s.profile.Samples, samples)
		s.profile.rows = s.rows
		s.complete(s.Baseline, nil)
		s.growth = s.profile.Growth()
	}
}

// Slower reports whether p takes more steps than the bench's own program on
// any input of the bench, or on any that a search has tried.
func (b *Bench) Slower(p *term.Program) bool {
	profile := b.Profile(p, eval.ByNeed)
	b.Search(profile)
	for i, samples := range b.Baseline.Samples {
		for size, base := range samples {
			if size >= len(profile.Samples[i]) {
				got, finished := b.run(profile, b.rows[i], size, 4*b.fuel)
				if base.comparable(got, finished) && (!finished || got.Steps > base.Steps) {
					return true
				}
			} else if got := profile.Samples[i][size]; base.comparable(got, true) && got.Steps > base.Steps {
				return true
			}
		}
	}
	return slices.ContainsFunc(b.probes, func(in *sample.Input) bool {
		base, known := b.runOn(in, b.Baseline.program, eval.ByNeed, sample.Limits{Fuel: probeFuel})
		got, finished := b.runOn(in, profile.program, eval.ByNeed, sample.Limits{Fuel: 4 * probeFuel})
		return known && base.comparable(got, finished) && (!finished || got.Steps > base.Steps)
	})
}
