// Package sample makes inputs for a program and runs it on them.
//
// An input starts out wholly unknown, and a part of it is chosen only when the
// program inspects that part, as in Lazy SmallCheck (Runciman, Naylor and
// Lindblad). So no two inputs differ only where the program does not look, and
// an untyped program says by its own case which constructors it expects.
//
// A function is chosen in the same way. Its body is a part that has the
// argument in scope, and may return it, take it apart or apply it. Every input
// is therefore an ordinary term, which can be printed and run again.
//
// The choices come from a [Shape], which aims at a size, or from a script,
// which repeats the choices of an earlier input with a change.
package sample

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
)

// A Space is the inputs that a program can take, and the machine that runs them.
type Space struct {
	Machine *eval.Machine

	// Compares is set if the program uses ==. Its meaning is then only promised
	// for finite, defined inputs.
	Compares bool

	inputs      []*sort
	result      *sort
	atom        *sort // the characters, which also stand for every type variable
	typed       bool
	literals    bool // it can tell characters apart
	higherOrder bool // an input or the result may hold a function
	options     int  // weighed so far, for all inputs

	parts    slab.Slab[part]
	unknowns []eval.Unknown // of the last choice
}

// memory is ample for a run that ends within the fuel of a test, and soon stops one that only grows.
const memory = 1 << 20

// NewSpace returns the inputs of programs, which have the same Inputs and, if
// they are typed, the same types.
func NewSpace(programs ...*term.Program) *Space {
	s := &Space{Machine: &eval.Machine{Memory: memory}, typed: programs[0].Typed()}
	s.atom = atoms(s.survey(programs))
	var sorts []*sort
	if s.typed {
		sorts = s.declaredSorts(programs[0])
	} else {
		sorts = s.inferredSorts(programs)
	}
	s.analyse(sorts)
	s.higherOrder = slices.ContainsFunc(sorts, func(t *sort) bool { return t.arg != nil })
	return s
}

// survey notes how the programs use characters and ==, and returns the characters.
func (s *Space) survey(programs []*term.Program) (chars []term.Symbol) {
	seen := map[term.Symbol]bool{}
	note := func(con term.Symbol) bool {
		if con.IsChar() && !seen[con] {
			seen[con], chars = true, append(chars, con)
		}
		return seen[con]
	}
	visit := func(t *term.Term) bool {
		switch t.Kind {
		case term.If:
			s.Compares, s.literals = true, true
		case term.Con:
			note(t.Sym)
		case term.Case:
			for _, p := range t.Brand.Patterns {
				s.literals = note(p.Con) || s.literals
			}
		}
		return true
	}
	for _, p := range programs {
		p = p.Reachable()
		p.Goal.Walk(visit)
		for _, def := range p.Defs {
			def.Body.Walk(visit)
		}
	}
	return chars
}

// Work is what has been spent on running programs and on making their inputs, in transitions.
func (s *Space) Work() int { return s.Machine.Work + optionWork*s.options }

// optionWork is about what choosing a part takes, for each of its options.
const optionWork = 5

// Grows reports whether there are inputs of every size. The arguments of a
// result that is a function count as inputs.
func (s *Space) Grows() bool {
	for _, input := range s.inputs {
		if input.unbounded {
			return true
		}
	}
	return s.result.functions
}
