package generate

import (
	"fmt"
	"strings"
)

// The shapes whose cost only a lemma or tupling brings down.

// nestedAppends appends to the results of its own calls, or to its accumulator.
func nestedAppends(g *generator) *binding {
	t, operator := list(g.element()), g.appending()
	if !g.haskell && g.chance(25) {
		t, operator = nat, pick(g, []string{"add", "add", "addAcc"})
	}
	walked, p := &binding{name: "w", typ: pick(g, []*typ{tree, list(g.element())})}, &binding{name: "p", typ: t}
	accumulates := g.chance(40)
	body := g.cases("w", walked.typ, g.globals.with(walked), func(s scope, fields []*binding) string {
		text := g.expression(t, s, g.IntN(2))
		if accumulates {
			text = "p"
		}
		for _, field := range fields {
			switch {
			case !field.typ.equal(walked.typ):
				text = g.apply(operator, text, g.using(t, s, 0, field))
			case accumulates:
				text = g.apply("walk", field.name, text)
			case g.chance(70):
				text = g.apply(operator, g.apply("walk", field.name, "p"), text)
			default:
				text = g.apply(operator, text, g.grown(&binding{name: g.apply("walk", field.name, "p"), typ: t}, s))
			}
		}
		return text
	})
	return g.perhapsConsumed(g.define("walk", scope{walked, p}, t, body))
}

// nestedWalk goes over each part of its argument again, with another function.
func nestedWalk(g *generator) *binding {
	walked, result := &binding{name: "w", typ: pick(g, []*typ{tree, list(g.element()), list(g.element())})}, g.dataType(1)
	body := g.cases("w", walked.typ, g.globals, func(s scope, fields []*binding) string {
		var parts []*binding
		for _, field := range fields {
			if field.typ.equal(walked.typ) {
				parts = append(parts, g.consumed(field), &binding{name: g.apply("walk", field.name), typ: result})
			}
		}
		text := g.expression(result, s, 0)
		for _, part := range parts {
			text = g.combined(result, s, part, &binding{name: text, typ: result})
		}
		return text
	})
	return g.perhapsConsumed(g.define("walk", scope{walked}, result, body))
}

// combined returns an expression of the type t that has both parts, of which the second is of that type.
func (g *generator) combined(t *typ, s scope, first, second *binding) string {
	if fed := g.feed(t, s, 0, first, second); fed != nil {
		return fed.name
	}
	if first.typ.variants() == nil {
		return second.name
	}
	var branches strings.Builder
	for _, v := range first.typ.variants() {
		branches.WriteString(g.apply(v.name, []string{"i", "j", "o"}[:len(v.fields)]...) + " -> " + second.name + "; ")
	}
	return "(case " + first.name + " of { " + branches.String() + "})"
}

func (g *generator) appending() string {
	if g.haskell {
		return "(++)"
	}
	return "append"
}

// stackMachine compiles a tree and runs the code. Some compilers leave the stack too short or too long.
func stackMachine(g *generator) *binding {
	element, code, empty := g.element(), list(nat), g.apply("Nil")
	emitted := g.apply("Cons", "(S o)", empty)
	for range pick(g, []int{2, 2, 2, 2, 1, 3}) {
		emitted = g.apply(g.appending(), g.apply("emit", pick(g, []string{"u", "v"})), emitted)
	}
	compiler := &binding{name: "emit", typ: function(tree, code)}
	g.add(compiler, g.signed(compiler, fmt.Sprintf("emit w = case w of { Leaf -> %s; Node u o v -> %s; }", g.apply("Cons", "Z", empty), emitted)))
	pop := func(stack, top, rest, then string) string {
		return fmt.Sprintf("(case %s of { %s -> %s; %s -> %s; })", stack, empty, empty, g.apply("Cons", top, rest), then)
	}
	push := func(value, stack string) string { return g.apply("walk", "r", g.apply("Cons", value, stack)) }
	operands := bind([]string{"j", "u", "v"}, []*typ{nat, element, element})
	combined := g.using(element, g.globals.with(operands...), 1, operands[1:]...)
	machine := &binding{name: "walk", typ: function(code, list(element), list(element))}
	g.add(machine, g.signed(machine, fmt.Sprintf("walk w p = case w of { %s -> p; %s -> case o of { Z -> %s; S j -> %s; }; }",
		empty, g.apply("Cons", "o", "r"), push(g.expression(element, g.globals, 0), "p"), pop("p", "u", "q", pop("q", "v", "i", push(combined, "i"))))))
	return &binding{name: g.apply("walk", g.apply("emit", g.unknown(tree).name), g.unknown(list(element)).name), typ: list(element)}
}

// foldWithin folds a list in each round of a loop: the rest of the one that it walks, or another. Not every operator is associative.
func foldWithin(g *generator) *binding {
	n := pick(g, []*typ{machineInt, integer})
	operator := pick(g, []string{"max", "max", "min", "(+)", "(*)", "(-)", "pick"})
	chooser := &binding{name: "pick", typ: function(n, n, n)}
	operands := bind([]string{"u", "v"}, []*typ{n, n})
	g.add(chooser, g.signed(chooser, fmt.Sprintf("pick u v = if u %s v then %s else %s",
		pick(g, []string{"<", ">="}), pick(g, []string{"u", "v"}), pick(g, []string{"u", "v", g.expression(n, operands, 1)}))))
	fold := pick(g, []string{"maximum", "minimum", "foldl " + operator + " 1", "foldl1 " + operator, "foldl " + operator + " o"})
	folded := &binding{name: "(" + fold + " " + pick(g, []string{"r", "r", "w", "p"}) + ")", typ: n}
	s := g.globals.with(&binding{name: "o", typ: n})
	round := pick(g, []string{"%s : walk r p", "if null r || o > %s then o : walk r p else walk r p", "if o > 0 then [%s] else walk r (o : p)"})
	body := "case w of { [] -> []; o : r -> " + fmt.Sprintf(round, g.using(n, s, 0, folded)) + "; }"
	return g.perhapsConsumed(g.define("walk", bind([]string{"w", "p"}, []*typ{list(n), list(n)}), list(n), body))
}

// growingAtTheEnd appends to two accumulators, which it may also give out, look into, swap or start again.
func growingAtTheEnd(g *generator) *binding {
	element := g.element()
	t, s := list(element), g.globals.with(&binding{name: "o", typ: element})
	next := func(own, other string) string {
		return pick(g, []string{own, other, "[]", "(" + own + " ++ [o])", "(" + own + " ++ [o])", "(o : " + own + ")", "(" + own + " ++ " + other + ")", "(" + other + " ++ " + g.expression(t, s, 0) + ")"})
	}
	round := func() string {
		return pick(g, []string{"", "", "p : "}) + "walk r " + next("p", "q") + " " + next("q", "p")
	}
	body := fmt.Sprintf("case w of { [] -> [p, q]; o : r -> if %s then %s else %s; }", pick(g, []string{"null p", g.expression(boolean, s, 1)}), round(), round())
	return g.perhapsConsumed(g.define("walk", bind([]string{"w", "p", "q"}, []*typ{t, t, t}), list(t), body))
}
