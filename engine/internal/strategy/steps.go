package strategy

import (
	"residua/engine/internal/term"
	"residua/engine/internal/tree"
	"residua/engine/internal/whistle"
)

// The generalisation steps that the papers share.

// foldOrAbstract folds a leaf that is a renaming of an ancestor, abstracts
// downwards one that is an instance, and reports whether it did either.
func foldOrAbstract(b *tree.Builder, leaf *tree.Node, ancestors tree.Ancestors) bool {
	if m, renaming := ancestors.Renaming(); m != nil {
		b.Fold(leaf, m.Node, renaming, "")
		return true
	}
	if m, s := ancestors.Instance(); m != nil {
		abstractDown(b, leaf, m.Node, s)
		return true
	}
	return false
}

// abstractDown turns a leaf that is an instance of ancestor into a let whose body is a renaming of it.
func abstractDown(b *tree.Builder, leaf, ancestor *tree.Node, s whistle.Substitution) {
	g, _ := whistle.Abstract(&b.Rewriter, ancestor.Term, s)
	b.Abstract(tree.Decision{Action: tree.AbstractDown, Leaf: leaf, Ancestor: ancestor}, g)
}

// abstractUp starts ancestor again from what it has in common with leaf. It
// does nothing, and reports false, if the two are incommensurable.
func abstractUp(b *tree.Builder, leaf, ancestor *tree.Node, coupled bool) bool {
	g := b.Generaliser(coupled).Generalise(ancestor.Term, leaf.Term)
	if g.Body.Kind == term.Var || len(g.Vars) == 0 {
		return false
	}
	b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: ancestor}, g)
	return true
}

func let(v, value, body *term.Term) whistle.Generalisation {
	return whistle.Generalisation{Body: body, Substitution: whistle.Substitution{Vars: []*term.Term{v}, Values: []*term.Term{value}}}
}
