package explain

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// largestMarked bounds the terms whose likeness is worked out again, to be marked.
const largestMarked = 800

// A pair is what a decision compared: two terms or, from level 2 on, two trees written as terms.
type pair struct {
	*lexicon
	ancestor, leaf     *term.Term
	inAncestor, inLeaf marking
	trees              bool
}

func (x *lexicon) compared(d tree.Decision) *pair {
	if d.Ancestor.Form != nil && d.Leaf.Form != nil {
		p := &pair{lexicon: x, ancestor: d.Ancestor.Form, leaf: d.Leaf.Form, trees: true}
		if p.small() {
			p.ancestor, p.leaf = withoutShared(p.ancestor, p.leaf)
		}
		return p
	}
	return &pair{lexicon: x, ancestor: d.Ancestor.Term, leaf: d.Leaf.Term}
}

// withoutShared leaves out the large parts that a and b have in the same places. Trees as
// terms are long, and mostly alike.
func withoutShared(a, b *term.Term) (*term.Term, *term.Term) {
	const large = 10
	if !term.SameHead(a, b) || a.Hash() == b.Hash() {
		return a, b
	}
	left, right := slices.Clone(a.Kids), slices.Clone(b.Kids)
	for i := range left {
		if isHead := a.Kind == term.App && i == 0; !isHead && left[i].Size() > large && left[i].Hash() == right[i].Hash() {
			left[i] = term.NewCon(term.Intern(ellipsis))
			right[i] = left[i]
		} else {
			left[i], right[i] = withoutShared(left[i], right[i])
		}
	}
	return a.With(left...), b.With(right...)
}

func (p *pair) small() bool { return max(p.ancestor.Size(), p.leaf.Size()) <= largestMarked }

// markEmbedding marks the ancestor within the leaf, and reports whether it is there.
func (p *pair) markEmbedding() bool {
	ancestor, leaf := p.asShown(p.ancestor), p.asShown(p.leaf)
	if max(ancestor.Size(), leaf.Size()) > largestMarked {
		return false
	}
	paths := whistle.Trace(ancestor, leaf)
	if paths != nil {
		p.inAncestor = marking{kind: "embedded", paths: [][]int{{}}}
		p.inLeaf = marking{kind: "embedded", paths: paths, ownTokens: true}
	}
	return paths != nil
}

// generalises reports whether the ancestor is an instance of the leaf.
func (p *pair) generalises() bool {
	_, instance := new(whistle.Whistle).Match(p.leaf, p.ancestor)
	return instance
}

func (p *pair) hasNumbers() (found bool) {
	for _, t := range []*term.Term{p.ancestor, p.leaf} {
		t.Walk(func(t *term.Term) bool {
			found = found || t.Sym.IsNumber()
			return !found && p.small()
		})
	}
	return found
}

// markDifferences marks what stands in each where their generalisation has one of vars.
func (p *pair) markDifferences(general *term.Term, vars []*term.Term) {
	p.inAncestor, p.inLeaf = p.differences(general, vars, p.ancestor), p.differences(general, vars, p.leaf)
}

// markInstance marks the variables of the ancestor that the leaf does more than rename, and their values.
func (p *pair) markInstance() {
	if !p.small() {
		return
	}
	var w whistle.Whistle
	var vars []*term.Term
	s, _ := w.Match(p.ancestor, p.leaf)
	for i, value := range s.Values {
		if value.Kind != term.Var || slices.Contains(s.Values[:i], value) {
			vars = append(vars, s.Vars[i])
		}
	}
	p.markDifferences(p.ancestor, vars)
}

// markGeneralisation generalises the two afresh, since a tree keeps its generalisation only as new functions.
func (p *pair) markGeneralisation() {
	if p.small() {
		g := whistle.Generaliser{
			Whistle: &whistle.Whistle{}, Rewriter: &term.Rewriter{}, Coupled: true,
			Hint: func(*term.Term, int) term.Symbol { return term.Symbol{} },
		}.Generalise(p.ancestor, p.leaf)
		p.markDifferences(g.Body, g.Vars)
	}
}

