package generate

import (
	"maps"
	"slices"
)

// feed returns a call or a constructor that has all the parts among its
// arguments, or nil. Its type is t or, if that is nil, any without functions.
func (g *generator) feed(t *typ, s scope, depth int, parts ...*binding) *binding {
	functions := s.where(func(b *binding) bool { return !b.recursive && b.typ.name == arrow })
	for _, c := range constructors {
		if t != nil || len(parts) > 1 {
			functions = append(functions, c.binding())
		}
	}
	for _, i := range g.Perm(len(functions)) {
		if fed := g.feedTo(functions[i], t, s, depth, parts...); fed != nil {
			return fed
		}
	}
	return nil
}

// feedTo is feed for one function.
func (g *generator) feedTo(f *binding, t *typ, s scope, depth int, parts ...*binding) *binding {
	in, parameters := f.instance(), f.typ.parameters()
	result := f.typ.result(len(parameters))
	if t != nil && !in.match(result, t) {
		return nil
	}
	arguments := make([]string, len(parameters))
	for _, part := range parts {
		// A function that takes its argument apart is the one to fuse with.
		fits := func(i int) bool {
			opaque := parameters[i].name == "" && t == nil && len(parts) == 1
			return arguments[i] == "" && !opaque && maps.Clone(in).match(parameters[i], part.typ)
		}
		places := g.Perm(len(parameters))
		if g.chance(70) {
			slices.Sort(places)
		}
		k := slices.IndexFunc(places, fits)
		if k < 0 {
			return nil
		}
		in.match(parameters[places[k]], part.typ)
		arguments[places[k]] = part.name
	}
	if result = in.apply(result, g.element); t == nil && !result.comparable() {
		return nil
	}
	for i, parameter := range parameters {
		if arguments[i] == "" {
			arguments[i] = g.expression(in.apply(parameter, g.element), s, depth)
		}
	}
	return &binding{name: g.apply(f.name, arguments...), typ: result}
}

// using returns an expression of the type t that has the parts in it, if it can.
func (g *generator) using(t *typ, s scope, depth int, parts ...*binding) string {
	for ; len(parts) > 0; parts = parts[1:] {
		if fed := g.feed(t, s, depth, parts...); fed != nil {
			return fed.name
		}
		if len(parts) == 1 && parts[0].typ.equal(t) {
			return parts[0].name
		}
	}
	return g.expression(t, s, depth)
}

// sharing returns a let whose value takes work and is used twice.
func (g *generator) sharing(t *typ, s scope, depth int) (string, bool) {
	b := &binding{name: g.fresh(1)[0], typ: g.dataType(1)}
	value, ok := g.call(b.typ, s.without(b.name), depth)
	if !ok {
		return "", false
	}
	s = s.with(b)
	other := g.feed(nil, s, 0, b)
	if other == nil || g.chance(40) {
		other = b
	}
	return "(let " + b.name + " = " + value + " in " + g.using(t, s, depth-2, b, other) + ")", true
}

// circular returns a use of one list or two that are defined by themselves.
func (g *generator) circular(t *typ, s scope, depth int) (string, bool) {
	element := g.element()
	lists := bind(g.fresh(1+g.IntN(2)), []*typ{list(element), list(element)})
	outer := s.with(lists...).where(func(b *binding) bool { return !slices.Contains(lists, b) })
	var definitions []string
	for i, b := range lists {
		next := lists[(i+1)%len(lists)]
		rest := pick(g, []string{next.name, g.using(b.typ, outer, 0, next), g.using(b.typ, outer, 0, b, next)})
		definitions = append(definitions, g.signed(b, b.name+" = "+g.apply("Cons", g.expression(element, outer, 0), rest)))
	}
	if body := g.feed(t, s.with(lists...), depth-2, lists[0]); body != nil {
		return g.letrec(body.name, definitions...), true
	}
	return "", false
}
