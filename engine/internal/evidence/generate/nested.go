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
