package parse_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/marked"
	"residua/engine/internal/notation/parse"
)

func parsed(text string) (*parse.Module, source.Errors) {
	var report source.Report
	m := parse.File(source.NewFile("", text), "", &report)
	faults, _ := errors.AsType[source.Errors](report.Err())
	return m, faults
}

func TestFaults(t *testing.T) {
	marked.Run(t, "testdata/faults.txt", func(text string) (faults, warnings []source.Diagnostic) {
		_, faults = parsed(text)
		return faults, nil
	})
}

func TestDetection(t *testing.T) {
	for text, want := range map[string]parse.Dialect{
		"f x where f y = y":                                    parse.HLL,
		"data T = A; f(x) where f(x) = x":                      parse.HLL,
		"f(x, y) where f(a, b) = a;":                           parse.SLL,
		"f(x) = if x == 'a' then A else B;":                    parse.SLL,
		"main = f x; f x = case x of Zero -> A | Succ(n) -> B": parse.POT,
		"import Nat\nmain = x":                                 parse.POT,
	} {
		if m, faults := parsed(text); faults != nil || m.Dialect != want {
			t.Errorf("%q is %s, with %v; want %s", text, m.Dialect, faults, want)
		}
	}
}

// shape writes e with every application, list and case in brackets.
func shape(e *parse.Expr) string {
	var parts []string
	if e.Name != "" && (e.Kind == parse.Var || e.Kind == parse.Con) {
		parts = append(parts, e.Name)
	}
	for _, kid := range e.Kids {
		parts = append(parts, shape(kid))
	}
	if e.Block != nil {
		for _, clause := range e.Clauses {
			parts = append(parts, fmt.Sprintf("%s>%s", shape(clause.Patterns[0]), shape(clause.Body)))
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"f x : g y : r":  "((f x) (g y) r)",
		"a `f` b `g` c":  "(g (f a b) c)",
		"x : r == s":     "((x r) s)",
		`f a \x -> g x`:  "(f a x>(g x))",
		"Cons (S x) Nil": "(Cons (S x) Nil)",
		"case a of\n  A -> case b of\n    B -> x\n    C -> y\n  D -> z": "(a A>(b B>x C>y) D>z)",
		"case a of\nA -> case b of\nA -> x\nB -> y\nB -> z":             "(a A>(b A>x B>y) B>z)",
	} {
		if m, faults := parsed(text); faults != nil || shape(m.Goal) != want {
			t.Errorf("%q is %s, with %v; want %s", text, shape(m.Goal), faults, want)
		}
	}
}
