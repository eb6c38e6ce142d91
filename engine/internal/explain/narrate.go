package explain

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

func (l *lens) opening() Account {
	goal := l.roots[0].Term
	text := words("The tree starts as one leaf, the goal. Driving will evaluate it as far as it can")
	if unknowns := l.codes(term.Vars(goal)); len(unknowns) > 0 {
		text = say("%s without knowing %s", text, list(unknowns, "or"))
	}
	return Account{Title: "The goal", Text: say("%s.", text), Exhibits: []Exhibit{l.exhibit("Goal", goal, marking{})}}
}

func (l *lens) closing() Account {
	const reading = "The residual program is read off the tree: a branching becomes a test, and a fold becomes a recursive call."
	if l.tree.Cut != "" {
		return Account{Title: "The tree is partial", Text: say("Driving stopped early, because %s. "+reading+" What was not driven stays as it is.", words(l.tree.Cut))}
	}
	return Account{Title: "The tree is complete", Text: words("No leaf is left to drive. " + reading)}
}

// narrate explains one phase of a decision.
func (l *lens) narrate(d tree.Decision, p phase) Account {
	var account Account
	switch {
	case p == whistling:
		account = l.whistle(d)
	case p == generalising:
		account = l.generalisation(d)
	case d.Action == tree.Drive:
		return chosen(d.Leaf, l.drive(d.Leaf))
	default:
		account = l.outcome(d)
	}
	if d.Ancestor != nil {
		account.Actions = slices.Concat(l.enterLower("Ancestor's lower tree", d.Ancestor), l.enterLower("Leaf's lower tree", d.Leaf))
	}
	return account
}

// drive explains a driving step, together with the collapsed ones that follow it.
func (l *lens) drive(n *tree.Node) Account {
	if n.Rule.Transient() {
		if next := l.original(n.Children[0]); l.hidden(next) {
			return l.chain(n, l.chainEnd(next))
		}
	}
	account := l.driving(n)
	account.Exhibits = append([]Exhibit{l.withRedex("Leaf", n)}, l.known("Constraints", n)...)
	return account
}

// outcome explains what a decision other than driving did to the tree.
func (g *Guide) outcome(d tree.Decision) Account {
	switch d.Action {
	case tree.Fold:
		return g.folding(d)
	case tree.AbstractDown:
		return Account{
			Title:    "Generalise the leaf",
			Text:     words("What differs from the ancestor moves out into a let, to be driven on its own. What is left repeats the ancestor, and so can fold."),
			Exhibits: []Exhibit{g.let(d.Leaf)},
		}
	case tree.AbstractUp:
		return Account{
			Title:    "Throw away and start again",
			Text:     say("The ancestor was too specific, so its subtree of %s is thrown away. A let takes its place, and driving starts again from the generalisation.", g.discarded(d)),
			Exhibits: []Exhibit{g.let(d.Result)},
		}
	case tree.Split:
		return g.splitting(d)
	case tree.DropConstraints:
		return Account{
			Title: "Drop the constraints",
			Text:  say("The ancestor assumed too much, so its subtree of %s is thrown away. Driving starts again from the same term without the constraints.", g.discarded(d)),
		}
	case tree.KeepLower:
		return g.keeping(d)
	case tree.Reopen:
		return Account{Title: "Undo a fold", Text: say("The fold is taken back and the leaf starts afresh%s.", because(d))}
	default:
		return Account{Title: "Cut off", Text: say("This leaf is not driven%s. The residual computes it with the input's own functions, so it is still correct.", because(d))}
	}
}

func because(d tree.Decision) prose {
	if d.Note == "" {
		return nil
	}
	return words(", because " + d.Note)
}

// discarded counts the nodes that a decision threw away.
func (g *Guide) discarded(d tree.Decision) prose {
	old, nodes := g.of(replaced(d)), 0
	for _, n := range g.preorder[old.start:old.end] {
		if n.Died == d.Result.Born {
			nodes++
		}
	}
	return words(count(nodes, "node"))
}

