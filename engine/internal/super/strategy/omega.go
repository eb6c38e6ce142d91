package strategy

import (
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// omega is definition 4.13 of Hamilton and Sørensen's "Local Driving in
// Higher-Order Positive Supercompilation via the Ω-theorem". It memoises only
// calls: any other endless run meets a self-duplicator, which is split.
func omega(b *tree.Builder, leaf *tree.Node) {
	switch x := b.Redex(leaf); {
	case x.Rule == drive.Unfold:
		positiveSupercompilation(b, leaf, x)
	case b.SelfDuplicator(x):
		splitRedex(b, leaf, nil, x)
	default:
		b.Drive(leaf, x)
	}
}

// omegaMemoAll is their definition 4.8, which memoises every reduction.
func omegaMemoAll(b *tree.Builder, leaf *tree.Node) {
	switch x := b.Redex(leaf); x.Rule {
	case drive.Unfold, drive.Beta, drive.Select:
		positiveSupercompilation(b, leaf, x)
	default:
		b.Drive(leaf, x)
	}
}

func positiveSupercompilation(b *tree.Builder, leaf *tree.Node, x *drive.Redex) {
	ancestors := b.Memoise(leaf, leaf.Term, x.Rule)
	if foldOrAbstract(b, leaf, ancestors) {
		return
	}
	if m := ancestors.Embedded(whistle.Plain); m == nil {
		b.Drive(leaf, x)
	} else if !abstractUp(b, leaf, m.Node, false) {
		splitRedex(b, leaf, m.Node, x)
	}
}

// splitRedex turns R[e] into let y = e in R[y].
func splitRedex(b *tree.Builder, leaf, ancestor *tree.Node, x *drive.Redex) {
	y, rest, part := b.Split(x)
	b.Abstract(tree.Decision{Action: tree.Split, Leaf: leaf, Ancestor: ancestor}, let(y, part, rest))
}
