package graph_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"residua/engine/internal/core/graph"
)

func TestComponentsAgreeWithReachability(t *testing.T) {
	const n = 7
	rapid.Check(t, func(t *rapid.T) {
		edges := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 3), n, n).Draw(t, "edges")
		components := graph.Components(edges)
		position := func(node int) int {
			return slices.IndexFunc(components, func(c []int) bool { return slices.Contains(c, node) })
		}
		for a := range n {
			for _, b := range reachable(edges, a) {
				mutual := slices.Contains(reachable(edges, b), a)
				if position(b) < 0 || position(b) > position(a) || (position(a) == position(b)) != mutual {
					t.Fatalf("%d reaches %d, but the components are %v", a, b, components)
				}
			}
		}
	})
}

func reachable(edges [][]int, from int) []int {
	nodes := []int{from}
	for i := 0; i < len(nodes); i++ {
		for _, next := range edges[nodes[i]] {
			if !slices.Contains(nodes, next) {
				nodes = append(nodes, next)
			}
		}
	}
	return nodes
}
