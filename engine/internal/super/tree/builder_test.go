package tree_test

import (
	"slices"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

const definitions = ` where
append as bs = case as of { Nil -> bs; Cons a r -> Cons a (append r bs); };
count n = Cons n (count (S n));
double a = double (P a a);
wander n a = case n of { Z -> rest a; S k -> wander k (S a); };
rest a = case a of { Z -> Z; S k -> wander k Z; };
`

func build(t *testing.T, goal string, budget int, control tree.Control) *tree.Builder {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: goal + definitions, Dialect: syntax.HLL})
	if err != nil {
		t.Fatal(err)
	}
	w, start := tree.NewWorkshop(unit.Program, budget)
	w.WholeCalls = true
	return tree.Build(w, start, control)
}

func driveOn(b *tree.Builder, leaf *tree.Node) { b.Drive(leaf, b.Redex(leaf)) }

// supercompile is the least control that ends: it folds calls, or generalises.
func supercompile(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	if x.Rule != drive.Unfold {
		b.Drive(leaf, x)
		return
	}
	ancestors := b.Memoise(leaf, leaf.Term, x.Rule)
	if m, renaming := ancestors.Renaming(); m != nil {
		b.Fold(leaf, m.Node, renaming, "")
	} else if m, s := ancestors.Instance(); m != nil {
		g, _ := whistle.Abstract(&b.Rewriter, m.Key, s)
		b.Abstract(tree.Decision{Action: tree.AbstractDown, Leaf: leaf, Ancestor: m.Node}, g)
	} else if m := ancestors.Coupled(); m != nil {
		b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: m.Node}, b.Generaliser(true).Generalise(m.Key, leaf.Term))
	} else {
		b.Drive(leaf, x)
	}
}

func reachable(n *tree.Node) []*tree.Node {
	nodes := []*tree.Node{n}
	for _, child := range n.Children {
		nodes = append(nodes, reachable(child)...)
	}
	return nodes
}

func first(t *testing.T, b *tree.Builder, action tree.Action) (d tree.Decision, time int32) {
	t.Helper()
	i := slices.IndexFunc(b.Tree.Log, func(d tree.Decision) bool { return d.Action == action })
	if i < 0 {
		t.Fatalf("no decision is of the kind %d", action)
	}
	return b.Tree.Log[i], int32(i + 1)
}

func TestAFinishedTreeIsItsLiveNodes(t *testing.T) {
	for _, goal := range []string{"append (append xs ys) zs", "count Z", "wander n Z", "double x"} {
		b := build(t, goal, 1_000_000, supercompile)
		nodes := reachable(b.Tree.Root)
		if b.Tree.Cut != "" || len(nodes) != b.Tree.Live() {
			t.Errorf("%s: %d nodes hang from the root, %d live, cut %q", goal, len(nodes), b.Tree.Live(), b.Tree.Cut)
		}
		for _, n := range nodes {
			if n.Died != tree.Never || n.Rule == drive.Open || n.Born > n.Decided || b.Tree.Nodes[n.ID] != n {
				t.Errorf("%s: node %d has rule %d and the times %d, %d, %d", goal, n.ID, n.Rule, n.Born, n.Decided, n.Died)
			}
			if n.Rule == drive.Fold && (!slices.Contains(reachable(n.Base), n) || !term.Equal(b.Substitute(n.Base.Term, n.Base.Params, n.Args), n.Term)) {
				t.Errorf("%s: node %d does not repeat an ancestor", goal, n.ID)
			}
		}
	}
}

func TestGeneralisingAnAncestorKeepsItsPast(t *testing.T) {
	b := build(t, "count Z", 1_000_000, supercompile)
	d, time := first(t, b, tree.AbstractUp)
	for _, n := range reachable(d.Ancestor) {
		if n.Died != time {
			t.Errorf("node %d died at %d, want %d", n.ID, n.Died, time)
		}
	}
	let, body := d.Result, d.Result.Children[0]
	if let != b.Tree.Root || let.Born != time || !term.Equal(b.Substitute(body.Term, body.Binds, []*term.Term{let.Children[1].Term}), d.Ancestor.Term) {
		t.Error("the let does not stand for the ancestor")
	}
}

