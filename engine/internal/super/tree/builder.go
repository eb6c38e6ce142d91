package tree

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/pause"
	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/whistle"
)

// A Control is a strategy: it takes one decision about a leaf, by calling one
// of the builder's operations.
type Control func(b *Builder, leaf *Node)

// A Builder grows a tree, depth first and from the left.
type Builder struct {
	*Workshop
	Tree *Tree

	control  Control
	wheel    *Wheel
	pending  []*Node
	relevant []*Memo
	called   map[term.Symbol]bool // the functions of the memoised calls
	nodes    slab.Slab[Node]
	links    slab.Slab[*Node]
	memos    slab.Slab[Memo]
	sizes    slab.Slab[int32]
}

// OutOfBudget is the reason for a tree that the budget cut.
const OutOfBudget = "the budget ran out"

// Terms share their subterms, so one can double at every step for little work.
const (
	maxTermSize  = 500_000
	termTooLarge = "the terms grew past 500,000 symbols"
)

// Build returns a builder that holds the finished tree of goal.
func Build(w *Workshop, goal *term.Term, control Control) *Builder {
	b := &Builder{Workshop: w, Tree: &Tree{Nodes: make([]*Node, 0, 32), Log: make([]Decision, 0, 20)}, control: control, wheel: w.Wheel}
	b.pending, b.called = make([]*Node, 0, 8), map[term.Symbol]bool{}
	b.Tree.Root = b.newNode(goal)
	b.pending = append(b.pending, b.Tree.Root)
	b.Grow()
	return b
}

// Grow decides leaves until none is left, or the budget runs out.
func (b *Builder) Grow() {
	for len(b.pending) > 0 {
		pause.Point()
		leaf := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		switch {
		case leaf.Died != Never || leaf.Decided != Never:
		case b.Exhausted() && !atomic(leaf.Term):
			b.Cut(leaf, OutOfBudget)
		case b.Steer(leaf):
		default:
			b.control(b, leaf)
		}
	}
	// A cut may have been thrown away with its subtree.
	b.Tree.Cut = ""
	for _, d := range b.Tree.Log {
		if d.Action == Cut && d.Leaf.Died == Never && b.Tree.Cut != OutOfBudget {
			b.Tree.Cut = d.Note
		}
	}
}

func atomic(t *term.Term) bool { return len(t.Kids) == 0 && t.Kind != term.Fun }

// Redex decomposes the leaf's term.
func (b *Builder) Redex(leaf *Node) *drive.Redex { return b.Decompose(leaf.Term, leaf.Constraints) }

// Drive takes the step x at leaf.
func (b *Builder) Drive(leaf *Node, x *drive.Redex) {
	// Every branch gets a copy of the context, and the budget can only stop the next step.
	if copies := len(x.Term.Kids) - 2; x.Rule == drive.Case && (leaf.Term.Size()-x.Term.Size())*copies > maxTermSize {
		b.Cut(leaf, termTooLarge)
		return
	}
	b.Expand(Decision{Action: Drive, Leaf: leaf}, x.Rule, b.Step(x))
}

// Fold makes leaf a repetition of base, under the renaming s of all base's variables.
func (b *Builder) Fold(leaf, base *Node, s whistle.Substitution, note string) {
	b.record(Decision{Action: Fold, Leaf: leaf, Ancestor: base, Note: note})
	leaf.Rule, leaf.Base, leaf.Args, leaf.Decided = drive.Fold, base, s.Values, b.now()
	if base.Params == nil {
		base.Params = s.Vars
	} else if !slices.Equal(base.Params, s.Vars) {
		leaf.Args = make([]*term.Term, len(base.Params))
		for i, v := range base.Params {
			leaf.Args[i] = s.Values[slices.Index(s.Vars, v)]
		}
	}
}

// Abstract turns the decision's leaf into the let g, or, if the action is
// AbstractUp, its ancestor. It returns the let's body, or nil if that was cut.
func (b *Builder) Abstract(d Decision, g whistle.Generalisation) *Node {
	node := d.Leaf
	if d.Action == AbstractUp {
		node = d.Ancestor
	}
	children := make([]drive.Child, 0, 1+len(g.Values))
	children = append(children, drive.Child{Term: g.Body, Constraints: node.Constraints, Binds: g.Vars})
	for _, value := range g.Values {
		children = append(children, drive.Child{Term: value, Constraints: node.Constraints})
	}
	d.Leaf.memo = nil // a let node is no relevant ancestor
	if let := b.Expand(d, drive.Let, children); let != nil {
		let.Global = false
		return let.Children[0]
	}
	return nil
}

