package explain

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// DOT returns the finished tree with a box for every node.
func (g *Guide) DOT() string {
	s := &sheet{lens: g.look(View{Expanded: true}), room: roomy}
	for _, n := range g.preorder {
		if alive(n) {
			s.boxes = append(s.boxes, box{Node: n, above: n.Parent})
		}
	}
	return s.graph(nil, func(Box) {})
}

// Draw returns a view of the tree.
func (g *Guide) Draw(view View) *Drawing {
	s := g.look(view).sheet()
	d := &Drawing{Summary: s.summary(), Notice: s.notice(), Trail: s.trail, Steps: s.lastStep(), Sheet: s.number}
	var states map[string]string
	if s.replaying() {
		states = s.step().States
	}
	d.DOT, d.Whistles = s.graph(states, func(b Box) { d.Boxes = append(d.Boxes, b) }), s.whistles()
	return d
}

// graph returns the sheet as DOT, and passes each of its boxes to collect.
func (s *sheet) graph(states map[string]string, collect func(Box)) string {
	out, left, written := newGraph(states), s.leftFolds(), nodeSet{}
	for _, b := range s.boxes {
		collect(s.write(out, b))
		// Graphviz keeps a node's edges in the order in which they are written.
		for _, leaf := range left[b.Node] {
			out.add(foldStatement(leaf))
			written[leaf] = true
		}
		if b.folded > 0 {
			collect(s.writeFolded(out, b))
		}
	}
	for _, b := range slices.Backward(s.boxes) {
		if b.Rule == drive.Fold && !written[b.Node] {
			out.add(foldStatement(b.Node))
		}
	}
	return out.finish()
}

func foldStatement(leaf *tree.Node) statement {
	return statement{id: foldPrefix + boxID(leaf), from: boxID(leaf.Base), to: boxID(leaf), classes: []string{"fold"}}
}

// leftFolds lists, by base, the leaves that have fewer boxes to pass on their left than on their right.
func (s *sheet) leftFolds() map[*tree.Node][]*tree.Node {
	ranks := map[*tree.Node]int{nil: -1}
	rows := map[int][]int{} // where in the preorder the boxes of each rank are
	for _, b := range s.boxes {
		rank := ranks[b.above] + 1
		ranks[b.Node], rows[rank] = rank, append(rows[rank], s.of(b.Node).start)
	}
	left := map[*tree.Node][]*tree.Node{}
	for _, b := range s.boxes {
		if b.Rule != drive.Fold {
			continue
		}
		column := func(position int) int { return sort.SearchInts(rows[ranks[b.Node]], position) }
		if own, base := column(s.of(b.Node).start), s.of(b.Base); own-column(base.start) < column(base.end)-own-1 {
			left[b.Base] = append(left[b.Base], b.Node)
		}
	}
	return left
}

// write adds a box to the graph, with the edges that lead to it.
func (s *sheet) write(out *graph, b box) Box {
	id := boxID(b.Node)
	node := s.nodeStatement(b.Node)
	out.add(node)
	spoken := node.lines
	if b.above != nil {
		edge := s.edgeStatement(b)
		out.add(edge)
		spoken = slices.Concat(edge.lines, spoken)
	}
	if b.Rule == drive.Fold {
		spoken = append(spoken, "(folds)")
	}
	if old := s.of(b.Node).replaces; s.drawn[old] {
		out.add(statement{id: replacesPrefix + id, from: boxID(old), to: id, classes: []string{"replaces"}})
	}
	return Box{
		ID: id, Node: b.ID, Parent: boxID(b.above), Functions: s.functions[b.Node], Toggle: s.chainToggleAt(b),
		Label: strings.Join(strings.Fields(strings.Join(spoken, " ")), " "),
	}
}

// writeFolded adds the box that stands for the nodes folded away below b.
func (s *sheet) writeFolded(out *graph, b box) Box {
	above := boxID(b.Node)
	more := Box{ID: above + "_more", Node: b.ID, Parent: above, Toggle: toggleOf(subtreeToggle, b.Node)}
	more.Label = "+" + count(b.folded, "node")
	for n, names := range s.functions {
		if !s.drawn[n] && s.contains(b.Node, n) && !s.drawn[s.pastChain(s.towards(b.Node, n))] {
			more.Functions = append(more.Functions, names...)
		}
	}
	slices.Sort(more.Functions)
	out.add(statement{id: more.ID, classes: []string{"more"}, lines: []string{more.Label}})
	out.add(statement{id: intoPrefix + more.ID, from: above, to: more.ID, classes: []string{"skip"}})
	return more
}

func (s *sheet) summary() string {
	size := count(s.of(s.tree.Root).size, "node")
	if len(s.trail) > 0 {
		return fmt.Sprintf("level %d, %s", max(s.tree.Level, 1), size)
	}
	return size
}

func (s *sheet) notice() string {
	var notices []string
	if s.replaying() {
		if sheets := len(s.sheetCuts()) - 1; sheets > 1 {
			return fmt.Sprintf("Too long to replay in one picture: this is part %s of %s.", numeral(s.number), numeral(sheets))
		}
		return ""
	}
	if s.tree.Cut != "" {
		notices = append(notices, "The tree is partial, because "+s.tree.Cut+".")
	}
	if s.tree.Root.Rule == drive.Kept {
		notices = append(notices, "This level keeps the result of the one below: choose the node to open that tree.")
	}
	if slices.ContainsFunc(s.boxes, func(b box) bool { return b.folded > 0 }) {
		notices = append(notices, "Too large to draw whole: some subtrees are folded away, and open on a click.")
	}
	return strings.Join(notices, " ")
}
