package strategy

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// ownTree is level 0 of the hierarchy, figure 9 of Hamilton's "The Next 700
// Program Transformers": the program as a tree, with nothing reduced. Each
// function is unfolded once, and its other mentions fold to that node.
func ownTree(w *tree.Workshop, goal *term.Term) *tree.Builder {
	unfolded := map[term.Symbol]*tree.Node{}
	return tree.Build(w, goal, func(b *tree.Builder, leaf *tree.Node) {
		t := leaf.Term
		step := tree.Decision{Action: tree.Drive, Leaf: leaf}
		switch {
		case t.Kind != term.Fun:
			b.Expand(step, ownRules[t.Kind], parts(b, t))
		case unfolded[t.Sym] != nil:
			b.Fold(leaf, unfolded[t.Sym], whistle.Substitution{}, "")
		default:
			unfolded[t.Sym] = b.Expand(step, drive.Unfold, []drive.Child{{Term: b.Body(t.Sym)}})
		}
	})
}

var ownRules = [...]drive.Rule{
	term.Var: drive.Variable, term.Con: drive.Constructor, term.Lam: drive.Lambda, term.App: drive.Apply,
	term.Case: drive.Case, term.If: drive.Compare, term.Let: drive.Let, term.Letrec: drive.Let, term.Prim: drive.Primitive,
}

// parts returns the kids of t as children, which learn nothing from their edges.
func parts(b *tree.Builder, t *term.Term) []drive.Child {
	if t.Kind == term.Let || t.Kind == term.Letrec {
		return b.Step(b.At(t, nil, drive.Let, nil))
	}
	children := make([]drive.Child, len(t.Kids))
	for i, kid := range t.Kids {
		vars := b.FreshAll(t.Hints(i))
		children[i] = drive.Child{Term: b.Open(kid, vars...), Binds: vars}
		switch {
		case t.Kind == term.Case && i > 0:
			children[i].Assumption = &drive.Assumption{Left: t.Kids[0], Right: term.NewCon(t.Brand.Patterns[i-1].Con, vars...), Equal: true}
		case t.Kind == term.If && i > 1:
			children[i].Assumption = &drive.Assumption{Left: t.Kids[0], Right: t.Kids[1], Equal: i == 2}
		}
	}
	return children
}
