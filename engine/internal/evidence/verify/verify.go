// Package verify tests that a residual means what its input means.
//
// The input program leads: it runs on small inputs exhaustively, then on larger
// random ones, and each of its results is recorded to a depth. The residual
// follows, and must have the same constructor at every position where the input
// has one. Where the input fails, loops or was not looked at, it may do anything.
//
// Whatever part of an input the leader did not inspect is undefined for the
// follower, so a residual that is stricter than its input is caught. A program
// that uses == is only promised its meaning on finite, defined inputs, and gets
// no others.
package verify

import (
	"iter"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

// Effort says how hard a check tries.
type Effort struct {
	Small, Random int // how many inputs of each kind
	Work          int // the leader's transitions on each kind of input
}

// The efforts.
var (
	Thorough = Effort{Small: 200, Random: 120, Work: 300_000}
	Quick    = Effort{Small: 40, Random: 24, Work: 40_000} // for tests of many programs
)

const (
	largestRandom = 40
	variations    = 4
	positions     = 400
)

// A Checker holds a program's results, to check any number of residuals against.
type Checker struct {
	space   *sample.Space
	program eval.Code
	effort  Effort
	trials  []trial
}

// A trial is an input and the leader's result on it.
type trial struct {
	input  *sample.Input
	limits sample.Limits
	heads  []eval.Head
	work   int
	repeat bool // the leader cannot tell it from an earlier input
}

// A Report is the outcome of a check.
type Report struct {
	Agreed         int // inputs on which the program has a value, and the residual the same
	Undecided      int // inputs on which the residual was given up, and may only be slow
	Counterexample *Counterexample
}

// New runs p on the inputs of a check.
func New(space *sample.Space, p *term.Program, effort Effort) *Checker {
	c := &Checker{space: space, program: space.Machine.Load(p), effort: effort}
	partial, seen := !space.Compares, map[uint64]bool{}
	record := func(inputs iter.Seq[*sample.Input], count int, limits sample.Limits) {
		for in := range c.atMost(inputs, count, effort.Work) {
			t := c.lead(c.program, in, limits)
			t.repeat, seen[in.Key()] = seen[in.Key()], true
			if t.heads[eval.Root].Status.IsValue() && (!t.repeat || !partial) {
				c.trials = append(c.trials, t)
			}
		}
	}
	record(c.explore(), 10*effort.Small, c.limits())
	record(space.Enumerate(partial), effort.Small, c.limits())
	record(c.random(partial), effort.Random, c.limits())
	if len(c.trials) == 0 || len(seen) == 1 {
		// The program may be one long computation, so spend it all on that.
		c.trials, seen = nil, map[uint64]bool{}
		record(space.Enumerate(partial), effort.Small, sample.Limits{Fuel: 8 * effort.Work, Positions: 25 * positions})
	}
	return c
}

func (c *Checker) limits() sample.Limits {
	return sample.Limits{Fuel: c.effort.Work / 15, Positions: positions}
}

// explore yields the inputs that lead to new branches. They are as small as can
// be, which hides mistakes, so each is followed by a few variations.
func (c *Checker) explore() iter.Seq[*sample.Input] {
	return func(yield func(*sample.Input) bool) {
		m, seed := c.space.Machine, 0
		for in := range c.space.Explore() {
			branches := m.Branches
			if !yield(in) {
				return
			}
			for i, found := 0, m.Branches > branches; found && i < variations; i++ {
				if seed++; !yield(in.Vary(seed)) {
					return
				}
			}
		}
	}
}

// random yields inputs of growing size.
func (c *Checker) random(partial bool) iter.Seq[*sample.Input] {
	return func(yield func(*sample.Input) bool) {
		n := c.effort.Random
		for i := range n {
			size := 3 + 6*i/n + largestRandom*i*i*i/(n*n*n) // most are small, and so cheap
			if !yield(c.space.Shaped(sample.Random(i, partial), size, partial)) {
				return
			}
		}
	}
}

// atMost ends inputs after count of them, or when the loop's body has done that much work.
func (c *Checker) atMost(inputs iter.Seq[*sample.Input], count, work int) iter.Seq[*sample.Input] {
	return func(yield func(*sample.Input) bool) {
		end := c.space.Work() + work
		for in := range inputs {
			if count--; !yield(in) || count == 0 || c.space.Work() > end {
				return
			}
		}
	}
}

func (c *Checker) lead(program eval.Code, in *sample.Input, limits sample.Limits) trial {
	before := c.space.Machine.Work
	result, _ := in.Run(program, eval.ByNeed, limits, nil)
	in.Freeze()
	return trial{input: in, limits: limits, heads: slices.Clone(result.Heads), work: c.space.Machine.Work - before}
}

// Check runs residual on every input on which the program has a value.
func (c *Checker) Check(residual *term.Program) Report {
	m := c.space.Machine
	d := duel{Checker: c, leader: c.program, follower: m.Load(residual), appeals: maxAppeals}
	// First, while its branches are new, the inputs that the residual's own text suggests.
	for in := range c.atMost(c.explore(), 10*c.effort.Small, 2*c.effort.Work) {
		if d.try(in) == differs {
			return Report{Counterexample: d.smallest(in)}
		}
	}
	var report Report
	end := m.Work + 40*c.effort.Work
	for _, t := range c.trials {
		v := undecided
		if m.Work < end {
			v = d.follow(t)
		}
		switch {
		case v == differs:
			return Report{Counterexample: d.smallest(t.input)}
		case t.repeat:
		case v == agrees:
			report.Agreed++
		default:
			report.Undecided++
		}
	}
	return report
}
