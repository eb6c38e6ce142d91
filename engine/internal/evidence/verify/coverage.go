package verify

import (
	"iter"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/evidence/sample"
)

// A coverage says, of each of a program's branches, on which inputs it has been taken.
type coverage struct {
	reached []bool
	missing int
	inputs  []int           // how many
	witness []*sample.Input // the last
}

func newCoverage(program eval.Code) *coverage {
	n := len(program.Branches)
	return &coverage{make([]bool, n), n, make([]int, n), make([]*sample.Input, n)}
}

// adds reports whether a run with these hits took a branch that is missing.
func (c *coverage) adds(hits []int32) bool {
	for i, n := range hits {
		if n > 0 && !c.reached[i] {
			return true
		}
	}
	return false
}

func (c *coverage) add(in *sample.Input, hits []int32) {
	for i, n := range hits {
		if n == 0 {
			continue
		}
		if !c.reached[i] {
			c.reached[i] = true
			c.missing--
		}
		c.inputs[i]++
		c.witness[i] = in
	}
}

func (c *coverage) unreached() (branches []int) {
	for i, reached := range c.reached {
		if !reached {
			branches = append(branches, i)
		}
	}
	return branches
}

// aimed yields inputs that take program somewhere new, and adds to goal the branches
// that they take. It goes on while branches are missing and it has lately found one,
// and in any case for the given work. An input that is first to take a branch is as
// small as can be, which hides mistakes, so it is followed by a few variations.
func (c *Checker) aimed(program eval.Code, goal *coverage, work int) iter.Seq[*sample.Input] {
	return func(yield func(*sample.Input) bool) {
		start, seed := c.space.Work(), 0
		end, last := start+c.effort.Patience, start+4*c.effort.Patience
		for in, news := range c.space.Explore(program, goal.reached, c.limits()) {
			hits := c.space.Machine.Hits()
			first := goal.adds(hits) || news == sample.NewEquality
			goal.add(in, hits)
			failed := c.space.Machine.Result().Heads[eval.Root].Status.Failed()
			if (first || (news > sample.Nothing || failed) && c.space.Work() < start+work) && !yield(in.Copy()) {
				return
			}
			for i := 0; first && i < variations; i++ {
				if seed++; !yield(in.Vary(seed)) {
					return
				}
			}
			if news == sample.NewBranch {
				end = min(c.space.Work()+c.effort.Patience, last)
			}
			if now := c.space.Work(); now > start+work && (goal.missing == 0 || now > end) {
				return
			}
		}
	}
}

// further yields inputs for the branches of the follower that the trials have left out, and
// then for those that they have seldom taken: one that is taken is not yet seen to matter.
func (d *duel) further(yield func(*sample.Input) bool) {
	c := d.covered
	work := 0
	if d.space.Counts() { // a division may fail, and is no branch
		work = d.effort.Patience / 8
	}
	if c.missing > 0 || work > 0 {
		goal := newCoverage(d.follower)
		goal.missing, goal.reached = c.missing, slices.Clone(c.reached)
		for in := range d.aimed(d.follower, goal, work) {
			if !yield(in) {
				return
			}
		}
	}
	// Solving keeps the first elements as they are, so a long descent is out of its reach.
	end := d.space.Work() + d.effort.Patience/2
	for size := 3; size <= longestOrdered && c.missing > 0 && d.space.Work() < end; size++ {
		if !yield(d.space.Shaped(sample.Falling, size, false)) || !yield(d.space.Shaped(sample.Rising, size, false)) {
			return
		}
	}
	end = d.space.Work() + d.effort.Patience
	for round, seed := 0, 0; round < d.effort.Seldom && !d.exhaustive; round++ {
		for b := 0; b < len(c.inputs) && d.space.Work() < end; b++ {
			if seed++; c.reached[b] && c.inputs[b] < d.effort.Seldom && !yield(c.witness[b].Vary(2*seed+round%2)) {
				return
			}
		}
	}
}

const longestOrdered = 12

// cover judges the follower on further inputs, and returns the first on which it differs.
func (d *duel) cover(report *Report) *sample.Input {
	fresh := map[uint64]bool{}
	for in := range d.further {
		t := d.lead(d.leader, in, d.limits())
		t.repeat, fresh[in.Key()] = d.seen[in.Key()] || fresh[in.Key()], true
		if d.judge(t, report) == differs {
			return in
		}
		// Where the program certainly fails, the residual owes nothing: there is no more to see in such a branch.
		if failed, exhausted := t.ends(); failed && !exhausted && !in.Cut && d.covered.missing > 0 {
			in.Run(d.follower, eval.ByNeed, t.limits, nil)
			d.covered.add(in, d.space.Machine.Hits())
		}
	}
	return nil
}
