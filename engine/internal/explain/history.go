package explain

import (
	"slices"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A history is a tree together with the subtrees that it threw away. A node
// that was replaced stands just before its replacement, under the same parent.
type history struct {
	tree     *tree.Tree
	preorder []*tree.Node
	roots    []*tree.Node
	facts    []facts // by ID
	numbers  []int   // the number of each decision's first step, and then that of the closing step
}

// facts are what questions about a node would otherwise take a walk to answer.
type facts struct {
	replaces   *tree.Node
	start, end int  // the node's subtree is preorder[start:end]
	slot       int  // its position among its parent's Children
	depth      int  // the number of its ancestors
	forks      int  // the number of its ancestors that are not deterministic steps
	size       int  // the number of living nodes in its subtree
	repeats    int  // the number of living nodes that fold to it
	passive    bool // its subtree only takes its term apart, and has always done so
	compared   bool // a decision other than driving names it
}

func newHistory(t *tree.Tree) *history {
	h := &history{tree: t, facts: make([]facts, len(t.Nodes)), numbers: make([]int, 0, len(t.Log)+1)}
	number := 2 // step 1 shows the goal
	for _, d := range t.Log {
		h.numbers = append(h.numbers, number)
		number += len(phases(d))
		h.record(d)
	}
	h.numbers = append(h.numbers, number)
	h.roots = h.withReplaced(nil, t.Root)
	h.walkDown()
	h.walkUp()
	return h
}

func (h *history) of(n *tree.Node) *facts { return &h.facts[n.ID] }

// node returns the node with the ID, or nil.
func (h *history) node(id int) *tree.Node {
	if id < 0 || id >= len(h.tree.Nodes) {
		return nil
	}
	return h.tree.Nodes[id]
}

func (h *history) record(d tree.Decision) {
	if d.Action == tree.Drive && d.Leaf.Chosen == nil {
		return
	}
	if d.Result != nil {
		h.of(d.Result).replaces = replaced(d)
	}
	for _, n := range []*tree.Node{d.Leaf, d.Ancestor, d.Result} {
		if n != nil {
			h.of(n).compared = true
		}
	}
}

// replaced returns the node that gave way to d.Result.
func replaced(d tree.Decision) *tree.Node {
	if d.Action == tree.Reopen {
		return d.Leaf
	}
	return d.Ancestor
}

// withReplaced appends the nodes that have stood in n's place, oldest first.
func (h *history) withReplaced(nodes []*tree.Node, n *tree.Node) []*tree.Node {
	first := len(nodes)
	for ; n != nil; n = h.of(n).replaces {
		nodes = append(nodes, n)
	}
	slices.Reverse(nodes[first:])
	return nodes
}

func (h *history) walkDown() {
	h.preorder = make([]*tree.Node, 0, len(h.facts))
	stack := slices.Clone(h.roots)
	slices.Reverse(stack)
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		f := h.of(n)
		f.start = len(h.preorder)
		h.preorder = append(h.preorder, n)
		forks := f.forks
		if !n.Rule.Transient() {
			forks++
		}
		for i := range slices.Backward(n.Children) {
			slot := slotAt(n, i)
			for child := n.Children[slot]; child != nil; child = h.of(child).replaces {
				c := h.of(child)
				c.slot, c.depth, c.forks = slot, f.depth+1, forks
				stack = append(stack, child)
			}
		}
	}
}

// slotAt returns which of n's children is drawn i-th. They stand as they are written: a let's
// values before its body, and "then" before "else" even if it is pruned.
func slotAt(n *tree.Node, i int) int {
	last := n.Children[len(n.Children)-1]
	if n.Rule == drive.Let || n.Rule == drive.Decide && last.Rule == drive.Pruned && last.Assumption.Equal {
		return (i + 1) % len(n.Children)
	}
	return i
}

func (h *history) walkUp() {
	for _, n := range slices.Backward(h.preorder) {
		f := h.of(n)
		f.end = f.start + 1
		f.passive = decomposes(n.Rule) && !f.compared
		for _, child := range n.Children {
			c := h.of(child)
			f.end = max(f.end, c.end)
			f.size += c.size
			f.passive = f.passive && c.passive
		}
		if alive(n) {
			f.size++
			if n.Rule == drive.Fold {
				h.of(n.Base).repeats++
			}
		}
	}
}

// original returns the first node that stood in n's place.
func (h *history) original(n *tree.Node) *tree.Node {
	for h.of(n).replaces != nil {
		n = h.of(n).replaces
	}
	return n
}

// contains reports whether n is top or lies below it.
func (h *history) contains(top, n *tree.Node) bool {
	return h.of(top).start <= h.of(n).start && h.of(n).start < h.of(top).end
}

// towards returns the child of top, or the root if top is nil, that contains n.
func (h *history) towards(top, n *tree.Node) *tree.Node {
	next := 0
	if top != nil {
		next = h.of(top).start + 1
	}
	for !h.contains(h.preorder[next], n) {
		next = h.of(h.preorder[next]).end
	}
	return h.preorder[next]
}

// lastStep is the number of the replay's closing step.
func (h *history) lastStep() int { return h.numbers[len(h.tree.Log)] }

func alive(n *tree.Node) bool { return n.Died == tree.Never }

func decomposes(r drive.Rule) bool {
	return r == drive.Variable || r == drive.Constructor || r == drive.Lambda || r == drive.Apply || r == drive.Primitive
}
