package strategy

import (
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// hosc10 is figure 7 of Klyuchnikov's "Supercompiler HOSC 1.0: under the hood".
// Only calls and stuck nodes are compared, so a loop of β-steps goes unnoticed.
func hosc10(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	hosc(b, leaf, x, x.Rule != drive.Unfold && !stuck(x))
}

// hosc11 is appendix B of "Supercompiler HOSC 1.1: proof of termination": a
// reduction is trivial only if it makes the term smaller.
func hosc11(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	trivial := x.Rule != drive.Unfold && !stuck(x)
	if x.Rule == drive.Beta || x.Rule == drive.Select {
		trivial = b.Contract(x).Size() < x.Term.Size()
	}
	hosc(b, leaf, x, trivial)
}

func hosc(b *tree.Builder, leaf *tree.Node, x *drive.Redex, trivial bool) {
	if !trivial {
		ancestors := b.Memoise(leaf, leaf.Term, x.Rule)
		if foldOrAbstract(b, leaf, ancestors) || abstractCoupled(b, leaf, ancestors) {
			return
		}
	}
	b.Drive(leaf, x)
}

// hosc15 adds global and local control. Any redex may fold; the whistle blows
// only between redexes of one kind, and never on a β-redex.
func hosc15(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	leaf.Global = stuck(x)
	if leaf.Global || x.Rule == drive.Unfold || x.Rule == drive.Beta || x.Rule == drive.Select {
		ancestors := b.Memoise(leaf, leaf.Term, x.Rule)
		if foldOrAbstract(b, leaf, ancestors) {
			return
		}
		sameRedex := func(m *tree.Memo) bool { return m.Rule == x.Rule }
		if x.Rule != drive.Beta && abstractCoupled(b, leaf, ancestors.Where(sameRedex)) {
			return
		}
	}
	b.Drive(leaf, x)
}

// stuck reports whether the redex tests an unknown. A comparison counts as a case.
func stuck(x *drive.Redex) bool { return stuckRule(x.Rule) }

func stuckRule(r drive.Rule) bool { return r == drive.Case || r == drive.Compare }

func abstractCoupled(b *tree.Builder, leaf *tree.Node, ancestors tree.Ancestors) bool {
	m := ancestors.Coupled()
	return m != nil && abstractUp(b, leaf, m.Node, true)
}