func (g *Guide) folding(d tree.Decision) Account {
	leaf, base := d.Leaf, d.Leaf.Base
	if !g.contains(base, leaf) && len(base.Params) > 0 {
		return Account{
			Title:    "Fold",
			Text:     words("Another branch has driven this term already, up to the names of its variables. So the leaf folds to that node, and the two share one function."),
			Exhibits: []Exhibit{g.exhibit("Earlier node", base.Term, marking{}), g.exhibit("Leaf", leaf.Term, marking{})},
		}
	}
	if !g.contains(base, leaf) {
		return Account{Title: "Fold", Text: say("%s has been unfolded before. The leaf folds to that node, and stays a call in the residual.", g.code(leaf.Term))}
	}
	likeness := words("The leaf is an ancestor again, up to the names of its variables")
	if g.asShown(leaf.Term).Hash() != g.asShown(base.Term).Hash() {
		likeness = words("The leaf's term differs from the ancestor's, but one level down their trees are the same")
	} else if len(base.Constraints) > 0 {
		likeness = say("%s, and its constraints imply the ancestor's", likeness)
	}
	account := Account{
		Title:    "Fold",
		Text:     say("%s. Driving on would only repeat work, so the leaf folds: in the residual it is a recursive call.", likeness),
		Exhibits: []Exhibit{g.exhibit("Ancestor", base.Term, marking{}), g.exhibit("Leaf", leaf.Term, marking{})},
	}
	if arguments := g.bindings("Arguments of the call", base.Params, leaf.Args); len(arguments.Code) > 0 {
		account.Exhibits = append(account.Exhibits, arguments)
	}
	return account
}

func (g *Guide) splitting(d tree.Decision) Account {
	if d.Ancestor == nil && d.Leaf.Chosen != nil && !d.Leaf.Unheeding() {
		return Account{
			Title:    "Generalise, by your choice",
			Text:     say("%s moves out into a let, to be driven on its own. The strategy goes on without knowing it.", g.code(d.Leaf.Children[1].Term)),
			Exhibits: []Exhibit{g.let(d.Leaf)},
		}
	}
	reason := "The leaf and the ancestor have too little in common at the top to be generalised."
	if d.Ancestor == nil && d.Note != "" {
		reason = "The tree is growing too wide here."
	} else if d.Ancestor == nil {
		reason = "The leaf is a self-duplicator: like Ω, it could reduce for ever without unfolding a function."
	} else if _, recurs := new(whistle.Whistle).Match(d.Ancestor.Term, d.Leaf.Children[1].Term); recurs {
		reason = "The ancestor comes back inside the leaf, and what waits for its result could pile up."
	}
	return Account{
		Title:    "Split",
		Text:     say(reason+" So the leaf is split into a let%s, whose smaller parts are driven on their own.", because(d)),
		Exhibits: []Exhibit{g.let(d.Leaf)},
	}
}

func (g *Guide) keeping(d tree.Decision) Account {
	if keptAsItIs(d.Leaf) {
		return Account{Title: "Keep the term", Text: say("The term goes into the residual as it is%s.", because(d))}
	}
	kept, text := d.Leaf, say("The leaf keeps what the level below made of it%s.", because(d))
	if head, _ := d.Leaf.Term.Spine(); d.Leaf.Kept == d.Leaf.Term && head.Kind == term.Fun && g.inputs[g.shown[head.Sym]] {
		text = say("%s That function is a copy of %s, and is shown by its name.", text, g.function(head.Sym))
	}
	if d.Result != nil {
		kept = d.Result
		text = say("The ancestor keeps what the level below made of it%s. Its subtree of %s is thrown away.", because(d), g.discarded(d))
	}
	return Account{Title: "Keep the lower level", Text: text, Exhibits: []Exhibit{g.exhibit("Kept", kept.Kept, marking{})}}
}

// keptAsItIs reports whether n is kept by a strategy that has no level below.
func keptAsItIs(n *tree.Node) bool { return n.Rule == drive.Kept && n.Lower == nil && n.Kept == n.Term }

// let exhibits the let that n became.
func (g *Guide) let(n *tree.Node) Exhibit {
	body := n.Children[0]
	exhibit := Exhibit{Label: "The let"}
	for i, v := range body.Binds[:min(len(body.Binds), mostExhibited)] {
		exhibit.Code = slices.Concat(exhibit.Code, words("let "), g.binding(v, n.Children[1+i].Term), words("\n"))
	}
	if len(body.Binds) > mostExhibited {
		exhibit.Code = append(exhibit.Code, words(ellipsis+"\n")...)
	}
	exhibit.Code = slices.Concat(exhibit.Code, words("in "), g.marked(body.Term, g.differences(body.Term, body.Binds, body.Term)))
	return exhibit
}

// known exhibits n's constraints, if it has any.
func (g *Guide) known(label string, n *tree.Node) []Exhibit {
	if len(n.Constraints) == 0 || n.Rule == drive.Pruned {
		return nil
	}
	return []Exhibit{{Label: label, Code: words(g.system(n.Constraints, exhibitLength))}}
}
