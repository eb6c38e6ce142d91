package generate

import (
	"fmt"
	"strconv"
)

// The constructs that only Haskell has.

// The numbers at which Int wraps, soon or at once.
var extremes = []string{"9223372036854775807", "(-9223372036854775808)", "4611686018427387904", "3037000500", "4294967296"}

func (g *generator) number(t *typ) string {
	switch n := g.IntN(100); {
	case n < 5:
		return g.annotated(pick(g, extremes), t)
	case n < 15:
		return fmt.Sprintf("(-%d)", 1+g.IntN(3))
	case n < 85:
		return strconv.Itoa(g.IntN(4))
	}
	return strconv.Itoa(g.IntN(12))
}

// numberOr returns a literal, which is what tempts a supercompiler to use a law, or any expression.
func (g *generator) numberOr(t *typ, s scope, depth int) string {
	if t.numeric() && g.chance(45) {
		return g.number(t)
	}
	return g.expression(t, s, depth)
}

var (
	operators = []string{"+", "+", "+", "+", "-", "-", "-", "*", "*", "*", "`div`", "`mod`", "`quot`", "`rem`"}
	orders    = []string{"<", "<=", ">", ">=", "<", "<=", ">", ">=", "==", "/="}
)

// arithmetic returns an operation that gives a number or a truth value.
func (g *generator) arithmetic(t *typ, s scope, depth int) (string, bool) {
	switch {
	case t == boolean:
		return g.condition(s, depth), true
	case !t.numeric():
		return "", false
	case g.chance(5):
		return g.apply(pick(g, []string{"negate", "abs", "signum"}), g.expression(t, s, depth-1)), true
	}
	left, right := g.expression(t, s, depth-1), g.numberOr(t, s, depth-1)
	if g.chance(20) {
		left, right = right, left
	}
	return fmt.Sprintf("(%s %s %s)", left, pick(g, operators), right), true
}

func (g *generator) condition(s scope, depth int) string {
	if depth > 1 && g.chance(15) {
		return fmt.Sprintf("(%s %s %s)", g.condition(s, depth-1), pick(g, []string{"&&", "||"}), g.condition(s, depth-1))
	}
	left, of := g.operand(s, depth, func(t *typ) bool { return t.numeric() || t == char })
	return g.test(left, of, s, depth)
}

func (g *generator) test(left string, of *typ, s scope, depth int) string {
	return fmt.Sprintf("(%s %s %s)", g.annotated(left, of), pick(g, orders), g.numberOr(of, s, g.IntN(depth)))
}

// order returns a choice by a number. Often that is tested twice, so that the
// first test may or may not decide the second.
func (g *generator) order(t *typ, s scope, depth int) string {
	branch := func() string { return g.expression(t, s, depth-1) }
	choice := func(condition, yes, no string) string {
		return fmt.Sprintf("(if %s then %s else %s)", condition, yes, no)
	}
	n, of := g.operand(s, depth, (*typ).numeric)
	switch {
	case !of.numeric() || g.chance(40):
		return choice(g.condition(s, depth), branch(), branch())
	case g.chance(25):
		return fmt.Sprintf("(case %s of { 0 -> %s; %d -> %s; _ -> %s })", n, branch(), 1+g.IntN(2), branch(), branch())
	}
	yes, no := choice(g.test(n, of, s, 1), branch(), branch()), branch()
	if g.chance(50) {
		yes, no = no, yes
	}
	return choice(g.test(n, of, s, 1), yes, no)
}

// strictness returns a seq, on a function too, or now and then a failure.
func (g *generator) strictness(t *typ, s scope, depth int) string {
	if g.chance(20) {
		return pick(g, []string{`(error "no")`, "undefined"})
	}
	forced, _ := g.operand(s, depth, func(*typ) bool { return true })
	return g.apply("seq", forced, g.expression(t, s, depth-1))
}

