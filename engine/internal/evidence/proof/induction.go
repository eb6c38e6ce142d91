package proof

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// An induction shows two residuals equal by cases on their inputs, where only one
// side has a loop, as in append xs Nil = xs. An equation that it met on the way
// down holds for smaller parts of the same inputs. It needs no types, and no function to be total.
type induction struct {
	*bisimulation
	parent map[*term.Term]*term.Term // the variable that a field was split from
	path   []*hypothesis
}

// sideFuel is for showing a pair equal without induction.
const sideFuel = 1000

func (in *induction) prove(e kernel.Equation) *kernel.Step {
	if !in.enter(e) {
		return nil
	}
	defer in.leave()
	e, steps := in.simplify(e)
	switch {
	case waits(e[0]) || waits(e[1]):
		return kernel.Chain(steps, in.attempt(e, in.repeats, in.plainly, in.descend))
	case term.SameHead(e[0], e[1]) && (e[0].Kind == term.Con || e[0].Kind == term.Lam):
		return kernel.Chain(steps, in.parts(e, false, in.prove))
	}
	return kernel.Chain(steps, in.attempt(e, in.plainly, in.split))
}

func (in *induction) descend(e kernel.Equation) *kernel.Step {
	in.path = append(in.path, in.quantify(in.state(e), true))
	defer func() { in.path = in.path[:len(in.path)-1] }()
	return in.settle(in.path[len(in.path)-1], in.prove)
}

func (in *induction) plainly(e kernel.Equation) *kernel.Step {
	fuel := in.fuel
	in.fuel = min(fuel, in.spent()+sideFuel)
	defer func() { in.fuel = fuel }()
	return in.same(e)
}

// split proves e for every value of the variable that a side is a case on.
func (in *induction) split(e kernel.Equation) *kernel.Step {
	side := slices.IndexFunc(e[:], func(t *term.Term) bool { return t.Kind == term.Case && t.Kids[0].Kind == term.Var })
	if side < 0 {
		return nil
	}
	v := e[side].Kids[0]
	step := &kernel.Step{Rule: kernel.Split, Subject: v}
	for _, con := range in.Family(e[side].Brand.Patterns[0].Con) {
		hints := make([]term.Symbol, con.Arity)
		if i := e[side].Brand.Find(con.Name); i >= 0 {
			copy(hints, e[side].Brand.Patterns[i].Fields)
		}
		fields := in.FreshAll(hints)
		for _, field := range fields {
			in.finite[field] = in.finite[v]
		}
		pattern := term.NewCon(con.Name, fields...)
		for _, field := range fields {
			if in.Change(pattern, field, nil) == kernel.Smaller { // not so in a stream
				in.parent[field] = v
			}
		}
		step.Values = append(step.Values, pattern)
	}
	// A value of the wrong kind makes an untyped case fail, where a variable passes it on.
	if step.Values == nil || !in.finite[v] && !in.Typed() {
		return nil
	}
	if !in.finite[v] {
		step.Values = append(step.Values, kernel.Undefined)
	}
	step.From = make([]*kernel.Step, len(step.Values))
	for i, value := range slices.Backward(step.Values) {
		vars, values := []*term.Term{v}, []*term.Term{value}
		if step.From[i] = in.prove(kernel.Equation{in.Substitute(e[0], vars, values), in.Substitute(e[1], vars, values)}); step.From[i] == nil {
			return nil
		}
	}
	return step
}

// repeats shows that e is an equation on the path, with a part of itself
// for each variable, and a proper part for some.
func (in *induction) repeats(e kernel.Equation) *kernel.Step {
	for _, h := range in.path {
		s, ok := in.Match(pair(h.Goal[0]), pair(e))
		if ok && !slices.Equal(s.Vars, s.Values) && slices.EqualFunc(s.Vars, s.Values, in.contains) {
			h.used = true
			return h.at(s.Values)
		}
	}
	return nil
}

func (in *induction) contains(whole, part *term.Term) bool {
	for part != nil && part != whole {
		part = in.parent[part]
	}
	return part != nil
}
