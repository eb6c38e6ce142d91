package strategy

import (
	"math"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/need"
	"residua/engine/internal/super/residual"
	"residua/engine/internal/super/tree"
)

// A temper is how readily an attempt at a tree gives up what it knows.
type temper struct {
	maxVariants int // of one place in the program
	maxContext  int // the size of a context that is copied into the branches of a test
	patient     bool
	givesUp     bool // when a place gets crowded
	// careful keeps Z apart from S n, as Nemytskikh's SCP4 does to verify protocols.
	careful bool
	// modest copies no case into a recursion, so a parser stays one function for each rule of its grammar.
	modest bool
}

var (
	bold    = temper{maxVariants: 48, maxContext: math.MaxInt, patient: true, givesUp: true}
	frugal  = temper{maxVariants: 6, maxContext: 24}
	modest  = temper{maxVariants: 48, maxContext: math.MaxInt, patient: true, givesUp: true, modest: true}
	careful = temper{maxVariants: 1000, maxContext: math.MaxInt, careful: true}
)

// lessons are what one attempt has learnt for the next of its temper.
type lessons struct {
	growing map[uint64]bool         // the generalisations that patience did not avoid
	general map[need.Signature]bool // the places that are not specialised
	piled   bool                    // a recursion had to be split from its context
}

func newLessons() *lessons {
	return &lessons{growing: map[uint64]bool{}, general: map[need.Signature]bool{}}
}

// attempts are the trees of one run of residua.
type attempts struct {
	*need.Evaluator
	goal        *term.Term
	recursive   map[term.Symbol]bool
	generalised bool // some attempt has given up something that it knew
}

// residua builds a tree and, where that ends badly, another.
func residua(w *tree.Workshop, _ *term.Term) *tree.Builder {
	var goal *term.Term
	w.Driver, goal = drive.NewDriverByNeed(w.Program())
	p := w.Complete(w.Program().With(goal, nil))
	goal, w.KeepsNames = withSoleConstants(p), p.Has(term.Prim)
	a := attempts{Evaluator: need.New(w, goal), goal: goal, recursive: graph.Recursive(p.Defs)}
	b := a.boldly()
	// Generalising may have let in a False that the program never gives, or kept more states apart than it takes not to.
	if boolean, refutes := answers(b.Tree); boolean && a.generalised && !w.Exhausted() && (refutes || b.Tree.Live() > manyNodes) {
		other := a.try(careful, newLessons(), a.share(3))
		if _, still := answers(other.Tree); other.Tree.Cut == "" && !still && (refutes || residual.Size(other.Tree) < residual.Size(b.Tree)) {
			return other
		}
	}
	return b
}

const manyNodes, tidySize = 100, 40

// boldly builds a tree that keeps all it can. It starts again when a place gets crowded, since its variants were made in vain.
func (a *attempts) boldly() *tree.Builder {
	const restarts = 2
	l, until := newLessons(), a.share(2)
	b := a.try(bold, l, until)
	if crowded, size := len(l.general) > 0, residual.Size(b.Tree); crowded || l.piled && size > tidySize {
		// A context has been copied into a recursion, perhaps to no end. If so, doing without takes far less work.
		other := a.try(modest, newLessons(), min(a.share(1), a.Spent()*5/4+100_000))
		if other.Tree.Cut == "" && (b.Tree.Cut != "" || 4*residual.Size(other.Tree) < 3*size) {
			return other
		}
	}
	for known := 0; known < len(l.general) && known < restarts && a.Spent() < until; b = a.try(bold, l, until) {
		known = len(l.general)
	}
	if b.Tree.Cut == tree.OutOfBudget {
		return a.try(frugal, newLessons(), a.Budget)
	}
	return b
}

// share returns the work that will have been done after so many quarters of the budget that is left.
func (a *attempts) share(quarters int) int { return a.Budget - (a.Budget-a.Spent())/4*(4-quarters) }

func (a *attempts) try(t temper, l *lessons, until int) *tree.Builder {
	whole := a.Budget
	defer func() { a.Budget, a.Coarse, a.Apart = whole, false, nil }()
	if a.Budget, a.Coarse = until, t.careful; t.modest {
		a.Apart = a.recursive
	}
	b := (&supercompiler{Evaluator: a.Evaluator, temper: t, lessons: l, recursive: a.recursive}).build(a.goal)
	a.generalised = a.generalised || len(l.growing)+len(l.general) > 0
	return b
}

// answers reports whether the constants in the tree's result are all Booleans, and whether False is among them.
func answers(t *tree.Tree) (boolean, refutes bool) {
	for _, n := range t.Nodes {
		if n.Died == tree.Never && n.Rule == drive.Constructor && len(n.Children) == 0 && inResult(n) {
			if n.Term.Sym != term.True && n.Term.Sym != term.False {
				return false, false
			}
			boolean, refutes = true, refutes || n.Term.Sym == term.False
		}
	}
	return boolean, refutes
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
