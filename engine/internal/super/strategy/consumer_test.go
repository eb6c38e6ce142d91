package strategy_test

import (
	"testing"

	"residua/engine/internal/core/term"
)

func TestACaseThatAppliesOneFieldToAnotherIsNoLoop(t *testing.T) {
	lambda := func(body *term.Term) *term.Term { return term.NewLam(term.Intern("z"), body) }
	numeral := nested(con("Z"), func(n *term.Term) *term.Term { return con("S", n) })
	var ascending []*term.Term
	for n := range 8 {
		ascending = append(ascending, numeral(n))
	}
	for file, c := range map[string]struct {
		inputs []*term.Term
		field  string // the first of the result
	}{
		"consumer-is-a-case.hll":   {[]*term.Term{list(con("Z")), lambda(term.NewBound(0))}, "Z"},
		"wrong-past-the-check.hll": {[]*term.Term{list(con("Z")), lambda(con("Yes")), list(ascending...)}, "Yes"},
	} {
		p := readCase(t, "../faults/"+file)
		for _, level := range []string{"level-2", "level-3", "level-4"} {
			residual := complete(t, level, p)
			first := term.NewCase(residual.Goal, term.NewBrand([]term.Pattern{
				{Con: term.Intern("Cons"), Fields: make([]term.Symbol, 2)}, {Con: term.Intern("Two"), Fields: make([]term.Symbol, 2)},
			}), term.NewBound(1), term.NewBound(1))
			if got := newRunner(residual.With(first, residual.Defs)).run(t, c.inputs...); got != c.field {
				t.Errorf("%s on %s gives %s, want %s", level, file, got, c.field)
			}
		}
	}
}