// Expand gives children to the decision's leaf or, if the action is AbstractUp,
// to a new node in its ancestor's place. It returns their parent. If they would
// take the residual past its limits, it cuts the leaf and returns nil.
func (b *Builder) Expand(d Decision, rule drive.Rule, children []drive.Child) *Node {
	node := d.Leaf
	if d.Action == AbstractUp {
		node = d.Ancestor
	}
	nesting := int(node.Nesting)
	if rule == drive.Let {
		nesting += len(children) - 1
	} else if !rule.Transient() {
		nesting++
	}
	if reason := beyondLimits(nesting, children); reason != "" {
		b.Cut(d.Leaf, reason)
		return nil
	}
	if d.Action == AbstractUp {
		node = b.replace(d, node)
	} else {
		b.record(d)
	}
	node.Rule, node.Decided, node.Children = rule, b.now(), b.links.Take(len(children))
	for i := len(children) - 1; i >= 0; i-- {
		node.Children[i] = b.nodes.Next()
		if !children[i].Pruned {
			b.pending = append(b.pending, node.Children[i])
		}
	}
	for i, c := range children {
		child := b.enrol(node.Children[i], c.Term)
		child.Parent, child.Binds, child.Assumption = node, c.Binds, c.Assumption
		child.Nesting, child.past = int32(nesting), node.below()
		if c.Pruned {
			child.Rule, child.Conflict, child.Decided = drive.Pruned, c.Constraints, b.now()
		} else if len(c.Constraints) > 0 {
			child.Constraints = b.Solver.Project(c.Constraints, c.Term)
		}
	}
	return node
}

func beyondLimits(nesting int, children []drive.Child) string {
	for _, c := range children {
		switch {
		case c.Term.Size() > maxTermSize:
			return termTooLarge
		case nesting+c.Term.Depth() > term.MaxNesting:
			return fmt.Sprintf("the residual would nest more than %d deep", term.MaxNesting)
		}
	}
	return ""
}

// DropConstraints starts ancestor again without its constraints, which leaf does not imply.
func (b *Builder) DropConstraints(leaf, ancestor *Node) {
	again := b.replace(Decision{Action: DropConstraints, Leaf: leaf, Ancestor: ancestor}, ancestor)
	again.Constraints = nil
	b.pending = append(b.pending, again)
}

// Reopen starts a folded leaf again, with no ancestors to fold to. Call [Builder.Grow] next.
func (b *Builder) Reopen(leaf *Node, note string) {
	again := b.replace(Decision{Action: Reopen, Leaf: leaf, Ancestor: leaf.Base, Note: note}, leaf)
	again.past = history{}
	b.pending = append(b.pending, again)
}

// Keep makes node, which is leaf or one of its ancestors, stand for kept: what
// the level below made of it.
func (b *Builder) Keep(leaf, node *Node, kept *term.Term, note string) {
	if d := (Decision{Action: KeepLower, Leaf: leaf, Note: note}); node == leaf {
		b.record(d)
	} else {
		d.Ancestor = node
		node = b.replace(d, node)
	}
	node.Rule, node.Kept, node.Decided = drive.Kept, kept, b.now()
}

// Cut leaves leaf open: the residual computes it with the functions that it mentions.
func (b *Builder) Cut(leaf *Node, reason string) {
	b.record(Decision{Action: Cut, Leaf: leaf, Note: reason})
}

// replace records d, throws away the subtree of old, and puts an open copy of old in its place.
func (b *Builder) replace(d Decision, old *Node) *Node {
	d.Result = b.nodes.Next()
	b.record(d)
	node := b.enrol(d.Result, old.Term)
	node.Constraints, node.Parent, node.Binds, node.Assumption = old.Constraints, old.Parent, old.Binds, old.Assumption
	node.Lower, node.Form, node.Nesting, node.past = old.Lower, old.Form, old.Nesting, old.past
	for doomed := []*Node{old}; len(doomed) > 0; {
		n := doomed[len(doomed)-1]
		n.Died = b.now()
		doomed = append(doomed[:len(doomed)-1], n.Children...)
	}
	if old.Parent == nil {
		b.Tree.Root = node
	} else {
		old.Parent.Children[slices.Index(old.Parent.Children, old)] = node
	}
	return node
}

func (b *Builder) newNode(t *term.Term) *Node { return b.enrol(b.nodes.Next(), t) }

func (b *Builder) enrol(n *Node, t *term.Term) *Node {
	b.Charge(nodeCost + t.Size()/symbolsPerStep)
	n.ID, n.Term, n.Born, n.Decided, n.Died = len(b.Tree.Nodes), t, b.now(), Never, Never
	b.Tree.Nodes = append(b.Tree.Nodes, n)
	return n
}

func (b *Builder) record(d Decision) { b.Tree.Log = append(b.Tree.Log, d) }

func (b *Builder) now() int32 { return int32(len(b.Tree.Log)) }
