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
	some := func() *typ { return pick(g, []*typ{list(element), list(element), element, nat, g.dataType(1)}) }
	result := some()
	parameters := []*typ{pick(g, []*typ{list(element), list(element), list(element), nat, nat, tree})}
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
	return b, name + " = " + g.body(b, parameters, s, depth)
}

// body returns the λ that defines f.
func (g *generator) body(f *binding, parameters []*typ, s scope, depth int) string {
	names, result := g.fresh(len(parameters)), f.typ.result(len(parameters))
	bound := bind(names, parameters)
	s = s.without(f.name).with(bound...)
	// Within its own body a function has one type.
	seeing := func(s scope, smaller []*binding) scope {
		if slices.ContainsFunc(s, func(b *binding) bool { return b.name == f.name }) {
			return s
		}
		return s.with(&binding{name: f.name, typ: f.typ, recursive: true, smaller: smaller})
	}
	var text string
	switch variants := result.variants(); {
	case len(parameters) > 0 && !g.chance(2*g.wild):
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
		words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ();", r) })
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

// A libraryFunction is one that real programs are made of. Its type is over alpha, beta and gamma.
type libraryFunction struct {
	typ        *typ
	definition string
}

func (f libraryFunction) binding() *binding {
	name, _, _ := strings.Cut(f.definition, " ")
	b := &binding{name: name, typ: f.typ}
	for _, v := range []*typ{alpha, beta, gamma} {
		if f.typ.contains(v.equal) {
			b.generic = append(b.generic, v)
		}
	}
	return b
}

var (
	alpha, beta, gamma = newVariable(), newVariable(), newVariable()
	alphas, betas      = list(alpha), list(beta)

	library = []libraryFunction{
		{function(nat, nat, nat), `add m n = case m of { Z -> n; S k -> S (add k n); }`},
		{function(nat, nat, nat), `addAcc m n = case m of { Z -> n; S k -> addAcc k (S n); }`},
		{function(nat, nat, nat), `mul m n = case m of { Z -> Z; S k -> add n (mul k n); }`},
		{function(nat, boolean), `even n = case n of { Z -> True; S k -> odd k; }`},
		{function(nat, boolean), `odd n = case n of { Z -> False; S k -> even k; }`},
		{function(nat, nat, boolean), `le m n = case m of { Z -> True; S j -> case n of { Z -> False; S k -> le j k; }; }`},
		{function(alphas, alphas, alphas), `append xs ys = case xs of { Nil -> ys; Cons x r -> Cons x (append r ys); }`},
		{function(alphas, alphas), `nrev xs = case xs of { Nil -> Nil; Cons x r -> append (nrev r) (Cons x Nil); }`},
		{function(alphas, alphas, alphas), `qrev xs acc = case xs of { Nil -> acc; Cons x r -> qrev r (Cons x acc); }`},
		{function(function(alpha, beta), alphas, betas), `map f xs = case xs of { Nil -> Nil; Cons x r -> Cons (f x) (map f r); }`},
		{function(function(alpha, boolean), alphas, alphas), `filter p xs = case xs of { Nil -> Nil; Cons x r -> case p x of { False -> filter p r; True -> Cons x (filter p r); }; }`},
		{function(function(alpha, beta, beta), beta, alphas, beta), `foldr f z xs = case xs of { Nil -> z; Cons x r -> f x (foldr f z r); }`},
		{function(function(beta, alpha, beta), beta, alphas, beta), `foldl f z xs = case xs of { Nil -> z; Cons x r -> foldl f (f z x) r; }`},
		{function(alphas, nat), `length xs = case xs of { Nil -> Z; Cons x r -> add (length r) (S Z); }`},
		{function(list(nat), nat), `sum xs = case xs of { Nil -> Z; Cons x r -> add x (sum r); }`},
		{function(list(alphas), alphas), `concat xss = foldr append Nil xss`},
		{function(alphas, betas, list(pair(alpha, beta))), `zip xs ys = case xs of { Nil -> Nil; Cons x r -> case ys of { Nil -> Nil; Cons y s -> Cons (P x y) (zip r s); }; }`},
		{function(nat, alphas, alphas), `take n xs = case n of { Z -> Nil; S k -> case xs of { Nil -> Nil; Cons x r -> Cons x (take k r); }; }`},
		{function(function(alpha, alpha), alpha, alphas), `iterate f x = Cons x (iterate f (f x))`},
		{function(alpha, alphas), `repeat x = letrec xs = Cons x xs in xs`},
		{function(tree, list(nat)), `flatten t = case t of { Leaf -> Nil; Node l x r -> append (flatten l) (Cons x (flatten r)); }`},
		{function(tree, tree), `mirror t = case t of { Leaf -> Leaf; Node l x r -> Node (mirror r) x (mirror l); }`},
		{function(function(beta, gamma), function(alpha, beta), alpha, gamma), `compose f g x = f (g x)`},
		{function(function(alpha, alpha), alpha, alpha), `twice f x = f (f x)`},
		{function(alpha, alphas, boolean), `member x ys = case ys of { Nil -> False; Cons y r -> if x == y then True else member x r; }`},
		{function(alpha, alphas, alphas), `remove x ys = case ys of { Nil -> Nil; Cons y r -> if y == x then remove x r else Cons y (remove x r); }`},
		{function(alphas, alphas, boolean), `prefix ps xs = case ps of { Nil -> True; Cons p q -> case xs of { Nil -> False; Cons x r -> if p == x then prefix q r else False; }; }`},
		{function(alphas, alphas, boolean), `occurs ps xs = case prefix ps xs of { True -> True; False -> case xs of { Nil -> False; Cons x r -> occurs ps r; }; }`},
	}
)
