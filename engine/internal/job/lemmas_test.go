package job

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

func lemmaCase(t *testing.T, name string) *Result {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "lemmas", name))
	if err != nil {
		t.Fatal(err)
	}
	result := transformed(t, Request{Source: string(text)})
	if result.Derivation == nil {
		t.Fatalf("nothing was derived: %s\n%s", result.Summary, result.Residual)
	}
	return result
}

func TestLemmasAndTuplingImproveGrowth(t *testing.T) {
	for _, c := range []struct {
		file, growth string
		lemmas       int
		input, value string
	}{
		{"show.hll", "quadratic → linear", 2, "e", "Add (Add (Neg Var) Var) Var"},
		{"foldl-append.hll", "quadratic → linear", 2, "xss", "[[1], [], [2, 3], [4]]"},
		{"reverse-twice.hll", "quadratic → linear", 2, "xs", "[1, 2, 3]"},
		{"show.sll", "quadratic → linear", 1, "t", "A(A(A(V, V), V), V)"},
		{"fibonacci.hll", "exponential → linear", 0, "n", "11"},
		{"steep.hll", "quadratic → linear", 0, "xs", "[True, True, True, True, True, True, False]"},
		{"steep.hs", "quadratic → linear", 0, "xs", "[-1, -1, -1, -1, -1, -1, -1, -1, 1]"},
		{"fibonacci.hs", "exponential → linear", 0, "n", "15"},
		{"tribonacci.hs", "exponential → linear", 0, "n", "12"},
		{"every-other.hs", "exponential → linear", 0, "xs", "[2, 7, 9, 3, 1, 8, 4]"},
		{"maximum.hs", "exponential → linear", 0, "xs", "[1, 2, 3, 4]"},
		{"deepest.hs", "quadratic → linear", 0, "x", "N (N (N (L 1) (L 2)) (L 3)) (L 4)"},
		{"balanced.hs", "→ linear", 0, "x", "N (N (N L L) (N L L)) (N (N L L) (N L L))"},
		{"render.hs", "quadratic → linear", 2, "x", "N (N L 'a' L) 'b' L"},
		{"rose-tree.hs", "quadratic → linear", 2, "x", "R 1 [R 2 [R 3 []], R 4 []]"},
		{"foldl-append.hs", "quadratic → linear", 2, "xss", "[[1], [], [2, 3], [4]]"},
		{"snoc.hs", "quadratic → linear", 2, "xs", "[2, 3, 4, 6]"},
		{"invariant.hs", "quadratic → linear", 0, "xs", "[3, 1, 4, 1, 5]"},
		{"leaders.hs", "quadratic → linear", 1, "xs", "[9, 8, 7, 6, 5, 4, 3, 2, 1]"},
		{"words.hs", "quadratic → linear", 2, "s", `"supercompilation at work"`},
		{"stairs.hs", "exponential → linear", 0, "n", "9"},
		{"segments.hs", "quadratic → linear", 0, "xs", "[3, -4, 5, -1, 2, 6, -7]"},
		{"average.hs", "linear → linear", 0, "xs", "[3, 4, 8, 1, 9]"},
		{"same-length.hs", "quadratic → constant", 1, "xs", "[1, 2]"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			result := lemmaCase(t, c.file)
			if !strings.Contains(result.Summary, c.growth) || len(result.Derivation.Lemmas) != c.lemmas {
				t.Errorf("%s, with %d lemmas; want %s, with %d", result.Summary, len(result.Derivation.Lemmas), c.growth, c.lemmas)
			}
			for _, law := range result.Derivation.Lemmas {
				if len(law.Proof.Lemmas) == 0 {
					t.Errorf("%s has no proof", law.Statement)
				}
			}
			if input, residual := costs(t, result, c.input, c.value); residual.Steps >= input.Steps {
				t.Errorf("the residual takes %d steps, and the input %d", residual.Steps, input.Steps)
			}
		})
	}
}

