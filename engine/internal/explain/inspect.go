package explain

import (
	"slices"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// Inspect explains a node as it stands in the view. It returns nil if there is no such node.
func (g *Guide) Inspect(view View, id int) *Account {
	s := g.noting().look(view).sheet()
	n := s.node(id)
	if n == nil {
		return nil
	}
	time := int32(len(s.tree.Log))
	if s.replaying() {
		time = s.timeAt(s.snap(s.view.Step))
	}
	account := s.fate(n, time)
	if n.Died <= time {
		account.Text = say("%s This node was thrown away later.", account.Text)
	}
	if names := s.functions[n]; names != nil {
		account.Text = say("%s The residual function %s starts here.", account.Text, code(names[0]))
	}
	account.Exhibits = slices.Concat(s.portrait(n), account.Exhibits)
	if n.Assumption != nil {
		account.Exhibits = append(account.Exhibits, Exhibit{Label: "Its branch assumes", Code: words(s.assumption(n.Assumption, exhibitLength))})
	}
	if call := s.hiddenCall(n); call != nil && branches(n.Term) {
		account.Exhibits = append(account.Exhibits, s.exhibit("Unfolded from", call, marking{}))
	}
	account.Names = s.references()
	for _, name := range s.functions[n] {
		if !slices.ContainsFunc(account.Names, func(r Reference) bool { return r.Name == name }) {
			account.Names = append(account.Names, Reference{Name: name, Residual: true})
		}
	}
	if s.replaying() {
		account.Offers = s.parts("Generalise a part of this term", n)
	}
	account.Actions = slices.Concat(s.toggles(n), s.enterLower("Open its lower tree", n), s.replayAt(n))
	return &account
}

// portrait exhibits what n holds.
func (g *Guide) portrait(n *tree.Node) []Exhibit {
	label, mark := "Term", redexOf(n)
	if mark.paths != nil {
		label = "Term, with its redex marked"
	}
	return append([]Exhibit{g.inBlocks().exhibit(label, n.Term, mark)}, g.known("Constraints", n)...)
}

// fate says what had become of n after so many decisions.
func (l *lens) fate(n *tree.Node, time int32) Account {
	if n.Rule == drive.Pruned {
		return Account{Title: "Pruned branch", Text: say("%s It is not driven, and is not in the residual.", l.pruning(n))}
	}
	switch i := l.decisionOn(n); {
	case i < 0 || int32(i) >= time && !l.settled(n):
		return Account{Title: "Open leaf", Text: words("This leaf has not had its turn.")}
	case l.tree.Log[i].Action == tree.Drive:
		return chosen(n, l.driving(n))
	case l.tree.Log[i].Action == tree.AbstractUp:
		d := l.tree.Log[i]
		return Account{
			Title:    "Generalised",
			Text:     say("Driving this term led to a leaf that blew the whistle. That subtree of %s was thrown away, and driving started again from what the two had in common.", l.discarded(d)),
			Exhibits: []Exhibit{l.let(n), l.exhibit("The leaf that blew the whistle", d.Leaf.Term, marking{})},
		}
	default:
		account := l.outcome(l.tree.Log[i])
		account.Exhibits = slices.DeleteFunc(account.Exhibits, func(e Exhibit) bool { return e.Label == "Leaf" })
		return account
	}
}

// decisionOn returns the index of the decision that settled n, or -1.
func (h *history) decisionOn(n *tree.Node) int {
	if n.Decided != tree.Never {
		return int(n.Decided) - 1
	}
	return slices.IndexFunc(h.tree.Log, func(d tree.Decision) bool { return d.Leaf == n && d.Action == tree.Cut })
}

// toggles offers to show or hide what is collapsed next to n.
func (s *sheet) toggles(n *tree.Node) (actions []Action) {
	offer := func(toggle, show, hide string) {
		view := s.view
		view.Open = slices.DeleteFunc(slices.Clone(view.Open), func(open string) bool { return open == toggle })
		if len(view.Open) < len(s.view.Open) {
			show = hide
		} else {
			view.Open = append(view.Open, toggle)
		}
		actions = append(actions, Action{Label: show, View: view})
	}
	i := slices.IndexFunc(s.boxes, func(b box) bool { return b.Node == n })
	if i < 0 {
		return nil
	}
	if toggle := s.chainToggleAt(s.boxes[i]); toggle != "" {
		offer(toggle, "Show the steps above", "Collapse these steps")
	}
	if s.boxes[i].folded > 0 || slices.Contains(s.subtrees, n) {
		offer(toggleOf(subtreeToggle, n), "Show its subtree", "Hide its subtree")
	}
	return actions
}

func (l *lens) enterLower(label string, n *tree.Node) []Action {
	if n.Lower == nil {
		return nil
	}
	return []Action{{Label: label, View: View{Lower: append(slices.Clip(l.view.Lower), n.ID), Expanded: l.view.Expanded}}}
}

// replayAt offers the step that settled n.
func (l *lens) replayAt(n *tree.Node) []Action {
	i := l.decisionOn(n)
	if i < 0 || l.replaying() {
		return nil
	}
	view := l.view
	view.Step = l.numbers[i]
	return []Action{{Label: "Replay from here", View: view}}
}
