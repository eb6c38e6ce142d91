package verify

import (
	"residua/engine/internal/core/eval"
	"residua/engine/internal/evidence/sample"
)

// A duel holds one program to the values of another.
type duel struct {
	*Checker
	leader, follower eval.Code

	// appeals is how many more times a follower that ran out of fuel may be
	// accused of looping and found only slow. With none, it is never accused.
	appeals int

	covered *coverage // of the follower, on inputs on which it agreed

	// equation is set if the programs are the sides of one. Either may then be the stricter.
	equation bool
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
	v, at := d.replay(t, 8*t.work+t.limits.Fuel/2)
	if v == undecided && d.appeals > 0 && d.promised(t.input) {
		if v = d.appeal(t, at); v != differs {
			d.appeals--
		}
	}
	return v
}

// promised reports whether the follower owes a value on in: a residual
// without == does even if in was cut off.
func (d *duel) promised(in *sample.Input) bool { return !in.Cut || !d.equation && !d.space.Compares }

// replay runs the follower on the positions at which the leader had values, and
// returns the first at which it has not the same.
func (d *duel) replay(t trial, fuel int) (verdict, eval.Ref) {
	result, at := t.input.Run(d.follower, eval.ByNeed, sample.Limits{Fuel: fuel, Positions: t.limits.Positions}, t.heads)
	switch {
	case at == sample.Nowhere:
		return agrees, at
	case result.Heads[at].Status.Exhausted(), result.Heads[at].Status.Failed() && !d.promised(t.input):
		return undecided, at
	}
	return differs, at
}

// appeal tells a follower that loops at a position from one that is slow. Driving
// is by name, so a correct residual may lose all sharing, but it does not do much
// more than its input does by name. If that is out of reach too, the question stays open.
func (d *duel) appeal(t trial, at eval.Ref) verdict {
	m := d.space.Machine
	before := m.Work
	// With more fuel, the bound on memory could stop the follower for no fault of its own.
	limits := sample.Limits{Fuel: min(2*t.work+t.limits.Fuel, m.Memory/32), Positions: int(at) + 1}
	if _, stopped := t.input.Run(d.leader, eval.ByName, limits, t.heads); stopped != sample.Nowhere {
		return undecided
	}
	v, stopped := d.replay(t, 64*(m.Work-before)+d.effort.Work)
	if v == undecided && stopped <= at {
		return differs
	}
	return v
}