func TestARecurrenceIsNowhereSlower(t *testing.T) {
	for _, bases := range []string{"| n < 2 = n", "| n <= 1 = 1", "| n <= 0 = 0 | n == 1 = 1", "| n == 0 = 2 | n == 1 = 1"} {
		result := transformed(t, Request{Source: "f :: Int -> Int\nf n " + bases + " | otherwise = 2 * f (n - 1) + f (n - 2)"})
		if !strings.Contains(result.Summary, "exponential → linear") {
			t.Errorf("%s: %s", bases, result.Summary)
		}
		for n := range 6 {
			if input, residual := costs(t, result, "n", strconv.Itoa(n)); residual.Steps > input.Steps {
				t.Errorf("at %d, %d steps have become %d:\n%s", n, input.Steps, residual.Steps, result.Residual)
			}
		}
	}
}

func TestAResultSaysIfItIsSlowerSomewhere(t *testing.T) {
	for file, slower := range map[string]bool{"steep.hs": true, "steep.hll": false, "average.hs": false} {
		if notes := strings.Join(lemmaCase(t, file).Notes, " "); strings.Contains(notes, "more steps") != slower {
			t.Errorf("%s: %s", file, notes)
		}
	}
	// With \_ b -> b for f, a pair would be built for every number, where the input skips every other.
	const source = "r :: (Int -> Int -> Int) -> Int -> Int\nr f n = if n < 2 then 1 else f (r f (n - 1)) (r f (n - 2))"
	if result := transformed(t, Request{Source: source}); result.Derivation != nil {
		t.Errorf("got\n%s", result.Residual)
	}
}

func TestARewriteLeavesTheRestAsItWasWritten(t *testing.T) {
	for source, want := range map[string]string{
		"q :: [Int] -> [Int]\nq [] = []\nq (x : xs) = q [a | a <- xs, a < x] ++ [x] ++ q [b | b <- xs, b >= x]": "qOnto [a | a <- xs, a < x] (x : qOnto [b | b <- xs, b >= x] rest)",
		"data E = N Int | A E E\np (N n) = show n\np (A a b) = p a ++ \"+\" ++ p b":                             "= show n ++ rest",
		"f :: Int -> Int\nf n = if n < 2 then n else f (n - 1) + f (n - 2)\ng n = map f [0 .. n]":               "goal n = map f [0 .. n]",
	} {
		if result := transformed(t, Request{Source: source}); result.Derivation == nil || !strings.Contains(result.Residual, want) {
			t.Errorf("want %s in\n%s", want, result.Residual)
		}
	}
}

func TestACompiledProgramIsRunWithoutItsCode(t *testing.T) {
	result := lemmaCase(t, "compile-then-run.hll")
	// The stack's one cell, and the two that each sum copies.
	if _, residual := costs(t, result, "e", "Add (Add (Lit 1) (Lit 2)) (Lit 2)"); residual.Allocations > 5 {
		t.Errorf("the residual allocates %d times:\n%s", residual.Allocations, result.Residual)
	}
}

func TestOneWalkStaysLazy(t *testing.T) {
	result := lemmaCase(t, "sum-and-length.hs")
	_, short := costs(t, result, "xs", "[1, 2]")
	_, long := costs(t, result, "xs", "[1, 2, 3]")
	if round := long.Steps - short.Steps; round != 4 {
		t.Errorf("an element takes %d steps; want a call, a case and two additions", round)
	}
	for goal, want := range map[string]string{"snd (goal [undefined, 1])": "2", "case goal undefined of (_, _) -> 1": "1"} {
		again := transformed(t, Request{Source: result.Residual, Goal: goal, Strategy: ownTree})
		if run, _, err := again.Run(RunOptions{}); err != nil || run.Value != want {
			t.Errorf("%s gives %+v, %v; want %s", goal, run, err, want)
		}
	}
}

