package kernel

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

var goalCount = flag.Int("goals", 2000, "how many random goals arithmetic is given")

// Whatever Arithmetic accepts must hold of all the values tried, those that wrap included.
func TestArithmeticIsSound(t *testing.T) {
	th, _ := read(t, "True", "True")
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	vars := []*term.Term{term.NewVar(term.Symbol{}, 0), term.NewVar(term.Symbol{}, 1)}
	values := []int64{-3, -2, -1, 0, 1, 2, 3, 1 << 32, math.MaxInt64 - 1, math.MaxInt64, math.MinInt64, math.MinInt64 + 1}
	for round := range *goalCount {
		of := number.Int + number.Type(round%2)
		literal := func(n int64) *term.Term { return term.NewLiteral(number.Of(of, n)) }
		var expression func(depth int) *term.Term
		expression = func(depth int) *term.Term {
			switch n := random.IntN(16); {
			case depth == 0 || n < 4:
				return append(vars, vars[0], literal(random.Int64N(3)), literal(values[random.IntN(len(values))]))[random.IntN(9)%5]
			case n < 7:
				return term.NewPrim(number.Quot+number.Op(random.IntN(4)), of, expression(depth-1), expression(0))
			}
			return term.NewPrim(number.Add+number.Op(random.IntN(3)), of, expression(depth-1), expression(depth-1))
		}
		var g Goal
		for range 1 + random.IntN(4) {
			a, b, truth := expression(random.IntN(3)), expression(random.IntN(2)), []*term.Term{th.No, th.Yes}[random.IntN(2)]
			g = append(g, []Equation{{term.NewPrim(number.Less+number.Op(random.IntN(4)), of, a, b), truth}, {th.Equals(a, b), truth}, {a, b}}[random.IntN(5)%3])
		}
		if !th.Arithmetic(g, always, false) {
			continue
		}
		accepted++
		for i := range len(values) * len(values) {
			instance := g.With(vars, []*term.Term{literal(values[i/len(values)]), literal(values[i%len(values)])}).Map(th.compute)
			if !instance[0].Trivial() && !slices.ContainsFunc(instance[1:], func(e Equation) bool { return !e.Trivial() }) {
				t.Fatalf("round %d: false for the values %d and %d", round, values[i/len(values)], values[i%len(values)])
			}
		}
	}
	if accepted < *goalCount/20 {
		t.Errorf("only %d goals were accepted", accepted)
	}
}

func (th *Theory) compute(t *term.Term) *term.Term {
	if t.Kind == term.Con {
		return t
	}
	if value := th.Reduce(t.Map(func(_ int, kid *term.Term) *term.Term { return th.compute(kid) }), always); value != nil {
		return value
	}
	return Undefined
}

func TestArithmeticKnowsThatIntWrapsAndThatOperandsMayFail(t *testing.T) {
	for _, of := range []number.Type{number.Int, number.Integer} {
		th, _ := read(t, "True", "True")
		n, zero := term.NewVar(term.Symbol{}, 0), term.NewLiteral(number.Of(of, 0))
		next := term.NewPrim(number.Add, of, n, term.NewLiteral(number.Of(of, 1)))
		if got := th.Arithmetic(Goal{{th.No, th.Yes}, {term.NewPrim(number.Less, of, n, next), th.No}}, always, false); got != (of == number.Integer) {
			t.Errorf("n < n + 1 on %s: got %v", of, got)
		}
		cancels := Goal{{term.NewPrim(number.Subtract, of, n, n), zero}}
		if !th.Arithmetic(cancels, always, false) || th.Arithmetic(cancels, func(*term.Term) bool { return false }, false) {
			t.Errorf("n - n = 0 on %s must hold of defined numbers only", of)
		}
	}
}
