package explain

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// accumulator returns the parameter of f that grows in a tail call of f itself, is never tested, and ends up in the result, or "".
func accumulator(f term.Symbol, definition *term.Term) string {
	body, params := definition.Peel(arity(definition))
	for i := range params {
		grows, ends, tested := false, false, false
		var follow func(t *term.Term, index int)
		follow = func(t *term.Term, index int) {
			first := map[term.Kind]int{term.Case: 1, term.Let: 1, term.If: 2}[t.Kind]
			switch head, args := t.Spine(); {
			case t.Op() == number.Seq:
				first = 1
			case head.Kind == term.Fun && head.Sym == f && len(args) == params:
				grows = grows || args[i].Kind != term.Bound && args[i].Uses(index) > 0
			case first == 0:
				ends = ends || t.Uses(index) > 0 && !t.Has(term.Fun)
			case t.Kind != term.Let:
				tested = tested || slices.ContainsFunc(t.Kids[:first], func(kid *term.Term) bool { return kid.Uses(index) > 0 })
			}
			for k := first; first > 0 && k < len(t.Kids); k++ {
				follow(t.Kids[k], index+t.Binds(k))
			}
		}
		if follow(body, params-1-i); grows && ends && !tested {
			lambda, _ := definition.Peel(i)
			return hint(lambda)
		}
	}
	return ""
}