func TestFoldsToOneBaseAgreeOnTheOrderOfArguments(t *testing.T) {
	b := build(t, "P (append x y) (append y x)", 1_000_000, func(b *tree.Builder, leaf *tree.Node) {
		root := b.Tree.Root
		if leaf == root {
			driveOn(b, leaf)
			return
		}
		// The same renaming, listed in two orders.
		vars := leaf.Term.Kids[1:]
		b.Fold(leaf, root, whistle.Substitution{Vars: vars, Values: vars}, "")
	})
	for _, leaf := range b.Tree.Root.Children {
		if !slices.Equal(leaf.Args, b.Tree.Root.Params) {
			t.Errorf("node %d passes its arguments in another order", leaf.ID)
		}
	}
}

func TestLimitsCutALeaf(t *testing.T) {
	for goal, c := range map[string]struct {
		budget int
		reason string
	}{
		"count n":  {2_000, tree.OutOfBudget},
		"double x": {1 << 40, "the terms grew past 500,000 symbols"},
		"count Z":  {1 << 40, "the residual would nest more than 2000 deep"},
	} {
		b := build(t, goal, c.budget, driveOn)
		if d, _ := first(t, b, tree.Cut); b.Tree.Cut != c.reason || d.Leaf.Rule != drive.Open || b.Spent() > 2*c.budget {
			t.Errorf("%s: cut %q after %d units", goal, b.Tree.Cut, b.Spent())
		}
	}
}

func TestACutThatIsThrownAwayLeavesTheTreeComplete(t *testing.T) {
	b := build(t, "P x y", 1_000_000, func(b *tree.Builder, leaf *tree.Node) {
		switch root := b.Tree.Root; leaf {
		case root:
			driveOn(b, leaf)
		case root.Children[0]:
			b.Cut(leaf, "it is a test")
		default:
			b.Keep(leaf, root, root.Term, "it is a test")
		}
	})
	if b.Tree.Cut != "" || b.Tree.Root.Rule != drive.Kept || b.Tree.Live() != 1 {
		t.Errorf("cut %q, with %d live nodes", b.Tree.Cut, b.Tree.Live())
	}
}

func TestAReopenedLeafHasNoAncestorsToFoldTo(t *testing.T) {
	b := build(t, "append xs ys", 1_000_000, supercompile)
	fold, _ := first(t, b, tree.Fold)
	b.Reopen(fold.Leaf, "it is a test")
	b.Grow()
	d, _ := first(t, b, tree.Reopen)
	if last := b.Tree.Log[len(b.Tree.Log)-1]; last.Action != tree.Fold || last.Ancestor != d.Result {
		t.Errorf("the last decision is of the kind %d, and not a fold to the new node", last.Action)
	}
}

// Memoise leaves out ancestors to save time. None that the whistle would blow on may be among them.
func TestRelevantAncestorsHoldEveryEmbeddedOne(t *testing.T) {
	for _, global := range []bool{false, true} {
		compared := 0
		build(t, "wander (S (S n)) (append xs [Z])", 200_000, func(b *tree.Builder, leaf *tree.Node) {
			x := b.Redex(leaf)
			leaf.Global = global && x.Rule == drive.Case
			relevant := b.Memoise(leaf, leaf.Term, x.Rule).Memos
			beyond := false // a global node lies between n and leaf
			for n := leaf.Parent; n != nil; n = n.Parent {
				found := slices.ContainsFunc(relevant, func(m *tree.Memo) bool { return m.Node == n })
				beyond = beyond || n.Global
				switch visible := n.Global == leaf.Global && (leaf.Global || !beyond); {
				case found && !visible:
					t.Fatalf("node %d is compared with node %d, across a global one", leaf.ID, n.ID)
				case visible && n.Rule == x.Rule && b.Whistle.Couples(whistle.Refined, n.Term, leaf.Term):
					if compared++; !found {
						t.Fatalf("node %d is embedded in node %d, but not relevant", n.ID, leaf.ID)
					}
				}
			}
			b.Drive(leaf, x)
		})
		if compared == 0 {
			t.Error("no ancestor was embedded, so the test shows nothing")
		}
	}
}