func TestAnOperatorMustProveItsLaws(t *testing.T) {
	const program = `data List a = Nil | Cons a (List a); data Tree a = Tip a | Fork (Tree a) (Tree a);
		leaves t where
		leaves t = case t of { Tip x -> Cons x Nil; Fork l r -> join (leaves l) (leaves r); };
		join xs ys = case xs of { Nil -> ys; Cons x r -> %s; };`
	for round, lawful := range map[string]bool{"Cons x (join r ys)": true, "join r (Cons x ys)": false, "Cons x (Cons x (join r ys))": false} {
		j, err := newJob(Request{Source: fmt.Sprintf(program, round)})
		if err != nil {
			t.Fatal(err)
		}
		if found := j.newLemmaBook(j.budget).derive(j.program); len(found) > 0 != lawful {
			t.Errorf("with %s there are %d derivations", round, len(found))
		}
	}
}

// derived stands, among the strategies of the property test, for lemmas and tupling.
const derived = "derived"

// tryDerivations holds every derivation to the guarantees, whether or not auto would choose it.
func (s *subject) tryDerivations() error {
	j := &job{unit: s.Unit, style: s.Style(), program: s.Program, budget: treeShare * strategy.DefaultBudget}
	book := j.newLemmaBook(strategy.DefaultBudget / 2)
	all := book.derive(s.Program)
	if driven := strategy.Run(ownStrategy, s.Program, *testBudget); driven.Partial == "" {
		all = append(all, book.derive(driven.Residual)...)
	}
	for _, d := range all {
		if len(book.account(d).Lemmas) > 0 {
			s.lemmas++
		} else {
			s.tuples++
		}
		residual := j.rewritten(d, ownTree).outcome.Residual
		err := errors.Join(s.sound(d.Program), s.sound(residual))
		if err == nil {
			err = s.wellWritten(residual)
		}
		if err != nil {
			text, _ := syntax.Print(d.Program, s.Style())
			return fmt.Errorf("%w\n-- derived:\n%s", err, text)
		}
	}
	return nil
}

func TestDerivationsOfRandomLoops(t *testing.T) {
	var total, derivations atomic.Int64
	spreadSeeds(t, []generate.Mode{generate.Rewrites}, cmp.Or(*programCount, 40), runtime.GOMAXPROCS(0), func(mode generate.Mode, seed uint64) error {
		text := mode.Program(seed)
		s, err := newSubject(text, mode.Dialect())
		if err == nil {
			err = s.try(derived)
			total.Add(1)
			derivations.Add(int64(min(s.lemmas+s.tuples, 1)))
		}
		if err != nil {
			return fmt.Errorf("%w\n%s", err, text)
		}
		return nil
	})
	if t.Logf("%d of %d programs were rewritten", derivations.Load(), total.Load()); total.Load() > 10 && derivations.Load() < total.Load()/4 {
		t.Error("that is too few to show much")
	}
}

// withTuples gives p the tuples that tupling has declared in a residual.
func withTuples(p, residual *term.Program) *term.Program {
	for _, con := range residual.Constructors {
		data := residual.DataType(con.Name)
		if con.Arity < 2 || slices.Contains(p.Constructors, con) || data == nil && p.Typed() {
			continue
		}
		if p.Constructors = append(slices.Clip(p.Constructors), con); p.Typed() {
			p.Data = append(slices.Clip(p.Data), *data)
		}
	}
	return p
}

func TestSharingDoesNotBringFalseBack(t *testing.T) {
	result := transformed(t, caseFile(t, "../faults/two-questions.hll"))
	if strings.Count(result.Residual, "False") != 1 { // in its declaration
		t.Errorf("got:\n%s", result.Residual)
	}
}

func TestARewriteKeepsNoFunctionThatIgnoresItsParameter(t *testing.T) {
	s, err := newSubject(`flatten ((\x -> leaf) (f v d)) where
		flatten t = case t of { Leaf -> Nil; Node l x r -> append (flatten l) x; };
		leaf = Leaf;
		f acc = Leaf;
		append xs ys = case xs of { Nil -> ys; Cons x r -> append r ys; };`, "hll")
	if err == nil {
		err = s.try(derived)
	}
	if err != nil || s.lemmas == 0 {
		t.Errorf("%d derivations, and the error %v", s.lemmas, err)
	}
}
