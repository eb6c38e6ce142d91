package haskell_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/job"
	"residua/engine/internal/notation/marked"
	"residua/engine/internal/notation/syntax"
)

func read(t testing.TB, in syntax.Input) *syntax.Unit {
	t.Helper()
	unit, err := syntax.Read(in)
	if err != nil {
		t.Fatalf("%v\nin:\n%.2000s", err, in.Source)
	}
	return unit
}

func TestFaults(t *testing.T) {
	marked.Run(t, "testdata/faults.txt", func(text string) (faults, warnings []source.Diagnostic) {
		unit, err := syntax.Read(syntax.Input{Source: text, Dialect: syntax.Haskell})
		faults, _ = errors.AsType[source.Errors](err)
		return faults, unit.Warnings
	})
}

func TestTheGoalIsChosen(t *testing.T) {
	const functions = "inc :: Int -> Int\ninc x = x + 1\ntotal = sum . map inc :: [Int] -> Int\ntwice f n = f (f (inc n))\n"
	for _, c := range []struct{ source, given, goal, inputs string }{
		{functions, "", "twice f n", "f n"},
		{functions, "total", "total xs", "xs"},
		{functions, "inc y * x", "inc y * x", "y x"},
		{functions, "zip", "zip xs ys", "xs ys"},
		{functions + "main = print 1\n[a | a <- as, p]", "", "[a | a <- as, p]", "as p"},
		{functions + "main = print (total ys)", "", "total ys", "ys"},
		{functions + "main :: IO ()\nmain = print . inc $ k where k = 2", "", "inc $ k", ""},
		{functions + "main = do\n  let k = 2\n  putStrLn $ show $ inc k", "main", "inc k", ""},
		{functions + "print (inc 1)", "", "inc 1", ""},
		{functions + "main = map inc zs", "", "map inc zs", "zs"},
		{functions + "main = return ()", "", "twice f n", "f n"},
		{functions + "main = mapM_ print [twice inc 1]", "", "twice f n", "f n"},
		{"goal n = go n\ngo 0 = 1\ngo n = go (n - 1)", "", "goal n", "n"},
		{"square y + 1 where\nsquare x = x * x", "", "square y + 1", "y"},
	} {
		unit := read(t, syntax.Input{Source: c.source, Goal: c.given})
		var inputs []string
		for _, v := range unit.Program.Inputs {
			inputs = append(inputs, v.Sym.String())
		}
		if unit.Haskell.Goal != c.goal || strings.Join(inputs, " ") != c.inputs {
			t.Errorf("%s\ngot the goal %s with the inputs %v", c.source, unit.Haskell.Goal, inputs)
		}
	}
}

func TestTheNotationIsDetected(t *testing.T) {
	for text, want := range map[string]syntax.Dialect{
		"map f (map g xs)": syntax.HLL,
		"len xs where len [] = 0; len (_ : t) = S (len t)": syntax.HLL,
		"f :: a -> a\nf x = x\nf y":                        syntax.HLL,
		"f x = x":                                          syntax.Haskell,
		"sum (map (*2) xs)":                                syntax.Haskell,
		"f xs = reverse xs\nf ys":                          syntax.Haskell,
		"":                                                 syntax.Haskell,
		// These have errors in every notation.
		"import Nat\nmain = plus x y":     syntax.POT,
		"f :: Int -> Int\nf x = y + 1":    syntax.Haskell,
		"f xs = map g xs\nf ys":           syntax.Haskell,
		"data C = R | G\nf c = c == R":    syntax.Haskell,
		"f :: a, b -> a\nf x y = x":       syntax.Haskell,
		"f x where f y = Cons z Nil;":     syntax.HLL,
		"f(x) where f(S(x)) = g(x);":      syntax.SLL,
		"letrec f = \\x -> f x + in f y;": syntax.HLL,
	} {
		if unit, _ := syntax.Read(syntax.Input{Source: text}); unit.Dialect != want {
			t.Errorf("%q is read as %s, not as %s", text, unit.Dialect, want)
		}
	}
	if w := read(t, syntax.Input{Source: "map f (map g xs)"}).Warnings; len(w) != 1 || !strings.HasSuffix(w[0].Message, "(--dialect haskell)") {
		t.Errorf("got the warnings %v", w)
	}
	if w := read(t, syntax.Input{Source: "sort [3, 1, 2]"}).Warnings; len(w) != 1 || !strings.HasSuffix(w[0].Message, "add `import Data.List`") {
		t.Errorf("got the warnings %v", w)
	}
}

func TestAGoalThatMakesATextHLLGetsANote(t *testing.T) {
	unit := read(t, syntax.Input{Source: "data Nat = Zero | Succ Nat deriving Show\ntwo :: Nat\ntwo = Succ (Succ Zero)", Goal: "two"})
	if w := unit.Warnings; unit.Dialect != syntax.HLL || len(w) != 1 || !w[0].Note || !strings.HasSuffix(w[0].Message, "(--dialect haskell)") {
		t.Errorf("got %s, with the warnings %v", unit.Dialect, w)
	}
}

