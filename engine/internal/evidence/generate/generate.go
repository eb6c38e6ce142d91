// Package generate writes random programs, for property tests.
//
// A program is made top-down from the type that each place needs, so it is well
// typed by construction. It is written as text, with few names, so that
// shadowing is common. Most recursion is structural or guarded, so that most
// programs have values to compare; a little of it is wild.
//
// Chance alone seldom writes what the deeper rules of a supercompiler wait for,
// such as an accumulator with one consumer. So some modes start from a shape,
// and leave only its parts to chance.
package generate

import (
	"math/rand/v2"
	"strings"
)

// Program returns the program with the given number. In Haskell that is a
// module which GHC compiles, and whose last function, subject, is the goal.
func (m Mode) Program(seed uint64) string {
	g := m.start(seed)
	goal := g.goal()
	return g.source(goal, goal.name)
}

// Equation returns HLL definitions and two small expressions of one type over them.
func (m Mode) Equation(seed uint64) (definitions, left, right string) {
	g := m.start(seed)
	t := g.dataType(1)
	g.inGoal = true
	left, right = g.expression(t, g.globals, 2), g.expression(t, g.globals, 1+g.IntN(2))
	return g.source(&binding{name: "0"}, left+" "+right), left, right
}

type generator struct {
	Mode
	*rand.Rand
	globals     scope
	definitions []string // but for the library's
	inGoal      bool
	inputs      scope
}

func (m Mode) start(seed uint64) *generator {
	g := &generator{Mode: m, Rand: rand.New(rand.NewPCG(seed, uint64(len(m.Name))))}
	for _, f := range m.library() {
		compares := strings.Contains(f.definition, "==") || strings.Contains(f.definition, "prefix")
		if g.chance(m.borrowed) && (!compares || m.weights[comparison] > 0) {
			g.globals = append(g.globals, f.binding())
		}
	}
	for i := range 1 + g.IntN(m.functions) {
		// A residualiser likes to invent such names.
		g.add(g.function([]string{"f", "f1", "g"}[i], g.globals, m.depth))
	}
	return g
}

func (g *generator) add(b *binding, definition string) {
	b.own = true
	g.globals, g.definitions = g.globals.with(b), append(g.definitions, definition)
}

// goal returns calls within calls, mostly, since little else needs a supercompiler.
func (g *generator) goal() *binding {
	if g.shapes != nil {
		return pick(g, g.shapes)(g)
	}
	t := g.dataType(2)
	if own := g.globals[len(g.globals)-1]; own.generic == nil && g.chance(70) {
		t = own.typ.result(len(own.typ.parameters()))
	}
	g.inGoal = true
	g.weights[call] *= 4
	text, ok := g.call(t, g.globals, g.depth)
	if !ok || g.chance(15) {
		text = g.expression(t, g.globals, g.depth)
	}
	return &binding{name: text, typ: t}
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

// counter returns a type that loops count with.
func (g *generator) counter() *typ {
	if g.haskell {
		return pick(g, []*typ{machineInt, machineInt, machineInt, integer, integer, nat})
	}
	return nat
}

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
	case g.haskell && g.chance(25):
		return &typ{"Maybe", []*typ{g.element()}}
	case g.haskell && g.chance(25): //nolint:gocritic // each chance is a new throw
		return &typ{"Triple", []*typ{g.element(), g.element(), g.dataType(depth - 1)}}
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
