package generate

import (
	"slices"
	"strings"
	"unicode"
)

// needed returns the library's definitions that text uses, directly or not.
func (g *generator) needed(text string) (definitions []string) {
	used, pending := words(text), slices.Clone(g.library())
	for {
		i := slices.IndexFunc(pending, func(f libraryFunction) bool { return slices.Contains(used, f.name()) })
		if i < 0 {
			return definitions
		}
		if f := pending[i]; f.definition != f.name() {
			used, definitions = append(used, words(f.definition)...), append(definitions, g.signed(f.binding(), f.definition))
		}
		pending = slices.Delete(pending, i, i+1)
	}
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '\'' })
}

func (m Mode) library() []libraryFunction {
	if m.haskell {
		return haskellLibrary
	}
	return hllLibrary
}

// A libraryFunction is one that real programs are made of. Its type is over
// alpha, beta and gamma. A definition that is only a name needs no more.
type libraryFunction struct {
	typ        *typ
	definition string
}

func (f libraryFunction) name() string {
	name, _, _ := strings.Cut(f.definition, " ")
	return name
}

func (f libraryFunction) binding() *binding {
	b := &binding{name: f.name(), typ: f.typ}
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

	constructors = []libraryFunction{
		{function(nat, nat), "S"},
		{function(alpha, alphas, alphas), "Cons"},
		{function(alpha, beta, pair(alpha, beta)), "P"},
		{function(tree, nat, tree, tree), "Node"},
	}

	// A residual is printed with clauses and literals if its input has any, so some of these do.
	hllLibrary = []libraryFunction{
		{function(nat, nat, nat), `add m n = case m of { Z -> n; S k -> S (add k n); }`},
		{function(nat, nat, nat), `addAcc m n = case m of { Z -> n; S k -> addAcc k (S n); }`},
		{function(nat, nat, nat), `mul m n = case m of { Z -> Z; S k -> add n (mul k n); }`},
		{function(nat, boolean), `even n = case n of { Z -> True; S k -> odd k; }`},
		{function(nat, boolean), `odd n = case n of { Z -> False; S k -> even k; }`},
		{function(nat, nat, boolean), `le Z n = True; le (S j) Z = False; le (S j) (S k) = le j k`},
		{function(alphas, alphas, alphas), `append xs ys = case xs of { Nil -> ys; Cons x r -> Cons x (append r ys); }`},
		{function(alphas, alphas), `nrev xs = case xs of { Nil -> Nil; Cons x r -> append (nrev r) [x]; }`},
		{function(alphas, alphas, alphas), `qrev Nil acc = acc; qrev (Cons x r) acc = qrev r (Cons x acc)`},
		{function(function(alpha, beta), alphas, betas), `map f xs = case xs of { Nil -> Nil; Cons x r -> Cons (f x) (map f r); }`},
		{function(function(alpha, boolean), alphas, alphas), `filter p xs = case xs of { Nil -> Nil; Cons x r -> case p x of { False -> filter p r; True -> Cons x (filter p r); }; }`},
		{function(function(alpha, beta, beta), beta, alphas, beta), `foldr f z xs = case xs of { Nil -> z; Cons x r -> f x (foldr f z r); }`},
		{function(function(beta, alpha, beta), beta, alphas, beta), `foldl f z xs = case xs of { Nil -> z; Cons x r -> foldl f (f z x) r; }`},
		{function(alphas, nat), `length xs = case xs of { Nil -> Z; Cons x r -> add (length r) (S Z); }`},
		{function(list(nat), nat), `sum Nil = 0; sum (Cons x r) = add x (sum r)`},
		{function(list(alphas), alphas), `concat xss = foldr append Nil xss`},
		{function(alphas, betas, list(pair(alpha, beta))), `zip (Cons x r) (Cons y s) = Cons (P x y) (zip r s); zip _ _ = Nil`},
		{function(nat, alphas, alphas), `take n xs = case n of { Z -> Nil; S k -> case xs of { Nil -> Nil; Cons x r -> Cons x (take k r); }; }`},
		{function(function(alpha, alpha), alpha, alphas), `iterate f x = Cons x (iterate f (f x))`},
		{function(alpha, alphas), `repeat x = letrec xs = Cons x xs in xs`},
		{function(tree, list(nat)), `flatten t = case t of { Leaf -> Nil; Node l x r -> append (flatten l) (Cons x (flatten r)); }`},
		{function(tree, tree), `mirror Leaf = Leaf; mirror (Node l x r) = Node (mirror r) x (mirror l)`},
		{function(function(beta, gamma), function(alpha, beta), alpha, gamma), `compose f g x = f (g x)`},
		{function(function(alpha, alpha), alpha, alpha), `twice f x = f (f x)`},
		{function(alpha, alphas, boolean), `member x ys = case ys of { Nil -> False; Cons y r -> if x == y then True else member x r; }`},
		{function(alpha, alphas, alphas), `remove x ys = case ys of { Nil -> Nil; Cons y r -> if y == x then remove x r else Cons y (remove x r); }`},
		{function(alphas, alphas, boolean), `prefix ps xs = case ps of { Nil -> True; Cons p q -> case xs of { Nil -> False; Cons x r -> if p == x then prefix q r else False; }; }`},
		{function(alphas, alphas, boolean), `occurs ps xs = case prefix ps xs of { True -> True; False -> case xs of { Nil -> False; Cons x r -> occurs ps r; }; }`},
	}
)
