package verify

import (
	"iter"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

// A Difference is what testing finds out about an equation.
type Difference struct {
	// Counterexample is a finite, defined input on which one side has a value
	// and the other certainly has not the same. If it had to be cut off, as a stream
	// must, both have values, so they differ however it goes on.
	Counterexample *Counterexample
	// Partial is such an input with undefined parts. It is sought only if there is no other.
	Partial *Counterexample
	// Unsettled is set if, on a finite and defined input, one side had a value
	// where the other was given up.
	Unsettled bool
	// Agreed counts the finite, defined inputs on which both have the same value.
	Agreed int
}

// A contest is two duels: each side of an equation leads in turn.
type contest struct {
	*Checker
	duels     [2]duel
	agreed    map[uint64]bool
	unsettled bool
}

// Differ looks for an input that tells apart two programs with the same inputs.
func Differ(left, right *term.Program, effort Effort) Difference {
	space := sample.NewSpace(left, right)
	c := contest{Checker: &Checker{space: space, effort: effort}, agreed: map[uint64]bool{}}
	l, r := space.Machine.Load(left), space.Machine.Load(right)
	c.duels = [2]duel{{Checker: c.Checker, leader: l, follower: r, equation: true}, {Checker: c.Checker, leader: r, follower: l, equation: true}}
	aimed := func(side eval.Code) iter.Seq[*sample.Input] { return c.aimed(side, newCoverage(side), effort.Patience) }
	if found := c.seek(aimed(l), aimed(r), space.Enumerate(false), c.random(false)); found != nil {
		// Enumerating again puts a smallest one before any that exploring came upon.
		if smallest := c.seek(space.Enumerate(false)); smallest != nil {
			found = smallest
		}
		return Difference{Counterexample: found}
	}
	d := Difference{Unsettled: c.unsettled, Agreed: len(c.agreed)}
	d.Partial = c.seek(space.Enumerate(true), c.random(true))
	return d
}

func (c *contest) seek(sources ...iter.Seq[*sample.Input]) *Counterexample {
	for _, inputs := range sources {
		for in := range c.atMost(inputs, 5*c.effort.Small, 4*c.effort.Work) {
			if found := c.try(in); found != nil {
				return found
			}
		}
	}
	return nil
}

func (c *contest) try(in *sample.Input) *Counterexample {
	// Both sides make their choices before the input is frozen.
	in.Run(c.duels[1].leader, eval.ByNeed, c.limits(), nil)
	agreed := true
	for side := range c.duels {
		d := &c.duels[side]
		t := d.lead(d.leader, in, c.limits())
		switch d.follow(t) {
		case differs:
			found := d.exhibit(d.shrink(in))
			if side == 1 {
				found.First, found.Second = found.Second, found.First
			}
			return found
		case undecided:
			agreed = false
			if !c.unsettled && !in.Cut {
				v, _ := d.replay(t, c.effort.Work)
				c.unsettled = v != agrees
			}
		case agrees:
			agreed = agreed && t.heads[eval.Root].Status.IsValue()
		}
	}
	if agreed {
		c.agreed[in.Key()] = true
	}
	return nil
}
