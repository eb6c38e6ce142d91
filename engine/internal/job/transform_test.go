package job

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"residua/engine/internal/core/source"
	"residua/engine/internal/super/strategy"
)

func caseFile(t testing.TB, name string) Request {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", "testdata", "cases", name))
	if err != nil {
		t.Fatal(err)
	}
	return Request{Source: string(text)}
}

func caseNames(t testing.TB) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join("..", "..", "testdata", "cases"))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func transformed(t testing.TB, request Request) *Result {
	t.Helper()
	result, err := Transform(request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// costs runs both of result's programs on one input, on which they must agree.
func costs(t *testing.T, result *Result, name, value string) (input, residual Cost) {
	t.Helper()
	a, b, err := result.Run(RunOptions{With: []Binding{{name, value}}})
	if err != nil || a.Status != Complete || a.Value != b.Value {
		t.Fatalf("the input gives %+v and the residual %+v, with the error %v", a, b, err)
	}
	return a.Cost, b.Cost
}

func TestAutoImprovesGrowth(t *testing.T) {
	for name, want := range map[string]string{
		"nrev.hll":        "; quadratic → linear, agrees on ",
		"exponential.hll": "exponential → linear, agrees on ",
		"trap-work.hll":   "linear → linear, agrees on ",
		"iterate.hll":     "linear → linear, agrees on 1 input",
		"omega.hll":       "growth unclear, no input gave a value",
	} {
		if result := transformed(t, caseFile(t, name)); !strings.Contains(result.Summary, want) || result.Status != Complete {
			t.Errorf("%s is %s by %s: %s; want %s", name, result.Status, result.Strategy, result.Summary, want)
		}
	}
}

func TestAutoFindsTheMatcher(t *testing.T) {
	for _, name := range []string{"kmp.hll", "kmp.sll"} {
		// At most one comparison for each letter, and a second for a mismatch after AA.
		result := transformed(t, caseFile(t, name))
		if _, cost := costs(t, result, "u", "[A, C, A, C, A, A, C, A, A, A, B]"); cost.Comparisons > 13 {
			t.Errorf("%s: %s makes %d comparisons, want 13", name, result.Strategy, cost.Comparisons)
		}
	}
}

func TestAutoFusesIntoAnAccumulator(t *testing.T) {
	// Each element takes one list cell, and one S for inc.
	if input, residual := costs(t, transformed(t, caseFile(t, "map-qrev.hll")), "xs", "[0, 0, 0, 0, 0, 0, 0, 0, 0, 0]"); input.Allocations != 30 || residual.Allocations != 20 {
		t.Errorf("%d allocations became %d, want 30 and 20", input.Allocations, residual.Allocations)
	}
}

func TestAutoIsNeverSlower(t *testing.T) {
	for _, name := range caseNames(t) {
		result := transformed(t, caseFile(t, name))
		input, residual := result.Growth.Need.Input.Points, result.Growth.Need.Residual.Points
		for i, p := range input {
			if i >= len(residual) || residual[i].Steps > p.Steps {
				t.Errorf("%s: %s is slower at size %d", name, result.Strategy, p.Size)
			}
		}
		if result.Status != Complete || result.Growth.Name == nil {
			t.Errorf("%s: %s is %s, with the costs %v by name", name, result.Strategy, result.Status, result.Growth.Name)
		}
	}
}

func TestAutoKeepsAnInputThatItCannotImprove(t *testing.T) {
	for _, text := range []string{
		"add a b where\n\nadd m n = case m of { Z -> n; S k -> S (add k n); };\n",
		"add a Z where\n\nadd m n = case m of { Z -> n; S k -> add k (S n); };\n", // peeling would save a step
	} {
		result := transformed(t, Request{Source: text})
		if !result.Unchanged || result.Residual != text || len(result.Notes) != 1 || result.Check.Inputs == 0 {
			t.Errorf("got %+v", result)
		}
	}
}

func TestAutoIsNotFooledByUnrolling(t *testing.T) {
	result := transformed(t, Request{Source: `rep (mul 100 (mul 100 100)) where
		rep n = case n of { Z -> []; S k -> Z : rep k; };
		add m n = case m of { Z -> n; S k -> S (add k n); };
		mul m n = case m of { Z -> Z; S k -> add n (mul k n); };`})
	if result.Status != Complete || result.Growth.Residual != "linear" {
		t.Errorf("%s is %s: %s", result.Strategy, result.Status, result.Summary)
	}
}

func TestAutoWithinASmallBudget(t *testing.T) {
	request := caseFile(t, "nrev.hll")
	request.Budget = 1
	if result := transformed(t, request); !result.Unchanged || result.Status != Partial || result.Reason == "" {
		t.Errorf("got %+v", result)
	}
}

func TestImproveReportsEachBetterResult(t *testing.T) {
	var interim []*Result
	result, err := Improve(caseFile(t, "nrev.hll"), func(r *Result) { interim = append(interim, r) })
	if err != nil || len(interim) == 0 || interim[len(interim)-1].Residual != result.Residual {
		t.Fatalf("%d results came before %+v, with the error %v", len(interim), result, err)
	}
	for _, r := range interim {
		request := caseFile(t, "nrev.hll")
		request.Strategy, request.Budget, request.NoCheck = r.Strategy, r.Budget, true
		if again := transformed(t, request); r.Check.Inputs == 0 || again.Residual != r.Residual || again.Check != nil {
			t.Errorf("%+v came again as %+v", r, again)
		}
	}
}

func TestResultsAreReproducible(t *testing.T) {
	for _, name := range []string{"map-map.hll", "kmp.sll", "trap-tree-fusion.hll"} {
		a, b := transformed(t, caseFile(t, name)), transformed(t, caseFile(t, name))
		if diff := cmp.Diff(a, b, cmpopts.IgnoreUnexported(Result{}), cmpopts.IgnoreFields(Result{}, "Micros")); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestNeverFalse(t *testing.T) {
	const definitions = ` where
not b = case b of { True -> False; False -> True; };
all xs = case xs of { [] -> True; x : r -> case x of { True -> all r; False -> False; }; };
last d xs = case xs of { [] -> d; x : r -> last x r; };
trues n = case n of { Z -> []; S k -> True : trues k; };`
	const data = "data Bool = False | True; data Nat = Z | S Nat; data List a = Nil | Cons a (List a);\n"
	for text, want := range map[string]bool{
		caseFile(t, "church-add.hll").Source:               true,
		caseFile(t, "../faults/never-false.hll").Source:    true,
		"all (trues n)" + definitions:                      true,
		data + "last True (trues n)" + definitions:         true,
		data + "last True xs" + definitions:                false,
		data + "all xs" + definitions:                      false,
		data + "trues n" + definitions:                     false,
		"case n of { Z -> True; S k -> b; }" + definitions: false,
	} {
		if result := transformed(t, Request{Source: text, Strategy: "hosc"}); result.NeverFalse != want || slices.Contains(result.Notes, neverFalse) != want {
			t.Errorf("NeverFalse is %t for\n%s", result.NeverFalse, result.Residual)
		}
	}
}

func TestAWrongResidualIsAnError(t *testing.T) {
	j, err := newJob(caseFile(t, "nrev.hll"))
	if err != nil {
		t.Fatal(err)
	}
	result := j.transform("hosc-1.5", j.budget)
	result.outcome.Residual = j.program.With(j.program.Inputs[0], nil)
	const want = `the residual of hosc-1.5 fails its check: with xs = "ab", the input gives "ba" but the residual gives "ab"`
	if failure, ok := errors.AsType[*CheckError](j.check(result)); !ok || failure.Error() != want {
		t.Errorf("got %v, want %s", failure, want)
	}
}

func TestAResidualIsWithinTheLimitOnSources(t *testing.T) {
	long := "C" + strings.Repeat("o", 2000)
	text := fmt.Sprintf("f (f (f (f (f (f (f (f (f (f (f x)))))))))) where f y = %s y y;", long)
	result := transformed(t, Request{Source: text, Strategy: "hosc-1.5"})
	if len(result.Residual) > source.MaxSize {
		t.Fatalf("the residual has %d bytes", len(result.Residual))
	}
	transformed(t, Request{Source: result.Residual, Strategy: "level-0", NoCheck: true})
}

func TestBadRequests(t *testing.T) {
	for _, request := range []Request{{Source: "x", Strategy: "best"}, {Source: "x", Budget: -1}} {
		if _, err := Transform(request); err == nil || errors.As(err, new(*InputError)) {
			t.Errorf("%+v gives the error %v", request, err)
		}
	}
}

func TestEveryStrategyIsDescribed(t *testing.T) {
	for _, s := range Strategies() {
		if s.Summary == "" {
			t.Errorf("%s has no summary", s.Name)
		}
	}
}

func TestCompare(t *testing.T) {
	rows := 0
	table, err := Compare(caseFile(t, "nrev.hll"), func(c *Comparison) { rows = len(c.Rows) })
	if err != nil || table.Growth != "quadratic" || rows != len(strategy.Names()) {
		t.Fatalf("got %+v after %d rows, with the error %v", table, rows, err)
	}
	for _, row := range table.Rows {
		request := caseFile(t, "nrev.hll")
		request.Strategy = row.Strategy
		r := transformed(t, request)
		if want := (Row{r.Strategy, r.Status, r.Reason, r.Nodes, r.Size, row.Micros, r.Growth.Residual, r.Gain, row.Cost, r.Check.Message, row.SameAs}); !reflect.DeepEqual(row, want) || !strings.Contains(row.Cost, "steps") {
			t.Errorf("the row is %+v, but alone it is %+v", row, want)
		}
	}
}

func BenchmarkAuto(b *testing.B) {
	for _, name := range caseNames(b) {
		request := caseFile(b, name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				transformed(b, request)
			}
		})
	}
}
