package verify

import (
	"os"
	"slices"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/syntax"
)

func readFile(t *testing.T, path string) *term.Program {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	unit, err := syntax.Read(syntax.Input{Source: string(text)})
	if err != nil {
		t.Fatal(err)
	}
	return unit.Program
}

func TestAFaultBehindARareTest(t *testing.T) {
	p, wrong := readFile(t, "../../../testdata/faults/wrong-past-the-check.hll"), readFile(t, "testdata/wrong-residual.hll")
	wrong = p.With(new(term.Rewriter).Substitute(wrong.Goal, wrong.Inputs, p.Inputs), wrong.Defs)
	if report := New(sample.NewSpace(p), p, Thorough).Check(wrong); report.Counterexample == nil {
		t.Errorf("got %+v", report)
	}
}

func TestFaultsBehindWordsAndLetters(t *testing.T) {
	const text = `import Data.Char
days :: Int -> String -> Maybe Int
days leap month = lookup month [("January", 31), ("September", 30), ("November", 30), ("December", 30 + leap)]`
	for left, right := range map[string]string{
		"days 1 month": "days 0 month", "toLower (toUpper c)": "toLower c", "isAlpha c": "isUpper c || isLower c",
	} {
		unit, err := syntax.Read(syntax.Input{Source: text, GoalOptional: true})
		if err != nil {
			t.Fatal(err)
		}
		p, wrong, err := unit.Equation(left, right)
		if err != nil {
			t.Fatal(err)
		}
		if report := New(sample.NewSpace(p), p, Thorough).Check(wrong); report.Counterexample == nil {
			t.Errorf("%s: got %+v", left, report)
		}
	}
}

const rareTests = `
lt m n = case n of { Z -> False; S k -> case m of { Z -> True; S j -> lt j k; }; };
length xs = case xs of { [] -> Z; x : r -> S (length r); };
sum xs = case xs of { [] -> Z; x : r -> add x (sum r); };
add m n = case m of { Z -> n; S k -> S (add k n); };
chain by xs = case xs of { [] -> True; x : r -> case r of { [] -> True; y : s -> and (by x y) (chain by r); }; };
absent x ys = case ys of { [] -> True; y : r -> if x == y then False else absent x r; };
distinct xs = case xs of { [] -> True; x : r -> and (absent x r) (distinct r); };
reverse xs = case xs of { [] -> []; x : r -> append (reverse r) [x]; };
`

// Only the residual has the test, so nothing in the program leads there.
func TestSolvesTestsOnData(t *testing.T) {
	for _, test := range []string{
		`and (chain lt xs) (length xs == 7)`,
		`and (length xs == 7) (chain lt xs)`,
		`and (chain (\x y -> lt y x) xs) (length xs == 7)`,
		`and (chain (\x y -> y == S (S x)) xs) (length xs == 9)`,
		`and (length xs == 12) (distinct xs)`,
		`and (length xs == 9) (and (xs == reverse xs) (chain (\x y -> absent x [y]) xs))`,
		`and (length xs == 2) (sum xs == 30)`,
		`xs == [3, 1, 4, 1, 5, 9, 2, 6]`,
		`length xs == 40`,
		`and (ys == append xs xs) (lt 5 (length xs))`,
		`and (p 3) (and (p 2 == False) (xs == [7, 7]))`,
	} {
		for _, declarations := range []string{data, ""} {
			const same = `P (sum xs) (length ys)`
			wrong := `case ` + test + ` of { True -> P (S (sum xs)) Z; False -> ` + same + `; }`
			if report, _ := check(t, declarations+rareTests, `if xs == ys then `+same+` else `+same, wrong); report.Counterexample == nil {
				t.Errorf("%s (typed: %t): %+v", test, declarations != "", report)
			}
		}
	}
}

func TestSolvesTestsOnNumbers(t *testing.T) {
	is := func(a *term.Term, n int64) *term.Term {
		return term.NewIf(a, integer(n), term.NewCon(term.True), term.NewCon(term.False))
	}
	less := func(a, b *term.Term) *term.Term { return prim(number.Less, a, b) }
	with := func(op number.Op, a *term.Term, n int64) *term.Term { return prim(op, a, integer(n)) }
	sum := prim(number.Add, x, y)
	for name, tests := range map[string][]*term.Term{
		"a constant":  {is(x, 123_456_789_012)},
		"a line":      {is(with(number.Add, with(number.Multiply, x, 37), 11), 37*4321+11)},
		"a square":    {is(prim(number.Multiply, x, x), 1234*1234)},
		"a quotient":  {is(with(number.Div, x, 1000), 77)},
		"remainders":  {less(integer(5000), x), is(with(number.Mod, x, 7), 3), is(with(number.Mod, x, 5), 4)},
		"a chain":     {less(x, y), less(y, integer(-700)), less(integer(-703), x)},
		"a system":    {is(sum, 1000), is(prim(number.Subtract, x, y), 444)},
		"a function":  {is(term.NewApp(f, x), 991), is(y, 992)},
		"a countdown": {less(integer(300), x), is(term.NewApp(down, x), 0), is(sum, 17)},
	} {
		wrong := with(number.Add, sum, 1)
		for _, test := range slices.Backward(tests) {
			wrong = when(test, wrong, sum)
		}
		// Without the == the program would be promised its meaning on undefined inputs, which is easier to refute.
		if report := checkInts(term.NewIf(x, y, sum, sum), wrong); report.Counterexample == nil {
			t.Errorf("%s: %+v", name, report)
		}
	}
	if report := checkInts(sum, prim(number.Add, sum, prim(number.Div, integer(0), with(number.Subtract, x, 4711)))); report.Counterexample == nil {
		t.Errorf("a divisor: %+v", report)
	}
}

func TestReportsWhatItSaw(t *testing.T) {
	for _, c := range []struct {
		left, right           string
		branches, unreached   int
		exhaustive, truncated bool
		slower                bool
	}{
		{left: `append xs ys`, right: `append xs ys`, branches: 2},
		{left: `and a b`, right: `case a of { False -> False; True -> and a b; }`, branches: 4, unreached: 1, exhaustive: true, slower: true},
		{left: `from 0`, right: `from 0`, exhaustive: true, truncated: true},
		// Where the program fails, there is nothing more to see. Where it runs on, nothing was compared.
		{left: `pred n`, right: `case n of { Z -> pred n; S k -> k; }`, branches: 3, unreached: 1},
		{left: `case n of { Z -> spin n; S k -> k; }`, right: `case n of { Z -> Z; S k -> k; }`, branches: 2, unreached: 1},
	} {
		r, _ := check(t, data, c.left, c.right)
		if r.Branches != c.branches || len(r.Unreached) != c.unreached || r.Exhaustive != c.exhaustive || r.Truncated != c.truncated || r.Slower != c.slower {
			t.Errorf("%s against %s: %+v", c.right, c.left, r)
		}
	}
}
