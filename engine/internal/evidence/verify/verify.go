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
//
// A fault can hide behind a test that none of those inputs passes. So the check
// notes the residual's branches as they are taken, aims further inputs at the
// rest by solving the tests on the way, and reports those that it never reached.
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
	Patience      int // the work that aiming at branches may take without finding one
	Seldom        int // a branch that fewer inputs take gets more
}

// The efforts.
var (
	Thorough = Effort{Small: 200, Random: 120, Work: 300_000, Patience: 200_000, Seldom: 24}
	Quick    = Effort{Small: 40, Random: 24, Work: 40_000, Patience: 20_000, Seldom: 4} // for tests of many programs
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
	seen    map[uint64]bool // the keys of their inputs

	exhaustive bool // no other input can give the program another result
}

// A trial is an input and the leader's result on it.
type trial struct {
	input  *sample.Input
	limits sample.Limits
	heads  []eval.Head
	work   int
	steps  int
	repeat bool // the leader cannot tell it from an earlier input
}

// A Report is the outcome of a check.
type Report struct {
	Agreed         int // inputs on which the program has a value, and the residual the same
	Undecided      int // inputs on which the residual was given up, and may only be slow
	Counterexample *Counterexample

	Exhaustive bool // the program can tell no other input from those
	Truncated  bool // some result was too long, or too slow, to be compared whole
	Slower     bool // on some input the residual took more steps than the program

	// Unreached are the branches that the residual took on none of the inputs, as
	// indices into the Branches of its [eval.Code]. They may be unreachable.
	Branches  int
	Unreached []int
}

// New runs p on the inputs of a check.
func New(space *sample.Space, p *term.Program, effort Effort) *Checker {
	c := &Checker{space: space, program: space.Machine.Load(p), effort: effort, seen: map[uint64]bool{}}
	partial, givenUp := !space.Compares, false
	record := func(inputs iter.Seq[*sample.Input], limits sample.Limits) {
		for in := range inputs {
			t := c.lead(c.program, in, limits)
			t.repeat, c.seen[in.Key()] = c.seen[in.Key()], true
			if t.heads[eval.Root].Status.IsValue() && (!t.repeat || !partial) {
				c.trials = append(c.trials, t)
			}
			givenUp = givenUp || t.heads[eval.Root].Status.Exhausted() || in.Cut
		}
	}
	small := func(yield func(*sample.Input) bool) {
		for in := range space.Enumerate(partial) {
			if !yield(in) {
				return
			}
		}
		c.exhaustive = !givenUp && !space.Counts()
	}
	record(c.atMost(small, effort.Small, effort.Work), c.limits())
	if len(c.seen) > 1 {
		linger := effort.Patience / 8
		if space.Compares {
			linger *= 3
		}
		covered := newCoverage(c.program)
		record(c.aimed(c.program, covered, linger), c.limits())
		if record(c.atMost(c.random(partial), effort.Random, effort.Work), c.limits()); covered.missing > 0 {
			record(c.atMost(c.quoting, effort.Random/2, effort.Work/2), c.limits())
		}
	}
	if len(c.trials) == 0 || len(c.seen) == 1 {
		// The program may be one long computation, so spend it all on that.
		c.trials, c.seen, givenUp = nil, map[uint64]bool{}, false
		record(c.atMost(small, effort.Small, effort.Work), sample.Limits{Fuel: 8 * effort.Work, Positions: 25 * positions})
	}
	return c
}

func (c *Checker) limits() sample.Limits {
	return sample.Limits{Fuel: c.effort.Work / 15, Positions: positions}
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

// quoting yields inputs that hold the program's own strings.
func (c *Checker) quoting(yield func(*sample.Input) bool) {
	for i, shape := range c.space.Quoting() {
		if !yield(c.space.Shaped(shape, 2+i%4, false)) {
			return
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
	return trial{input: in, limits: limits, heads: slices.Clone(result.Heads), work: c.space.Machine.Work - before, steps: c.space.Machine.Cost.Steps}
}

// ends reports whether some position of the result certainly has no value, and whether one was given up.
func (t trial) ends() (failed, exhausted bool) {
	for _, h := range t.heads {
		failed, exhausted = failed || h.Status.Failed(), exhausted || h.Status.Exhausted()
	}
	return failed, exhausted
}

// Check runs residual on every input on which the program has a value, and then
// on inputs that are aimed at the branches which those have left out.
func (c *Checker) Check(residual *term.Program) Report {
	m := c.space.Machine
	d := duel{Checker: c, leader: c.program, follower: m.Load(residual), appeals: maxAppeals}
	d.covered = newCoverage(d.follower)
	report := Report{Branches: len(d.follower.Branches), Exhaustive: c.exhaustive}
	end := m.Work + 40*c.effort.Work
	for _, t := range c.trials {
		if m.Work >= end {
			report.count(t, undecided)
		} else if d.judge(t, &report) == differs {
			return Report{Counterexample: d.smallest(t.input)}
		}
	}
	if in := d.cover(&report); in != nil {
		return Report{Counterexample: d.smallest(in)}
	}
	report.Unreached = d.covered.unreached()
	return report
}

// judge runs the follower on a trial, and adds to the report what that shows.
func (d *duel) judge(t trial, report *Report) verdict {
	if !t.heads[eval.Root].Status.IsValue() {
		return agrees
	}
	v, m := d.follow(t), d.space.Machine
	if report.count(t, v); v == agrees {
		d.covered.add(t.input, m.Hits())
	}
	report.Slower = report.Slower || m.Cost.Steps > t.steps || v == undecided && d.promised(t.input)
	return v
}

func (r *Report) count(t trial, v verdict) {
	switch {
	case t.repeat:
	case v == agrees:
		r.Agreed++
		r.Truncated = r.Truncated || slices.ContainsFunc(t.heads, func(h eval.Head) bool { return h.Status >= eval.OutOfFuel })
	default:
		r.Undecided++
	}
}
