package job

import "residua/engine/internal/explain"

// The questions that can be put to a [Tree], and its answers.
type (
	// A View chooses what to show of a process tree: whether deterministic
	// chains are collapsed, which parts are opened, which lower-level tree is
	// entered, and which step of the replay. The zero View is the finished
	// tree. Parts of a View that do not fit the tree are ignored.
	View = explain.View
	// A Drawing is a View as DOT, with a list of its boxes and the steps of its replay.
	Drawing = explain.Drawing
	// An Account explains a node or a step: a title, a few sentences, and terms with parts marked.
	Account = explain.Account
	// A Step is an Account of one moment of the replay, with the state of each box at that moment.
	Step = explain.Step
	// A Span is a piece of an Account's text.
	Span = explain.Span
)

// A Tree is the process tree of a [Result], with the history of its
// construction. However large the tree, its answers are small.
type Tree struct {
	guide   *explain.Guide
	request Request
}

// Tree returns the process tree. It takes time in proportion to the tree's size, so keep it.
func (r *Result) Tree() *Tree {
	return &Tree{explain.New(r.outcome, r.unit, r.rewrite), r.request}
}

// DOT returns the whole process tree for Graphviz, with a box for every node.
func (r *Result) DOT() string { return r.Tree().guide.DOT() }

// Draw returns a view of the tree.
func (t *Tree) Draw(view View) *Drawing { return t.guide.Draw(view) }

// Step explains the view's step of the replay.
func (t *Tree) Step(view View) *Step { return t.guide.Step(view) }

// Inspect explains a node of the view's Drawing. It returns nil if there is no such node.
func (t *Tree) Inspect(view View, node int) *Account { return t.guide.Inspect(view, node) }
