package explain

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A toggle is one of these prefixes and the ID of a node.
const (
	chainToggle   = "steps-" // shows the collapsed chain that starts at the node
	subtreeToggle = "below-" // shows the subtree that is folded away below the node
)

// Graphviz takes about a millisecond a box, and more in a large drawing.
const (
	wholeBoxes  = 160 // a tree with no more boxes than this is drawn whole
	firstBoxes  = 70  // a larger one opens with these
	toggleBoxes = 40  // a toggle adds at most these
	openedBoxes = 400 // when toggles have added more, the oldest close
)

// A lens is a guide looking at one view: it knows which nodes are collapsed.
type lens struct {
	*Guide
	view     View
	chains   map[*tree.Node]*tree.Node // the nodes of opened chains, each with the first of its chain
	subtrees []*tree.Node              // the nodes whose subtrees were opened
}

func (g *Guide) look(view View) *lens {
	l := &lens{Guide: g.descend(view.Lower), view: view, chains: map[*tree.Node]*tree.Node{}}
	l.view.Step = min(max(view.Step, 0), l.lastStep())
	l.view.Lower = view.Lower[:len(l.trail)]
	for _, toggle := range slices.Backward(view.Open) {
		if len(l.chains)+toggleBoxes*len(l.subtrees) >= openedBoxes {
			break
		}
		if n := l.toggled(toggle, subtreeToggle); n != nil && alive(n) && !l.collapsed(n) {
			l.subtrees = append(l.subtrees, n)
		}
		if n := l.toggled(toggle, chainToggle); n != nil && (alive(n) || l.replaying()) {
			l.openChain(n)
		}
	}
	return l
}

func toggleOf(prefix string, n *tree.Node) string { return prefix + strconv.Itoa(n.ID) }

// toggled is the inverse of toggleOf, and returns nil for any other text.
func (l *lens) toggled(toggle, prefix string) *tree.Node {
	digits, found := strings.CutPrefix(toggle, prefix)
	id, err := strconv.Atoi(digits)
	if !found || err != nil {
		return nil
	}
	return l.node(id)
}

func (l *lens) openChain(first *tree.Node) {
	for n, count := first, 0; count < toggleBoxes && l.inChain(n) && l.chains[n] == nil; n, count = n.Children[0], count+1 {
		l.chains[n] = first
	}
}

func (l *lens) replaying() bool { return l.view.Step > 0 }

// hidden reports whether n has no box in this view, however small the tree.
func (l *lens) hidden(n *tree.Node) bool { return l.collapsed(n) && l.chains[n] == nil }

// collapsed reports whether n has no box until the reader opens it.
func (l *lens) collapsed(n *tree.Node) bool { return l.inChain(n) || l.evident(n) }

// inChain reports whether n is a deterministic step that nothing else in the picture refers to.
func (l *lens) inChain(n *tree.Node) bool {
	f := l.of(n)
	switch {
	case l.view.Expanded, !n.Rule.Transient(), n.Parent == nil, len(n.Children) > 1, f.repeats > 0, l.functions[n] != nil:
		return false
	case l.replaying():
		// The first of a chain is a leaf for a while, so the replay needs its box.
		return !f.compared && n.Parent.Rule.Transient()
	}
	// The first of a chain is what its parent was split into, unless an assumption says it better.
	return n.Parent.Rule.Transient() || n.Assumption != nil
}

// evident reports whether n is a part of its parent's term that the parent's box already shows.
func (l *lens) evident(n *tree.Node) bool {
	if l.view.Expanded || n.Parent == nil || !l.of(n).passive {
		return false
	}
	return l.of(n.Parent).passive || l.of(n).slot < len(operands(n.Parent.Rule))
}

// operands names the children that come before a rule's branches or arguments.
func operands(r drive.Rule) []string {
	switch r {
	case drive.Apply:
		return []string{"head"}
	case drive.Case:
		return []string{"selector"}
	case drive.Compare:
		return []string{"left", "right"}
	default:
		return nil
	}
}

// below returns the nodes whose boxes hang directly under n's, before any chain is opened.
func (l *lens) below(n *tree.Node) []*tree.Node {
	var nodes []*tree.Node
	for _, child := range n.Children {
		if child = l.pastChain(child); !l.evident(child) {
			nodes = append(nodes, child)
		}
	}
	return nodes
}

// pastChain returns the first node of the finished tree, from n down, that is not in a chain.
func (l *lens) pastChain(n *tree.Node) *tree.Node {
	for l.inChain(n) {
		n = n.Children[0]
	}
	return n
}
