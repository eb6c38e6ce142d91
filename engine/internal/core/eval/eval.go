// Package eval runs programs, by name or by need, and counts what they cost.
//
// The evaluator is Sestoft's machine ("Deriving a lazy abstract machine"): a
// term is compiled once and runs in an environment, and all that remains to be
// done is on an explicit stack. Call-by-name is the same machine without its
// update frames. The heap is an array of integers with a copying collector, so
// its size is bounded exactly, and starting another run costs nothing.
//
// The caller decides how much of a result is computed: [Machine.Force]
// evaluates one position to its outermost constructor. A position may fail or
// run out of fuel and leave the others usable, which is what lazy values need.
//
// An input may be [Unknown]: it is then chosen piece by piece, as the program
// inspects it, and stays as chosen for every later run on the same machine.
// A [Trace] says which tests depended on it, so that another can be aimed elsewhere.
//
// [Machine.Steps] reads the machine's states back as terms, for a reader to follow.
package eval

import (
	"cmp"
	"unicode"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/pause"
	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
)

// Order is an order of evaluation.
type Order uint8

// The orders. They give the same values, at different costs.
const (
	ByNeed Order = iota // an argument or a let is evaluated at most once
	ByName              // it is evaluated at every use
)

// Cost is what the program's own text has done. Computing an input is free.
type Cost struct {
	// Steps counts calls (one for all the arguments), cases, arithmetic, and the
	// pairs of constructors that == looks at. Variables, lets and seq cost nothing, so that
	// naming a term or λ-lifting a function does not change the count.
	Steps       int
	Allocations int // constructors with fields that were evaluated
	Comparisons int // uses of ==, and of < and its kin
}

// Total adds the three counts.
func (c Cost) Total() int { return c.Steps + c.Allocations + c.Comparisons }

// An Unknown is a part of an input that is chosen when it is first needed.
type Unknown interface {
	// Choose returns the part's outermost construct, which has a free variable
	// for each of the further parts, in order from left to right. Those of a
	// constructor are its fields. It may use the
	// variables that the enclosing parts bind. The slice need only last until the next call.
	Choose(Demand) (layer *term.Term, parts []Unknown)
}

// A Demand says what is about to be done with an Unknown.
type Demand struct {
	Use   Use
	Brand *term.Brand // for Matched
}

// Use is a way to consume a value.
type Use uint8

// The uses.
const (
	Observed Use = iota // it is part of the result
	Matched
	Applied
	Compared
	Computed // it is an operand of arithmetic, an order or a conversion
)

// Undefined is a term that fails at once: a case without branches.
func Undefined() *term.Term {
	return term.NewCase(term.NewCon(term.Char(unicode.MaxRune)), term.NewBrand(nil))
}

// A Machine holds compiled code and one run. The zero value is ready to use.
type Machine struct {
	Cost Cost // of the current run
	Work int  // transitions made in all runs; fuel is in this unit

	// Memory is how many words a run's heap may take. If 0, Start sets the most that it can be.
	Memory int

	// Mute makes error fail as [Undefined] does. A failure then adds no position for
	// its message, so two results that agree on their values number them alike.
	Mute bool

	Traced int // entries made in all traces

	code    []*node
	cons    []term.Constructor
	conOf   map[term.Constructor]Con
	smalls  map[smallNumber]Con // spelling a number and looking it up is slow
	cells   []int               // by Con
	values  []number.Value      // by Con
	hits    []int32             // by branch, of all programs
	running *forks
	chosen  Unknown // most recently
	tracer  tracer
	stepper *stepper
	order   Order
	limit   int // of Work, for the current position
	globals []ref
	roots   []ref  // by Ref
	heads   []Head // by Ref
	stack   []frame
	flat    []Con // the sides of the comparisons under way, in preorder
	heap

	// Every part of every input is compiled, so these are most of what a check allocates.
	nodes  slab.Slab[node]
	links  slab.Slab[*node]
	layers map[*term.Term]*node // the first node of each constructor in an input
}

// Start begins a run of program, with one of inputs for each of the program's
// own. Its result is at [Root], not yet evaluated.
func (m *Machine) Start(program Code, inputs []Code, order Order) {
	pause.Point()
	m.Cost, m.order, m.Memory = Cost{}, order, cmp.Or(m.Memory, maxWords)
	m.roots, m.heads, m.top = m.roots[:0], m.heads[:0], 1
	clear(m.globals)
	clear(m.cells)
	m.running, m.tracer.Trace = program.forks, nil
	clear(m.Hits())
	m.reserve(nil)
	env := m.newFrame(len(inputs), none)
	for i, input := range inputs {
		m.words[env+offSlots+ref(i)] = m.suspend(input.entry, none)
	}
	m.expose(m.suspend(program.entry, env))
}

// Hits returns how often the current run has taken each of its program's Branches.
func (m *Machine) Hits() []int32 { return m.hits[m.running.first:][:len(m.running.Branches)] }

// Force evaluates the position r, once, with at most fuel transitions.
func (m *Machine) Force(r Ref, fuel int) Head {
	cell := m.roots[r]
	m.roots[r] = none
	head := m.run(cell, fuel)
	m.heads[r] = head
	return head
}

// Apply is Force for the one part of a function: its result on arg.
func (m *Machine) Apply(r Ref, arg Code, fuel int) Head {
	m.reserve(nil)
	m.push(frameArgument, 0, m.suspend(arg.entry, none))
	return m.Force(r, fuel)
}

// Result returns what has been forced of the current run. The next run overwrites it.
func (m *Machine) Result() Value { return Value{m.heads, m.cons} }

// Evaluate forces the whole result from left to right, as far as fuel and the
// limit on its positions allow. It leaves functions unapplied.
func (m *Machine) Evaluate(fuel, positions int) Value {
	limit := m.Work + fuel
	for pending := []Ref{Root}; len(pending) > 0 && positions > 0; positions-- {
		head := m.Force(pending[len(pending)-1], limit-m.Work)
		pending = pending[:len(pending)-1]
		if head.Status == Constructed {
			for i := m.cons[head.Con].Arity; i > 0; i-- {
				pending = append(pending, head.Parts+Ref(i-1))
			}
		} else if head.Status.Exhausted() {
			break
		}
	}
	return m.Result()
}

// Cells returns how many of the current run's allocations were of the named constructor.
func (m *Machine) Cells(name term.Symbol) int {
	cells := 0
	for con, count := range m.cells {
		if m.cons[con].Name == name {
			cells += count
		}
	}
	return cells
}

// expose makes cells the next positions of the result, and returns the first.
func (m *Machine) expose(cells ...ref) Ref {
	first := Ref(len(m.roots))
	for _, cell := range cells {
		m.roots, m.heads = slab.Append(m.roots, cell), slab.Append(m.heads, Head{Status: Skipped, Con: NoCon})
	}
	return first
}
