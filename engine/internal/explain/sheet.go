package explain

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A sheet is the nodes that one drawing has boxes for, in preorder.
type sheet struct {
	*lens
	boxes  []box
	drawn  nodeSet
	room   room // for each label
	number int  // in the replay, from 1
}

// A box is a node in its place on a sheet.
type box struct {
	*tree.Node
	above  *tree.Node // the nearest ancestor with a box
	folded int        // how many nodes are folded away below it
}

type nodeSet map[*tree.Node]bool

func (l *lens) sheet() *sheet {
	if l.replaying() {
		return l.replaySheet()
	}
	drawn := nodeSet{}
	if !l.grow(drawn, l.tree.Root, wholeBoxes) {
		clear(drawn)
		l.grow(drawn, l.tree.Root, firstBoxes)
	}
	for _, n := range slices.Backward(l.subtrees) {
		l.grow(drawn, n, toggleBoxes)
	}
	for n := range l.chains {
		drawn[n] = true
	}
	s := l.arrange(drawn)
	for i := range s.boxes {
		s.boxes[i].folded = s.foldedBelow(s.boxes[i].Node)
	}
	return s
}

// grow adds top and about quota boxes below it, level by level. It reports whether those were all.
func (l *lens) grow(drawn nodeSet, top *tree.Node, quota int) bool {
	drawn[top] = true
	whole := true
	for queue := []*tree.Node{top}; len(queue) > 0; queue = queue[1:] {
		children := l.below(queue[0])
		fresh := slices.DeleteFunc(slices.Clone(children), func(n *tree.Node) bool { return drawn[n] })
		if len(fresh) > max(quota, 0) {
			whole = false
			if queue[0] != top {
				continue
			}
			fresh = fresh[:min(len(fresh), openedBoxes)]
			children = fresh
		}
		for _, n := range fresh {
			drawn[n] = true
		}
		quota -= len(fresh)
		queue = append(queue, children...)
	}
	return whole
}

// foldedBelow counts the nodes under n that were left out for want of room.
func (s *sheet) foldedBelow(n *tree.Node) (count int) {
	if s.chains[n] != nil {
		return 0
	}
	for _, next := range s.below(n) {
		if !s.drawn[next] {
			count += s.of(s.towards(n, next)).size
		}
	}
	return count
}

// arrange hangs each node under its nearest ancestor in the set, after adding the nodes that folds point to.
func (l *lens) arrange(drawn nodeSet) *sheet {
	for _, n := range slices.Collect(maps.Keys(drawn)) {
		if n.Rule == drive.Fold {
			drawn[n.Base] = true
		}
	}
	s := &sheet{lens: l, drawn: drawn, room: compact, boxes: make([]box, 0, len(drawn))}
	path := []*tree.Node{nil}
	for _, n := range slices.SortedFunc(maps.Keys(drawn), func(a, b *tree.Node) int {
		return cmp.Compare(l.of(a).start, l.of(b).start)
	}) {
		for len(path) > 1 && !l.contains(path[len(path)-1], n) {
			path = path[:len(path)-1]
		}
		s.boxes = append(s.boxes, box{Node: n, above: path[len(path)-1]})
		path = append(path, n)
	}
	return s
}

// replaySheet holds the nodes that the decisions around the view's step touch.
func (l *lens) replaySheet() *sheet {
	cuts := l.sheetCuts()
	decision, _ := l.locate(l.snap(l.view.Step))
	number, _ := slices.BinarySearch(cuts[:len(cuts)-1], max(decision, 0)+1)
	drawn := nodeSet{}
	if number == 1 {
		drawn[l.roots[0]] = true
	}
	for _, d := range l.tree.Log[cuts[number-1]:cuts[number]] {
		for _, n := range l.touched(d) {
			if !l.hidden(n) {
				drawn[n], drawn[l.towards(nil, n)] = true, true
			}
		}
	}
	s := l.arrange(drawn)
	s.number = number
	return s
}

// sheetCuts returns the index of the first decision of each sheet, and then the length of the log.
func (l *lens) sheetCuts() []int {
	cuts := []int{0}
	boxes := 0
	for _, n := range l.preorder {
		if !l.collapsed(n) {
			boxes++
		}
	}
	if boxes > 2*wholeBoxes {
		boxes = 0
		for i, d := range l.tree.Log {
			if l.collapsed(d.Leaf) {
				continue
			}
			// A silent step stays on the sheet of the one that it is taken along with.
			if boxes > firstBoxes && !l.settled(d.Leaf) {
				cuts, boxes = append(cuts, i), 0
			}
			boxes += max(len(d.Leaf.Children), 1)
		}
	}
	return append(cuts, len(l.tree.Log))
}

// touched returns the nodes that a picture of the decision needs.
func (l *lens) touched(d tree.Decision) []*tree.Node {
	var nodes []*tree.Node
	for _, n := range []*tree.Node{d.Leaf, d.Leaf.Parent, d.Ancestor, d.Result} {
		if n != nil {
			nodes = append(nodes, n)
		}
	}
	return append(nodes, l.offspring(d)...)
}

// offspring returns the children that the decision made, or as many as a picture has room for.
func (l *lens) offspring(d tree.Decision) []*tree.Node {
	parent := cmp.Or(d.Result, d.Leaf)
	var nodes []*tree.Node
	for _, n := range parent.Children[:min(len(parent.Children), wholeBoxes)] {
		if n = l.original(n); d.Result == nil || n.Born == parent.Born {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func boxID(n *tree.Node) string {
	if n == nil {
		return ""
	}
	return "n" + strconv.Itoa(n.ID)
}
