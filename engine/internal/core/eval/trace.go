package eval

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A Trace is the symbolic half of a concolic run (Godefroid, Klarlund and Sen,
// "DART"): the tests whose outcome depended on the input, and how.
type Trace struct {
	Origins []Origin // the first is none
	Tests   []Test
	Taken   []int32 // the branches, as indices into the program's, in the order in which it took them
}

// An Origin says where a value came from: it is a Part of the input, or Op gave
// it on operands that have earlier origins.
type Origin struct {
	Part     Unknown
	Op       number.Op
	Operands *[2]Atom
	Value    number.Value // if it is a number or a character
	matched  bool
}

// An Atom is the outermost part of a value.
type Atom struct {
	term.Constructor              // unless it is a number
	Value            number.Value // if it is a number or a character
	Origin           int32        // 0 if it does not depend on the input
}

// A Test is the first case on a part of the input, an order, or an equality.
// A division tests whether its divisor is 0.
type Test struct {
	Site        int32       // differs for each test in the program's text
	Brand       *term.Brand // of a case
	Op          number.Op   // of an order
	After       int         // how many branches had been taken
	Held        bool
	Left, Right []Atom // in preorder; a case has only the first
}

// maxTraced is how many origins and atoms a trace takes. The run goes on without it.
const maxTraced = 2000

type tracer struct {
	*Trace  // nil unless the run is being traced
	room    int
	origins map[ref]int32
	sides   []placedAtom // of the comparisons under way
}

type placedAtom struct {
	Atom
	at int // in Machine.flat
}

// Record makes the run that has just started fill in trace. It must be the first on its input.
func (m *Machine) Record(trace *Trace) {
	t := &m.tracer
	if t.origins == nil {
		t.origins = map[ref]int32{}
	}
	clear(t.origins)
	t.Trace, t.room, t.sides = trace, maxTraced, t.sides[:0]
	trace.Origins = make([]Origin, 1, 16)
}

func (m *Machine) tracing() bool { return m.tracer.Trace != nil }

// spend charges for one more entry, and reports whether the trace can take it.
func (m *Machine) spend() bool {
	if m.tracer.room--; m.tracer.room < 0 {
		m.tracer.Trace = nil
	}
	m.Traced++
	return m.tracing()
}

// originate returns value in a cell of its own, which has the origin o.
func (m *Machine) originate(value ref, o Origin) ref {
	if !m.spend() {
		return value
	}
	if value < 0 {
		value = m.allocate(tagCon, ^value, 0)
	}
	t := &m.tracer
	o.Value = m.operand(value)
	t.origins[value], t.Origins = int32(len(t.Origins)), append(t.Origins, o)
	return value
}

func (m *Machine) atom(value ref) Atom {
	a := Atom{Value: m.operand(value), Origin: m.tracer.origins[value]}
	if m.tag(value) == tagCon {
		con, _ := m.open(value)
		a.Constructor = m.cons[con]
	}
	return a
}

func (m *Machine) note(test Test) {
	if m.spend() {
		test.After = len(m.tracer.Taken)
		m.tracer.Tests = append(m.tracer.Tests, test)
	}
}

func (m *Machine) traceCase(n *node, value ref) {
	if i := m.tracer.origins[value]; i > 0 && !m.tracer.Origins[i].matched {
		m.tracer.Origins[i].matched = true
		m.note(Test{Site: n.id, Brand: n.brand, Left: []Atom{m.atom(value)}})
	}
}

// traceOperation is compute for a traced run.
func (m *Machine) traceOperation(n *node, first, second ref) ref {
	op, a, b := number.Op(n.a), m.atom(first), m.atom(second)
	result := m.compute(n, a.Value, b.Value)
	if zero := number.Of(b.Value.Type, 0); op.Divides() && b.Origin > 0 {
		m.note(Test{Site: n.id, Held: b.Value == zero, Left: []Atom{b}, Right: []Atom{{Value: zero}}})
	}
	switch {
	case a.Origin+b.Origin == 0 || m.tag(result) == tagStuck:
	case op.Orders():
		m.note(Test{Site: n.id, Op: op, Held: op.Holds(a.Value, b.Value), Left: []Atom{a}, Right: []Atom{b}})
	default:
		return m.originate(result, Origin{Op: op, Operands: &[2]Atom{a, b}})
	}
	return result
}

// traceSide notes that value comes next in flat.
func (m *Machine) traceSide(value ref) {
	if t := &m.tracer; m.spend() {
		t.sides = append(t.sides[:t.from(len(m.flat))], placedAtom{m.atom(value), len(m.flat)})
	}
}

// from returns how many atoms of the sides stand before a place in flat.
func (t *tracer) from(at int) int {
	i := len(t.sides)
	for i > 0 && t.sides[i-1].at >= at {
		i--
	}
	return i
}

func (m *Machine) traceEquality(n *node, start, middle int, held bool) {
	t := &m.tracer
	first := t.from(start)
	sides := t.sides[first:]
	if !slices.ContainsFunc(sides, func(a placedAtom) bool { return a.Origin > 0 }) {
		return
	}
	atoms, left := make([]Atom, len(sides)), t.from(middle)-first
	for i, a := range sides {
		atoms[i] = a.Atom
	}
	m.note(Test{Site: n.id, Held: held, Left: atoms[:left], Right: atoms[left:]})
}

// forward follows the cells that a collection has moved out of old.
func (t *tracer) forward(old []ref) {
	moved := make(map[ref]int32, len(t.origins))
	for cell, origin := range t.origins {
		if old[cell]&tagMask == tagMoved {
			moved[old[cell+offInfo]] = origin
		}
	}
	t.origins = moved
}
