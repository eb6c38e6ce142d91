package search

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// greater is the lexicographic path order, which says which side of an equation is the
// simpler. If ground is set, variables are constants, ordered by age, and nearly all terms compare.
func (p *Prover) greater(s, t *term.Term, ground bool) bool {
	p.work++
	switch {
	case s.Kind == term.Var:
		return ground && t.Kind == term.Var && s.Index > t.Index
	case t.Kind == term.Var:
		return ground || s.Mentions(t)
	case p.exhausted():
		return false
	}
	ss, ts := operands(s), operands(t)
	dominates := func(parts []*term.Term) bool {
		return !slices.ContainsFunc(parts, func(part *term.Term) bool { return !p.greater(s, part, ground) })
	}
	switch order := p.compareRoots(s, t); {
	case order > 0:
		return dominates(ts)
	case order == 0:
		i := 0
		for i < len(ss) && term.Equal(ss[i], ts[i]) {
			i++
		}
		if i < len(ss) && p.greater(ss[i], ts[i], ground) {
			return dominates(ts[i+1:])
		}
		ss = ss[min(i+1, len(ss)):]
	}
	return slices.ContainsFunc(ss, func(part *term.Term) bool { return term.Equal(part, t) || p.greater(part, t, ground) })
}

// operands returns the kids of t but the function that it calls.
func operands(t *term.Term) []*term.Term {
	if head, args := t.Spine(); head.Kind == term.Fun {
		return args
	}
	return t.Kids
}

func (p *Prover) compareRoots(s, t *term.Term) int {
	a, _ := s.Spine()
	b, _ := t.Spine()
	if order := cmp.Or(cmp.Compare(p.rank(a), p.rank(b)), cmp.Compare(len(operands(s)), len(operands(t)))); order != 0 {
		return order
	}
	if a.Kind == term.Con && b.Kind == term.Con && a.Sym != b.Sym {
		return cmp.Compare(a.Sym.String(), b.Sym.String())
	}
	return 0
}

func (p *Prover) rank(head *term.Term) int {
	const firstPrimitive, firstFunction = 20, 100
	switch head.Kind {
	case term.Con:
		return 0
	case term.Prim:
		return firstPrimitive + int(min(head.Op(), number.Raise))
	case term.Fun:
		return firstFunction + p.ranks[head.Sym]
	}
	return 1 + int(head.Kind)
}

// rankFunctions orders the functions so that lemmas work towards the plainer ones. A function
// is above those that it calls, one with an accumulator is above those without, and one that
// may return a parameter, as append and addition do, is below its peers: the others distribute over it.
func rankFunctions(defs []term.Def) map[term.Symbol]int {
	calls, heights, ranks := graph.Calls(defs), make([]int, len(defs)), map[term.Symbol]int{}
	for _, group := range graph.Components(calls) {
		height := 0
		for _, i := range group {
			for _, callee := range calls[i] {
				height = max(height, heights[callee])
			}
		}
		for _, i := range group {
			heights[i] = height + 2
			if accumulates(defs[i]) {
				heights[i] += 100
			}
			body, arity := defs[i].Body.Peel(term.MaxNesting)
			ranks[defs[i].Name] = (heights[i]+1)*len(defs) + i
			if returnsParameter(body, arity, 0) {
				ranks[defs[i].Name] -= len(defs)
			}
		}
	}
	return ranks
}

// accumulates reports whether def calls itself on more than variables.
func accumulates(def term.Def) (found bool) {
	def.Body.Calls(func(name term.Symbol, args []*term.Term) {
		found = found || name == def.Name && slices.ContainsFunc(args, func(arg *term.Term) bool { return arg.Kind != term.Bound })
	})
	return found
}

func returnsParameter(t *term.Term, arity, inner int) bool {
	if t.Kind == term.Case || t.Kind == term.Let {
		for i := 1; i < len(t.Kids); i++ {
			if returnsParameter(t.Kids[i], arity, inner+t.Binds(i)) {
				return true
			}
		}
	}
	return t.Kind == term.Bound && int(t.Index) >= inner && int(t.Index) < inner+arity
}
