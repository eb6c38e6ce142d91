// Package eureka makes the speed-ups that driving cannot: those that change how a
// program's cost grows.
//
// Supercompilation gives up where a term outgrows its ancestor. Burstall and Darlington,
// in "A transformation system for developing recursive programs", went on from there with
// a new definition, the eureka, and a law that lets its unfolding fold. Here a law is
// conjectured from the shape that grows, and used only once a [Prover] has proved it for
// all inputs, as in Klyuchnikov and Romanenko's "Towards higher-level supercompilation".
//
//	hoist.go   f xs (acc ⊕ x)        becomes  acc ⊕ f' xs
//	onto.go    f xs ⊕ rest           becomes  f' xs rest
//	fuse.go    h (f xs rest) state   becomes  h rest (C (f' xs) state)
//	carry.go   f ws xs, with g ws in it  becomes  f' (g ws) xs
//	tuple.go   … f xs … g xs …       becomes  case f' xs of (a, b) → … a … b …
//
// Each gives a program that has a value wherever the old one has, and the same. The reason
// is always induction on how often the old function is unfolded, so no fold can make a loop
// that the input lacks. The result is a program like any other, for a strategy to finish.
package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
)

// An Equation is a left and a right side.
type Equation [2]*term.Term

// A Prover proves equations over a program's definitions.
type Prover interface {
	// Proves reports whether e holds for all values of its variables, infinite and undefined ones
	// included. If they are numbers that both sides need, it is enough that it holds for defined ones.
	Proves(p *term.Program, e Equation, numbers bool) bool
}

// A Derivation is a program, and how it came from the input.
type Derivation struct {
	Program *term.Program
	Lemmas  []Equation
	Eurekas []Eureka
	// Drastic is set if it may keep values alive or build closures, which only a slower growth is worth.
	Drastic bool
	locals  map[term.Symbol]term.Symbol // the functions that were lifted, and their names in the input
}

// A Eureka is a new function: Call has the value of Meaning, wherever that has one.
type Eureka struct {
	Name          term.Symbol
	Call, Meaning *term.Term
}

func defining(head, meaning *term.Term) Eureka { return Eureka{head.Kids[0].Sym, head, meaning} }

// Options say what a derivation may use.
type Options struct {
	Prover Prover
	Budget int // in units of work, for each pass; the prover has its own
	// Tuple, if set, names the notation's own type and constructor of n-tuples. Otherwise one is declared.
	Tuple func(n int) term.Symbol
}

// Derive returns the programs that p can be rewritten to, those with lemmas alone first. Most programs have none.
func Derive(p *term.Program, options Options) []Derivation {
	s := &session{Options: options, operators: map[term.Symbol]*operator{}, stems: map[term.Symbol]string{}, tuples: map[int]term.Symbol{}}
	input := Derivation{Program: p.Reachable(), locals: map[term.Symbol]term.Symbol{}}
	folded := s.run(input, hoist, accumulate, fuse)
	found := []Derivation{folded}
	if both := s.run(folded, tuple); both.Program != folded.Program {
		found = append(found, both)
	}
	if folded.Program != input.Program { // an accumulator can keep calls apart that would be tupled
		found = append(found, s.run(input, tuple))
	}
	passes := []pass{delay, float}
	if s.leftFolds && s.stalled {
		passes = append(passes, turnAndTuple)
	}
	if d := s.run(folded, passes...); d.Program != folded.Program {
		d.Drastic = true
		found = append(found, d)
	}
	return slices.DeleteFunc(found, func(d Derivation) bool { return d.Program == input.Program })
}

// A session is what the passes over one program share.
type session struct {
	Options
	operators map[term.Symbol]*operator
	stems     map[term.Symbol]string // what each new function is named after
	tuples    map[int]term.Symbol

	leftFolds bool // some loop could be turned
	stalled   bool // some calls could not be tupled
}

// A pass rewrites some of a workshop's definitions.
type pass func(*workshop)

func (s *session) run(d Derivation, passes ...pass) Derivation {
	for _, apply := range passes {
		w := newWorkshop(s, d)
		if !w.within(apply) || len(w.rewritten) == 0 {
			continue
		}
		// A function that was used at two types may have become one that cannot be.
		if next := w.derivation(); types.Check(next.Program) == nil {
			d = next
		}
	}
	return d
}

// Used returns the eurekas whose functions the program has, or that explain one of those, each after those that it rests on.
func (d Derivation) Used() []Eureka {
	live := map[term.Symbol]bool{}
	mark := func(name term.Symbol, _ []*term.Term) { live[name] = true }
	d.Program.Calls(mark)
	var used []Eureka
	for _, e := range slices.Backward(d.Eurekas) {
		if live[e.Name] {
			used = append(used, e)
			e.Meaning.Calls(mark)
		}
	}
	slices.Reverse(used)
	return used
}
