package strategy

import (
	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/need"
	"residua/engine/internal/super/tree"
)

// lessons are what one attempt at a tree leaves for the next.
type lessons struct {
	recursive map[term.Symbol]bool
	growing   map[uint64]bool         // the generalisations that patience did not avoid
	general   map[need.Signature]bool // the places that are not specialised

	maxVariants int
	// careful keeps Z apart from S n, and [] from x : xs, as Nemytskikh's SCP4 does to verify protocols.
	careful bool
}

const plainVariants, carefulVariants = 48, 1000

// residua builds a tree and, where that ends badly, another.
func residua(w *tree.Workshop, _ *term.Term) *tree.Builder {
	var goal *term.Term
	w.Driver, goal = drive.NewDriverByNeed(w.Program())
	p := w.Complete(w.Program().With(goal, nil))
	goal, w.KeepsNames = withSoleConstants(p), p.Has(term.Prim)
	s := supercompiler{Evaluator: need.New(w, goal)}
	s.lessons = &lessons{recursive: graph.Recursive(p.Defs), growing: map[uint64]bool{}, general: map[need.Signature]bool{}, maxVariants: plainVariants}
	b := s.build(w, goal)
	if answers := answersOf(b.Tree); answers > 1 && (len(s.growing) > 0 || len(s.general) > 0) && !w.Exhausted() {
		// Generalising may have let in an answer that the program never gives.
		wary := supercompiler{Evaluator: s.Evaluator}
		wary.lessons = &lessons{recursive: s.recursive, growing: map[uint64]bool{}, general: map[need.Signature]bool{}, maxVariants: carefulVariants, careful: true}
		budget := w.Budget
		w.Budget = w.Spent() + (budget-w.Spent())/2
		other := wary.build(w, goal)
		if w.Budget = budget; other.Tree.Cut == "" && answersOf(other.Tree) == 1 {
			return other
		}
	}
	// The variants of a crowded place were made in vain.
	for crowded := 0; crowded < len(s.general) && !w.Exhausted(); {
		crowded = len(s.general)
		again := supercompiler{Evaluator: s.Evaluator, lessons: s.lessons}
		if other := again.build(w, goal); other.Tree.Cut == "" {
			b = other
		}
	}
	return b
}

// answersOf returns how many of True and False the tree builds, or 0 if it builds recursive data.
func answersOf(t *tree.Tree) int {
	answers := map[term.Symbol]bool{}
	var visit func(n *tree.Node) bool
	visit = func(n *tree.Node) bool {
		results := n.Children
		switch n.Rule {
		case drive.Constructor:
			if len(n.Children) == 0 {
				answers[n.Term.Sym] = true
			}
		case drive.Case:
			results = results[1:]
		case drive.Compare:
			results = results[2:]
		case drive.Let:
			results = results[:1]
		case drive.Apply, drive.Primitive:
			return true
		}
		for _, child := range results {
			visit(child)
		}
		return true
	}
	visit(t.Root)
	count := 0
	for answer := range answers {
		if answer != term.True && answer != term.False {
			return 0
		}
		count++
	}
	return count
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
