package explain

import (
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/drive"
)

// DOT returns the finished tree with a box for every node.
func (g *Guide) DOT() string {
	s := &sheet{lens: g.look(View{Expanded: true}), room: roomy}
	for _, n := range g.preorder {
		if alive(n) {
			s.boxes = append(s.boxes, box{Node: n, above: n.Parent})
		}
	}
	out := newGraph(nil)
	for _, b := range s.boxes {
		s.write(out, b)
	}
	return out.finish()
}

// Draw returns a view of the tree.
func (g *Guide) Draw(view View) *Drawing {
	s := g.look(view).sheet()
	d := &Drawing{Summary: s.summary(), Notice: s.notice(), Trail: s.trail, Steps: s.lastStep(), Sheet: s.number}
	out := newGraph(nil)
	if s.replaying() {
		out.states = s.step().States
	}
	for _, b := range s.boxes {
		d.Boxes = append(d.Boxes, s.write(out, b)...)
	}
	d.DOT, d.Whistles = out.finish(), s.whistles()
	return d
}

// write adds a box to the graph, with its edges and what stands for the nodes folded away below it.
func (s *sheet) write(out *graph, b box) []Box {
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
		out.add(statement{id: foldPrefix + id, from: boxID(b.Base), to: id, classes: []string{"fold"}})
		spoken = append(spoken, "(folds)")
	}
	if old := s.of(b.Node).replaces; s.drawn[old] {
		out.add(statement{id: replacesPrefix + id, from: boxID(old), to: id, classes: []string{"replaces"}})
	}
	boxes := []Box{{
		ID: id, Node: b.ID, Parent: boxID(b.above), Functions: s.functions[b.Node], Toggle: s.chainToggleAt(b),
		Label: strings.Join(strings.Fields(strings.Join(spoken, " ")), " "),
	}}
	if b.folded > 0 {
		boxes = append(boxes, s.writeFolded(out, b))
	}
	return boxes
}

func (s *sheet) writeFolded(out *graph, b box) Box {
	above := boxID(b.Node)
	more := Box{ID: above + "_more", Node: b.ID, Parent: above, Toggle: toggleOf(subtreeToggle, b.Node)}
	more.Label = "+" + count(b.folded, "node")
	for n, names := range s.functions {
		if !s.drawn[n] && s.contains(b.Node, n) && !s.drawn[s.chainEnd(s.towards(b.Node, n))] {
			more.Functions = append(more.Functions, names...)
		}
	}
	slices.Sort(more.Functions)
	out.add(statement{id: more.ID, classes: []string{"more"}, lines: []string{more.Label}})
	out.add(statement{id: intoPrefix + more.ID, from: above, to: more.ID, classes: []string{"skip"}})
	return more
}

func (s *sheet) summary() string { return count(s.of(s.tree.Root).size, "node") }

func (s *sheet) notice() string {
	var notices []string
	if s.replaying() {
		if sheets := len(s.sheetCuts()) - 1; sheets > 1 {
			return fmt.Sprintf("Too long to replay in one picture: this is part %s of %s.", numeral(s.number), numeral(sheets))
		}
		return ""
	}
	if s.tree.Cut != "" {
		notices = append(notices, "Some leaves are cut off, because "+s.tree.Cut+".")
	}
	if slices.ContainsFunc(s.boxes, func(b box) bool { return b.folded > 0 }) {
		notices = append(notices, "Too large to draw whole: some subtrees are folded away, and open on a click.")
	}
	return strings.Join(notices, " ")
}
