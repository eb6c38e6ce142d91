package strategy

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/residual"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// level returns the level-k transformer of Hamilton's "The Next 700 Program
// Transformers". docs/hierarchy.md says why each step keeps the meaning.
func level(k int) strategy {
	s := strategy{name: fmt.Sprintf("level-%d", k), level: k}
	if k == 0 {
		s.build, s.reading = ownTree, residual.Options{Own: true}
		return s
	}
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
	below := t.lower(leaf)
	if below.partial != "" {
		b.Cut(leaf, below.partial)
		return
	}
	if below.form == nil {
		first := leaf
		for _, n := range t.path(leaf) {
			first = n
		}
		b.Keep(leaf, first, t.lowerOf(first).goal, "the lower trees are too large to compare")
		return
	}
	ancestors := b.Memoise(leaf, below.form, rule).Where(func(m *tree.Memo) bool { return !stuckRule(m.Rule) })
	if m, s := ancestors.Renaming(); m != nil {
		t.fold(b, leaf, m.Node, s, "their lower trees are the same")
	} else if m, s := ancestors.Instance(); m != nil {
		t.fold(b, leaf, m.Node, s, "its lower tree is an instance of the ancestor's")
	} else if m := ancestors.Coupled(); m == nil || !t.generalise(b, leaf, m.Node) {
		t.unfold(b, leaf, ancestors)
	}
}

// lower returns leaf's term as the level below leaves it. Level 0 changes
// nothing, and there a function's name stands for its subtree.
func (t *transformer) lower(leaf *tree.Node) lowered {
	if t.k > 1 {
		below := t.below(t.k, leaf.Term)
		t.describe(below)
		leaf.Lower, leaf.Form, t.memoised[leaf] = below.tree, below.form, below
	}
	return t.lowerOf(leaf)
}

// lowerOf returns what [transformer.lower] gave for n.
func (t *transformer) lowerOf(n *tree.Node) lowered {
	if t.k == 1 {
		return lowered{goal: n.Term, form: n.Term}
	}
	return *t.memoised[n]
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
func (t *transformer) unfold(b *tree.Builder, leaf *tree.Node, ancestors tree.Ancestors) {
	if t.k > 1 && !leaf.Unheeding() && (t.foldCall(b, leaf) || t.giveUp(b, leaf, ancestors)) {
		return
	}
	below := t.lowerOf(leaf)
	x := b.Decompose(below.goal, nil)
	step := tree.Decision{Action: tree.Drive, Leaf: leaf, Note: "its lower tree is new"}
	if below.fused {
		step.Note = "its accumulator is only ever used under one consumer, so the loop now carries what the consumer makes of it"
	}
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
func (t *transformer) fold(b *tree.Builder, leaf, ancestor *tree.Node, s whistle.Substitution, note string) {
	if t.k == 1 {
		note = ""
	} else if !guarded(leaf, ancestor) {
		b.Keep(leaf, ancestor, t.lowerOf(ancestor).goal, "it comes back to the same tree without doing any work")
		return
	}
	if !s.IsRenaming() {
		g, renamed := whistle.Abstract(&b.Rewriter, t.lowerOf(ancestor).goal, s)
		if leaf = b.Abstract(tree.Decision{Action: tree.AbstractDown, Leaf: leaf, Ancestor: ancestor, Note: note}, lifted(b, g)); leaf == nil {
			return
		}
		s.Values, note = renamed, ""
	}
	b.Fold(leaf, ancestor, s, note)
}

// foldCall folds a leaf whose term is an instance of what an ancestor was
// transformed to, if there is one. Its tree is new only because the level below
// has specialised the loop to this round's arguments.
func (t *transformer) foldCall(b *tree.Builder, leaf *tree.Node) bool {
	for _, n := range t.path(leaf) {
		if s, ok := b.Whistle.Match(t.lowerOf(n).goal, leaf.Term); ok {
			t.fold(b, leaf, n, s, "it calls what the level below made of the ancestor")
			return true
		}
	}
	return false
}

// path returns the unfold nodes above leaf, nearest first.
func (t *transformer) path(leaf *tree.Node) (nodes []*tree.Node) {
	for n := leaf.Parent; n != nil; n = n.Parent {
		if t.Charge(1); n.Lower != nil && n.Rule == drive.Unfold {
			nodes = append(nodes, n)
		}
	}
	return nodes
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
	g := generaliser.Generalise(t.lowerOf(ancestor).form, t.lowerOf(leaf).form)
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
// well-quasi-order on them. Two cruder whistles back it up: how many trees on a
// path may be embedded in the leaf's, and how many nodes may grow under an unfold
// node for each symbol of its lower tree.
const maxEmbedded, nodesPerSymbol, spareNodes = 2, 4, 40

// giveUp reports whether the level makes no progress above leaf. If so, it goes
// back to where that began and takes the term there apart, or else keeps it.
func (t *transformer) giveUp(b *tree.Builder, leaf *tree.Node, ancestors tree.Ancestors) bool {
	for _, n := range t.path(leaf) {
		if below := t.lowerOf(n); len(b.Tree.Nodes)-n.Children[0].ID > spareNodes+nodesPerSymbol*below.form.Size() {
			b.Keep(leaf, n, below.goal, "it only unrolls that tree")
			return true
		}
	}
	growing := ancestors.Where(func(m *tree.Memo) bool { return b.Whistle.Embeds(whistle.Plain, m.Key, t.lowerOf(leaf).form) }).Memos
	if len(growing) <= maxEmbedded {
		return false
	}
	const note = "its lower trees keep growing, with nothing in common"
	for _, m := range slices.Backward(growing) {
		if g := takeApart(b, t.lowerOf(m.Node).goal); len(g.Vars) > 0 {
			b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: m.Node, Note: note}, g)
			return true
		}
	}
	first := growing[len(growing)-1].Node
	b.Keep(leaf, first, t.lowerOf(first).goal, note)
	return true
}
