package residual

import (
	"cmp"
	"math"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/tree"
)

// An arranger orders parameters by the inputs that they come from, so that a
// call reads like the goal: map1 f g xs, with an accumulator last. The zero
// value leaves every order as it is.
type arranger struct {
	origins map[*term.Term]int   // for a variable, twice its input's place among the goal's, and one more if it was computed
	orders  map[*tree.Node][]int // fixed at a function's first call
}

func newArranger(inputs []*term.Term) arranger {
	a := arranger{map[*term.Term]int{}, map[*tree.Node][]int{}}
	for i, v := range inputs {
		a.origins[v] = 2 * (i + 1)
	}
	return a
}

// inherit gives vars the origin of source's first variable.
func (a arranger) inherit(source *term.Term, vars ...*term.Term) {
	computed := 0
	if source.Has(term.Fun) {
		computed = 1
	}
	for source.Kind != term.Var && source.HasVars() {
		source = source.Kids[slices.IndexFunc(source.Kids, (*term.Term).HasVars)]
	}
	if origin := a.origins[source]; origin > 0 {
		for _, v := range vars {
			a.origins[v] = origin | computed
		}
	}
}

// arrange returns vars, which correspond to base.Params, in the order of base's function.
func (a arranger) arrange(base *tree.Node, vars []*term.Term) []*term.Term {
	if a.orders == nil || len(vars) < 2 {
		return vars
	}
	order := a.orders[base]
	if order == nil {
		order = make([]int, len(vars))
		for i := range order {
			order[i] = i
		}
		rank := func(i int) int { return cmp.Or(a.origins[base.Params[i]], math.MaxInt) }
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
		a.orders[base] = order
	}
	arranged := make([]*term.Term, len(vars))
	for i, from := range order {
		arranged[i] = vars[from]
	}
	return arranged
}