func TestInSLLAGoalThatIsANameIsApplied(t *testing.T) {
	text, err := os.ReadFile("../../../testdata/faults/goal-is-a-name.sll")
	if err != nil {
		t.Fatal(err)
	}
	got, err := job.Run(job.Request{Source: string(text), Goal: "twice"}, job.RunOptions{With: []job.Binding{{Name: "x", Value: "A"}}})
	if err != nil || got.Value != "S(S(A))" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAResidualCopiesNoNamesakeFromAnotherModule(t *testing.T) {
	files := map[string]string{"Machine.hs": "module Machine where\ndata Op = Push Int | Add deriving Show"}
	unit := read(t, syntax.Input{Source: "import qualified Machine as M\ndata Term = Add Term Term\nf n = [M.Push n, M.Add]", Files: files})
	if residual, _ := syntax.Print(unit.Program, unit.Style()); strings.Contains(residual, "Term") {
		t.Errorf("got\n%s", residual)
	}
}

func TestModulesBesideTheProgram(t *testing.T) {
	files := map[string]string{
		"Shapes.hs":    "module Shapes (Shape (..), area, module Util.Math) where\nimport Util.Math\ndata Shape = Square Int\narea (Square n) = square n + hidden\nhidden = 0",
		"Util/Math.hs": "module Util.Math where\nsquare x = x * x\nlength _ = 7",
		"Broken.hs":    "#include <x>\nhash = 1",
		"Loop.hs":      "import Loop",
	}
	const program = "import Shapes\nimport Broken (hash)\nimport qualified Shapes as S (area)\nunused = hash\n"
	got, err := job.Run(job.Request{Source: program + `(S.area (Square 3), square 2, length "")`, Files: files}, job.RunOptions{})
	if err != nil || got.Value != "(9,4,7)" {
		t.Errorf("got %v, %v", got, err)
	}
	for text, want := range map[string]string{
		program + "f x = hidden": "`hidden` is not defined", program + "unused": "Broken.hs:1:1: the C preprocessor",
		"import Loop\n1 + 1": "cycle", "import Gone (g)\nf x = g x + 1": "nor a file `Gone.hs`",
	} {
		if _, err := syntax.Read(syntax.Input{Source: text, Files: files}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if names := syntax.Imports(program); !slices.Contains(names, "Shapes.hs") {
		t.Errorf("the imports are %v", names)
	}
}

func TestClassesLeaveNoTrace(t *testing.T) {
	p := read(t, syntax.Input{Source: "f n = if n == 0 then -1 else n + 1\n(f (a :: Int), f (b :: Integer))"}).Program
	if len(p.Defs) != 2 || p.Defs[0].Name == p.Defs[1].Name {
		t.Fatalf("got the definitions %v", p.Defs)
	}
	for _, def := range p.Defs {
		test := def.Body.Kids[0]
		if def.Name.String() != "f" || test.Kind != term.If || !test.Kids[2].Sym.IsNumber() || test.Kids[3].Kind != term.Prim || test.Size() != 7 {
			t.Errorf("%s has the size %d", def.Name, test.Size())
		}
	}
}

func TestSummary(t *testing.T) {
	s, err := job.Check(job.Request{Source: "import Data.Char\ndata T = T Int\ndouble x = x + x\nshout s = map toUpper s\nmain = getLine"})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(s.Goal, s.Goals, s.Inputs, s.Constructors, s.Types[1], s.Types[2]); got !=
		"shout s[{double Num a => a -> a} {shout String -> String}] [{s String}] [{T Int -> T}] {3 1 7 Num a => a -> a} {3 8 9 a}" {
		t.Errorf("got %s", got)
	}
	for _, want := range []string{"toUpper :: Char -> Char", "fmap :: (a -> b) -> f a -> f b"} {
		i := slices.IndexFunc(s.Library, func(n job.LibraryName) bool { return strings.HasPrefix(want, n.Name+" ") })
		text, _ := job.Library(s.Library[i].Module)
		if line := strings.Split(text, "\n")[s.Library[i].Line-1]; strings.TrimSpace(line) != want {
			t.Errorf("%v points at %q", s.Library[i], line)
		}
	}
}

func TestSupportHasWhatShowReaches(t *testing.T) {
	const text = "type Cents = Int\nnewtype Money = Money Cents\ninstance Show Money where show (Money c) = sign : show c\nsign = '$'\nother = 1\nf n = Money n"
	got := read(t, syntax.Input{Source: text}).Legend.Support().Declarations
	if lines := strings.Split(text, "\n"); !slices.Equal(got, []string{lines[0], lines[2], lines[3]}) {
		t.Errorf("got %q", got)
	}
}

// FuzzHaskell checks that any text gives positioned errors, or a typed program that reads back.
func FuzzHaskell(f *testing.F) {
	for _, c := range marked.Cases(f, "testdata/faults.txt") {
		f.Add(c.Source, "")
	}
	for _, text := range programs(f) {
		for _, e := range example.FindAllStringSubmatch(text, -1) {
			f.Add(example.ReplaceAllString(text, ""), e[1])
		}
	}
	f.Fuzz(func(t *testing.T, text, goal string) {
		unit, err := syntax.Read(syntax.Input{Source: text, Goal: goal, Dialect: syntax.Haskell})
		faults, _ := errors.AsType[source.Errors](err)
		for _, d := range append(faults, unit.Warnings...) {
			if shown := d.String() + d.Span.Excerpt(); d.Span.Start > d.Span.End || !utf8.ValidString(shown) || strings.HasSuffix(d.Span.File.Name, ".hs") {
				t.Errorf("malformed diagnostic %q", shown)
			}
		}
		if unit.Haskell != nil {
			unit.Haskell.Summary()
			unit.Haskell.Goals()
		}
		if err != nil {
			return
		}
		if err := types.Check(unit.Program); err != nil {
			t.Errorf("the program was read, but: %v", err)
		}
		if printed, _ := syntax.Print(unit.Program, unit.Style()); len(printed) < source.MaxSize/8 {
			read(t, syntax.Input{Source: printed, Dialect: syntax.Haskell})
		}
	})
}
