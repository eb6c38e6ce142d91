package job

import (
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/evidence/measure"
)

func TestUnreachedBranchesAreMarked(t *testing.T) {
	for source, want := range map[string][]string{
		"f a b where f x y = case x of { A -> case y of { A -> case x of { A -> Y; B -> case y of { A -> Dead; }; }; }; B -> É; };": {"Dead"},
		"f(a, b) where f(A, y) = g(A); f(B, y) = y; g(A) = Live; g(B) = Dead;":                                                      {"Dead"},
		"main = f a; f x = case x of A -> g B | B -> g B; g y = case y of A -> Dead | B -> Live":                                    {"Dead"},
		"f a where f x = if x == x then Live else Dead;":                                                                            {"Dead"},
		"f a where f x = if x == A then Live else Also;":                                                                            nil,
	} {
		j, err := newJob(Request{Source: source})
		if err != nil {
			t.Fatal(err)
		}
		result := j.supercompile("level-0", j.budget)
		result.outcome.Residual = j.program
		j.print(result)
		if err := j.check(result); err != nil {
			t.Fatal(err)
		}
		c, lines := result.Check, strings.Split(result.Residual, "\n")
		if len(c.Unreached) != len(want) || (c.Doubt == "") != (want == nil) || (c.Reached == c.Branches) != (want == nil) {
			t.Fatalf("got %+v in\n%s", c, result.Residual)
		}
		for i, b := range c.Unreached {
			marked := strings.Join(lines[b.Line-1:b.EndLine], "\n")
			runes := []rune(marked)
			if marked = string(runes[b.Column-1 : len(runes)-len([]rune(lines[b.EndLine-1]))+b.EndColumn-1]); b.Function == "" || !strings.Contains(marked, want[i]) || strings.Contains(marked, "Live") {
				t.Errorf("%+v marks %q in\n%s", b, marked, result.Residual)
			}
		}
	}
}

func TestTheLibrarysOwnBranchesDoNotCount(t *testing.T) {
	result := transformed(t, Request{Source: "f :: Bool -> [Bool]\nf b = if b then take 1 [b, b] else []", Dialect: "haskell", Strategy: "level-0"})
	if c := result.Check; c.Branches != 2 || c.Doubt != "" {
		t.Errorf("got %+v in\n%s", c, result.Residual)
	}
}

func TestHaskellGrowth(t *testing.T) {
	for source, want := range map[string]string{
		"f :: Int -> Int\nf n = sum [1 .. n]":                                                                       "linear",
		"f :: Int -> Int\nf n = if n < 2 then 0 else 1 + f (div n 2)":                                               "log n",
		"f :: Int -> Bool\nf n = all (\\d -> mod n d /= 0) [2 .. n - 1]":                                            "linear",
		"f :: Int -> Int -> Int\nf a b = if b == 0 then a else f b (mod a b)":                                       "unclear",
		"f :: Int -> Int\nf n = if n > 10000000 then sum [1 .. n] else 0":                                           "unclear",
		"f :: Int -> Int -> Int\nf k n = if k == 4711 then sum [i * j | i <- [1 .. n], j <- [1 .. div n 4]] else n": "quadratic",
		"import Data.List\nf :: String -> String\nf s = nub s":                                                      "quadratic",
		"import Data.List\nf :: [Int] -> [Int]\nf s = sort s":                                                       "n log n",
	} {
		j, err := newJob(Request{Source: source, Dialect: "haskell"})
		if err != nil {
			t.Fatal(err)
		}
		if got := j.costs().Baseline.Growth().String(); got != want {
			t.Errorf("got %s, want %s for\n%s", got, want, source)
		}
	}
}

func TestACheckThatSawLittleSaysSo(t *testing.T) {
	for source, doubted := range map[string]bool{
		caseFile(t, "iterate.hll").Source:               true,
		caseFile(t, "nrev.hll").Source:                  false,
		"f x where f x = f x;":                          true,
		"f A where f x = P x x;":                        false, // there is no other input
		"f x where f x = case x of { A -> B; B -> A; }": false,
	} {
		if c := transformed(t, Request{Source: source}).Check; (c.Doubt != "") != doubted {
			t.Errorf("got %+v for\n%s", c, source)
		}
	}
}

func TestGainIsTheRatioOfTheCurves(t *testing.T) {
	result := transformed(t, caseFile(t, "nrev.hll"))
	g, need := result.Gain, result.Growth.Need
	i := slices.IndexFunc(need.Input.Points, func(p Point) bool { return p.Size == g.Size })
	before, after := need.Input.Points[i], need.Residual.Points[i]
	if *g.Steps != float64(before.Steps)/float64(after.Steps) || *g.Allocations != float64(before.Allocations)/float64(after.Allocations) || g.Comparisons != nil {
		t.Errorf("got %+v from %+v and %+v", g, before, after)
	}
	if !g.Better || !strings.HasPrefix(result.Summary, g.Message) {
		t.Errorf("got %+v in %q", g, result.Summary)
	}
}

func TestGainInWords(t *testing.T) {
	cost := func(steps, allocations, comparisons int) eval.Cost {
		return eval.Cost{Steps: steps, Allocations: allocations, Comparisons: comparisons}
	}
	for _, c := range []struct {
		measure.Gain
		want   string
		better bool
	}{
		{measure.Gain{Before: cost(400, 90, 0), After: cost(100, 9, 0), NoList: true}, "4× fewer steps, no list built", true},
		{measure.Gain{Before: cost(150, 90, 30), After: cost(100, 9, 10)}, "1.5× fewer steps, 3× fewer comparisons", true},
		{measure.Gain{Before: cost(101, 90, 0), After: cost(100, 30, 0)}, "about as many steps, 3× fewer allocations", true},
		{measure.Gain{Before: cost(100, 9, 0), After: cost(100, 9, 0)}, "as many steps", false},
		{measure.Gain{Before: cost(100, 9, 0), After: cost(2540, 0, 0)}, "25× more steps, no allocations left", false},
		{measure.Gain{Before: cost(100, 0, 0), After: cost(0, 0, 0)}, "no steps left", true},
	} {
		if g := gain(c.Gain, false); g.Message != c.want || g.Better != c.better {
			t.Errorf("got %+v, want %s", g, c.want)
		}
	}
}

func TestSlowerSeesTheInputsOfTheCheck(t *testing.T) {
	for source, want := range map[string]bool{"if xs == [B, A, A, B] then id (id (id xs)) else xs": true, "id xs": false} {
		j, err := newJob(Request{Source: "data L a = Nil | Cons a (L a); data T = A | B; if xs == [A, B] then id xs else id xs where id x = x;"})
		if err != nil {
			t.Fatal(err)
		}
		_, residual, err := j.unit.Equation("xs", source)
		if err != nil {
			t.Fatal(err)
		}
		result := j.transform("level-0", j.budget)
		result.outcome.Residual = residual
		if err := j.check(result); err != nil || j.slower(result) != want {
			t.Errorf("%s: slower is not %t (%v)", source, want, err)
		}
	}
}
