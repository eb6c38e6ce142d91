package sample

import "residua/engine/internal/core/eval"

// Limits bound one run.
type Limits struct {
	Fuel      int
	Positions int // of the result
	Depth     int // of the result, if not 0

	trace *eval.Trace
}

// Run evaluates program on the input, outermost positions first, so that an
// infinite result is seen to a depth. A function is applied to a further input.
//
// With a guide, it evaluates only the positions at which the guide has a value,
// and stops at the first where it has not the same. The two results then number
// their positions alike. The value is the machine's, until its next run.
func (in *Input) Run(program eval.Code, order eval.Order, limits Limits, guide []eval.Head) (result eval.Value, differs eval.Ref) {
	m := in.space.Machine
	if m.Start(program, in.code, order); limits.trace != nil {
		m.Record(limits.trace)
	}
	end := m.Work + limits.Fuel
	places, ended := in.space.places[:0], true
	places = append(places, place{sort: in.space.result})
	depth, deeper := 1, 1 // deeper is the first position below this depth
	for r := eval.Root; int(r) < min(len(m.Result().Heads), limits.Positions); r++ {
		if int(r) == deeper {
			if depth == limits.Depth {
				break
			}
			depth, deeper = depth+1, len(m.Result().Heads)
		}
		if guide != nil && !guide[r].Status.IsValue() {
			continue
		}
		fuel := end - m.Work
		if guide == nil && int(r) < len(m.Result().Heads)-1 {
			fuel -= fuel / 4 // if this position loops, the others still get their turn
		}
		var head eval.Head
		if int(r) < len(places) && places[r].applied {
			head = m.Apply(r, in.argument(r, places[r].arg), fuel)
		} else {
			head = m.Force(r, fuel)
		}
		if guide != nil && head != guide[r] {
			return m.Result(), r
		}
		if ended = ended && !head.Status.Exhausted(); head.Status == eval.OutOfMemory {
			break
		}
		if in.space.result.functions {
			places = in.space.partsOf(places, places[r].sort, head)
			in.space.places = places
		}
	}
	if guide == nil && order == eval.ByNeed {
		in.space.learn(in.hazards, ended)
	}
	return m.Result(), Nowhere
}

// Nowhere is the position at which two equal results differ.
const Nowhere eval.Ref = -1

// A place is what is known of a position in a result.
type place struct {
	sort    *sort
	applied bool // it is the result of a function on an argument of the sort arg
	arg     *sort
}

// partsOf appends the places of the parts of head, a value of the sort of.
func (s *Space) partsOf(places []place, of *sort, head eval.Head) []place {
	switch head.Status {
	case eval.Function:
		if of.arg == nil {
			return append(places, place{s.atom, true, s.atom})
		}
		return append(places, place{of.result, true, of.arg})
	case eval.Constructed:
		con := s.Machine.Result().Constructors[head.Con]
		v := of.variant(con.Name)
		for i := range con.Arity {
			if v != nil && i < len(v.fields) {
				places = append(places, place{sort: v.fields[i]})
			} else {
				places = append(places, place{sort: s.atom})
			}
		}
	}
	return places
}

func (in *Input) argument(r eval.Ref, of *sort) eval.Code {
	if in.arguments[r] == nil {
		if in.arguments == nil {
			in.arguments = map[eval.Ref]*argument{}
		}
		count := len(in.roots)
		a := &argument{part: part{input: in, sort: of, aim: in.shape.root(count+int(r), count, max(in.size, 0))}}
		if in.model != nil && in.model.arguments[r] != nil && in.model.arguments[r].sort == of {
			a.imitate(&in.model.arguments[r].part, 0)
		}
		a.code, in.arguments[r] = in.space.Machine.LoadUnknown(&a.part), a
	}
	return in.arguments[r].code
}
