package strategy

import (
	"fmt"
	"slices"

	"residua/engine/internal/drive"
	"residua/engine/internal/residual"
	"residua/engine/internal/term"
	"residua/engine/internal/tree"
	"residua/engine/internal/whistle"
)

// level returns the level-k transformer of Hamilton's "The Next 700 Program
// Transformers". docs/hierarchy.md says why each step keeps the meaning.
func level(k int) strategy {
	s := strategy{name: fmt.Sprintf("level-%d", k), level: k}
	if k == 0 {
		s.build, s.reading = ownTree, residual.Options{Own: true}
		return s
	}
	s.build = func(w *tree.Workshop, goal *term.Term) *tree.Builder { return newHierarchy(w).climb(k, goal) }
	return s
}

// A transformer is one level of the hierarchy, at work on one tree.
type transformer struct {
	*hierarchy
	k        int
	memoised map[*tree.Node]*lowered
}

// decide is figure 10. Its rule (9) is all but the first case.
func (t *transformer) decide(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	if !t.compares(b, leaf, x) {
		t.reduce(b, leaf, x)
		return
	}
	if maker := t.finished(t.k, leaf.Term); maker != nil {
		leaf.Lower = maker.tree
		b.Keep(leaf, leaf, leaf.Term, "its function has been transformed at this level already")
		return
	}
	rule := x.Rule
	below := t.below(t.k, leaf.Term)
	leaf.Lower, t.memoised[leaf] = below.tree, below
	if below.partial != "" {
		b.Cut(leaf, below.partial)
		return
	}
	if below.form == nil {
		b.Keep(leaf, leaf, below.goal, "its tree there is too large to compare")
		return
	}
	ancestors := b.Memoise(leaf, below.form, rule).Where(func(m *tree.Memo) bool { return !stuckRule(m.Rule) })
	if m, s := ancestors.Renaming(); m != nil {
		t.fold(b, leaf, m.Node, s)
	} else if m, s := ancestors.Instance(); m != nil {
		t.fold(b, leaf, m.Node, s)
	} else if m := ancestors.Coupled(); (m == nil || !t.generalise(b, leaf, m.Node)) && !t.giveUp(b, leaf, ancestors) {
		t.unfold(b, leaf)
	}
}

// compares reports whether leaf goes to the level below. A call does, unless it
// comes straight from there.
func (t *transformer) compares(b *tree.Builder, leaf *tree.Node, x *drive.Redex) bool {
	if t.k > 1 && leaf.Parent == nil {
		return true
	}
	if x.Rule != drive.Unfold && !b.SelfDuplicator(x) {
		return false
	}
	for n := leaf.Parent; t.k > 1 && n != nil && (n.Rule == drive.Unfold || n.Rule == drive.Beta); n = n.Parent {
		if b.Whistle.Couples(whistle.Refined, n.Term, leaf.Term) {
			break
		}
		if n.Lower != nil {
			return false
		}
	}
	return true
}

// reduce drives a leaf that is not compared by its tree. At level 1, a test that
// repeats an earlier one folds, which keeps a loop from starting with a peeled round.
func (t *transformer) reduce(b *tree.Builder, leaf *tree.Node, x *drive.Redex) {
	if t.k == 1 && stuck(x) {
		if m, renaming := b.Memoise(leaf, leaf.Term, x.Rule).Renaming(); m != nil {
			b.Fold(leaf, m.Node, renaming, "")
			return
		}
	}
	b.Drive(leaf, x)
}

// unfold takes a step on what the level below made of leaf, and so builds on it.
func (t *transformer) unfold(b *tree.Builder, leaf *tree.Node) {
	below := t.memoised[leaf]
	x := b.Decompose(below.goal, nil)
	step := tree.Decision{Action: tree.Drive, Leaf: leaf, Note: below.note}
	switch {
	case t.k == 1:
		b.Drive(leaf, x)
	case x.Rule == drive.Unfold:
		b.Expand(step, drive.Unfold, b.Step(x))
	default:
		b.Expand(step, drive.Unfold, []drive.Child{{Term: below.goal}})
	}
}

