package syntax_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// A shape is a pattern or a value over A, B and P. Among patterns "_" is a
// variable, and among values "undefined" fails.
type shape struct {
	name   string
	fields []shape
}

func randomShape(r *rand.Rand, depth int, hole string, holes int) shape {
	switch choice := r.IntN(10); {
	case r.IntN(100) < holes:
		return shape{name: hole}
	case choice < 3 && depth > 0:
		return shape{"P", []shape{randomShape(r, depth-1, hole, holes), randomShape(r, depth-1, hole, holes)}}
	default:
		return shape{name: "AB"[choice%2:][:1]}
	}
}

func randomShapes(r *rand.Rand, n int, hole string, holes int) (shapes []shape) {
	for range n {
		shapes = append(shapes, randomShape(r, 2, hole, holes))
	}
	return shapes
}

func written(shapes []shape) (text string) {
	for _, s := range shapes {
		text += " (" + s.name + written(s.fields) + ")"
	}
	return text
}

// matches is the rule of the Haskell report: from left to right, stopping at the first mismatch.
func matches(patterns, values []shape) (ok, diverges bool) {
	for i, p := range patterns {
		switch v := values[i]; {
		case p.name == "_":
		case v.name != p.name:
			return false, v.name == "undefined"
		default:
			if ok, diverges = matches(p.fields, v.fields); !ok {
				return false, diverges
			}
		}
	}
	return true, false
}

func TestClausesMatchAsInHaskell(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 150 {
		columns, clauses := 1+r.IntN(3), 1+r.IntN(6)
		if round%5 == 0 { // too much for one decision tree
			columns, clauses = 12, 30
		}
		rows := make([][]shape, clauses)
		var definitions strings.Builder
		for i := range rows {
			rows[i] = randomShapes(r, columns, "_", 25+5*columns)
			fmt.Fprintf(&definitions, "f%s = R%d;\n", written(rows[i]), i)
		}
		for range 6 {
			values := randomShapes(r, columns, "undefined", 3)
			text := "data T = A | B | P T T; data R = R0" + numbered(clauses, " | R%[1]d") + ";\nf" + written(values) + " where undefined = case A of {};\n" + definitions.String()
			if want, decided := firstMatch(rows, values); decided {
				if got := valueOf(read(t, text).Program); got != want {
					t.Fatalf("got %s, want %s, from:\n%s", got, want, text)
				}
			}
		}
	}
}

func firstMatch(rows [][]shape, values []shape) (value string, decided bool) {
	for i, row := range rows {
		if ok, diverges := matches(row, values); ok || diverges {
			return fmt.Sprint("R", i), ok
		}
	}
	return "!", true
}
