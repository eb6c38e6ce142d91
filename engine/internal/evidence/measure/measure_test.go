package measure

import (
	"os"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/syntax"
)

const (
	data = `data List a = Nil | Cons a (List a); data Nat = Z | S Nat; data Bool = False | True;
data Tree = Leaf | Node Tree Nat Tree; data Maybe a = Nothing | Just a; data Letter = A | B | C;
`
	definitions = `
add m n = case m of { Z -> n; S k -> S (add k n); };
mul m n = case m of { Z -> Z; S k -> add n (mul k n); };
le m n = case m of { Z -> True; S j -> case n of { Z -> False; S k -> le j k; }; };
fib n = case n of { Z -> 1; S j -> case j of { Z -> 1; S k -> add (fib j) (fib k); }; };
log n = case n of { Z -> Z; S k -> S (log (half k)); };
half n = case n of { Z -> Z; S j -> case j of { Z -> Z; S k -> S (half k); }; };
append xs ys = case xs of { [] -> ys; x : r -> x : append r ys; };
length xs = case xs of { [] -> Z; x : r -> S (length r); };
nrev xs = case xs of { [] -> []; x : r -> append (nrev r) [x]; };
insert by x ys = case ys of { [] -> [x]; y : r -> case by x y of { True -> x : ys; False -> y : insert by x r; }; };
isort by xs = case xs of { [] -> []; x : r -> insert by x (isort by r); };
evens xs = case xs of { [] -> []; x : r -> x : odds r; };
odds xs = case xs of { [] -> []; x : r -> evens r; };
merge xs ys = case xs of { [] -> ys; x : r -> case ys of { [] -> xs; y : s ->
  case le x y of { True -> x : merge r ys; False -> y : merge xs s; }; }; };
msort xs = case odds xs of { [] -> xs; y : r -> merge (msort (evens xs)) (msort (y : r)); };
flatten t = case t of { Leaf -> []; Node l x r -> append (flatten l) (x : flatten r); };
shared n = case n of { Z -> True; S k -> let b = shared k in and b b; };
and a b = case a of { False -> False; True -> b; };
from n = n : from (S n);
opens xs = case xs of { [] -> False; x : r -> case x of { B -> goesOn r; _ -> False; }; };
goesOn xs = case xs of { [] -> True; x : r -> case x of { A -> goesOn r; C -> True; B -> False; }; };
spin n = spin n;
even xs = case xs of { [] -> True; x : r -> case r of { [] -> False; y : s -> even s; }; };
map f xs = case xs of { [] -> []; x : r -> f x : map f r; };
nub xs = case xs of { [] -> []; x : r -> x : nub (without x r); };
without x ys = case ys of { [] -> []; y : r -> if x == y then without x r else y : without x r; };
nested xs = case xs of { [] -> Z; x : r -> case x of { A -> Z; C -> Z; B -> add (length r) (nested r); }; };
`
)

func sides(t *testing.T, declarations, left, right string) (*Bench, *term.Program, *term.Program) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: declarations + definitions, GoalOptional: true})
	if err != nil {
		t.Fatal(err)
	}
	l, r, err := unit.Equation(left, right)
	if err != nil {
		t.Fatal(err)
	}
	return NewBench(sample.NewSpace(l), l), l, r
}

func TestGrowth(t *testing.T) {
	for goal, want := range map[string]Growth{
		`mul 20 20`:                 Constant,
		`and a b`:                   Constant,
		`le n 30`:                   Constant, // though it rises up to 30
		`append xs ys`:              Linear,
		`add (mul 50 50) (add n n)`: Linear,
		`log n`:                     Linear,
		`shared n`:                  Linear,
		`opens xs`:                  Linear, // only on one word of each length
		`from 0`:                    Linear,
		`msort xs`:                  Linearithmic,
		`nrev xs`:                   Quadratic,
		`isort le xs`:               Quadratic,
		`isort by xs`:               Quadratic,
		`flatten t`:                 Quadratic,
		`add (mul n 100) (mul n n)`: Quadratic,
		`mul n (mul n n)`:           Cubic,
		`fib n`:                     Exponential,
		`spin n`:                    Unclear,
		`mul (mul n n) (mul n n)`:   Unclear,

		`nub xs`:                     Quadratic, // only if the elements differ
		`length (nub (map half xs))`: Unclear,   // which numbers cannot without growing
		`map nrev xss`:               Quadratic,
		`nested xs`:                  Quadratic,

		`case even xs of { True -> xs; False -> nrev xs; }`:                   Quadratic,
		`if xs == [B, A, C, C] then nrev ys else ys`:                          Quadratic,
		`case le n 2 of { True -> mul m m; False -> m; }`:                     Quadratic,
		`if n == 40 then fib m else m`:                                        Exponential,
		`case m of { Nothing -> []; Just xs -> nrev xs; }`:                    Quadratic,
		`case n of { Z -> Z; S j -> case j of { Z -> Z; S k -> mul k k; }; }`: Quadratic,
	} {
		for _, declarations := range []string{data, ""} {
			b, p, _ := sides(t, declarations, goal, goal)
			if profile := b.Profile(p, eval.ByNeed); profile.Growth() != want {
				t.Errorf("%s (typed: %t) is %v, want %v: %v", goal, declarations != "", profile.Growth(), want, profile.Worst())
			}
		}
	}
}