func (g *Guide) sideBySide(p *pair) (ancestor, leaf Exhibit) {
	ancestor, leaf = g.exhibit("Ancestor", p.ancestor, p.inAncestor), g.exhibit("Leaf", p.leaf, p.inLeaf)
	if p.trees {
		const written = "'s lower tree, as a term"
		ancestor.Label, leaf.Label = ancestor.Label+written, leaf.Label+written
	}
	return ancestor, leaf
}

// whistle shows the ancestor and the leaf that made the strategy stop driving.
func (g *Guide) whistle(d tree.Decision) Account {
	p, account := g.compared(d), Account{Title: "The whistle blows"}
	finding := "An ancestor is embedded in the leaf"
	if p.trees {
		finding = "One level down, an ancestor's tree is embedded in the leaf's"
	}
	switch {
	case d.Action == tree.DropConstraints:
		account.Text = words("The leaf is an ancestor again, up to the names of its variables. But it cannot fold: " +
			"the ancestor was driven under constraints that the leaf's do not imply.")
	case d.Action == tree.AbstractDown:
		account = instance(d, p)
	case d.Note != "":
		p = &pair{lexicon: g.lexicon, ancestor: d.Ancestor.Term, leaf: d.Leaf.Term}
		account.Text = say("Driving stops at this leaf and goes back to an ancestor%s.", because(d))
	case p.markEmbedding() && p.hasNumbers():
		account.Text = words(finding + ": strike out what is not marked, and the ancestor is left, but perhaps for its numbers. It might grow for ever, so driving stops.")
	case p.markEmbedding():
		account.Text = words(finding + ": strike out what is not marked, and the ancestor is left. It might grow for ever, so driving stops.")
	case p.generalises():
		account.Text = words("The leaf is more general than an ancestor, so it cannot fold to it. Driving goes back, to serve both with one function.")
	case p.hasNumbers():
		account.Text = words(finding + ", if any number may stand for any other. A count might go on for ever, so driving stops.")
	default:
		account.Text = words(finding + ". It might grow for ever, so driving stops.")
	}
	ancestor, leaf := g.sideBySide(p)
	account.Exhibits = slices.Concat(
		[]Exhibit{ancestor}, g.known("Its constraints", d.Ancestor),
		[]Exhibit{leaf}, g.known("Its constraints", d.Leaf))
	return account
}

// instance explains a leaf that is abstracted downwards, and marks the pair.
func instance(d tree.Decision, p *pair) Account {
	finding := words("The leaf is an instance of an ancestor")
	if p.trees {
		finding = words("One level down, the leaf's tree is an instance of an ancestor's")
	}
	text := say("The leaf is an instance of an ancestor%s. What differs must come out before it can fold.", because(d))
	if p.markInstance(); p.inLeaf.paths != nil {
		text = say("%s: the same, with the marked parts in place of variables. They must come out before the leaf can fold.", finding)
	}
	return Account{Title: "An instance", Text: text}
}

// generalisation shows what the ancestor and the leaf have in common.
func (g *Guide) generalisation(d tree.Decision) Account {
	body, p := d.Result.Children[0], g.compared(d)
	variables := list(g.codes(body.Binds), "and")
	account := Account{
		Title:    "Generalise",
		Exhibits: []Exhibit{g.exhibit("Generalisation", body.Term, g.differences(body.Term, body.Binds, body.Term))},
	}
	switch {
	case d.Note != "":
		account.Text = say("The ancestor is made more general, with %s in place of some of its parts.", variables)
		return account
	case p.trees:
		account.Text = say("The generalisation is what the two trees have in common, and may call new functions. Where the trees differ, it has %s.", variables)
		p.markGeneralisation()
	default:
		account.Text = say("Their most specific generalisation keeps what the two have in common. Where they differ, it has %s.", variables)
		p.markDifferences(body.Term, body.Binds)
	}
	ancestor, leaf := g.sideBySide(p)
	account.Exhibits = append(account.Exhibits, ancestor, leaf)
	return account
}

// differences is occurrences, in the terms as they are shown.
func (x *lexicon) differences(general *term.Term, vars []*term.Term, instance *term.Term) marking {
	return occurrences(x.asShown(general), vars, x.asShown(instance))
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
	if general.Size() <= largestMarked {
		follow(general, instance, nil)
	}
	return m
}
