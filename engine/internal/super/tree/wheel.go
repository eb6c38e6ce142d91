package tree

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/whistle"
)

// A Choice overrules the strategy at one node. A run is deterministic, so the node
// has the same ID and term again as long as the choices before it are the same.
// Neither kind of choice can change the meaning, and finitely many cannot keep a run from ending.
type Choice struct {
	Node int
	Hash uint64 // of the node's term
	Part []int  // the path to the subterm to generalise; if empty, the whistle is ignored
}

// A Wheel lets a reader steer a tree.
type Wheel struct{ Choices []Choice }

// Steer carries out the choice at leaf, if there is one, and reports whether that has decided the leaf.
func (b *Builder) Steer(leaf *Node) bool {
	if leaf.Steerable = b.wheel != nil; !leaf.Steerable {
		return false
	}
	i := slices.IndexFunc(b.wheel.Choices, func(c Choice) bool { return c.Node == leaf.ID && c.Hash == leaf.Term.Hash() })
	if i < 0 {
		return false
	}
	choice := &b.wheel.Choices[i]
	if len(choice.Part) == 0 {
		leaf.Chosen = choice
		return false
	}
	g, fits := b.takeOut(leaf.Term, choice.Part)
	if fits {
		leaf.Chosen = choice
		b.Abstract(Decision{Action: Split, Leaf: leaf}, g)
	}
	return fits
}

// Unheeding reports whether the whistle is to be ignored at n.
func (n *Node) Unheeding() bool { return n.Chosen != nil && len(n.Chosen.Part) == 0 }

// takeOut puts a variable for the part of t at the path, if there is one that can stand alone.
func (b *Builder) takeOut(t *term.Term, path []int) (g whistle.Generalisation, fits bool) {
	i := path[0]
	switch {
	case i < 0 || i >= len(t.Kids):
		return g, false
	case len(path) > 1:
		g, fits = b.takeOut(t.Kids[i], path[1:])
	case t.Kids[i].Loose() == 0:
		g.Body, fits = b.Fresh(b.Hint(t, i)), true
		g.Vars, g.Values = []*term.Term{g.Body}, []*term.Term{t.Kids[i]}
	}
	if fits {
		g.Body = t.WithKid(i, g.Body)
	}
	return g, fits
}

// Followed returns the choices that shaped t, in the order in which they came up.
func (t *Tree) Followed() (choices []Choice) {
	var last *Node
	for _, d := range t.Log {
		if d.Leaf.Chosen != nil && d.Leaf != last && d.Action != Reopen {
			choices, last = append(choices, *d.Leaf.Chosen), d.Leaf
		}
	}
	return choices
}
