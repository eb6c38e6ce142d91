package whistle

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Trace returns the paths, as indices into Kids, of the nodes of big onto which
// those of small are embedded, or nil if they are not.
func Trace(small, big *term.Term) [][]int {
	for _, relation := range []Relation{Refined, Plain} {
		t := tracer{relation: relation}
		if t.Embeds(relation, small, big) {
			t.follow(small, big, nil)
			return t.paths
		}
	}
	return nil
}

type tracer struct {
	Whistle
	relation Relation
	paths    [][]int
}

// follow retraces a ⊴ b, where b is at path.
func (t *tracer) follow(a, b *term.Term, path []int) {
	kids := t.relation.kids(b)
	if t.Couples(t.relation, a, b) {
		if !slices.ContainsFunc(t.paths[max(len(t.paths)-1, 0):], func(p []int) bool { return slices.Equal(p, path) }) {
			t.paths = append(t.paths, path)
		}
		for i, kid := range t.relation.kids(a) {
			t.follow(kid, kids[i], step(path, b, kids, i))
		}
		return
	}
	for i, kid := range kids {
		if t.Embeds(t.relation, a, kid) {
			t.follow(a, kid, step(path, b, kids, i))
			return
		}
	}
}

// step returns the path of kids[i]. Where kids are the two halves of a longer
// application, the first is still that application's node.
func step(path []int, b *term.Term, kids []*term.Term, i int) []int {
	if len(kids) < len(b.Kids) {
		if i == 0 {
			return path
		}
		i = len(b.Kids) - 1
	}
	return append(slices.Clip(path), i)
}
