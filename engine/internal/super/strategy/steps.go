package strategy

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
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

// takeApart abstracts the arguments from a call, the selector from a case and
// the operands from a comparison or a primitive.
func takeApart(b *tree.Builder, t *term.Term) (g whistle.Generalisation) {
	g.Body = t.Map(func(i int, kid *term.Term) *term.Term {
		if !separable(t, i) {
			return kid
		}
		g.Vars, g.Values = append(g.Vars, b.Fresh(b.Hint(t, i))), append(g.Values, kid)
		return g.Vars[len(g.Vars)-1]
	})
	return g
}

func separable(t *term.Term, i int) bool {
	kid := t.Kids[i]
	switch {
	case t.Kind == term.App:
		return kid.Kind != term.Var && (i > 0 || kid.Kind != term.Fun)
	case t.Kind == term.Prim:
		return len(kid.Kids) > 0
	case t.Kind == term.Case && i == 0, t.Kind == term.If && i < 2, t.Kind == term.Let && i == 0:
		// A tested variable goes too if it recurs, or the branches would grow by what the test tells.
		return kid.Kind != term.Var || slices.ContainsFunc(t.Kids, func(other *term.Term) bool { return other != kid && other.Mentions(kid) })
	}
	return false
}
