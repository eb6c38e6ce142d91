package generate

// The shapes whose cost only a lemma or tupling brings down.

// nestedAppends appends to the results of its own calls, or to its accumulator.
func nestedAppends(g *generator) *binding {
	t, operator := list(g.element()), "append"
	switch {
	case g.haskell:
		operator = "(++)"
	case g.chance(25):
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
	branches := ""
	for _, v := range first.typ.variants() {
		branches += g.apply(v.name, []string{"i", "j", "o"}[:len(v.fields)]...) + " -> " + second.name + "; "
	}
	return "(case " + first.name + " of { " + branches + "})"
}
