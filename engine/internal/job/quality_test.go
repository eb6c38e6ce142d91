package job

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/strategy"
)

func qualityFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "quality", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A wish is what a person would ask of a residual.
type wish struct {
	functions int      // how many it has
	has       []string // in its text
	lacks     []string // as words in its text, the data declarations aside
	growth    string
}

var declaration = regexp.MustCompile(`(?m)^(data .*|.* :: .*)$`)

func (w wish) hold(t *testing.T, result *Result) {
	t.Helper()
	text := declaration.ReplaceAllString(result.Residual, "")
	if result.Status != Complete || result.Unchanged || len(result.outcome.Residual.Defs) != w.functions {
		t.Errorf("want %d functions, but %s is %s with\n%s", w.functions, result.Strategy, result.Status, text)
	}
	for _, part := range w.has {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
	for _, word := range w.lacks {
		if regexp.MustCompile(`\b` + word + `\b`).MatchString(text) {
			t.Errorf("%q is still in\n%s", word, text)
		}
	}
	if w.growth != "" && result.Growth.Residual != w.growth {
		t.Errorf("the growth is %s, not %s, in\n%s", result.Growth.Residual, w.growth, text)
	}
}

// Each file says in its first lines what it is about. Auto has checked each residual against its input.
func TestAutoGivesWhatAPersonWouldWrite(t *testing.T) {
	for name, w := range map[string]wish{
		"circular-list.hll":               {functions: 2, has: []string{"letrec fibs"}, growth: "linear"},
		"closed-goal.hll":                 {has: []string{"Done"}, lacks: []string{"count"}},
		"known-constructor.hll":           {has: []string{"Done"}, lacks: []string{"case"}},
		"known-constructor-in-a-loop.hll": {functions: 2, lacks: []string{"OnNode", "P"}, growth: "linear"},
		"lost-sharing.hll":                {functions: 3, has: []string{"tag (even n) ys"}},
		"power-by-patterns.hll":           {functions: 3, has: []string{"times1 x (times1 x (times2 x))"}, lacks: []string{"3"}},
		"power-by-test.hll":               {functions: 3, lacks: []string{"3", "if"}},
		"twin-functions.hll":              {functions: 2, has: []string{"outer1 t where", "inner (outer1 l)"}},
		"while-interpreter.hll":           {functions: 2, lacks: []string{"While", "Seq", "Set", "Var", "Cons"}},

		"known-calls.hs":       {functions: 4, has: []string{"[7, 61, ackermann m n]", "2432902008176640000", "[34, 6765, fibonacci n]", "[91, 93, mccarthy n]"}},
		"growing-state.hs":     {has: []string{"goal n = n + 1"}, lacks: []string{"Wrapped"}},
		"normalise.hs":         {lacks: []string{"Closure", "Level"}},
		"power-by-squaring.hs": {has: []string{"a * (a * a)", "a1 * a1"}},
		"regex.hs":             {functions: 2, lacks: []string{"Star", "Then", "Or", "Is"}, growth: "linear"},
		"selectors.hs":         {functions: 1, lacks: []string{"OnLeaf", "OnNode"}, growth: "linear"},
		"squares.hs":           {functions: 1, has: []string{"x1 * x1", "x1 = x * x"}},
		"stack-machine.hs":     {functions: 1, has: []string{"(n - 1) (n + a)"}, lacks: []string{"Push", "Jump"}},
	} {
		t.Run(name, func(t *testing.T) { w.hold(t, transformed(t, Request{Source: qualityFile(t, name)})) })
	}
}

func TestAutoGivesTheTextbookAccumulators(t *testing.T) {
	for source, want := range map[string]string{
		"nrev xs where nrev [] = []; nrev (x : xs) = app (nrev xs) [x]; app [] ys = ys; app (x : xs) ys = x : app xs ys;": "" +
			"nrev1 xs [] where\n\nnrev1 [] acc = acc;\nnrev1 (x : xs) acc = nrev1 xs (x : acc);\n",
		"flat t where flat (Leaf x) = [x]; flat (Fork l r) = app (flat l) (flat r); app [] ys = ys; app (x : xs) ys = x : app xs ys;": "" +
			"flat1 t [] where\n\nflat1 (Leaf x) acc = x : acc;\nflat1 (Fork l r) acc = flat1 l (flat1 r acc);\n",
	} {
		if got := transformed(t, Request{Source: source}).Residual; got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestAutoSettlesAProtocol(t *testing.T) {
	if result := transformed(t, Request{Source: qualityFile(t, "protocol.hll")}); !result.NeverFalse {
		t.Errorf("%s can build False:\n%s", result.Strategy, result.Residual)
	}
}

func TestAPipelineBecomesOneLoopWithNoList(t *testing.T) {
	for goal, functions := range map[string]int{
		"sum (map (*2) xs)": 1, "foldr (+) 0 (map f xs)": 1, "sum [x * x | x <- [1 .. n], odd x]": 1, "sum (zipWith (*) xs ys)": 1,
		"length (xs ++ ys)": 2, // one along each list
	} {
		result := transformed(t, Request{Source: goal, Dialect: "haskell"})
		wish{functions: functions, has: []string{"!acc"}, growth: "linear"}.hold(t, result)
		if !strings.Contains(result.Summary, "no list built") {
			t.Errorf("%s: %s", goal, result.Summary)
		}
	}
}

func TestALibraryFunctionIsLeftAsACall(t *testing.T) {
	result := transformed(t, Request{Source: `show (sum (map (+1) xs)) ++ "!"`, Dialect: "haskell"})
	if !strings.Contains(result.Residual, `show (sum1 xs 0) ++ "!"`) || strings.Count(result.Residual, "::") != 2 {
		t.Errorf("got\n%s", result.Residual)
	}
}

func TestNoStrategyUntiesCircularData(t *testing.T) {
	for _, name := range strategy.Names() {
		if result := transformed(t, Request{Source: qualityFile(t, "circular-list.hll"), Strategy: name}); result.Growth.Residual != "linear" {
			t.Errorf("%s is %s:\n%s", name, result.Growth.Residual, result.Residual)
		}
	}
}

func TestEveryStrategysResidualIsTidy(t *testing.T) {
	for _, file := range []string{"known-constructor.hll", "known-constructor-in-a-loop.hll", "twin-functions.hll", "growing-continuation.hll"} {
		for _, name := range slices.DeleteFunc(strategy.Names(), func(name string) bool { return name == ownTree }) {
			result := transformed(t, Request{Source: qualityFile(t, file), Strategy: name, NoCheck: true, Budget: 300_000})
			if p := result.outcome.Residual; result.Status == Complete && (hasTwins(p) || matchesAConstructor(p)) {
				t.Errorf("%s on %s:\n%s", name, file, result.Residual)
			}
		}
	}
}

func hasTwins(p *term.Program) bool {
	seen := map[uint64]bool{}
	return slices.ContainsFunc(p.Defs, func(def term.Def) bool {
		body, _ := def.Body.Peel(math.MaxInt)
		hash := term.ReplaceFunctions(body, map[term.Symbol]*term.Term{def.Name: term.NewFun(term.Symbol{})}).Hash()
		twin := seen[hash]
		seen[hash] = true
		return twin
	})
}

func matchesAConstructor(p *term.Program) (found bool) {
	p.Map(func(body *term.Term) *term.Term {
		body.Walk(func(t *term.Term) bool {
			found = found || t.Kind == term.Case && len(t.Kids) > 1 && t.Kids[0].Kind == term.Con
			return !found
		})
		return body
	})
	return found
}

func TestACallThatIsTheSameInEveryRoundIsShared(t *testing.T) {
	result := transformed(t, Request{Strategy: "residua", Source: `counts :: [Int] -> Int -> [Int]
counts xs n = [x + depth n | x <- xs]
depth :: Int -> Int
depth n = if n <= 0 then 0 else 1 - depth (n - 1)`})
	if g := result.Growth; g.Input != "quadratic" || g.Residual != "linear" {
		t.Errorf("%s → %s in\n%s", g.Input, g.Residual, result.Residual)
	}
}
