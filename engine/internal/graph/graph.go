// Package graph groups definitions by recursion.
package graph

import "slices"

// Components returns the strongly connected components of the graph in which
// node i points at edges[i]. Each component is sorted, and comes after all that
// it points at. This is Tarjan's algorithm, on an explicit stack because a chain
// of calls can be as long as the program.
func Components(edges [][]int) [][]int {
	type visit struct{ node, edge, position int }
	var (
		components [][]int
		path       []visit
		open       []int
	)
	// low is 0 before a node is met, then the lowest position in open, from 1,
	// that it reaches, and finally done.
	low, done := make([]int, len(edges)), len(edges)+1
	enter := func(node int) {
		open = append(open, node)
		low[node] = len(open)
		path = append(path, visit{node: node, position: len(open)})
	}
	for root := range edges {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			if v.edge < len(edges[v.node]) {
				if next := edges[v.node][v.edge]; low[next] == 0 {
					enter(next)
				} else {
					low[v.node] = min(low[v.node], low[next])
					v.edge++
				}
				continue
			}
			if low[v.node] == v.position {
				component := slices.Clone(open[v.position-1:])
				slices.Sort(component)
				for _, node := range component {
					low[node] = done
				}
				components, open = append(components, component), open[:v.position-1]
			}
			path = path[:len(path)-1]
		}
	}
	return components
}
