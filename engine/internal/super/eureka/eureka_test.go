package eureka

import (
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// An oracle gives one answer to every conjecture, and counts them.
type oracle struct {
	answer bool
	asked  int
}

func (o *oracle) Proves(*term.Program, Equation, bool) bool {
	o.asked++
	return o.answer
}

// derive returns the text of each derivation, having tested it against the input.
func derive(t *testing.T, source string, prover Prover, budget int) (texts []string) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source, Dialect: syntax.Haskell})
	if err != nil {
		t.Fatal(err)
	}
	checker := verify.New(sample.NewSpace(unit.Program), unit.Program, verify.Quick)
	tuples := func(n int) term.Symbol { return term.Intern("(" + strings.Repeat(",", n-1) + ")") }
	for _, d := range Derive(unit.Program, Options{Prover: prover, Budget: budget, Tuple: tuples}) {
		text, _ := syntax.Print(d.Program, unit.Style())
		if report := checker.Check(d.Program); report.Counterexample != nil || report.Agreed == 0 {
			t.Errorf("this differs from the input:\n%s", text)
		}
		texts = append(texts, text)
	}
	return texts
}

const (
	budget  = 300_000
	reverse = "rev :: [Int] -> [Int]\nrev [] = []\nrev (x : xs) = rev xs ++ [x]"
)

func TestNoFoldWithoutItsLemma(t *testing.T) {
	if texts := derive(t, reverse, &oracle{answer: true}, budget); len(texts) != 1 || !strings.Contains(texts[0], "revOnto xs (x : rest)") {
		t.Errorf("with the lemmas: %q", texts)
	}
	if texts := derive(t, reverse, &oracle{}, budget); len(texts) > 0 {
		t.Errorf("without the lemmas: %q", texts)
	}
	if texts := derive(t, reverse, &oracle{answer: true}, 10); len(texts) > 0 {
		t.Errorf("without a budget: %q", texts)
	}
}

func TestWhatIsLeftAlone(t *testing.T) {
	for why, source := range map[string]string{
		"nothing is nested":           "f :: [Int] -> [Int] -> [Int]\nf xs ys = map (+ 1) (xs ++ ys)",
		"take 0 does not need a list": "f :: Int -> [Int] -> ([Int], [Int])\nf n xs = (take n xs, take (n + 1) xs)",
		"its groups keep growing":     "c :: Int -> Int -> Int\nc 0 k = k\nc n k = c (n - 1) (k + 1) + c (n - 1) (2 * k)",
		"lazy tuples would save none": "f :: [Int] -> ([Int], [Int])\nf xs = (map (+ 1) xs, map (* 2) xs)",
	} {
		prover := &oracle{answer: true}
		if texts := derive(t, source, prover, budget); len(texts) > 0 || prover.asked > 0 {
			t.Errorf("%s, but the prover was asked %d times, giving %q", why, prover.asked, texts)
		}
	}
}

func TestTupling(t *testing.T) {
	for source, want := range map[string]string{
		"f :: Int -> Int\nf 0 = 1\nf 1 = 1\nf 2 = 1\nf n = f (n - 1) + f (n - 3)":                          "fTriple (n - 1)",
		"f :: Int -> Int\nf i | i >= 9 = 1 | otherwise = f (i + 1) + f (i + 2)":                            "fPair (i + 1)",
		"f :: Int -> Int\nf n = go n where go k = if k < 2 then k else go (k - 1) + go (k - 2)":            "goPair (k - 1)",
		"steep :: [Int] -> Bool\nsteep [] = True\nsteep (x : xs) = x > sum xs && steep xs":                 "sumAndSteep xs",
		"bounds :: [Int] -> (Int, Int)\nbounds xs = (minimum xs, maximum xs)":                              "minimumAndMaximum xs",
		"f :: Int -> Int\nf n | n <= 0 = 1 | otherwise = f (n `div` 2) * f (n `div` 2) + 1\ng n = f n + 0": "shared * shared",
	} {
		if texts := derive(t, source, &oracle{}, budget); len(texts) != 1 || !strings.Contains(texts[0], want) {
			t.Errorf("%s\ngives %q; want %s", source, texts, want)
		}
	}
}
