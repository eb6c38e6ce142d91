package generate

import (
	"fmt"
	"slices"
	"strings"
)

// expression returns an expression of the type t that needs no parentheses around it.
func (g *generator) expression(t *typ, s scope, depth int) string {
	total := 0
	for _, weight := range g.weights {
		total += weight
	}
	for tries := 0; depth > 0 && tries < 6; tries++ {
		construct, n := 0, g.IntN(total)
		for ; n >= g.weights[construct]; construct++ {
			n -= g.weights[construct]
		}
		if text, ok := g.construct(construct, t, s, depth); ok {
			return text
		}
	}
	return g.leaf(t, s)
}

func (g *generator) construct(construct int, t *typ, s scope, depth int) (text string, ok bool) {
	switch construct {
	case variable:
		return g.variable(t, s)
	case recursion:
		return g.recursion(t, s, depth)
	case call:
		return g.call(t, s, depth)
	case constructor:
		return g.value(t, s, depth)
	case caseOf:
		selector, of := g.operand(s, depth, func(t *typ) bool { return t.variants() != nil && t != char })
		return g.cases(selector, of, s, func(s scope, _ []*binding) string { return g.expression(t, s, depth-1) }), true
	case comparison:
		left, of := g.operand(s, depth, (*typ).comparable)
		return fmt.Sprintf("(if %s == %s then %s else %s)", g.annotated(left, of), g.expression(of, s, g.IntN(depth)), g.expression(t, s, depth-1), g.expression(t, s, depth-1)), true
	case localFunction:
		b, definition := g.function(g.fresh(1)[0], s, depth-1)
		b.own = true
		return g.letrec(g.expression(t, s.with(b), depth-1), definition), true
	case selfApplication:
		return g.selfApplication(t, s, depth), true
	case sharing:
		return g.sharing(t, s, depth)
	case circular:
		return g.circular(t, s, depth)
	case arithmetic:
		return g.arithmetic(t, s, depth)
	case order:
		return g.order(t, s, depth), true
	case strictness:
		return g.strictness(t, s, depth), true
	}
	b := &binding{name: g.fresh(1)[0], typ: g.anyType()}
	body := g.expression(t, s.with(b), depth-1)
	if construct == redex {
		return fmt.Sprintf("((\\%s -> %s) %s)", b.name, body, g.expression(b.typ, s, depth-1)), true
	}
	return fmt.Sprintf("(let %s = %s in %s)", b.name, g.expression(b.typ, s.without(b.name), depth-1), body), true
}

func (g *generator) leaf(t *typ, s scope) string {
	if text, ok := g.recursion(t, s, 0); ok && g.chance(50) {
		return text
	}
	if text, ok := g.variable(t, s); ok && (t.name == "" || g.chance(92)) {
		return text
	}
	if text, ok := g.value(t, s, 0); ok {
		return text
	}
	return g.letrec("z", "z = z") // the only variable of its type has been hidden
}

func (g *generator) variable(t *typ, s scope) (string, bool) {
	if s = s.where(func(b *binding) bool { return !b.recursive && b.typ.equal(t) }); len(s) == 0 {
		return g.input(t)
	}
	// What has not been used yet makes the program depend on more of its input.
	b := pick(g, s)
	if other := pick(g, s); other.uses < b.uses {
		b = other
	}
	b.uses++
	return b.name, true
}

// value returns a λ, a number or a constructor.
func (g *generator) value(t *typ, s scope, depth int) (string, bool) {
	if t.name == arrow {
		b := &binding{name: g.fresh(1)[0], typ: t.args[0]}
		body, ok := g.value(t.args[1], s.with(b), depth)
		if !ok || t.args[1].name != arrow && g.chance(70) {
			body = g.expression(t.args[1], s.with(b), depth)
		}
		return fmt.Sprintf("(\\%s -> %s)", b.name, body), true
	}
	if t.numeric() {
		return g.number(t), true
	}
	variants := t.variants()
	if variants == nil {
		return "", false
	}
	v := variants[max(g.IntN(len(variants)), g.IntN(len(variants)))]
	if depth <= 0 && len(v.fields) > 0 && g.chance(80) {
		v = variants[0]
	}
	return g.application(v.name, v.fields, s, depth-1), true
}

