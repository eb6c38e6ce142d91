package verify

import (
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/syntax"
)

const (
	data = `data List a = Nil | Cons a (List a); data Nat = Z | S Nat; data Bool = False | True; data Pair a b = P a b;
`
	definitions = `
append xs ys = case xs of { [] -> ys; x : r -> x : append r ys; };
map f xs = case xs of { [] -> []; x : r -> f x : map f r; };
and a b = case a of { False -> False; True -> b; };
seq n x = case n of { Z -> x; S k -> x; };
pred n = case n of { S k -> k; };
min m n = case m of { Z -> Z; S j -> case n of { Z -> Z; S k -> S (min j k); }; };
from n = n : from (S n);
spin n = spin (S n);
shared n = case n of { Z -> True; S k -> let b = shared k in and b b; };
copied n = case n of { Z -> True; S k -> and (copied k) (copied k); };
prefix ps xs = case ps of { [] -> True; p : q -> case xs of { [] -> False; x : r -> if p == x then prefix q r else False; }; };
`
)

func equation(t *testing.T, declarations, left, right string) (unit *syntax.Unit, l, r *term.Program) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: declarations + definitions, GoalOptional: true})
	if err != nil {
		t.Fatal(err)
	}
	l, r, err = unit.Equation(left, right)
	if err != nil {
		t.Fatal(err)
	}
	return unit, l, r
}

// check holds right to left, and returns the report and its counterexample's inputs.
func check(t *testing.T, declarations, left, right string) (Report, string) {
	t.Helper()
	unit, l, r := equation(t, declarations, left, right)
	report := New(sample.NewSpace(l), l, Thorough).Check(r)
	if report.Counterexample == nil {
		return report, ""
	}
	var values []string
	for _, value := range report.Counterexample.Inputs {
		values = append(values, syntax.Show(value, unit.ValueStyle()))
	}
	argument := func(r eval.Ref) string {
		return syntax.Show(report.Counterexample.Arguments[r], unit.ValueStyle())
	}
	return report, strings.Join(values, ", ") + " | " + syntax.ShowValue(report.Counterexample.First, unit.ValueStyle(), argument)
}

func TestSmallestCounterexample(t *testing.T) {
	for _, c := range []struct{ name, left, right, want string }{
		{"order", `append xs ys`, `append ys xs`, `"a", "b" | "ab"`},
		{"stricter", `P m n`, `seq n (P m n)`, `'a', undefined | P 'a' undefined`},
		{"stricter in a part", `P Z (pred n)`, `P (seq n Z) (pred n)`, `undefined | P 0 undefined`},
		{"fails", `min n 1`, `seq (pred n) (min n 1)`, `0 | 0`},
		{"loops", `min n 3`, `case min n 1 of { Z -> Z; S k -> spin k; }`, `1 | 1`},
		{"large", `min n 20`, `min n 21`, `21 | 20`},
		{"deep in a matcher", `prefix "abcabdabcabeabcabd" s`, `prefix "abcabdabcabeabcabe" s`, `"abcabdabcabeabcabd" | True`},
		{"function as result", `\n -> min n 1`, `\n -> n`, ` | <function from 2 to 1>`},
	} {
		for _, declarations := range []string{data, ""} {
			if _, got := check(t, declarations, c.left, c.right); got != c.want && (declarations != "" || got == "") {
				t.Errorf("%s (typed: %t): got %q, want %q", c.name, declarations != "", got, c.want)
			}
		}
	}
}

func TestFindsDifference(t *testing.T) {
	for _, c := range [][2]string{
		{`map f (map g xs)`, `map g (map f xs)`},
		{`f (\x -> S x)`, `f (\x -> x)`},
		{`from 0`, `0 : 1 : 2 : 3 : 4 : 5 : 6 : 7 : 8 : from 10`},
	} {
		for _, declarations := range []string{data, ""} {
			if report, _ := check(t, declarations, c[0], c[1]); report.Counterexample == nil {
				t.Errorf("%s against %s (typed: %t): %+v", c[0], c[1], declarations != "", report)
			}
		}
	}
}

func TestNoFalseAlarm(t *testing.T) {
	for _, c := range []struct{ name, left, right string }{
		{"fused", `map f (map g xs)`, `map (\x -> f (g x)) xs`},
		{"more defined", `seq (pred n) m`, `seq n m`},
		{"exponentially slower", `shared n`, `copied n`},
		{"stricter, with ==", `P (if m == 0 then m else m) n`, `seq n (P m n)`},
		{"infinite", `from n`, `n : map S (from n)`},
	} {
		if report, found := check(t, data, c.left, c.right); found != "" || report.Agreed < 5 {
			t.Errorf("%s: %+v %s", c.name, report, found)
		}
	}
}

func TestCountsDistinctInputs(t *testing.T) {
	for goal, want := range map[string]int{`spin n`: 0, `from 0`: 1, `if a == True then b else False`: 3} {
		if report, _ := check(t, data, goal, goal); report.Agreed != want {
			t.Errorf("%s agrees with itself on %d inputs, want %d", goal, report.Agreed, want)
		}
	}
}
