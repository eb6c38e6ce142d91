package kernel

import (
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

const definitions = `
data Nat = Z | S Nat
data Stream = More Nat Stream
data Knot = Knot (Knot -> Nat)
ack Z n = S n
ack (S m) Z = ack m (S Z)
ack (S m) (S n) = ack m (ack (S m) n)
swap Z n = n
swap (S m) n = swap n m
isEven Z = True
isEven (S n) = isOdd n
isOdd Z = False
isOdd (S n) = isEven n
dropSecond (x : _ : r) = dropSecond (x : r)
dropSecond r = r
down :: Int -> Int
down n | n <= 0 = 0 | otherwise = down (n - 1)
past :: Int -> Int
past n = if n == 0 then 0 else past (n - 1)
sign :: Int -> Int
sign n | n < 0 = -1 | n == 0 = 0 | n > 0 = 1
gap :: Int -> Int
gap n | n < 0 = -1 | n > 0 = 1
seesaw (S m) n = seesaw m (S (S n))
seesaw Z (S n) = seesaw (S Z) n
seesaw Z Z = Z
walk (More _ s) = walk s
qsort [] = []
qsort (x : xs) = qsort [y | y <- xs, y < x] ++ x : qsort (filter (>= x) xs)
stutter (x : xs) = stutter (x : filter (> x) xs)
stutter [] = Z
echo (x : xs) = echo (xs ++ xs)
echo [] = Z
chase :: Integer -> Integer -> Nat
chase i n = if i > n then Z else chase (i + 1) (n + 1)
leap :: Integer -> Integer -> Integer -> Nat
leap i m n | i < m = leap (i + 1) m (n + 2) | i < n = leap (i + 1) (m + 2) n | otherwise = Z
beyond :: Int -> Int -> Nat
beyond i n = if i > n then Z else beyond (i + 1) n
below :: Int -> Int -> Nat
below i n = if i >= n then Z else below (i + 1) n
twice :: Nat -> Int
twice Z = 1
twice (S n) = twice n + twice n
shared :: Nat -> Int
shared Z = 1
shared (S n) = let k = shared n in k + k
fib :: Nat -> Int
fib (S m@(S n)) = fib m + fib n
fib _ = 1
untie k@(Knot f) = f k
`

func read(t *testing.T, left, right string) (*Theory, Goal) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: definitions, Dialect: syntax.Haskell, GoalOptional: true})
	if err != nil {
		t.Fatal(err)
	}
	l, r, err := unit.Equation(left, right)
	if err != nil {
		t.Fatal(err)
	}
	th, goals := NewTheory(l, Goal{{l.Goal, r.Goal}})
	return th, goals[0]
}

func TestTotal(t *testing.T) {
	for text, want := range map[string]bool{
		"ack m n": true, "swap m n": true, "isEven n": true, "dropSecond xs": true, "down n": true, "sign n": true,
		"map f (xs ++ ys)": true, "n `div` 2": true,
		"qsort xs": true, "[m .. n :: Int]": true, "[m .. n :: Integer]": true, "below i n": true,
		"stutter xs": false, "echo xs": false, "chase i n": false, "leap i m n": false, "beyond i n": false,
		"head xs": false, "past n": false, "gap n": false, "seesaw m n": false, "walk s": false, "untie k": false,
		"iterate f x": false, "m `div` n": false, "(n :: Int) `div` (-1)": false, "let xs = Z : xs in xs": false,
	} {
		if th, g := read(t, text, text); th.Total(g[0][0], always) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestACountCannotDouble(t *testing.T) {
	for text, want := range map[string]bool{
		"length xs": true, "max (length xs) 3": true,
		"sum (xs :: [Int])": false, "max (length xs) n": false, "twice n": false, "shared n": false, "fib n": false,
	} {
		if th, g := read(t, text, text); th.isCount(g[0][0]) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

// Giving a variable a call as its value, and unfolding that, must not pass for progress.
func TestAPremiseCannotFeedACircle(t *testing.T) {
	th, g := read(t, "(x, id a, y, id b)", "(x, id a, y, id b)")
	parts := g[0][0].Kids
	x, y, a, b := parts[0], parts[2], parts[1].Kids[1], parts[3].Kids[1]
	l := &Lemma{Goal: Goal{{x, y}, {x, parts[1]}, {y, parts[3]}}, Vars: []*term.Term{x, a, y, b}, Finite: make([]bool, 4)}
	unfolded := func() *Step { return Chain([]Step{{Rule: Reduce, At: Place{Side: 1}}}, &Step{}) }
	l.Proof = Chain([]Step{
		{Rule: Substitute, Line: 1}, {Rule: Substitute, Line: 2}, {Rule: Reduce}, {Rule: Reduce, At: Place{Side: 1}},
		{Rule: Use, Lemma: l, Values: []*term.Term{a, a, b, b}, From: []*Step{unfolded(), unfolded()}},
	}, &Step{})
	if _, err := th.Check(l); err == nil || !strings.Contains(err.Error(), "without end") {
		t.Errorf("got the error %v", err)
	}
}

// A variable that may be undefined has a case for that, and is no value for a finite one.
func TestFiniteLemmasAreNotForAllValues(t *testing.T) {
	th, g := read(t, "case b of { True -> Z; False -> Z }", "Z")
	b := g.Vars()[0]
	cases := func() *Step {
		split := &Step{Rule: Split, Subject: b}
		for _, con := range th.Family(term.True) {
			split.Values, split.From = append(split.Values, term.NewCon(con.Name)), append(split.From, Chain([]Step{{Rule: Reduce}}, &Step{}))
		}
		return split
	}
	finite := &Lemma{Goal: g, Vars: g.Vars(), Finite: []bool{true}, Proof: cases()}
	use := func(value *term.Term) *Step {
		return Chain([]Step{{Rule: Use, Lemma: finite, Values: []*term.Term{value}}}, &Step{})
	}
	for name, c := range map[string]struct {
		claim *Lemma
		holds bool
	}{
		"by cases, for finite values": {finite, true},
		"by cases, for all":           {&Lemma{Goal: g, Vars: g.Vars(), Finite: []bool{false}, Proof: cases()}, false},
		"by the lemma, for all":       {&Lemma{Goal: g, Vars: g.Vars(), Finite: []bool{false}, Proof: use(b)}, false},
		"by the lemma, for True":      {&Lemma{Goal: g.Case(b, th.Yes), Proof: use(th.Yes)}, true},
		"by the lemma, for undefined": {&Lemma{Goal: g.Case(b, Undefined), Proof: use(Undefined)}, false},
	} {
		if _, err := th.Check(c.claim); (err == nil) != c.holds {
			t.Errorf("%s: got the error %v", name, err)
		}
	}
}

func TestAVariableOfAnyTypeHasNoCases(t *testing.T) {
	th, g := read(t, "const x ()", "const y ()")
	unit := term.NewCon(term.Intern("()"))
	split := func(v *term.Term, then *Step) *Step {
		return &Step{Rule: Split, Subject: v, Values: []*term.Term{unit}, From: []*Step{then}}
	}
	vars := g.Vars()
	if _, err := th.Check(&Lemma{Goal: g, Vars: vars, Finite: []bool{true, true}, Proof: split(vars[0], split(vars[1], &Step{}))}); err == nil || th.Family(unit.Sym) == nil {
		t.Error("any two values were proved equal")
	}
}
