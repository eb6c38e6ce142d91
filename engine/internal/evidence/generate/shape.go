package generate

import (
	"cmp"
	"fmt"
	"slices"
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
		body = fmt.Sprintf("if w < 2 then %s else %s", base(), both("(w - 1)", pick(g, []string{"(w - 2)", "(w - 2)", "(w - 1)", "(w - 3)"})))
	} else {
		body = fmt.Sprintf("case w of { Z -> %s; S i -> case i of { Z -> %s; S j -> %s; }; }", base(), base(), both("i", pick(g, []string{"j", "j", "i"})))
	}
	return g.perhapsConsumed(g.define("fib", bind([]string{"w"}, []*typ{counter}), result, body))
}

// continuation is a loop that accumulates a function.
func continuation(g *generator) *binding {
	t := g.sequence()
	k, p := &binding{name: "q", typ: function(t, t)}, &binding{name: "p", typ: t}
	walked, body := g.loop(g.apply("q", g.expression(t, g.globals, 0)), func(s scope) string {
		if g.chance(70) {
			return fmt.Sprintf("(\\p -> q %s)", g.grown(p, s))
		}
		return fmt.Sprintf("(\\p -> %s)", g.grown(&binding{name: "(q p)", typ: t}, s))
	})
	return g.perhapsConsumed(g.define("walk", scope{walked, k}, t, body))
}

// accumulator is a loop that builds data in a parameter, for a consumer within it or outside.
func accumulator(g *generator) *binding {
	p := &binding{name: "p", typ: g.sequence()}
	end := pick(g, []*binding{p, g.consumed(p), g.inspected(p, g.dataType(1))})
	walked, body := g.loop(end.name, func(s scope) string { return g.grown(p, s) })
	goal := g.define("walk", scope{walked, p}, end.typ, body)
	if end == p {
		return g.consumed(goal)
	}
	return g.perhapsConsumed(goal)
}

// shiftingAccumulator wraps its parameter in a pair in every round, so it has no
// type. The consumer is written for the first round's, which may hold a function.
func shiftingAccumulator(g *generator) *binding {
	added, result := g.sequence(), g.dataType(1)
	seed := pick(g, []*typ{g.dataType(1), function(added, result), function(added, result)})
	p, fields, order := &binding{name: "p", typ: seed}, bind([]string{"u", "v"}, []*typ{seed, added}), g.Perm(2)
	paired := func(parts ...string) string { return g.apply("P", parts[order[0]], parts[order[1]]) }
	use := g.using(result, g.globals, 0, fields...)
	if seed.name == arrow {
		use = g.perhapsConsumed(g.feedTo(fields[0], result, nil, 0, fields[1])).name
	}
	walked, body := g.loop(fmt.Sprintf("(case p of { %s -> %s; })", paired("u", "v"), use), func(s scope) string {
		if text, ok := g.call(added, s, 1); ok {
			return paired("p", text)
		}
		return paired("p", g.expression(added, s, 1))
	})
	return g.define("walk", scope{walked, p}, result, body)
}

// loop returns the first parameter of walk, and its body, which ends in end. Each
// round passes on what next makes of the variables at hand.
func (g *generator) loop(end string, next func(s scope) string) (walked *binding, body string) {
	walked = &binding{name: "w", typ: pick(g, []*typ{list(g.element()), list(g.element()), g.counter()})}
	round := func(rest string, s scope) string {
		again := g.apply("walk", rest, next(s))
		if g.chance(75) {
			return again
		}
		test := g.expression(boolean, s, 1)
		return fmt.Sprintf("(case %s of { False -> %s; True -> %s; })", test, again, g.apply("walk", rest, next(s)))
	}
	switch {
	case walked.typ.numeric():
		return walked, fmt.Sprintf("if w <= 0 then %s else %s", end, round("(w - 1)", g.globals.with(walked)))
	case walked.typ == nat:
		return walked, fmt.Sprintf("case w of { Z -> %s; S r -> %s; }", end, round("r", g.globals.with(&binding{name: "r", typ: nat})))
	}
	s := g.globals.with(&binding{name: "o", typ: walked.typ.args[0]})
	return walked, fmt.Sprintf("case w of { %s -> %s; %s -> %s; }", g.apply("Nil"), end, g.apply("Cons", "o", "r"), round("r", s))
}

// grown returns p, mostly under one constructor or two.
func (g *generator) grown(p *binding, s scope) string {
	if p.typ.numeric() || g.chance(10) {
		return g.using(p.typ, s, 0, p)
	}
	for range pick(g, []int{1, 1, 1, 1, 2, 2, 0}) {
		v := p.typ.variants()[1]
		wrapper := &binding{name: v.name, typ: function(append(slices.Clip(v.fields), p.typ)...)}
		p = g.feedTo(wrapper, p.typ, s, g.IntN(2), p)
	}
	return p.name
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
