package generate

import (
	"cmp"
	"fmt"
	"strings"
)

// A shape returns a goal, after defining what that needs. Its own variables are
// none of those that fresh gives, so that no part hides them.
type shape func(g *generator) *binding

// pipeline is calls within calls, often of one function: nested appends, a double reverse.
func pipeline(g *generator) *binding {
	goal := g.unknown(g.sequence())
	for stages := 2 + g.IntN(2); stages > 0; stages-- {
		if f := pick(g, g.globals); g.chance(60) {
			if once := g.feedTo(f, goal.typ, g.globals, 0, goal); once != nil {
				goal, stages = cmp.Or(g.feedTo(f, goal.typ, g.globals, 0, once), once), stages-1
				continue
			}
		}
		goal = g.consumed(goal)
	}
	return goal
}

// twoWalks goes over one argument twice, which tupling would do at once.
func twoWalks(g *generator) *binding {
	walked := g.unknown(g.sequence())
	return g.feed(nil, g.globals, 0, g.consumed(walked), g.consumed(walked))
}

// doubleRecursion is like Fibonacci's function: both calls do much the same work.
func doubleRecursion(g *generator) *binding {
	counter, result := g.counter(), pick(g, []*typ{g.counter(), g.counter(), g.sequence()})
	base := func() string { return g.expression(result, g.globals, 0) }
	both := func(first, second string) string {
		return g.using(result, g.globals, 0, &binding{name: g.apply("fib", first), typ: result}, &binding{name: g.apply("fib", second), typ: result})
	}
	var body string
	if counter.numeric() {
		sign, tests := "-", []string{"< 2", "<= 1", "== 0", "== 1", "== 2", "<= 0", "> 6"}
		if g.chance(20) {
			sign, tests = "+", []string{">= 7", "> 5", "== 6", "== 5", "< 0"}
		}
		body = both("(w "+sign+" 1)", "(w "+sign+" "+pick(g, []string{"2", "2", "1", "3"})+")")
		for range 1 + g.IntN(3) {
			body = fmt.Sprintf("if w %s then %s else %s", pick(g, tests), base(), body)
		}
	} else {
		body = fmt.Sprintf("case w of { Z -> %s; S i -> case i of { Z -> %s; S j -> %s; }; }", base(), base(), both("i", pick(g, []string{"j", "j", "i"})))
	}
	return g.perhapsConsumed(g.define("fib", bind([]string{"w"}, []*typ{counter}), result, body))
}

// twoTypes uses one function at two types, one call within the other or on equal
// arguments. Driving ignores types, so it is tempted to fold the two together.
func twoTypes(g *generator) *binding {
	element, other := g.element(), list(g.element())
	if g.chance(30) {
		lists := bind([]string{"p", "q"}, []*typ{list(element), list(other)})
		walked, body := g.loop(g.apply("P", "p", "q"), func(s scope) string { return g.grown(lists[0], s) + " " + g.grown(lists[1], s) })
		g.define("walk", append(scope{walked}, lists...), pair(lists[0].typ, lists[1].typ), body)
		return &binding{name: g.apply("walk", g.inputs[0].name, g.apply("Nil"), g.apply("Nil")), typ: pair(lists[0].typ, lists[1].typ)}
	}
	t := g.sequence()
	walk := &binding{name: "walk", typ: function(alphas, t, t), generic: []*typ{alpha}}
	again := g.grown(&binding{name: "(walk r p)", typ: t}, nil)
	if g.chance(50) {
		again = g.apply("walk", "r", g.grown(&binding{name: "p", typ: t}, nil))
	}
	g.add(walk, g.signed(walk, fmt.Sprintf("walk w p = case w of { %s -> p; %s -> %s; }", g.apply("Nil"), g.apply("Cons", "o", "r"), again)))
	first, second, rest := g.unknown(list(element)), g.unknown(list(other)), g.unknown(t)
	inner := g.apply("walk", g.grown(second, nil), rest.name)
	return &binding{name: g.apply("walk", pick(g, []string{first.name, g.grown(first, nil)}), inner), typ: t}
}

// define adds a function, and returns a call of it for the goal.
func (g *generator) define(name string, parameters scope, result *typ, body string) *binding {
	var names, arguments []string
	var types []*typ
	g.inGoal = true
	for i, p := range parameters {
		argument := g.unknown(p.typ).name
		if i > 0 && g.chance(50) {
			argument, _ = g.value(p.typ, g.globals, 0)
		}
		names, types, arguments = append(names, p.name), append(types, p.typ), append(arguments, argument)
	}
	b := &binding{name: name, typ: function(append(types, result)...)}
	g.add(b, g.signed(b, fmt.Sprintf("%s %s = %s", name, strings.Join(names, " "), body)))
	return &binding{name: g.apply(name, arguments...), typ: result}
}

// unknown returns a new input, and so starts the goal.
func (g *generator) unknown(t *typ) *binding {
	g.inGoal, g.inputs = true, append(g.inputs, &binding{name: inputNames[len(g.inputs)], typ: t})
	return g.inputs[len(g.inputs)-1]
}

// sequence returns a type that loops go over.
func (g *generator) sequence() *typ {
	elements := list(g.element())
	return pick(g, []*typ{elements, elements, elements, elements, g.counter(), tree})
}

// consumed returns a call that takes part apart, if there is one.
func (g *generator) consumed(part *binding) *binding {
	return cmp.Or(g.feed(nil, g.globals, 0, part), part)
}

func (g *generator) perhapsConsumed(part *binding) *binding {
	if g.chance(30) {
		return g.consumed(part)
	}
	return part
}

// inspected returns a case on part, of the type t.
func (g *generator) inspected(part *binding, t *typ) *binding {
	if part.typ.numeric() {
		return part
	}
	branch := func(s scope, fields []*binding) string { return g.using(t, s, 0, fields[:g.IntN(len(fields)+1)]...) }
	return &binding{name: g.cases(part.name, part.typ, g.globals, branch), typ: t}
}
