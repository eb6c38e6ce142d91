package verify

import (
	"math"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
)

var (
	intType = &term.Type{Name: term.IntType}
	x, y, f = term.NewVar(term.Intern("x"), 0), term.NewVar(term.Intern("y"), 1), term.NewVar(term.Intern("f"), 2)
	pair    = term.Intern("(,)")
	down    = term.NewFun(term.Intern("down"))
)

func integer(n int64) *term.Term { return term.NewLiteral(number.Of(number.Int, n)) }

func prim(op number.Op, a, b *term.Term) *term.Term { return term.NewPrim(op, number.Int, a, b) }

func when(test, yes, no *term.Term) *term.Term {
	return term.NewCase(test, term.NewBrand([]term.Pattern{{Con: term.False}, {Con: term.True}}), no, yes)
}

// overInts returns a program of two Ints and a function on them. Its function down counts down to 0.
func overInts(goal *term.Term) *term.Program {
	n := term.NewBound(0)
	body := term.NewIf(n, integer(0), integer(0), term.NewApp(down, prim(number.Subtract, n, integer(1))))
	return &term.Program{
		Goal: goal, Defs: []term.Def{{Name: down.Sym, Body: term.NewLam(x.Sym, body)}},
		Data:   []term.DataType{{Name: term.Intern("Bool"), Variants: []term.Variant{{Name: term.False}, {Name: term.True}}}},
		Inputs: []*term.Term{x, y, f}, GoalType: intType,
		InputTypes: []*term.Type{intType, intType, {Name: term.Arrow, Args: []*term.Type{intType, intType}}},
	}
}

func checkInts(left, right *term.Term) Report {
	p := overInts(left)
	return New(sample.NewSpace(p), p, Thorough).Check(overInts(right))
}

func TestLawsThatNumbersBreak(t *testing.T) {
	zero, one, two := integer(0), integer(1), integer(2)
	for name, c := range map[string][2]*term.Term{
		"wrapping":       {when(prim(number.Less, x, prim(number.Add, x, one)), one, zero), one},
		"rounding":       {prim(number.Div, x, two), prim(number.Quot, x, two)},
		"a zero divisor": {one, prim(number.Div, x, x)},
		"the least Int":  {prim(number.Subtract, zero, x), prim(number.Quot, x, integer(-1))},
		"a boundary":     {when(prim(number.Less, x, integer(5000)), y, x), when(prim(number.AtMost, x, integer(5000)), y, x)},
		"seq":            {term.NewIf(x, zero, x, x), term.NewPrim(number.Seq, number.None, y, x)},
		"a function":     {term.NewApp(f, term.NewApp(f, x)), term.NewApp(f, x)},
		"its argument":   {term.NewApp(f, integer(math.MaxInt32)), term.NewApp(f, zero)},
	} {
		if report := checkInts(c[0], c[1]); report.Counterexample == nil {
			t.Errorf("%s: %+v", name, report)
		}
	}
}

func TestLawsThatNumbersKeep(t *testing.T) {
	raised := term.NewCon(pair, term.NewPrim(number.Raise, number.None, x), term.NewCon(pair, x, y))
	for name, c := range map[string][2]*term.Term{
		"commuting":                   {prim(number.Add, x, y), prim(number.Add, y, x)},
		"an error beside a value":     {raised, raised},
		"endless on negative numbers": {prim(number.Add, term.NewApp(down, x), y), y},
	} {
		if report := checkInts(c[0], c[1]); report.Counterexample != nil || report.Agreed < 100 {
			t.Errorf("%s: %+v", name, report)
		}
	}
}