// counting returns the body of a loop that counts n, as a format for its last
// round and the others, and the steps that bring n nearer to the end.
func (g *generator) counting(n *binding, others scope) (layout string, steps []string) {
	stop := func(test string) string { return "(if " + n.name + " " + test + " then %s else %s)" }
	switch g.IntN(6) {
	case 0:
		return "(case " + n.name + " of { 0 -> %s; _ -> %s })", []string{"- 1"}
	case 1, 2:
		limit := strconv.Itoa(g.IntN(9))
		if alike := others.where(func(b *binding) bool { return b.typ == n.typ }); len(alike) > 0 && g.chance(50) {
			limit = pick(g, alike).name
		}
		return stop(pick(g, []string{"> ", ">= "}) + limit), []string{"+ 1", "+ 1", "+ 2"}
	}
	return stop(pick(g, []string{"<= 0", "< 1", "< 2"})), []string{"- 1", "- 1", "- 1", "- 2", "`div` 2"}
}

var (
	ints = list(machineInt)

	// The overloaded functions get one type each, so that none is ambiguous.
	haskellLibrary = []libraryFunction{
		{function(alphas, alphas, alphas), "(++)"},
		{function(alphas, alphas), "reverse"},
		{function(function(alpha, beta), alphas, betas), "map"},
		{function(function(alpha, boolean), alphas, alphas), "filter"},
		{function(function(alpha, boolean), alphas, alphas), "takeWhile"},
		{function(function(alpha, beta, gamma), alphas, betas, list(gamma)), "zipWith"},
		{function(alphas, betas, list(pair(alpha, beta))), "zip"},
		{function(machineInt, alphas, alphas), "take"},
		{function(machineInt, alphas, alphas), "drop"},
		{function(machineInt, alpha, alphas), "replicate"},
		{function(function(alpha, alpha), alpha, alphas), "iterate"},
		{function(alpha, alphas), "repeat"},
		{function(function(beta, gamma), function(alpha, beta), alpha, gamma), "(.)"},
		{function(machineInt, machineInt, machineInt), "(+)"},
		{function(integer, integer, integer), "(*)"},
		{function(function(alpha, beta, beta), beta, alphas, beta), "foldRight f z xs = foldr f z xs"},
		{function(function(beta, alpha, beta), beta, alphas, beta), "foldLeft f z xs = foldl f z xs"},
		{function(alphas, machineInt), "size xs = length xs"},
		{function(ints, machineInt), "total xs = sum xs"},
		{function(list(integer), integer), "multiplied xs = product xs"},
		{function(machineInt, ints, boolean), "member x xs = any (== x) xs"},
		{function(machineInt, machineInt, ints), "range m n = [m .. n]"},
		{function(ints, ints), "squares xs = [x * x | x <- xs, odd x]"},
		{function(machineInt, machineInt, machineInt), "larger m n = max m n"},
		{function(machineInt, integer), "widen n = toInteger n"},
		{function(integer, machineInt), "narrow n = fromInteger n"},
		{function(char, machineInt), "code c = fromEnum c"},
		{function(machineInt, char), "letter n = toEnum (n + 97)"},
		{function(alphas, alphas), "nrev [] = []\nnrev (x : r) = nrev r ++ [x]"},
		{function(alphas, alphas, alphas), "qrev [] acc = acc\nqrev (x : r) acc = qrev r (x : acc)"},
		{function(ints, machineInt, machineInt), "strictSum [] n = n\nstrictSum (x : r) n = let m = n + x in m `seq` strictSum r m"},
		{function(machineInt, integer, integer), "power n x\n  | n <= 0 = 1\n  | even n = power (n `div` 2) (x * x)\n  | otherwise = x * power (n - 1) x"},
		{function(machineInt, machineInt, machineInt), "euclid m 0 = m\neuclid m n = euclid n (m `rem` n)"},
		{function(machineInt, ints, ints), "place x [] = [x]\nplace x (y : r) = if x <= y then x : y : r else y : place x r"},
		{function(nat, machineInt), "count Z = 0\ncount (S n) = 1 + count n"},
		{function(tree, ints), "flatten Leaf = []\nflatten (Node l x r) = flatten l ++ count x : flatten r"},
	}
)
