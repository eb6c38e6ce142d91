// Package kernel checks proofs. It does not look for them, and trusts nothing that does.
//
// A proof is a set of lemmas. Each has a tree of steps, and a step may use any lemma,
// its own included. That is induction, if no chain of such uses can go on for ever:
// the size-change principle of Lee, Jones and Ben-Amram decides it, as it does for the
// cyclic proofs of Jones, Ong and Ramsay, "CycleQ: an efficient basis for cyclic
// equational reasoning".
//
// An equation says that two terms have the same lazy value, where every way to fail
// or to loop is the one value [Undefined]. A variable ranges over all values, or over
// the finite and defined ones. Only a total term may stand for the second kind, and
// only a total term may be split without a case for Undefined. So a proof for finite
// inputs never assumes that a function ends: [Theory.Total] has shown it.
package kernel

import (
	"slices"

	"residua/engine/internal/core/term"
)

// An Equation is a left and a right side.
type Equation [2]*term.Term

// Trivial reports whether the sides are the same term.
func (e Equation) Trivial() bool { return term.Equal(e[0], e[1]) }

// A Goal is a conclusion, in line 0, and then its premises. A premise keeps its line.
type Goal []Equation

// A Lemma is a goal that holds for all values of its variables, at their most general types.
type Lemma struct {
	Name   string // if a person stated it
	Goal   Goal
	Vars   []*term.Term
	Finite []bool // which of Vars range over finite and defined values only
	// Sizeless are variables that no induction may rest on. Each spares the checker a measure.
	Sizeless []*term.Term
	Proof    *Step
}

// A Rule is a way to turn a goal into the goals that it follows from.
type Rule uint8

// The rules. In [Step.From], the goal that goes on is the last.
const (
	Same       Rule = iota // the sides are the same term
	Arithmetic             // the goal holds by [Theory.Arithmetic]
	Counting               // the same, if no count overflows; the whole proof then speaks of Ints that never do
	Calculate              // puts Subject, which is equal by arithmetic, At a place
	Reduce                 // takes one step of evaluation At a place
	Rewrite                // uses the premise in Line, At a place
	Use                    // uses Lemma, with Values for its variables, At a place; its premises come first
	Have                   // proves Equation, and then has it as a premise
	Inject                 // takes the premise in Line apart, by [Theory.Inject]
	Substitute             // the premise in Line gives a variable its value everywhere
	Split                  // Subject is one of the patterns in Values
	Parts                  // the sides are one construct over equal parts; Vars are for its binders
	Generalise             // the sides are those of Equation, with equal Values and Others for Vars
)

// A Step is a node of a proof. Its Rule says which fields count.
type Step struct {
	Rule    Rule
	Reverse bool // the equation is read from right to left, or the operands of == are crossed
	At      Place
	Line    int
	Lemma   *Lemma

	Equation             Equation
	Subject              *term.Term
	Vars, Values, Others []*term.Term

	From []*Step
}

// A Place is a subterm of a goal: Path leads to it from one side of a line.
type Place struct {
	Line, Side int
	Path       []int
}

// Chain returns the proof that takes the steps in turn, and goes on with last. It is nil if last is.
func Chain(steps []Step, last *Step) *Step {
	if last == nil {
		return nil
	}
	for _, step := range slices.Backward(steps) {
		step.From = append(slices.Clip(step.From), last)
		last = &step
	}
	return last
}

// At returns the subterm at a place, or nil if there is none that can stand alone.
func (g Goal) At(at Place) *term.Term {
	if at.Line < 0 || at.Line >= len(g) || at.Side < 0 || at.Side > 1 {
		return nil
	}
	t := g[at.Line][at.Side]
	for _, i := range at.Path {
		if i < 0 || i >= len(t.Kids) {
			return nil
		}
		t = t.Kids[i]
	}
	if t.Loose() > 0 {
		return nil
	}
	return t
}

// Put returns g with another subterm at a place.
func (g Goal) Put(at Place, t *term.Term) Goal {
	g = slices.Clone(g)
	g[at.Line][at.Side] = put(g[at.Line][at.Side], at.Path, t)
	return g
}

func put(whole *term.Term, path []int, part *term.Term) *term.Term {
	if len(path) == 0 {
		return part
	}
	return whole.WithKid(path[0], put(whole.Kids[path[0]], path[1:], part))
}

// To returns the goal with g's premises and another conclusion.
func (g Goal) To(conclusion Equation) Goal { return append(Goal{conclusion}, g[1:]...) }

// Given returns g with one more premise.
func (g Goal) Given(premise Equation) Goal { return append(slices.Clip(g), premise) }

// Map returns g with f applied to every side.
func (g Goal) Map(f func(*term.Term) *term.Term) Goal {
	image := make(Goal, len(g))
	for i, e := range g {
		image[i] = Equation{f(e[0]), f(e[1])}
	}
	return image
}

// With returns g with values for vars.
func (g Goal) With(vars, values []*term.Term) Goal {
	var r term.Rewriter
	return g.Map(func(t *term.Term) *term.Term { return r.Substitute(t, vars, values) })
}

// Case returns g where subject is pattern: a variable is replaced, and any other term gets a premise.
func (g Goal) Case(subject, pattern *term.Term) Goal {
	if subject.Kind == term.Var {
		return g.With([]*term.Term{subject}, []*term.Term{pattern})
	}
	return g.Given(Equation{subject, pattern})
}

// Sides returns all the sides of g, line by line.
func (g Goal) Sides() []*term.Term {
	sides := make([]*term.Term, 0, 2*len(g))
	for _, e := range g {
		sides = append(sides, e[0], e[1])
	}
	return sides
}

// Vars returns the free variables of g, in order of first occurrence.
func (g Goal) Vars() []*term.Term { return term.Vars(g.Sides()...) }
