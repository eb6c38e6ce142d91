package haskell_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"residua/engine/internal/notation/syntax"
)

// numbered repeats a text, in which # counts from 1 and $ from 0.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", strconv.Itoa(i+1), "$", strconv.Itoa(i)).Replace(format))
	}
	return text.String()
}

func TestRefusalsNameTheLimit(t *testing.T) {
	const many = 5000
	for name, text := range map[string]string{
		"parentheses":       strings.Repeat("(", many) + "1" + strings.Repeat(")", many),
		"a type":            "x :: " + strings.Repeat("[", many),
		"operators":         "1" + strings.Repeat(" + 1", many),
		"a do block":        "do\n" + strings.Repeat("  Just 1\n", many),
		"guards":            "f x\n" + numbered(many, "  | x == # = 1\n"),
		"qualifiers":        "[1 | " + strings.Repeat("True, ", many) + "True]",
		"parameters":        `\` + numbered(many, "x# ") + "-> 1",
		"a pattern":         "f \"" + strings.Repeat("a", many) + "\" = 1",
		"a number":          strings.Repeat("9", 20_000),
		"types that square": "f0 x = (x, x)\n" + numbered(40, "f# x = f$ (f$ x)\n"),
		"synonyms":          "type T0 a = (a, a)\n" + numbered(40, "type T# a = T$ (T$ a)\n") + "1",
		"copies":            "f0 x = show x\n" + numbered(40, "f# :: Show a => a -> String\nf# x = f$ [x] ++ f$ (Just x)\n") + "f40 'a'",
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := syntax.Read(syntax.Input{Source: text, Dialect: syntax.Haskell}); err == nil || !strings.Contains(err.Error(), "limit") {
				t.Errorf("got %.300v", err)
			}
		})
	}
}

// large are programs within the limits, which grow in one direction each with n.
var large = map[string]func(n int) string{
	"functions": func(n int) string {
		return "f0 xs = 0\n" + numbered(n, "f# [] = #\nf# (x : xs)\n  | even x = y + f$ xs\n  | otherwise = f# xs\n  where y = sum [x .. 9]\n")
	},
	"types": func(n int) string {
		return "data T0 = Z deriving (Eq, Show)\n" + numbered(n, "data T# = A# | B# Int T$ deriving (Eq, Show)\n") + fmt.Sprintf("show (A%d == x, x)", n)
	},
	"constants": func(n int) string { return "c0 = 1\n" + numbered(n, "c# = c$ + #\n") },
	"a list":    func(n int) string { return "sum [" + numbered(10*n, "#, ") + "0]" },
	"a string":  func(n int) string { return `length "` + strings.Repeat("text ", 10*n) + `" + 1` },
	"clauses":   func(n int) string { return numbered(n, "f # = \"#\"\n") + "f n = show n" },
	"locals":    func(n int) string { return "f x0 = x" + strconv.Itoa(n) + " where\n" + numbered(n, "  x# = x$ + 1\n") },
	"guards that fall through": func(n int) string {
		return numbered(n, "f (Just x) (y : _) | x > #, y < # = #\n") + "f _ _ = 0"
	},
	"columns that a tree would double": func(n int) string {
		var text strings.Builder
		for i := range n / 10 {
			fmt.Fprintf(&text, "f %sTrue True %s= %d\n", strings.Repeat("_ _ ", i), strings.Repeat("_ _ ", n/10-1-i), i)
		}
		return text.String() + "g = 1 + 1\nf"
	},
}

func TestLargeProgramsStayInProportion(t *testing.T) {
	for name, program := range large {
		text := program(300)
		if size := read(t, syntax.Input{Source: text, Dialect: syntax.Haskell}).Program.Size(); size > 8*len(text) {
			t.Errorf("%s: %d bytes became %d nodes", name, len(text), size)
		}
	}
}

const tenLines = `import Data.List (sort)
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Show)
build :: Ord a => [a] -> Tree a
build [] = Leaf
build (x : xs) = Node (build (filter (< x) xs)) x (build [y | y <- xs, y > x])
depth :: Tree a -> Int
depth Leaf = 0
depth (Node l _ r) = 1 + max (depth l) (depth r)
report xs = show (depth (build (sort xs))) ++ " of " ++ show (sum (map (* 2) xs))
main = print (report [1 .. n])
`

func BenchmarkRead(b *testing.B) {
	run := func(name string, in syntax.Input) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				read(b, in)
			}
		})
	}
	run("ten lines", syntax.Input{Source: tenLines})
	for name, program := range large {
		for _, n := range []int{50, 500} {
			run(fmt.Sprintf("%s/%d", name, n), syntax.Input{Source: program(n), Dialect: syntax.Haskell})
		}
	}
}
