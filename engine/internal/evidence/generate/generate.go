// Package generate writes random programs, for property tests.
//
// A program is made top-down from the type that each place needs, so it is well
// typed by construction. It is written as text, with few names, so that
// shadowing is common. Most recursion is structural or guarded, so that most
// programs have values to compare; a little of it is wild.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Mode is a kind of program.
type Mode struct {
	Name string

	untyped   bool
	functions int // at most so many besides the library
	depth     int
	library   int // the percentage of the library that a program may call
	missing   int // the percentage of branches that are left out
	wild      int // the percentage of functions whose recursion is unrestricted
	elements  []*typ
	weights   [constructs]int
}

// The constructs that an expression may start with.
const (
	variable = iota
	recursion
	call
	constructor
	caseOf
	comparison
	let
	localFunction
	redex
	selfApplication
	constructs
)

// Modes are the kinds of program.
var Modes = []Mode{
	{
		Name: "general", functions: 3, depth: 3, library: 30, missing: 4, wild: 8, elements: []*typ{nat, nat, boolean, colour, char},
		weights: [constructs]int{variable: 5, recursion: 9, call: 8, constructor: 4, caseOf: 4, comparison: 1, let: 2, localFunction: 1, redex: 1},
	},
	{
		Name: "lazy", functions: 3, depth: 3, library: 30, missing: 6, wild: 15, elements: []*typ{nat, nat, boolean},
		weights: [constructs]int{variable: 5, recursion: 9, call: 8, constructor: 5, caseOf: 4, let: 2, localFunction: 2, redex: 2},
	},
	{
		Name: "comparing", functions: 2, depth: 3, library: 25, missing: 2, wild: 2, elements: []*typ{boolean, boolean, colour, colour, char, nat},
		weights: [constructs]int{variable: 5, recursion: 9, call: 5, constructor: 3, caseOf: 2, comparison: 8, let: 1},
	},
	{
		Name: "loops", functions: 3, depth: 2, library: 50, elements: []*typ{nat},
		weights: [constructs]int{variable: 4, recursion: 16, call: 10, constructor: 5, caseOf: 1},
	},
	{
		Name: "untyped", untyped: true, functions: 2, depth: 3, library: 25, missing: 4, wild: 8, elements: []*typ{nat, boolean, colour},
		weights: [constructs]int{variable: 5, recursion: 9, call: 8, constructor: 4, caseOf: 4, comparison: 1, let: 1, localFunction: 1, redex: 1, selfApplication: 2},
	},
}

// Program returns the program with the given number.
func (m Mode) Program(seed uint64) string {
	g := m.start(seed)
	return g.source(g.goal(g.dataType(2)))
}

// Equation returns definitions and two small expressions of one type over them.
func (m Mode) Equation(seed uint64) (definitions, left, right string) {
	g := m.start(seed)
	t := g.dataType(1)
	g.inGoal = true
	return g.source("0"), g.expression(t, g.globals, 2), g.expression(t, g.globals, 1+g.IntN(2))
}

type generator struct {
	Mode
	*rand.Rand
	globals     scope
	definitions []string
	inGoal      bool
	inputs      scope
}

func (m Mode) start(seed uint64) *generator {
	g := &generator{Mode: m, Rand: rand.New(rand.NewPCG(seed, uint64(len(m.Name))))}
	for _, f := range library {
		compares := strings.Contains(f.definition, "==") || strings.Contains(f.definition, "prefix")
		if g.definitions = append(g.definitions, f.definition); g.chance(m.library) && (!compares || m.weights[comparison] > 0) {
			g.globals = g.globals.with(f.binding())
		}
	}
	for i := range 1 + g.IntN(m.functions) {
		// A residualiser likes to invent such names.
		b, definition := g.function([]string{"f", "f1", "g"}[i], g.globals, m.depth)
		b.own = true
		g.globals, g.definitions = g.globals.with(b), append(g.definitions, definition)
	}
	return g
}

func (g *generator) source(goal string) string {
	data := declarations
	if g.untyped {
		data = ""
	}
	return fmt.Sprintf("%s%s where\n\n%s;\n", data, goal, strings.Join(g.definitions, ";\n"))
}

// goal returns calls within calls, mostly, since little else needs a supercompiler.
func (g *generator) goal(t *typ) string {
	if own := g.globals[len(g.globals)-1]; own.generic == nil && g.chance(70) {
		t = own.typ.result(len(own.typ.parameters()))
	}
	g.inGoal = true
	g.weights[call] *= 4
	if text, ok := g.call(t, g.globals, g.depth); ok && g.chance(85) {
		return text
	}
	return g.expression(t, g.globals, g.depth)
}

var inputNames = []string{"a", "b", "c", "v2", "d", "e"}

// input returns one of the goal's unknowns, new or old.
func (g *generator) input(t *typ) (string, bool) {
	known := g.inputs.where(func(b *binding) bool { return b.typ.equal(t) })
	switch {
	case !g.inGoal || !t.ground() || t.name == arrow && g.chance(70):
		return "", false
	case len(g.inputs) < len(inputNames) && (len(known) == 0 || g.chance(50)):
		g.inputs = append(g.inputs, &binding{name: inputNames[len(g.inputs)], typ: t})
		return g.inputs[len(g.inputs)-1].name, true
	case len(known) == 0:
		return "", false
	}
	return pick(g, known).name, true
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g *generator, items []T) T { return items[g.IntN(len(items))] }

func (g *generator) element() *typ { return pick(g, g.elements) }

// dataType returns a type without functions.
func (g *generator) dataType(depth int) *typ {
	switch n := g.IntN(20); {
	case depth == 0 || n < 7:
		return g.element()
	case n < 14:
		return list(g.element())
	case n < 16:
		return list(g.dataType(depth - 1))
	case n < 18:
		return tree
	}
	return pair(g.dataType(depth-1), g.element())
}

func (g *generator) anyType() *typ {
	if g.chance(15) {
		return function(g.dataType(1), g.dataType(1))
	}
	return g.dataType(1)
}

var names = []string{"x", "y", "z", "xs", "ys", "n", "k", "acc", "x1", "v1", "x'", "h"}

// fresh returns n distinct names. They may hide any other.
func (g *generator) fresh(n int) []string {
	chosen := make([]string, n)
	for i, k := range g.Perm(len(names))[:n] {
		chosen[i] = names[k]
	}
	if n > 0 && g.chance(3) {
		chosen[0] = "f1"
	}
	return chosen
}