func TestGrowthThatFixedShapesMiss(t *testing.T) {
	for name, want := range map[string]Growth{"growth-backtracking.hll": Exponential, "growth-behind-a-prefix.hll": Quadratic} {
		text, err := os.ReadFile("../../../testdata/faults/" + name)
		if err != nil {
			t.Fatal(err)
		}
		unit, err := syntax.Read(syntax.Input{Source: string(text)})
		if err != nil {
			t.Fatal(err)
		}
		if got := NewBench(sample.NewSpace(unit.Program), unit.Program).Baseline.Growth(); got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestGrowthThatNeedsRelatedElements(t *testing.T) {
	const text = `import Data.List
anagrams :: String -> String -> Bool
anagrams a b = null (a \\ b) && null (b \\ a)
reach :: [(Int, Int)] -> Int -> [Int]
reach edges start = go [start] [] where
  go [] seen = seen
  go (v : rest) seen = if v ` + "`elem`" + ` seen then go rest seen else go ([b | (a, b) <- edges, a == v] ++ rest) (v : seen)`
	for _, goal := range []string{"anagrams", "reach"} {
		unit, err := syntax.Read(syntax.Input{Source: text, Goal: goal})
		if err != nil {
			t.Fatal(err)
		}
		if got := NewBench(sample.NewSpace(unit.Program), unit.Program).Baseline.Growth(); got != Quadratic {
			t.Errorf("%s is %v, want quadratic", goal, got)
		}
	}
}

func TestAResidualHasItsOwnCostlyInputs(t *testing.T) {
	b, p, q := sides(t, data, `append (append xs ys) (append ys (append xs ys))`, `if xs == [B, A, C] then nrev ys else ys`)
	profile := b.Profile(q, eval.ByNeed)
	if b.Search(profile); profile.Growth() != Quadratic || b.Baseline.Growth() != Linear {
		t.Errorf("got %v → %v", b.Baseline.Growth(), profile.Growth())
	}
	if !b.Slower(q) || b.Slower(p) || b.Challenge(q) != nil {
		t.Error("the costly input does not count against the residual alone")
	}
}

func TestSharingCountsOnlyByNeed(t *testing.T) {
	b, p, _ := sides(t, data, `shared n`, `shared n`)
	if got := b.Profile(p, eval.ByName).Growth(); got != Exponential {
		t.Errorf("by name it is %v, want exponential", got)
	}
}

func TestChallenge(t *testing.T) {
	for _, c := range []struct {
		baseline, challenger string
		stands               bool
	}{
		{`append (append xs ys) zs`, `append xs (append ys zs)`, true},
		{`append xs (append ys zs)`, `append (append xs ys) zs`, false},
		// Cheaper on small inputs, dearer on large ones.
		{`and (le (mul n 9) (mul n 9)) True`, `le (mul n (half (half n))) (mul n n)`, false},
		// Cheaper on all shapes but one.
		{`length (isort le (append xs []))`, `length (isort (\x y -> le y x) xs)`, false},
	} {
		b, _, q := sides(t, data, c.baseline, c.challenger)
		profile := b.Challenge(q)
		if (profile != nil) != c.stands || profile != nil && Compare(profile, b.Baseline) >= 0 {
			t.Errorf("%s against %s: got %v", c.challenger, c.baseline, profile)
		}
	}
}
