package job

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

func proveFile(t *testing.T, name, left, right string) *Proof {
	t.Helper()
	text, err := os.ReadFile("../../testdata/faults/" + name)
	if err != nil {
		t.Fatal(err)
	}
	got, err := Prove(Request{Source: string(text), Budget: 1_000_000}, left, right)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestAnInputThatWasCutOffRefutesNothing(t *testing.T) {
	for _, c := range [][3]string{
		{"true-but-refuted.hll", `all (all (all (all (\n -> le n n)))) t`, "True"},
		{"true-of-streams.hll", "blank s", "zeros"},
	} {
		if got := proveFile(t, c[0], c[1], c[2]); got.Scope != "finite" {
			t.Errorf("%s: %s", c[0], got.Message)
		}
	}
}

func TestACutOffInputIsToldFromAFailureInHaskell(t *testing.T) {
	unit, err := readDefinitions(Request{Source: "first :: [Int] -> Int\nfirst (x : _) = x\nfirst [] = undefined"})
	if err != nil {
		t.Fatal(err)
	}
	l, r, err := unit.Equation("first xs `seq` True", "const True (first xs)")
	if err != nil {
		t.Fatal(err)
	}
	e := newEquation(unit, [2]*term.Program{l, r})
	found := verify.Differ(l, r, verify.Quick).Counterexample
	if !e.holds(found, false) {
		t.Error("the program's own failure is no counterexample")
	}
	if found.Inputs = []*term.Term{sample.Undefined}; e.holds(found, false) || !e.holds(found, true) {
		t.Error("an undefined input must count as a partial counterexample only")
	}
}

func TestNothingIsProvedForWantOfFiniteValues(t *testing.T) {
	if got := proveFile(t, "vacuous-proof.hll", "hasPos s", "Z == Z"); got.Verdict == Proved {
		t.Error(got.Message)
	}
	const untyped = "hasPos s where hasPos t = case t of { More x r -> case x of { Z -> hasPos r; S n -> True; }; };"
	if got, err := Prove(Request{Source: untyped, Budget: 100_000}, "hasPos s", "True"); err != nil || got.Verdict == Proved {
		t.Errorf("without types: got %+v and the error %v", got, err)
	}
}

func TestTheScopeDoesNotDependOnTheOrderOfPrograms(t *testing.T) {
	const copying = "copy n where copy m = case m of { Z -> Z; S k -> S (copy k); };"
	for _, texts := range [][2]string{{lawTypes + copying, "n"}, {copying, lawTypes + "n"}} {
		for _, order := range [][2]int{{0, 1}, {1, 0}} {
			got, err := ProveGoals(Request{Source: texts[order[0]]}, Request{Source: texts[order[1]]})
			if err != nil || got.Scope != "finite" {
				t.Errorf("%q in the order %v: got %+v and the error %v", texts, order, got, err)
			}
		}
	}
}

func TestAMisspeltFunctionInAnEquationGetsAWarning(t *testing.T) {
	got, err := Prove(Request{Source: lawTypes + laws}, "append xs []", "apend [] xs")
	if err != nil {
		t.Fatal(err)
	}
	if w := got.Warnings[len(got.Warnings)-1]; w.File != "<right>" || !strings.Contains(w.Message, "`append`") {
		t.Errorf("the warnings are %+v", got.Warnings)
	}
}

// The sides are run as a user would run them, by other code than vetted the counterexample.
func TestCounterexamplesHoldAsPrinted(t *testing.T) {
	var pairs, refuted, dropped int
	eachSeed(t, func(mode generate.Mode, seed uint64) error {
		definitions, left, right := mode.Equation(seed)
		request := Request{Source: definitions, Dialect: "hll"}
		unit, err := readDefinitions(request)
		if err != nil {
			return err
		}
		l, r, err := unit.Equation(left, right)
		if err != nil {
			return err
		}
		sides := [2]*term.Program{l, r}
		e := newEquation(unit, sides)
		pairs++
		found := verify.Differ(l, r, verify.Quick).Counterexample
		if found == nil {
			return nil
		}
		if !e.holds(found, false) {
			dropped++
			return nil
		}
		refuted++
		c := e.counterexample(found)
		var values [2]string
		for i, side := range sides {
			copied := *unit
			copied.Program = side
			runner, err := newRunner(&copied, RunOptions{With: c.With})
			if err != nil {
				return fmt.Errorf("%s: %w", c.sentence(left, right), err)
			}
			runner.Start(runner.Load(side), runner.inputs, runner.order)
			values[i] = syntax.ShowValue(runner.Evaluate(1_000_000, 10_000), unit.ValueStyle(), nil)
		}
		// A run shows neither the inside of a function nor all of an endless value.
		if values[0] == values[1] && !strings.Contains(values[0], "<function>") && !strings.Contains(values[0], "...") {
			return fmt.Errorf("%s, yet both give %s\n%s", c.sentence(left, right), values[0], definitions)
		}
		return nil
	})
	t.Logf("%d of %d pairs refuted; %d counterexamples did not hold, and were dropped", refuted, pairs, dropped)
	if pairs > 100 && (refuted < pairs/4 || dropped > refuted/50) {
		t.Errorf("%d of %d pairs were refuted, and %d counterexamples dropped", refuted, pairs, dropped)
	}
}

func TestAnOrderOfAValueWithItselfStillNeedsTheValue(t *testing.T) {
	const source = "loop :: Int -> Int\nloop n = loop (n + 1)\nf n = let y = loop n in if y <= y then True else False"
	got, err := Prove(Request{Source: source, Budget: 200_000}, "f n", "True")
	if err != nil || got.Verdict != Unknown {
		t.Errorf("got %+v and the error %v", got, err)
	}
}

func TestAComparisonThatCannotEndIsNotProvedTrue(t *testing.T) {
	verdicts(t, Request{Budget: 200_000, Source: `data Nat = Z | S Nat;
data Bool = True | False;
data Stream = More Nat Stream;
first (More x s) = x
rest (More x s) = s
prop_numbers s = first s == first s -- proved finite
prop_streams s = rest s == rest s -- unknown
prop_functions n = (\x -> S x) == (\x -> S x) -- refuted
`})
}

func TestACounterexampleKeepsTheTypesOfItsNumbers(t *testing.T) {
	const source = "data Box = Box Int Integer\nint :: Int -> Int\nint n = n\nopen (Box a b) = toInteger (a + 1) + b"
	for _, sides := range [][2]string{
		{"int n + 1", "n + 2"},
		{"int n < 0", "n < -5"},
		{"sum (map int xs)", "product xs"},
		{"int (f (int 1))", "f 2"},
		{"open b", "open b * 2"},
		{"int (f (int n)) + 1", "f (n + 1) + 1"},
		{`\n -> int n + 1`, `\n -> n + 2`},
	} {
		got, err := Prove(Request{Source: source, Budget: 100_000}, sides[0], sides[1])
		if err != nil || got.Verdict != Refuted {
			t.Errorf("%s = %s: got %+v and the error %v", sides[0], sides[1], got, err)
		}
	}
}

// Each recursive call of find is at a new type, but for the name of a variable.
func TestALoopThatComparesMayHaveAParameterOfAnyType(t *testing.T) {
	verdicts(t, Request{Budget: 200_000, Source: `data Nat = Z | S Nat;
data Bool = True | False;
data List a = Nil | Cons a (List a);
find n unused = case n of { Z -> n == Z; S k -> find k Nil; }
prop_found n = find n Nil -- proved finite
`})
}
