package generate

import (
	"fmt"
	"slices"
)

// riddle tests a few variables against each other, again and again, so that what
// is known of them decides some tests. It does so before a loop and within it,
// where the variables change places, and some are forgotten.
func riddle(g *generator) *binding {
	t := pick(g, []*typ{boolean, boolean, boolean, colour, colour, nat})
	if g.haskell {
		t = g.element()
	}
	answer := func(s scope) string { return g.expression(t, s, 0) }
	parameters := bind([]string{"w", "p", "q", "u"}[:3+g.IntN(2)], []*typ{list(t), t, t, t})
	held := scope(parameters[1:])
	walk := func(rest string) func(scope) string {
		return func(s scope) string {
			if g.chance(25) {
				return answer(s)
			}
			arguments := []string{rest}
			for _, i := range g.Perm(len(s))[:len(held)] {
				arguments = append(arguments, s[i].name)
			}
			return g.apply("walk", arguments...)
		}
	}
	body := fmt.Sprintf("case w of { %s -> %s; %s -> %s; }", g.apply("Nil"), g.tests(held, g.IntN(3), answer),
		g.apply("Cons", "o", "r"), g.tests(held.with(&binding{name: "o", typ: t}), 1+g.IntN(2), walk("r")))
	g.define("walk", parameters, t, body)
	for len(g.inputs) < len(inputNames)-g.IntN(2) {
		g.unknown(t)
	}
	return &binding{name: g.tests(slices.Clone(g.inputs[1:]), 2+g.IntN(5), walk(g.inputs[0].name)), typ: t}
}

// tests returns a chain of n tests on variables of one type, with leaves for ends.
func (g *generator) tests(variables scope, n int, leaf func(scope) string) string {
	if n == 0 {
		return leaf(variables)
	}
	t, i := variables[0].typ, g.Perm(len(variables))
	left, right := variables[i[0]].name, variables[i[1]].name
	some := func() string { return pick(g, variables).name }
	if g.chance(20) {
		right, _ = g.value(t, variables, 0)
	}
	short, long := leaf(variables), g.tests(variables, n-1, leaf)
	operator := "=="
	switch {
	case g.haskell && t != boolean:
		operator = pick(g, orders)
	case g.chance(15):
		left, right = g.apply("P", left, some()), g.apply("P", right, some())
	case g.chance(15): //nolint:gocritic // each chance is a new throw
		return g.cases(left, t, variables, func(scope, []*binding) string {
			short, long = long, short
			return short
		})
	}
	if g.chance(15) {
		short, long = long, short
	}
	return fmt.Sprintf("(if %s %s %s then %s else %s)", left, operator, right, short, long)
}