func (g *generator) application(head string, types []*typ, s scope, depth int) string {
	arguments := make([]string, len(types))
	for i, t := range types {
		arguments[i] = g.expression(t, s, depth)
	}
	return g.apply(head, arguments...)
}

// call applies some function in scope to as many arguments as leave the type t.
func (g *generator) call(t *typ, s scope, depth int) (string, bool) {
	type candidate struct {
		*binding
		instance
		arguments int
	}
	var candidates []candidate
	for _, b := range s.where(func(b *binding) bool { return !b.recursive }) {
		for n := range len(b.typ.parameters()) + 1 {
			in := b.instance()
			if (n > 0 || b.own || b.generic != nil) && in.match(b.typ.result(n), t) {
				copies := 1
				if b.own || b.generic == nil {
					copies = 3
				}
				candidates = append(candidates, slices.Repeat([]candidate{{b, in, n}}, copies)...)
			}
		}
	}
	if candidates == nil {
		return "", false
	}
	c := pick(g, candidates)
	return g.application(c.name, c.apply(c.typ, g.element).parameters()[:c.arguments], s, depth-1), true
}

// recursion calls an enclosing function, on a part of its first argument if it is restricted.
func (g *generator) recursion(t *typ, s scope, depth int) (string, bool) {
	functions := s.where(func(b *binding) bool { return b.recursive && b.typ.result(len(b.typ.parameters())).equal(t) })
	if len(functions) == 0 {
		return "", false
	}
	f := pick(g, functions)
	head, parameters, inner := f.name, f.typ.parameters(), s
	if f.smaller != nil {
		part := pick(g, f.smaller)
		if !slices.Contains(s, part) {
			return "", false
		}
		argument := part.name
		if f.steps != nil {
			argument = fmt.Sprintf("(%s %s)", argument, pick(g, f.steps))
		}
		head, parameters = head+" "+argument, parameters[1:]
	}
	if depth <= 0 || g.chance(75) {
		inner = s.where(func(b *binding) bool { return !b.recursive })
	}
	return "(" + g.application(head, parameters, inner, depth-g.IntN(2)) + ")", true
}

// operand returns an expression to inspect, usually a variable, and its type, which passes the test.
func (g *generator) operand(s scope, depth int, test func(*typ) bool) (string, *typ) {
	if variables := s.where(func(b *binding) bool { return !b.recursive && b.generic == nil && test(b.typ) }); len(variables) > 0 && g.chance(70) {
		b := pick(g, variables)
		return b.name, b.typ
	}
	t := g.dataType(1)
	if !test(t) {
		t = boolean
	}
	return g.expression(t, s, depth-1), t
}

// cases returns a case on selector, of the type of.
func (g *generator) cases(selector string, of *typ, s scope, branch func(s scope, fields []*binding) string) string {
	var branches []string
	for _, v := range of.variants() {
		names := g.fresh(len(v.fields))
		fields := bind(names, v.fields)
		if !g.chance(g.missing) || g.haskell && branches == nil {
			branches = append(branches, fmt.Sprintf("%s -> %s;", g.apply(v.name, names...), branch(s.with(fields...), fields)))
		}
	}
	if g.chance(20) {
		slices.Reverse(branches)
	}
	return fmt.Sprintf("(case %s of { %s })", selector, strings.Join(branches, " "))
}

func bind(names []string, types []*typ) []*binding {
	bindings := make([]*binding, len(names))
	for i, name := range names {
		bindings[i] = &binding{name: name, typ: types[i]}
	}
	return bindings
}

// selfApplication returns what only an untyped program can say: a fixed point
// without a definition, or a value of the wrong type.
func (g *generator) selfApplication(t *typ, s scope, depth int) string {
	switch n := g.IntN(10); {
	case n < 1:
		return g.expression(g.anyType(), s, depth-1)
	case n < 4:
		return fmt.Sprintf("((\\x -> x x) (\\y -> y) %s)", g.expression(t, s, depth-1))
	}
	self := &binding{name: "self", typ: function(nat, t)}
	half := "(\\x -> h (x x))"
	return fmt.Sprintf("((\\h -> %s %s) (\\self -> %s) %s)", half, half, g.body(self, []*typ{nat}, s, depth-1), g.expression(nat, s, depth-1))
}
