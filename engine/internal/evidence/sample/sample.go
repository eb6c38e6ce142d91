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
// The choices come from a [Shape], which aims at a size, from a script,
// which repeats the choices of an earlier input in their order, or from a model,
// which is an earlier input to be copied place by place, with a change.
package sample

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
)

// A Space is the inputs that a program can take, and the machine that runs them.
type Space struct {
	Machine *eval.Machine

	// Compares is set if the program uses == on what may be data. Its meaning is then only promised
	// for finite, defined inputs.
	Compares bool

	inputs      []*sort
	result      *sort
	atom        *sort // the characters, which also stand for every type variable
	typed       bool
	literals    bool // it can tell characters apart
	higherOrder bool // an input or the result may hold a function
	counts      bool
	divides     bool
	texts       bool    // an input may hold a string
	ordered     bool    // it orders characters or takes their codes, so they are numbers and no atoms
	spent       int     // on making inputs, in transitions
	strikes     [64]int // by hazard: how often it has made runs endless
	vocabulary

	parts    slab.Slab[part]
	unknowns []eval.Unknown // of the last choice
	options  []option       // likewise
	places   []place        // of the last run
	forks    []fork         // of the input that is being enumerated
}

// memory is ample for a run that ends within the fuel of a test, and soon stops one that only grows.
const memory = 1 << 20

// NewSpace returns the inputs of programs, which have the same Inputs and, if
// they are typed, the same types.
func NewSpace(programs ...*term.Program) *Space {
	s := &Space{Machine: &eval.Machine{Memory: memory, Mute: true}, typed: programs[0].Typed()}
	literals := s.survey(programs)
	s.atom = atoms(slices.DeleteFunc(slices.Clone(literals), func(l term.Symbol) bool { return s.ordered || !l.IsChar() }))
	var sorts []*sort
	if s.typed {
		sorts = s.declaredSorts(programs[0], literals)
	} else {
		sorts = s.inferredSorts(programs)
	}
	s.analyse(sorts)
	s.higherOrder = slices.ContainsFunc(sorts, func(t *sort) bool { return t.arg != nil })
	s.texts = slices.ContainsFunc(sorts, func(t *sort) bool { return s.typed && s.cell(t) != nil })
	return s
}

// survey notes how the programs use characters and ==, and returns their characters and numbers.
func (s *Space) survey(programs []*term.Program) (literals []term.Symbol) {
	seen, cased := map[term.Symbol]bool{}, false
	note := func(con term.Symbol) bool {
		if !seen[con] && (con.IsChar() || con.IsNumber()) {
			seen[con], literals = true, append(literals, con)
		}
		return seen[con]
	}
	visit := func(t *term.Term) bool {
		switch t.Kind {
		case term.If:
			if !isNumber(t.Kids[0]) && !isNumber(t.Kids[1]) {
				s.Compares, s.literals = true, true
			}
		case term.Prim:
			s.divides = s.divides || t.Op().Divides()
			s.ordered = s.ordered || t.Operand() == number.Char || t.Op() == number.ToChar
			cased = cased || number.ToUpper <= t.Op() && t.Op() <= number.IsAlphaNum
		case term.Con:
			note(t.Sym)
			s.noteWord(t)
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
	if cased { // a letter whose capital is another's, and one that has no case
		note(term.Char('µ'))
		note(term.Char('中'))
	}
	return literals
}

func isNumber(t *term.Term) bool {
	return t.Kind == term.Con && t.Sym.IsNumber() || t.Kind == term.Prim && t.Operand() != number.None && !t.Op().Orders()
}

// Work is what has been spent on running programs and on making their inputs, in transitions.
func (s *Space) Work() int { return s.Machine.Work + traceWork*s.Machine.Traced + s.spent }

// About what it takes to choose a part, to note an option that was passed over, and to add to a trace.
const partWork, forkWork, traceWork = 16, 2, 4

// Counts reports whether an input has had a machine number. [Space.Enumerate] yields only some of those.
func (s *Space) Counts() bool { return s.counts }

// Nested reports whether an input may have elements that are recursive themselves.
func (s *Space) Nested() bool {
	return slices.ContainsFunc(s.inputs, func(t *sort) bool { return t.nested })
}

// Several reports whether more than one input is recursive.
func (s *Space) Several() bool {
	first := slices.IndexFunc(s.inputs, func(t *sort) bool { return t.recursive })
	return slices.ContainsFunc(s.inputs[first+1:], func(t *sort) bool { return t.recursive })
}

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
