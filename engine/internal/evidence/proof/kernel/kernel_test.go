package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"residua/engine/internal/core/number"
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
		"head xs": false, "past n": false, "gap n": false, "seesaw m n": false, "walk s": false, "untie k": false,
		"iterate f x": false, "m `div` n": false, "(n :: Int) `div` (-1)": false, "let xs = Z : xs in xs": false,
	} {
		if th, g := read(t, text, text); th.Total(g[0][0], always) != want {
			t.Errorf("%s: want %v", text, want)
		}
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

// Whatever Arithmetic accepts must hold of all the values tried, those that wrap included.
func TestArithmeticIsSound(t *testing.T) {
	th, _ := read(t, "True", "True")
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	vars := []*term.Term{term.NewVar(term.Symbol{}, 0), term.NewVar(term.Symbol{}, 1)}
	for round := range 3000 {
		of := number.Int + number.Type(round%2)
		literal := func(n int64) *term.Term { return term.NewLiteral(number.Of(of, n)) }
		var expression func(depth int) *term.Term
		expression = func(depth int) *term.Term {
			if n := random.IntN(4); depth == 0 || n == 3 {
				return append(vars, vars[0], literal(random.Int64N(3)))[random.IntN(4)]
			}
			return term.NewPrim(number.Add+number.Op(random.IntN(3)), of, expression(depth-1), expression(depth-1))
		}
		g := Goal{{expression(round % 3), expression(round % 3)}}
		for range random.IntN(4) {
			a, b, truth := expression(random.IntN(2)), expression(random.IntN(2)), []*term.Term{th.No, th.Yes}[random.IntN(2)]
			g = append(g, []Equation{{term.NewPrim(number.Less+number.Op(random.IntN(4)), of, a, b), truth}, {th.Equals(a, b), truth}, {a, b}}[random.IntN(5)%3])
		}
		if !th.Arithmetic(g, always) {
			continue
		}
		accepted++
		values := []int64{-2, -1, 0, 1, 2, math.MaxInt64, math.MinInt64}
		for i := range len(values) * len(values) {
			instance := g.With(vars, []*term.Term{literal(values[i/len(values)]), literal(values[i%len(values)])}).Map(th.compute)
			if !instance[0].Trivial() && !slices.ContainsFunc(instance[1:], func(e Equation) bool { return !e.Trivial() }) {
				t.Fatalf("round %d: false for the values %d and %d", round, values[i/len(values)], values[i%len(values)])
			}
		}
	}
	if accepted < 300 {
		t.Errorf("only %d goals were accepted", accepted)
	}
}

func (th *Theory) compute(t *term.Term) *term.Term {
	if t.Kind == term.Con {
		return t
	}
	return th.Reduce(t.Map(func(_ int, kid *term.Term) *term.Term { return th.compute(kid) }), always)
}

func TestArithmeticKnowsThatIntWrapsAndThatOperandsMayFail(t *testing.T) {
	for _, of := range []number.Type{number.Int, number.Integer} {
		th, _ := read(t, "True", "True")
		n, zero := term.NewVar(term.Symbol{}, 0), term.NewLiteral(number.Of(of, 0))
		next := term.NewPrim(number.Add, of, n, term.NewLiteral(number.Of(of, 1)))
		if got := th.Arithmetic(Goal{{th.No, th.Yes}, {term.NewPrim(number.Less, of, n, next), th.No}}, always); got != (of == number.Integer) {
			t.Errorf("n < n + 1 on %s: got %v", of, got)
		}
		cancels := Goal{{term.NewPrim(number.Subtract, of, n, n), zero}}
		if !th.Arithmetic(cancels, always) || th.Arithmetic(cancels, func(*term.Term) bool { return false }) {
			t.Errorf("n - n = 0 on %s must hold of defined numbers only", of)
		}
	}
}
