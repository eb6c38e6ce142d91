package generate

import (
	"fmt"
	"slices"
	"strings"
)

// function returns a new function, perhaps polymorphic, and its definition.
func (g *generator) function(name string, s scope, depth int) (*binding, string) {
	b := &binding{name: name}
	element := g.element()
	if g.chance(25) {
		element = newVariable()
		b.generic = []*typ{element}
	}
	some := func() *typ { return pick(g, []*typ{list(element), list(element), element, g.counter(), g.dataType(1)}) }
	result := some()
	parameters := []*typ{pick(g, []*typ{list(element), list(element), list(element), g.counter(), g.counter(), pick(g, []*typ{tree, g.counter(), tree})})}
	if g.chance(55) {
		parameters = append(parameters, result) // an accumulator
	}
	if g.chance(30) {
		parameters = append(parameters, pick(g, []*typ{some(), function(element, element), function(element, result)}))
	}
	if b.generic != nil {
		parameters = append(parameters, element)
	} else if g.chance(g.wild) {
		parameters = parameters[:g.IntN(2)]
	}
	b.typ = function(append(slices.Clip(parameters), result)...)
	return b, g.signed(b, name+" = "+g.body(b, parameters, s, depth))
}

// body returns the λ that defines f.
func (g *generator) body(f *binding, parameters []*typ, s scope, depth int) string {
	names, result := g.fresh(len(parameters)), f.typ.result(len(parameters))
	bound := bind(names, parameters)
	s = s.without(f.name).with(bound...)
	// Within its own body a function has one type.
	seeing := func(s scope, smaller []*binding, steps ...string) scope {
		if slices.ContainsFunc(s, func(b *binding) bool { return b.name == f.name }) {
			return s
		}
		return s.with(&binding{name: f.name, typ: f.typ, recursive: true, smaller: smaller, steps: steps})
	}
	var text string
	switch variants := result.variants(); {
	case len(parameters) > 0 && parameters[0].numeric() && !g.chance(g.wild):
		layout, steps := g.counting(bound[0], bound[1:])
		text = fmt.Sprintf(layout, g.expression(result, s, g.IntN(depth+1)/2), g.recursing(result, seeing(s, bound[:1], steps...), f.name, depth, bound))
	case len(parameters) > 0 && !parameters[0].numeric() && !g.chance(2*g.wild):
		text = g.cases(names[0], parameters[0], s, func(s scope, fields []*binding) string {
			smaller := scope(fields).where(func(b *binding) bool { return b.typ.equal(parameters[0]) })
			if len(smaller) == 0 {
				return g.expression(result, s, g.IntN(depth+1)/2)
			}
			return g.recursing(result, seeing(s, smaller), f.name, depth, append(fields, bound[1:]...))
		})
	case len(variants) > 0 && g.chance(70):
		last := variants[len(variants)-1] // guarded, for infinite data
		text = g.application(last.name, last.fields, seeing(s, nil), depth-1)
	default:
		text = g.expression(result, seeing(s, nil), depth)
	}
	if len(names) == 0 {
		return text
	}
	return fmt.Sprintf("\\%s -> %s", strings.Join(names, " "), text)
}

// recursing returns the best of a few expressions: one that calls the named
// function, and mentions the variables at hand.
func (g *generator) recursing(t *typ, s scope, name string, depth int, variables []*binding) (best string) {
	top := -1
	for range 4 {
		text := g.expression(t, s, depth)
		words := words(text)
		score := len(scope(variables).where(func(b *binding) bool { return slices.Contains(words, b.name) }))
		if slices.Contains(words, name) {
			score += 3
		}
		if score > top {
			best, top = text, score
		}
	}
	return best
}
