// Package tree is the process tree and the log of the decisions that built it.
//
// Nothing is overwritten while a tree grows. A node is decided once; a node
// that is generalised afterwards dies with its subtree, and a new node takes
// its place. So the tree after any number of decisions can be read off the
// Born, Decided and Died of its nodes.
package tree

import (
	"math"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
)

// Never is the time of what has not happened.
const Never = math.MaxInt32

// A Tree is a partial process tree with its history.
type Tree struct {
	Root  *Node
	Nodes []*Node // by ID, the dead ones too
	Log   []Decision
	Cut   string // why leaves were left open, or "" if the tree is complete
	Level int    // from level 2 of the hierarchy on, the level that built it
}

// A Node is a term, what is known about its variables, and what became of it.
type Node struct {
	ID          int
	Term        *term.Term
	Constraints constraint.System
	Rule        drive.Rule
	Global      bool // it tests an unknown, and the strategy tells such nodes from local ones
	Function    bool // it is a function of Params in the residual, even if nothing folds to it
	Steerable   bool // a [Choice] can overrule the strategy here

	Nesting int32 // how many residual constructs enclose the node

	Parent     *Node
	Children   []*Node           // laid out as Rule says; a Pruned child comes after the others
	Binds      []*term.Term      // the variables that Parent binds over this node
	Assumption *drive.Assumption // the label of the edge from Parent, if any
	Conflict   constraint.System // for Pruned: the constraints that rule Assumption out

	// For Fold: this node is Base with Args put for Base.Params.
	Base   *Node
	Args   []*term.Term
	Params []*term.Term

	// Focus is the path to the redex, if that is not where driving by name finds it.
	Focus []int
	// For Reduce: the functions that were unfolded, with the zero symbol for a λ.
	Calls []term.Symbol

	// Chosen is set if a [Choice] has overruled the strategy here.
	Chosen *Choice

	// Lower is the tree of this node's term one level down in the hierarchy,
	// on which it was compared. Trees may be shared, up to renaming.
	Lower *Tree
	// Form is Lower written as a term over this node's variables: what was compared.
	Form *term.Term
	// For Kept: the residual of Lower, which stands for Term.
	Kept *term.Term

	// Times are numbers of decisions taken: after t of them, the node is there
	// if Born <= t < Died, and its Rule holds if Decided <= t.
	Born, Decided, Died int32

	past history // the memoised ancestors
	memo *Memo   // the node's own entry, if it is memoised
}

// RedexPath returns the path, as indices into Kids, to what is evaluated next in n's term.
func (n *Node) RedexPath() []int {
	if n.Focus != nil {
		return n.Focus
	}
	return drive.Focus(n.Term)
}

// Redex returns what is evaluated next in n's term.
func (n *Node) Redex() *term.Term {
	t := n.Term
	for _, i := range n.RedexPath() {
		t = t.Kids[i]
	}
	return t
}

// Action is the kind of a decision.
type Action uint8

// The decisions.
const (
	Drive           Action = iota // Leaf took a driving step
	Fold                          // Leaf repeats Ancestor
	AbstractDown                  // Leaf, an instance of Ancestor, became a let
	AbstractUp                    // Ancestor and its subtree gave way to the let Result
	Split                         // Leaf became a let; Ancestor is nil for a self-duplicator and for a Choice
	DropConstraints               // Ancestor and its subtree gave way to Result, which assumes less
	KeepLower                     // Leaf, or Result in place of Ancestor, keeps what the level below made of it; Note says why
	Reopen                        // Leaf gave way to Result, which starts afresh; Note says why
	Cut                           // Leaf stays open; Note says why
)

// A Decision is one entry of the log. Log[i] happens at time i+1.
type Decision struct {
	Action   Action
	Leaf     *Node
	Ancestor *Node
	Result   *Node
	Note     string // a clause that can follow "because"; optional unless Action says otherwise
}

// Live returns the number of nodes in the finished tree.
func (t *Tree) Live() int {
	live := 0
	for _, n := range t.Nodes {
		if n.Died == Never {
			live++
		}
	}
	return live
}
