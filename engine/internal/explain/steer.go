package explain

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/tree"
)

// A Choice overrules the strategy at one node of the process tree. An [Offer] has those that can be made.
type Choice struct {
	Node int    `json:"node"`
	Term string `json:"term"`           // a digest of the node's term, by which a choice that no longer fits is known
	Part []int  `json:"part,omitempty"` // the path to the subterm to generalise; without one, the whistle is ignored
}

// An Offer is ways to overrule the strategy, under one heading.
type Offer struct {
	Label   string   `json:"label"`
	Options []Option `json:"options"`
}

// An Option is a choice, together with the earlier ones that it builds on.
type Option struct {
	Code    string   `json:"code,omitempty"` // the subterm, if it generalises one
	Choices []Choice `json:"choices"`        // for the next request
	View    View     `json:"view"`           // of that request's tree, at the choice
}

const digestBase = 36

// Steering returns choices as a strategy takes them.
func Steering(choices []Choice) (all []tree.Choice) {
	for _, c := range choices {
		if hash, err := strconv.ParseUint(c.Term, digestBase, 64); err == nil {
			all = append(all, tree.Choice{Node: c.Node, Hash: hash, Part: c.Part})
		}
	}
	return all
}

// Followed returns the choices that shaped a tree.
func Followed(t *tree.Tree) (all []Choice) {
	for _, c := range t.Followed() {
		all = append(all, Choice{c.Node, strconv.FormatUint(c.Hash, digestBase), c.Part})
	}
	return all
}

// offers returns the ways to overrule a decision.
func (l *lens) offers(d tree.Decision) (all []Offer) {
	if !blew(d) {
		return l.parts("Generalise a part of the term", d.Leaf)
	}
	if l.steerable(d.Leaf) {
		all = []Offer{{Label: "Drive on past the whistle", Options: []Option{l.option(d.Leaf, nil)}}}
	}
	return slices.Concat(all, l.parts("Generalise a part of the ancestor", d.Ancestor), l.parts("Generalise a part of the leaf", d.Leaf))
}

// blew reports whether the whistle blew in a way that can be ignored.
func blew(d tree.Decision) bool {
	return d.Ancestor != nil && !d.Leaf.Unheeding() && (d.Action == tree.AbstractUp || d.Action == tree.AbstractDown || d.Action == tree.Split)
}

func (l *lens) steerable(n *tree.Node) bool {
	return n.Steerable && len(l.trail) == 0 && l.rewrite == nil && l.turnOf(n) >= 0
}

// turnOf returns the index of the first decision that was taken at n, or -1. A leaf that sends driving back to an ancestor stays undecided.
func (h *history) turnOf(n *tree.Node) int {
	if n.Decided != tree.Never {
		return h.decisionOn(n)
	}
	return slices.IndexFunc(h.tree.Log, func(d tree.Decision) bool { return d.Leaf == n })
}

// mostParts is how many subterms are offered.
const mostParts = 40

// parts offers the subterms of n that can stand alone, outermost first. A variable is one if it occurs again.
func (l *lens) parts(label string, n *tree.Node) []Offer {
	if !l.steerable(n) {
		return nil
	}
	type part struct {
		*term.Term
		path []int
	}
	offer, quiet := Offer{Label: label}, l.printer
	quiet.met = nil
	for queue, fuel := []part{{Term: n.Term}}, largestMarked; len(queue) > 0 && fuel > 0; queue, fuel = queue[1:], fuel-1 {
		at := queue[0]
		for i, kid := range at.Kids {
			path := append(slices.Clip(at.path), i)
			queue = append(queue, part{kid, path})
			called := at.Kind == term.App && i == 0
			if kid.Loose() == 0 && !called && len(offer.Options) < mostParts && (kid.Kind != term.Var || len(occurrences(n.Term, []*term.Term{kid}, n.Term).paths) > 1) {
				option := l.option(n, path)
				option.Code = quiet.shortened(kid, briefLength)
				offer.Options = append(offer.Options, option)
			}
		}
	}
	if offer.Options == nil {
		return nil
	}
	return []Offer{offer}
}

// option keeps the choices that were made before n's turn. The tree after it will be another.
func (l *lens) option(n *tree.Node, part []int) Option {
	turn := l.turnOf(n)
	earlier := Followed(&tree.Tree{Log: l.tree.Log[:turn]})
	return Option{
		Choices: append(earlier, Choice{n.ID, strconv.FormatUint(n.Term.Hash(), digestBase), part}),
		View:    View{Expanded: l.view.Expanded, Step: l.numbers[turn]},
	}
}

// chosen says that the reader had n driven, if so.
func chosen(n *tree.Node, account Account) Account {
	if n.Unheeding() {
		account.Text = say("By your choice, the whistle is ignored here. %s", account.Text)
	}
	return account
}
