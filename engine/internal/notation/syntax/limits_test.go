package syntax_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

func nest(n int, before, inner, after string) string {
	return strings.Repeat(before, n) + inner + strings.Repeat(after, n)
}

// numbered repeats format, in which %[1]d counts from 1 and %[2]d from 0.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("%[1]d", fmt.Sprint(i+1), "%[2]d", fmt.Sprint(i)).Replace(format))
	}
	return text.String()
}

func TestRefusalsNameTheLimit(t *testing.T) {
	const many, deep, size, nodes, types = 30_000, "limit of 2000 levels", "limit of 1 MiB", "limit of 600000 nodes", "limit on the size of types"
	dialects := map[string]syntax.Dialect{"SLL calls": syntax.SLL, "range": syntax.POT, "many ranges": syntax.POT}
	for name, c := range map[string]struct{ text, limit string }{
		"source":             {"x" + strings.Repeat(" ", 1<<20), size},
		"parentheses":        {nest(many, "(", "x", ")"), deep},
		"unclosed brackets":  {strings.Repeat("[", many), deep},
		"constructors":       {nest(2000, "S (", "Z", ")"), deep},
		"SLL calls":          {nest(many, "f(", "x", ")") + " where f(x) = x", deep},
		"lambdas":            {nest(many, `\x -> `, "x", ""), deep},
		"parameters":         {`\` + numbered(many, "x%[1]d ") + "-> A", deep},
		"lets":               {nest(many, "let x = A in ", "x", ""), deep},
		"bindings":           {"let " + numbered(many, "x%[1]d = A; ") + "in A", deep},
		"cases":              {nest(many, "case ", "x", " of {}"), deep},
		"conditions":         {nest(many, "if ", "x", " then A else B"), deep},
		"conses":             {nest(many, "A : ", "[]", ""), deep},
		"backticks":          {nest(many, "a `f` ", "a", ""), deep},
		"guards":             {"f where f x " + strings.Repeat("| x = A ", many), deep},
		"as-patterns":        {"f where f " + numbered(many, "x%[1]d@") + "y = y", deep},
		"field types":        {"data T = T (" + nest(many, "T -> ", "T", "") + "); x", deep},
		"list":               {"[" + strings.Repeat("A, ", many) + "A]", deep},
		"string":             {`"` + strings.Repeat("a", many) + `"`, deep},
		"numeral":            {"2001", deep},
		"huge numeral":       {strings.Repeat("9", many), deep},
		"range":              {"main = 1..99999999999", deep},
		"wide pattern":       {"f where f " + strings.Repeat("A ", many) + "= A", deep},
		"many numerals":      {"f " + strings.Repeat("1900 ", many), nodes},
		"many ranges":        {"main = f " + strings.Repeat("1..900 ", many), nodes},
		"numeral patterns":   {"f where " + numbered(many, "f%[1]d 1900 = A;"), nodes},
		"many wildcards":     {"x where " + numbered(10_000, "f%[1]d C%[1]d = A; f%[1]d _ = A;\n"), nodes},
		"types that square":  {"data P a b = P a b; x where f0 x = P x x;" + numbered(40, "f%[1]d x = f%[2]d (f%[2]d x);"), types},
		"types that double":  {"data P a b = P a b; let x0 = P in " + numbered(60, "let x%[1]d = P x%[2]d x%[2]d in ") + "x60", types},
		"a goal type shared": {"data P a b = P a b; " + nest(60, "d (", "x", ")") + " where d x = P x x", types},
	} {
		t.Run(name, func(t *testing.T) {
			dialect := cmp.Or(dialects[name], syntax.HLL) // some of these are within Haskell's limits
			if _, err := syntax.Read(syntax.Input{Source: c.text, Dialect: dialect}); err == nil || !strings.Contains(err.Error(), c.limit) {
				t.Errorf("got %.300v, want the %s", err, c.limit)
			}
		})
	}
}

// largePrograms are within the limits, and grow in one direction each with n.
var largePrograms = map[string]func(n int) string{
	"chain of calls": func(n int) string {
		return "data N = Z | S N; f0 x where\n" + numbered(n, "f%[2]d x = case x of { Z -> Z; S y -> f%[1]d y; };\n") + fmt.Sprintf("f%d x = x;", n)
	},
	"SLL clauses": func(n int) string { return "f(x) where\n" + numbered(n, "f(C%[1]d(x)) = f(x);\n") },
	"POT definitions": func(n int) string {
		return numbered(n, "f%[1]d x = case x of A -> B | B -> P(x, x);\n") + "main = f1 y"
	},
	"constructors": func(n int) string {
		return "data T = A" + numbered(n, " | C%[1]d") + "; f where f A = A;\n" + numbered(n, "f C%[1]d = A;\n")
	},
	"POT constants": func(n int) string {
		return numbered(n, "m%[1]d = Node (None, (Val (True)), Node (None, None, (Val (False)), None), None);\n") + "main = m1"
	},
	"inputs": func(n int) string { return "Wide " + numbered(n, "x%[1]d ") },
	"string patterns": func(n int) string {
		return "data T = A; f where\n" + numbered(n/4, "f \"w%[1]d\" = A;\n") + "f _ = A"
	},
}

func TestLargeProgramsReadBack(t *testing.T) {
	for name, program := range largePrograms {
		t.Run(name, func(t *testing.T) {
			unit := read(t, program(2000))
			if got, want := read(t, printed(unit)).Program.Size(), unit.Program.Size(); got != want {
				t.Errorf("size %d, want %d", got, want)
			}
		})
	}
}

func BenchmarkReadTypeAndPrint(b *testing.B) {
	for name, program := range largePrograms {
		for _, n := range []int{1000, 10_000} {
			text := program(n)
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					printed(read(b, text))
				}
			})
		}
	}
}

func TestTheDeepestTermsReadBack(t *testing.T) {
	const n = term.MaxNesting - 1
	for name, text := range map[string]string{
		"list":       "data T = A; [" + strings.Repeat("A, ", n-1) + "A]",
		"open list":  nest(n, "A : ", "xs", ""),
		"numeral":    fmt.Sprint(n),
		"arguments":  nest(n, "f (", "x", ")"),
		"lambdas":    nest(n/2, `f (\x -> `, "S x", ")"),
		"branches":   nest(n, "case x of { A -> ", "x", " }"),
		"selectors":  nest(n, "case ", "x", " of { A -> A }"),
		"conditions": nest(n, "if (", "x", ") == A then A else B"),
		"lets":       nest(n, "let y = ", "x", " in y"),
		"POT":        "main = " + nest(n, "case x of A -> (", "x", ") | B -> x"),
		"SLL":        nest(n, "S(", "x", ")"),
	} {
		t.Run(name, func(t *testing.T) {
			unit := read(t, text)
			if depth := unit.Program.Goal.Depth(); depth != term.MaxNesting {
				t.Fatalf("depth %d", depth)
			}
			for _, style := range []syntax.Style{unit.Style(), {Plain: true}} {
				again, _ := syntax.Print(unit.Program, style)
				if read(t, again).Program.Goal.Hash() != unit.Program.Goal.Hash() {
					t.Errorf("read back as another term: %.500s", again)
				}
			}
		})
	}
}

// With n pairs of columns, of which clause i tests pair i, a decision tree has 2^n leaves.
func TestMatchingDoesNotGrowExponentially(t *testing.T) {
	const n = 30
	text := "data B = T | F;\nf" + nest(n-2, " T F", " T T T T", "") + " where\n"
	for i := range n {
		text += "f" + strings.Repeat(" _ _", i) + " T T" + strings.Repeat(" _ _", n-1-i) + fmt.Sprintf(" = %d;\n", i)
	}
	p := read(t, text).Program
	if got := strings.Count(valueOf(p), "S"); got != n-2 || p.Size() > 20_000 {
		t.Errorf("chose clause %d, at size %d", got, p.Size())
	}
}