// fold makes leaf a call of ancestor, whose tree s turns into leaf's.
func (t *transformer) fold(b *tree.Builder, leaf, ancestor *tree.Node, s whistle.Substitution) {
	note := ""
	if t.k > 1 {
		if !guarded(leaf, ancestor) {
			b.Keep(leaf, ancestor, t.memoised[ancestor].goal, "it came back to the same tree without doing any work")
			return
		}
		note = fmt.Sprintf("their level-%d trees are the same", t.k-1)
	}
	if !s.IsRenaming() {
		g, renamed := whistle.Abstract(&b.Rewriter, t.memoised[ancestor].goal, s)
		if leaf = b.Abstract(tree.Decision{Action: tree.AbstractDown, Leaf: leaf, Ancestor: ancestor}, lifted(b, g)); leaf == nil {
			return
		}
		s.Values = renamed
	}
	b.Fold(leaf, ancestor, s, note)
}

// guarded reports whether real work lies between ancestor and leaf. Without it,
// equal trees would fold into f = f.
func guarded(leaf, ancestor *tree.Node) bool {
	for n := leaf.Parent; n != ancestor; n = n.Parent {
		if stuckRule(n.Rule) || n.Rule == drive.Select || n.Rule == drive.Decide || n.Rule == drive.Constructor {
			return true
		}
	}
	return false
}

// generalise starts ancestor again from what its tree has in common with leaf's,
// and reports whether that takes anything out.
func (t *transformer) generalise(b *tree.Builder, leaf, ancestor *tree.Node) bool {
	generaliser := b.Generaliser(true)
	if t.k > 1 {
		generaliser.Hint = t.accumulatorHint
	}
	g := generaliser.Generalise(t.memoised[ancestor].form, t.memoised[leaf].form)
	if g.Body.Kind == term.Var || len(g.Vars) == 0 {
		return false
	}
	b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: ancestor}, lifted(b, g))
	return true
}

// accumulatorHint names what is taken out of a loop's body, which becomes a parameter of the loop.
func (t *transformer) accumulatorHint(parent *term.Term, i int) term.Symbol {
	if parent.Kind == term.Con || parent.Kind == term.Case && i > 0 {
		return term.Intern("acc")
	}
	return t.Hint(parent, i)
}

// lifted turns the trees in g back into calls.
func lifted(b *tree.Builder, g whistle.Generalisation) whistle.Generalisation {
	g.Body = b.Lift(g.Body)
	for i, value := range g.Values {
		g.Values[i] = b.Lift(value)
	}
	return g
}

// Each level's trees have new functions, so coupling alone is no
// well-quasi-order on them. A path may hold so many trees that are embedded in
// the leaf's, and so many in all.
const maxEmbedded, maxMemoised = 2, 10

// giveUp reports whether the trees above leaf keep growing with nothing in
// common. If so, it takes apart the first of them that has parts, or else keeps it.
func (t *transformer) giveUp(b *tree.Builder, leaf *tree.Node, ancestors tree.Ancestors) bool {
	if t.k == 1 {
		return false
	}
	var growing []*tree.Node
	for n := leaf.Parent; n != nil; n = n.Parent {
		if n.Lower != nil {
			growing = append(growing, n)
		}
	}
	if len(growing) <= maxMemoised {
		growing = growing[:0]
		for _, m := range ancestors.Memos {
			if b.Whistle.Embeds(whistle.Plain, m.Key, t.memoised[leaf].form) {
				growing = append(growing, m.Node)
			}
		}
		if len(growing) <= maxEmbedded {
			return false
		}
	}
	const note = "the trees below it keep growing, with nothing in common"
	for _, n := range slices.Backward(growing) {
		if n.Rule != drive.Unfold {
			continue
		}
		if g := takeApart(b, t.memoised[n].goal); len(g.Vars) > 0 {
			b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: n, Note: note}, g)
			return true
		}
	}
	first := slices.IndexFunc(growing, func(n *tree.Node) bool { return n.Rule == drive.Unfold })
	n := leaf
	if first >= 0 {
		n = growing[first]
	}
	b.Keep(leaf, n, t.memoised[n].goal, note)
	return true
}
