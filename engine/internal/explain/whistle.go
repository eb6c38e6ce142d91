package explain

import (
	"slices"

	"residua/engine/internal/term"
	"residua/engine/internal/tree"
	"residua/engine/internal/whistle"
)

// largestTraced bounds the terms whose embedding is worked out again for marking.
const largestTraced = 2000

// whistle shows the ancestor and the leaf that made the strategy stop driving.
func (g *Guide) whistle(d tree.Decision) Account {
	ancestor, leaf := d.Ancestor.Term, d.Leaf.Term
	account := Account{Title: "The whistle blows"}
	var inAncestor, inLeaf marking
	if leaf.Size() <= largestTraced && !byLower(d) {
		inLeaf = marking{kind: "embedded", paths: whistle.Trace(ancestor, leaf), ownTokens: true}
	}
	if inLeaf.paths != nil {
		inAncestor = marking{kind: "embedded", paths: [][]int{{}}}
	}
	const danger = " It might grow for ever, so driving stops%s."
	switch {
	case d.Action == tree.DropConstraints:
		account.Text = say("The leaf is an ancestor again, up to the names of its variables. But it cannot fold: the ancestor was driven under constraints that the leaf's do not imply.")
		inAncestor, inLeaf = marking{}, marking{}
	case byLower(d) && d.Note != "":
		account.Text = say("Driving stops here and goes back to an ancestor%s.", because(d))
	case byLower(d) && d.Action == tree.AbstractDown:
		account.Title = "An instance"
		account.Text = words("One level down, the leaf's tree is an instance of an ancestor's: the same tree, with terms in place of some of its variables. Those terms must come out before the leaf can fold.")
	case byLower(d):
		account.Text = say("At this level it is not terms that are compared, but their trees one level down. There, an ancestor's tree is embedded in the leaf's."+danger, nil)
	case d.Action == tree.AbstractDown:
		body := d.Leaf.Children[0]
		account.Title = "An instance"
		account.Text = say("The leaf is an instance of an ancestor: the same term, with the marked parts in place of its variables. Only a renaming can fold, so those parts must come out first%s.", because(d))
		inAncestor, inLeaf = occurrences(body.Term, body.Binds, ancestor), occurrences(body.Term, body.Binds, leaf)
	case inLeaf.paths != nil:
		account.Text = say("An ancestor is embedded in the leaf: strike out what is not marked, and the ancestor is left."+danger, because(d))
	default:
		account.Text = say("An ancestor is embedded in the leaf: the same shape has come back."+danger, because(d))
	}
	account.Exhibits = slices.Concat(
		[]Exhibit{g.exhibit("Ancestor", ancestor, inAncestor)}, g.known("The ancestor's constraints", d.Ancestor),
		[]Exhibit{g.exhibit("Leaf", leaf, inLeaf)}, g.known("The leaf's constraints", d.Leaf))
	return account
}

// generalisation shows what the ancestor and the leaf have in common.
func (g *Guide) generalisation(d tree.Decision) Account {
	body := d.Result.Children[0]
	variables := list(g.codes(body.Binds), "and")
	general := g.exhibit("Generalisation", body.Term, occurrences(body.Term, body.Binds, body.Term))
	if byLower(d) || d.Note != "" {
		text := say("What the two lower-level trees have in common becomes new functions. Where they differ, these take %s.", variables)
		if d.Note != "" {
			text = say("The ancestor is made more general, with %s in place of some of its parts.", variables)
		}
		return Account{
			Title:    "Generalise",
			Text:     text,
			Exhibits: []Exhibit{general, g.bindings("In the ancestor", body.Binds, termsOf(d.Result.Children[1:]))},
		}
	}
	return Account{
		Title: "Generalise",
		Text:  say("Their most specific generalisation keeps what the two have in common. Where they differ, it has %s.", variables),
		Exhibits: []Exhibit{
			general,
			g.exhibit("Ancestor", d.Ancestor.Term, occurrences(body.Term, body.Binds, d.Ancestor.Term)),
			g.exhibit("Leaf", d.Leaf.Term, occurrences(body.Term, body.Binds, d.Leaf.Term)),
		},
	}
}

func termsOf(nodes []*tree.Node) []*term.Term {
	terms := make([]*term.Term, len(nodes))
	for i, n := range nodes {
		terms[i] = n.Term
	}
	return terms
}

// occurrences marks the parts of instance that stand where general has one of vars.
func occurrences(general *term.Term, vars []*term.Term, instance *term.Term) marking {
	m := marking{kind: "differs"}
	var follow func(a, b *term.Term, path []int)
	follow = func(a, b *term.Term, path []int) {
		head, _ := a.Spine()
		switch {
		case a.Kind != term.Var && term.SameHead(a, b):
			for i, kid := range a.Kids {
				follow(kid, b.Kids[i], append(slices.Clip(path), i))
			}
		case slices.Contains(vars, head):
			m.paths = append(m.paths, path)
		}
	}
	if general.Size() <= largestTraced {
		follow(general, instance, nil)
	}
	return m
}
