// Package measure finds what programs cost as their inputs grow.
//
// A [Bench] fixes the inputs for one program: several shapes, so that the
// worst case shows, at sizes from 1 to 256. A [Profile] is the cost of that
// program, or of a residual of it, on each. A program that runs out of fuel at
// one size is not run on larger ones, so an exponential profile is short.
//
// No fixed shapes hold every program's worst case, so [Bench.Search] looks for
// more. Where it finds costs that it cannot name, the growth is unclear.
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
	Sizes []int

	// Endless is set if the result is infinite. A size is then also the depth
	// to which it is evaluated.
	Endless bool

	Baseline *Profile // of the program itself, by need

	space    *sample.Space
	rows     []*row
	probes   []*sample.Input // that the searches have tried
	profiles map[subject]*Profile
	cons     []term.Symbol // the constructors of lists
	fuel     int
}

// A row is the inputs of one shape, by size. Each is made when first needed.
type row struct {
	shape  sample.Shape
	inputs []*sample.Input
}

func newRow(shape sample.Shape) *row { return &row{shape, make([]*sample.Input, len(allSizes))} }

type subject struct {
	program *term.Program
	order   eval.Order
}

// NewBench chooses the inputs for p, and measures p on them.
func NewBench(space *sample.Space, p *term.Program) *Bench {
	b := &Bench{Sizes: allSizes, space: space, fuel: fuel, profiles: map[subject]*Profile{}}
	for _, c := range p.Constructors {
		if name := c.Name.String(); c.Arity == 2 && (name == "Cons" || name == ":") {
			b.cons = append(b.cons, c.Name)
		}
	}
	program := b.begin(p, eval.ByNeed).program
	var keys []uint64
	for _, shape := range space.Shapes() {
		in := space.Shaped(shape, shapeSize, false)
		in.Run(program, eval.ByNeed, sample.Limits{Fuel: fuel / 8, Positions: fuel / 256}, nil)
		if !slices.Contains(keys, in.Key()) { // numbers, for one, have a single shape
			keys = append(keys, in.Key())
			b.rows = append(b.rows, newRow(shape))
		}
	}
	if !space.Grows() {
		b.Sizes, b.fuel = allSizes[:1], soleFuel/len(b.rows)
	}
	if b.Endless = b.endless(program); b.Endless {
		b.Sizes, b.fuel = allSizes, fuel
	}
	b.Baseline = b.Profile(p, eval.ByNeed)
	b.Search(b.Baseline)
	return b
}

// endless reports whether, on a small input, program's result is too long to be measured whole.
func (b *Bench) endless(program eval.Code) bool {
	limits := sample.Limits{Fuel: b.fuel, Positions: b.fuel / 8}
	return slices.ContainsFunc(b.rows, func(r *row) bool {
		result, _ := b.space.Shaped(r.shape, smallSize, false).Run(program, eval.ByNeed, limits, nil)
		// A result that is still coming when the fuel runs out is as good as infinite.
		return len(result.Heads) > limits.Positions || len(result.Heads) > 4*allSizes[len(allSizes)-1] &&
			slices.ContainsFunc(result.Heads, func(h eval.Head) bool { return h.Status.Exhausted() })
	})
}

// Shapes returns the names of the shapes.
func (b *Bench) Shapes() (names []string) {
	for _, r := range b.rows {
		if !slices.Contains(names, r.shape.Name) {
			names = append(names, r.shape.Name)
		}
	}
	return names
}
