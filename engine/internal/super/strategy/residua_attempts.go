package strategy

import (
	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/need"
	"residua/engine/internal/super/tree"
)

// lessons are how an attempt at a tree generalises, and what it has learnt for the next.
type lessons struct {
	growing map[uint64]bool         // the generalisations that patience did not avoid
	general map[need.Signature]bool // the places that are not specialised

	maxVariants int
	// careful keeps Z apart from S n, as Nemytskikh's SCP4 does to verify protocols.
	careful bool
}

func newLessons(careful bool) *lessons {
	l := &lessons{growing: map[uint64]bool{}, general: map[need.Signature]bool{}, maxVariants: 48, careful: careful}
	if careful {
		l.maxVariants = 1000
	}
	return l
}

// residua builds a tree and, where that ends badly, another.
func residua(w *tree.Workshop, _ *term.Term) *tree.Builder {
	var goal *term.Term
	w.Driver, goal = drive.NewDriverByNeed(w.Program())
	p := w.Complete(w.Program().With(goal, nil))
	goal, w.KeepsNames = withSoleConstants(p), p.Has(term.Prim)
	evaluator, recursive := need.New(w, goal), graph.Recursive(p.Defs)
	attempt := func(l *lessons) *tree.Builder {
		evaluator.Coarse = l.careful
		return (&supercompiler{Evaluator: evaluator, lessons: l, recursive: recursive}).build(goal)
	}
	plain := newLessons(false)
	b := attempt(plain)
	// The variants of a crowded place were made in vain.
	for crowded := 0; crowded < len(plain.general) && !w.Exhausted(); {
		crowded = len(plain.general)
		if other := attempt(plain); other.Tree.Cut == "" && (mayBeFalse(b.Tree) || !mayBeFalse(other.Tree)) {
			b = other
		}
	}
	// Generalising may have let in a False that the program never gives.
	if len(plain.growing)+len(plain.general) > 0 && !w.Exhausted() && mayBeFalse(b.Tree) {
		budget := w.Budget
		w.Budget -= (budget - w.Spent()) / 4
		other := attempt(newLessons(true))
		if w.Budget, evaluator.Coarse = budget, false; other.Tree.Cut == "" && !mayBeFalse(other.Tree) {
			return other
		}
	}
	return b
}

// mayBeFalse reports whether the tree's result is made of Booleans, one of which is written as False.
func mayBeFalse(t *tree.Tree) (found bool) {
	for _, n := range t.Nodes {
		if n.Died == tree.Never && n.Rule == drive.Constructor && len(n.Children) == 0 && n.Term.Sym != term.True && inResult(n) {
			if found = n.Term.Sym == term.False; !found {
				return false
			}
		}
	}
	return found
}

// inResult reports whether n is the tree's result or a field of it, and is not tested or passed on.
func inResult(n *tree.Node) bool {
	for ; n.Parent != nil; n = n.Parent {
		siblings := n.Parent.Children
		switch rule := n.Parent.Rule; {
		case rule == drive.Apply, rule == drive.Primitive, rule == drive.Let && n != siblings[0],
			rule == drive.Case && n == siblings[0], rule == drive.Compare && n.Assumption == nil:
			return false
		}
	}
	return true
}

// withSoleConstants returns p's goal with the definitions put in of the constants that only it needs, once.
func withSoleConstants(p *term.Program) *term.Term {
	mentions := map[term.Symbol]int{}
	p.Calls(func(name term.Symbol, _ []*term.Term) { mentions[name]++ })
	bodies := map[term.Symbol]*term.Term{}
	for _, def := range p.Defs {
		if mentions[def.Name] == 1 && def.Body.Kind != term.Lam {
			bodies[def.Name] = def.Body
		}
	}
	var put func(t *term.Term, depth int) *term.Term
	put = func(t *term.Term, depth int) *term.Term {
		switch body := bodies[t.Sym]; {
		case t.Kind == term.Fun && body != nil && depth+body.Depth() < term.MaxNesting/2:
			return put(body, depth+1)
		case t.Kind == term.Lam || !t.Has(term.Fun):
			return t
		}
		return t.Map(func(_ int, kid *term.Term) *term.Term { return put(kid, depth+1) })
	}
	return put(p.Goal, 0)
}
