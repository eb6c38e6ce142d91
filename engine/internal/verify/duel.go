package verify

import (
	"residua/engine/internal/eval"
	"residua/engine/internal/sample"
)

// A duel holds one program to the values of another.
type duel struct {
	*Checker
	leader, follower eval.Code

	// appeals is how many more times a follower that ran out of fuel may be
	// accused of looping and found only slow. With none, it is never accused.
	appeals int
}

const maxAppeals = 4

type verdict uint8

const (
	agrees verdict = iota
	undecided
	differs
)

func (d *duel) try(in *sample.Input) verdict { return d.follow(d.lead(d.leader, in, d.limits())) }

func (d *duel) follow(t trial) verdict {
	v := d.replay(t, 8*t.work+t.limits.Fuel/2)
	if v == undecided && d.appeals > 0 && !t.input.Cut {
		if v = d.appeal(t); v != differs {
			d.appeals--
		}
	}
	return v
}

// replay runs the follower on the positions at which the leader had values.
func (d *duel) replay(t trial, fuel int) verdict {
	result, at := t.input.Run(d.follower, eval.ByNeed, sample.Limits{Fuel: fuel, Positions: t.limits.Positions}, t.heads)
	switch {
	case at == sample.Nowhere:
		return agrees
	case result.Heads[at].Status.Exhausted(), result.Heads[at].Status.Failed() && t.input.Cut && d.space.Compares:
		return undecided
	}
	return differs
}

// appeal tells a follower that loops from one that is slow. Driving is by name,
// so a correct residual may lose all sharing, but it does not do much more than
// its input does by name. If that is out of reach too, the question stays open.
func (d *duel) appeal(t trial) verdict {
	m := d.space.Machine
	before := m.Work
	// With more fuel, the follower could be stopped by the bound on memory for no fault of its own.
	limits := sample.Limits{Fuel: min(2*t.work+t.limits.Fuel, m.Memory/32), Positions: t.limits.Positions}
	if _, at := t.input.Run(d.leader, eval.ByName, limits, t.heads); at != sample.Nowhere {
		return undecided
	}
	if d.replay(t, 64*(m.Work-before)+d.effort.Work) == agrees {
		return agrees
	}
	return differs
}
