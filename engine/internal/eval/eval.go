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
package eval

import "residua/engine/internal/term"

// Order is an order of evaluation.
type Order uint8

// The orders. They give the same values, at different costs.
const (
	ByNeed Order = iota // an argument or a let is evaluated at most once
	ByName              // it is evaluated at every use
)

// Cost is what the program's own text has done. Computing an input is free.
type Cost struct {
	// Steps counts calls (one for all the arguments), cases, and the pairs of
	// constructors that == looks at. Variables and lets cost nothing, so that
	// naming a term or λ-lifting a function does not change the count.
	Steps       int
	Allocations int // constructors with fields that were evaluated
	Comparisons int // uses of ==
}

// Total adds the three counts.
func (c Cost) Total() int { return c.Steps + c.Allocations + c.Comparisons }

// Status says how the evaluation of one position ended.
type Status uint8

// The statuses. Those from NoBranch to Loops are certain: the position has no value.
const (
	Constructed      Status = iota // it is a constructor
	Function                       // it is a function
	NoBranch                       // a case has no branch for its selector
	CaseOfFunction                 // a case met a function
	NotAFunction                   // a constructor was applied
	ComparedFunction               // == met a function
	Loops                          // a value depends on itself
	OutOfFuel
	OutOfMemory
	Skipped // it was not evaluated
)

// IsValue reports whether the position has a value.
func (s Status) IsValue() bool { return s <= Function }

// Failed reports whether the position is known to have no value.
func (s Status) Failed() bool { return NoBranch <= s && s <= Loops }

// A Ref is a position in the result of the current run.
type Ref int32

// A Head is the outermost part of a value.
type Head struct {
	Status Status
	Con    Con // the constructor; for NoBranch and NotAFunction the one at fault, or NoCon
	Parts  Ref // the first of the constructor's fields, which are consecutive, or the function
}

// A Con is a machine's number for a constructor.
type Con int32

// NoCon is the number of no constructor.
const NoCon Con = -1

// An Unknown is a part of an input that is chosen when it is first needed.
type Unknown interface {
	// Choose returns the part's outermost construct, which has a free variable
	// for each of the further parts, in order from left to right. It may use the
	// variables that the enclosing parts bind.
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
)

// Undefined is a term that fails at once: a case without branches.
func Undefined() *term.Term {
	return term.NewCase(term.NewCon(term.Char('?')), term.NewBrand(nil))
}

// A Machine holds compiled code and one run. The zero value is ready to use.
type Machine struct {
	Cost Cost // of the current run
	Work int  // transitions made in all runs; fuel is in this unit

	// Branches is how many branches of programs have been taken at least once.
	Branches int

	code    []*node
	cons    []term.Constructor
	conOf   map[term.Constructor]Con
	cells   []int // by Con
	order   Order
	globals []ref
	roots   []ref // by Ref
	stack   []frame
	flat    []Con // the sides of the comparisons under way, in preorder
	heap
}

// Start begins a run of program, with one of inputs for each of the program's
// own, and returns its result, not yet evaluated.
func (m *Machine) Start(program Code, inputs []Code, order Order) Ref {
	m.Cost, m.order = Cost{}, order
	m.roots, m.top = m.roots[:0], 1
	clear(m.globals)
	clear(m.cells)
	m.reserve(nil)
	env := m.newFrame(len(inputs), none)
	for i, input := range inputs {
		m.words[env+offSlots+ref(i)] = m.suspend(input.entry, none)
	}
	return m.root(m.suspend(program.entry, env))
}

// Force evaluates the position r, with at most fuel transitions. It uses r up.
func (m *Machine) Force(r Ref, fuel int) Head {
	value := m.roots[r]
	m.roots[r] = none
	return m.run(value, fuel)
}

// Apply evaluates the function f on arg, like Force.
func (m *Machine) Apply(f Ref, arg Code, fuel int) Head {
	m.reserve(nil)
	m.push(frameArgument, 0, m.suspend(arg.entry, none))
	return m.Force(f, fuel)
}

// Constructor returns the constructor with the number con.
func (m *Machine) Constructor(con Con) term.Constructor { return m.cons[con] }

// Cells returns how many of the current run's allocations were of the named constructor.
func (m *Machine) Cells(name term.Symbol) int {
	cells := 0
	for con, c := range m.cons {
		if c.Name == name {
			cells += m.cells[con]
		}
	}
	return cells
}

func (m *Machine) root(value ref) Ref {
	m.roots = append(m.roots, value)
	return Ref(len(m.roots) - 1)
}
