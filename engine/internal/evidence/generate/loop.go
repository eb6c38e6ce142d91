package generate

import (
	"fmt"
	"slices"
)

// The shapes that are one loop, named walk, with an accumulator.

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
	walked, body := g.loop(end.name, func(s scope) string {
		if r := s.where(func(b *binding) bool { return b.name == "r" }); len(r) > 0 && end.typ.equal(p.typ) && g.chance(25) {
			return g.grown(&binding{name: "(walk r p)", typ: p.typ}, s) // as flattening a tree does
		}
		return g.grown(p, s)
	})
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
	s := g.globals.with(&binding{name: "o", typ: walked.typ.args[0]}, &binding{name: "r", typ: walked.typ})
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
