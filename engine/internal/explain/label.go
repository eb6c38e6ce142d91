package explain

import (
	"slices"
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// mostBindings is how many of a let's variables a box lists.
const mostBindings = 4

// nodeStatement says what n's box holds: perhaps a tag, then the term, then perhaps the
// constraints. The stylesheet finds those lines by the classes "tagged" and "constrained".
func (s *sheet) nodeStatement(n *tree.Node) statement {
	node := statement{id: boxID(n), classes: s.classes(n)}
	switch {
	case n.Rule == drive.Pruned:
		node.lines = s.room.wrap(s.impossibility(n))
		return node
	case n.Rule == drive.Let && (!s.replaying() || n.Decided <= n.Born):
		node.lines = s.letLines(n)
	default:
		node.lines = s.termLines(n)
	}
	node.flush = len(node.lines) > 1
	if tag := s.tag(n); tag != "" {
		node.lines = slices.Insert(node.lines, 0, clip(tag, s.room.columns))
		node.classes = append(node.classes, "tagged")
	}
	if len(n.Constraints) > 0 {
		node.lines = append(node.lines, "given "+s.system(n.Constraints, s.room.columns))
		node.classes = append(node.classes, "constrained")
	}
	if slices.ContainsFunc(node.lines, s.namesMade) {
		node.classes = append(node.classes, "made")
	}
	return node
}

// termLines writes n's term. An unfolded function is long and says little, so where a
// collapsed chain has one, the call that it came from stands first.
func (s *sheet) termLines(n *tree.Node) []string {
	if call := s.hiddenCall(n); call != nil && branches(n.Term) {
		return append(s.fitted("", call, s.room), "= "+s.shortened(n.Term, s.room.columns))
	}
	return s.fitted("", n.Term, s.room)
}

// hiddenCall returns the nearest term that is a call in the collapsed chain above n, or nil.
func (s *sheet) hiddenCall(n *tree.Node) *term.Term {
	for range toggleBoxes {
		if n.Parent == nil || n.Assumption != nil || !s.hidden(n.Parent) {
			break
		}
		n = n.Parent
		if head, _ := n.Term.Spine(); head.Kind == term.Fun {
			return n.Term
		}
	}
	return nil
}

var ruleClasses = map[drive.Rule]string{
	drive.Let: "let", drive.Fold: "repeat", drive.Fail: "fail", drive.Pruned: "pruned", drive.Kept: "kept",
}

func (s *sheet) classes(n *tree.Node) (classes []string) {
	switch {
	case ruleClasses[n.Rule] != "":
		classes = append(classes, ruleClasses[n.Rule])
	case n.Rule == drive.Open && alive(n):
		classes = append(classes, "cut")
	case s.of(n).passive && (len(n.Children) == 0 || !s.view.Expanded):
		classes = append(classes, "value")
	}
	if s.of(n).repeats > 0 && !s.replaying() {
		classes = append(classes, "base")
	}
	return classes
}

func (s *sheet) tag(n *tree.Node) string {
	switch {
	case n.Rule == drive.Open && alive(n):
		return "cut off"
	case n.Rule == drive.Fail:
		return "fails"
	case keptAsItIs(n):
		return "kept as it is"
	case n.Rule == drive.Kept:
		return "as one level down"
	case s.functions[n] != nil && !s.replaying():
		return "function " + strings.Join(s.functions[n], ", ")
	}
	return ""
}

func (s *sheet) impossibility(n *tree.Node) string {
	if len(n.Conflict) == 0 {
		return "impossible"
	}
	return "impossible, given " + s.system(n.Conflict, s.room.size())
}

func (s *sheet) letLines(n *tree.Node) (lines []string) {
	body := n.Children[0]
	for i, v := range body.Binds {
		start := "let "
		if i > 0 {
			start = "    "
		}
		if i == mostBindings {
			lines = append(lines, start+ellipsis)
			break
		}
		start += clip(s.names.of(v), s.room.columns/2) + " = "
		lines = append(lines, start+s.shortened(n.Children[1+i].Term, s.room.columns+4-width(start)))
	}
	return append(lines, s.fitted("in ", body.Term, s.room)...)
}

// edgeStatement says what lies between a box and the one above it.
func (s *sheet) edgeStatement(b box) statement {
	id := boxID(b.Node)
	edge := statement{id: intoPrefix + id, from: boxID(b.above), to: id}
	first := s.firstBelow(b)
	hidden := s.of(b.Node).depth - s.of(first).depth
	say := func(text string) { edge.lines = append(edge.lines, " "+clip(text, s.room.columns)+" ") }
	if first.Assumption != nil {
		say(s.assumption(first.Assumption, s.room.columns))
		edge.classes = append(edge.classes, "assumes")
	} else if role := s.role(first); role != "" && (hidden == 0 || !b.above.Rule.Transient()) {
		say(role)
	}
	switch {
	case s.of(b.Node).forks != s.of(first).forks:
		say("past " + count(hidden, "node"))
		edge.classes = append(edge.classes, "skip")
	case hidden > 0 && !s.inChain(first):
		say(count(hidden, "step"))
	case hidden > 0:
		if b.above.Rule.Transient() {
			hidden++
		}
		say("+" + count(hidden, "step"))
		edge.classes = append(edge.classes, "chain")
	case s.chains[b.Node] == b.Node:
		say("collapse")
		edge.classes = append(edge.classes, "chain")
	case b.Rule == drive.Pruned:
		edge.classes = append(edge.classes, "impossible")
	}
	return edge
}

// firstBelow returns the child of b.above on the way to b.
func (s *sheet) firstBelow(b box) *tree.Node {
	if b.Parent == b.above {
		return b.Node
	}
	return s.towards(b.above, b.Node)
}

// chainToggleAt returns the toggle that opens the chain above b, or closes the one that b is in or ends.
func (s *sheet) chainToggleAt(b box) string {
	if b.above == nil {
		return ""
	}
	if first := s.firstBelow(b); first != b.Node && s.inChain(first) {
		return toggleOf(chainToggle, first)
	}
	for _, n := range []*tree.Node{b.Node, b.above} {
		if first := s.chains[n]; first != nil {
			return toggleOf(chainToggle, first)
		}
	}
	return ""
}

// role says what n is to its parent, where the boxes do not make that plain.
func (s *sheet) role(n *tree.Node) string {
	parent, slot := n.Parent, s.of(n).slot
	switch names := operands(parent.Rule); {
	case slot < len(names):
		return names[slot]
	case parent.Rule == drive.Let && slot == 0:
		return "in"
	case parent.Rule == drive.Let:
		return s.names.of(parent.Children[0].Binds[slot-1]) + " ="
	case parent.Rule.Transient():
		return s.stepName(parent)
	}
	return ""
}

// stepName is a word or two for a deterministic step.
func (s *sheet) stepName(n *tree.Node) string {
	switch head, _ := n.Redex().Spine(); {
	case unfoldsLower(n):
		return "from the level below"
	case n.Rule == drive.Unfold:
		return "unfold " + s.function(head.Sym)[0].Text
	case n.Rule == drive.Compute && head.Op() == number.Seq:
		return "force"
	case n.Rule == drive.Compute:
		return "compute"
	case n.Rule == drive.Select && head.Kind == term.Case:
		return "select " + head.Kids[0].Sym.String()
	case n.Rule == drive.Reduce:
		return "evaluate"
	case n.Rule == drive.Beta:
		return "β"
	}
	return "decide"
}
