package explain

import (
	"slices"
	"strings"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A phase is one of the steps in which the replay tells a decision.
type phase uint8

const (
	whistling    phase = iota // the ancestor and the leaf are compared
	generalising              // what they have in common is worked out
	acting                    // the tree changes
)

var allPhases, twoPhases = []phase{whistling, generalising, acting}, []phase{whistling, acting}

func phases(d tree.Decision) []phase {
	switch {
	case d.Action == tree.AbstractUp:
		return allPhases
	case d.Ancestor != nil && d.Action != tree.Fold && d.Action != tree.Reopen:
		return twoPhases
	}
	return allPhases[acting:]
}

// locate returns the decision that a step belongs to. That is -1 for the opening step, and
// the length of the log for the closing one.
func (h *history) locate(step int) (decision int, p phase) {
	after, _ := slices.BinarySearch(h.numbers, step+1)
	if decision = after - 1; decision < 0 || decision == len(h.tree.Log) {
		return decision, acting
	}
	return decision, phases(h.tree.Log[decision])[step-h.numbers[decision]]
}

// silent reports whether a step gets no sentence of its own, but is taken along with the one before.
func (l *lens) silent(step int) bool {
	decision, _ := l.locate(step)
	if decision <= 0 || decision == len(l.tree.Log) {
		return false
	}
	n := l.tree.Log[decision].Leaf
	return l.hidden(n) || l.settled(n)
}

// settled reports whether n is drawn as finished from its birth, since nothing will appear below it.
func (l *lens) settled(n *tree.Node) bool {
	return !l.view.Expanded && n.Parent != nil && l.of(n).passive
}

// snap rounds a step up to one at which the replay stops.
func (l *lens) snap(step int) int {
	for step < l.lastStep() && l.silent(step+1) {
		step++
	}
	return step
}

// Step explains the view's step of the replay.
func (g *Guide) Step(view View) *Step {
	view.Step = max(view.Step, 1)
	s := g.noting().look(view).sheet()
	step := s.step()
	if decision, _ := s.locate(s.firstOf(step.Number)); 0 <= decision && decision < len(s.tree.Log) {
		d := s.tree.Log[decision]
		if step.Offers = s.offers(d); d.Ancestor != nil { // their boxes show their terms, even where their trees are exhibited
			s.renamed(d.Ancestor.Term, briefLength, s.meet)
			s.renamed(d.Leaf.Term, briefLength, s.meet)
		}
	}
	step.Names = s.references()
	return step
}

// firstOf returns the step that the silent ones up to last are taken along with.
func (l *lens) firstOf(last int) int {
	for l.silent(last) {
		last--
	}
	return last
}

func (s *sheet) step() *Step {
	last := s.snap(s.view.Step)
	first := s.firstOf(last)
	step := &Step{Number: last, Previous: max(first-1, 1), Next: s.snap(min(last+1, s.lastStep())), Sheet: s.number}
	roles := map[*tree.Node]string{}
	var focus []*tree.Node
	switch decision, p := s.locate(first); decision {
	case -1:
		step.Account, focus = s.opening(), s.roots[:1]
		roles[s.roots[0]] = "is-current"
	case len(s.tree.Log):
		step.Account = s.closing()
		for _, b := range s.boxes {
			if alive(b.Node) {
				focus = append(focus, b.Node)
			}
		}
	default:
		step.Account = s.narrate(s.tree.Log[decision], p)
		focus = s.cast(s.tree.Log[decision], p, roles)
	}
	step.Focus = []string{}
	for _, n := range focus {
		if s.drawn[n] {
			step.Focus = append(step.Focus, boxID(n))
		}
	}
	step.States = s.states(s.timeAt(last), roles)
	return step
}

// timeAt returns how many decisions have changed the tree at a step.
func (h *history) timeAt(step int) int32 {
	decision, p := h.locate(step)
	if p == acting {
		decision++
	}
	return int32(min(decision, len(h.tree.Log)))
}

// cast gives roles to the nodes of a decision, and returns those to look at.
func (s *sheet) cast(d tree.Decision, p phase, roles map[*tree.Node]string) []*tree.Node {
	switch {
	case p != acting:
		roles[d.Leaf], roles[d.Ancestor] = "is-whistle", "is-whistle"
		return []*tree.Node{d.Leaf, d.Ancestor}
	case d.Result != nil:
		for _, b := range s.boxes {
			if b.Died == d.Result.Born {
				roles[b.Node] = "is-discarded"
			}
		}
		roles[d.Result] = "is-current"
		return []*tree.Node{d.Result, replaced(d)}
	case d.Action == tree.Fold:
		roles[d.Leaf], roles[d.Ancestor] = "is-current", "is-base"
		return []*tree.Node{d.Leaf, d.Ancestor}
	}
	roles[d.Leaf] = "is-current"
	focus := []*tree.Node{d.Leaf}
	for _, n := range s.offspring(d) {
		focus = append(focus, s.chainEnd(n))
	}
	return focus
}

// chainEnd returns the first node with a box, from n down, as the tree first grew.
func (l *lens) chainEnd(n *tree.Node) *tree.Node {
	for l.inChain(n) && l.hidden(n) {
		n = l.original(n.Children[0])
	}
	return n
}

func (s *sheet) states(time int32, roles map[*tree.Node]string) map[string]string {
	states := map[string]string{}
	set := func(id string, classes ...string) {
		if state := strings.Join(strings.Fields(strings.Join(classes, " ")), " "); state != "" {
			states[id] = state
		}
	}
	for _, b := range s.boxes {
		id, presence, progress := boxID(b.Node), "", ""
		switch {
		case b.Born > time:
			presence = "is-future"
		case b.Died <= time:
			presence = "is-gone"
		}
		if b.Decided > time && !s.settled(b.Node) && (!alive(b.Node) || int(time) < len(s.tree.Log)) {
			progress = "is-pending"
		}
		set(id, presence, progress, roles[b.Node])
		set(intoPrefix+id, presence)
		if s.of(b.Node).replaces != nil {
			set(replacesPrefix+id, presence)
		}
		if b.Rule == drive.Fold && b.Decided > time {
			presence = "is-future"
		}
		if b.Rule == drive.Fold {
			set(foldPrefix+id, presence)
		}
	}
	return states
}

// whistles returns the first step of each decision that takes several.
func (h *history) whistles() (steps []int) {
	for i := range h.tree.Log {
		if h.numbers[i+1]-h.numbers[i] > 1 {
			steps = append(steps, h.numbers[i])
		}
	}
	return steps
}
