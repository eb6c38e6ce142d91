package eval_test

import (
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

const prelude = ` where
add m n = case m of { Z -> n; S k -> S (add k n); };
mul m n = case m of { Z -> Z; S k -> add n (mul k n); };
replicate n x = case n of { Z -> []; S k -> x : replicate k x; };
reverse xs acc = case xs of { [] -> acc; x : r -> reverse r (x : acc); };
last xs = case xs of { x : r -> case r of { [] -> x; y : s -> last r; }; };
from n = n : from (S n);
not b = case b of { False -> True; True -> False; };
loop x = loop x;
grow x = case grow x of { Z -> Z; };
`

func run(t testing.TB, m *eval.Machine, goal string, order eval.Order, fuel, positions int) (eval.Value, string) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: goal + prelude, Dialect: syntax.HLL})
	if err != nil {
		t.Fatal(err)
	}
	m.Start(m.Load(unit.Program), nil, order)
	value := m.Evaluate(fuel, positions)
	return value, syntax.ShowValue(value, unit.ValueStyle(), nil)
}

func TestValues(t *testing.T) {
	for goal, want := range map[string]string{
		`mul 3 5`:                                       "15",
		`(\x y -> x) 1 (loop Z)`:                        "1",
		`(\f -> P (f 1) (f 2)) (add 2)`:                 "P 3 4",
		`(\x -> \x -> x) 1 2`:                           "2",
		`(\f -> f) add 1 2`:                             "3",
		`let x = 1 in let f = \y -> x in (\x -> f x) 2`: "1",
		`letrec xs = 1 : xs in xs`:                      "1 : 1 : 1 : 1 : 1 : 1 : 1 : ...",
		`P (not Z) (not True)`:                          "P undefined False",
		`P add 'x'`:                                     "P <function> 'x'",
		`reverse "ab" []`:                               `"ba"`,
		`S (S (not Z))`:                                 "S (S undefined)",
		`if [add 1 1] == [2] then A else B`:             "A",
		`if [1, 2] == [1] then A else B`:                "B",
		`if P (if 1 == 1 then 2 else 3) 4 == P 2 (if 1 == 2 then 3 else 4) then A else B`: "A",
	} {
		for _, order := range []eval.Order{eval.ByNeed, eval.ByName} {
			if _, got := run(t, new(eval.Machine), goal, order, 10_000, 21); got != want {
				t.Errorf("%s gives %s in order %d, want %s", goal, got, order, want)
			}
		}
	}
}

func TestFailures(t *testing.T) {
	for goal, want := range map[string]eval.Status{
		`not Z`:                             eval.NoBranch,
		`not not`:                           eval.CaseOfFunction,
		`(\f -> f Z) True`:                  eval.NotAFunction,
		`if [not] == [] then A else B`:      eval.ComparedFunction,
		`if [] == [not Z] then A else B`:    eval.NoBranch, // although the outermost constructors differ
		`if Z == from 0 then A else B`:      eval.OutOfMemory,
		`letrec x = not x in x`:             eval.Loops,
		`loop Z`:                            eval.OutOfFuel,
		`(\x -> x x) (\x -> x x)`:           eval.OutOfFuel,
		`grow Z`:                            eval.OutOfMemory,
		`reverse (letrec x = Z : x in x) Z`: eval.OutOfMemory,
	} {
		value, _ := run(t, &eval.Machine{Memory: 1 << 16}, goal, eval.ByNeed, 1_000_000, 10)
		if got := value.Heads[eval.Root].Status; got != want {
			t.Errorf("%s ends with status %d, want %d", goal, got, want)
		}
	}
}

func TestCosts(t *testing.T) {
	for _, c := range []struct {
		goal       string
		need, name eval.Cost
	}{
		{`not True`, eval.Cost{Steps: 2}, eval.Cost{Steps: 2}},
		{`let b = not True in P b b`, eval.Cost{Steps: 2, Allocations: 1}, eval.Cost{Steps: 4, Allocations: 1}},
		{`(\x y z -> x) A [1] (not Z)`, eval.Cost{Steps: 1}, eval.Cost{Steps: 1}},
		{`if P A B == P A C then A else B`, eval.Cost{Steps: 3, Allocations: 2, Comparisons: 1}, eval.Cost{Steps: 3, Allocations: 2, Comparisons: 1}},
	} {
		for order, want := range map[eval.Order]eval.Cost{eval.ByNeed: c.need, eval.ByName: c.name} {
			m := new(eval.Machine)
			if run(t, m, c.goal, order, 1000, 100); m.Cost != want {
				t.Errorf("%s costs %+v in order %d, want %+v", c.goal, m.Cost, order, want)
			}
		}
	}
}

func TestCells(t *testing.T) {
	m := new(eval.Machine)
	run(t, m, `reverse (replicate 5 A) []`, eval.ByNeed, 1000, 100)
	if lists, numbers := m.Cells(term.Intern("Cons")), m.Cells(term.Intern("S")); lists != 10 || numbers != 5 {
		t.Errorf("%d list cells and %d of numbers, want 10 and 5", lists, numbers)
	}
}

func TestLongResults(t *testing.T) {
	const many = `(mul 100 (mul 10 100))`
	_, got := run(t, new(eval.Machine), `reverse (replicate `+many+` 1) []`, eval.ByNeed, 10_000_000, 1_000_000)
	if want := "[" + strings.Repeat("1, ", 99_999) + "1]"; got != want {
		t.Errorf("got %d characters, starting %.40s, want %d", len(got), got, len(want))
	}
	if _, got := run(t, new(eval.Machine), `if `+many+` == `+many+` then `+many+` else Z`, eval.ByNeed, 10_000_000, 1_000_000); got != "100000" {
		t.Errorf("got %.40s, want 100000", got)
	}
}

func TestGarbageIsCollected(t *testing.T) {
	m := &eval.Machine{Memory: 1 << 16}
	if _, got := run(t, m, `last (replicate (mul 500 500) A)`, eval.ByNeed, 10_000_000, 10); got != "A" {
		t.Errorf("got %s, want A", got)
	}
}

func BenchmarkSteps(b *testing.B) {
	m := new(eval.Machine)
	for b.Loop() {
		run(b, m, `last (replicate (mul 1000 1000) A)`, eval.ByNeed, 100_000_000, 10)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*m.Cost.Steps), "ns/step")
}
