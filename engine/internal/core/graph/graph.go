// Package graph groups definitions by recursion.
package graph

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Calls returns, for each definition, the positions of those that it mentions.
func Calls(defs []term.Def) [][]int {
	index := make(map[term.Symbol]int, len(defs))
	for i, def := range defs {
		index[def.Name] = i
	}
	edges, all := make([][]int, len(defs)), make([]int, 0, 2*len(defs))
	for i, def := range defs {
		first := len(all)
		def.Body.Calls(func(name term.Symbol, _ []*term.Term) {
			if callee, defined := index[name]; defined {
				all = append(all, callee)
			}
		})
		edges[i] = slices.Clip(all[first:])
	}
	return edges
}

// Recursive returns the definitions that can reach themselves.
func Recursive(defs []term.Def) map[term.Symbol]bool {
	found, edges := map[term.Symbol]bool{}, Calls(defs)
	for _, group := range Components(edges) {
		for _, i := range group {
			if len(group) > 1 || slices.Contains(edges[i], i) {
				found[defs[i].Name] = true
			}
		}
	}
	return found
}

// Components returns the strongly connected components of the graph in which
// node i points at edges[i]. Each component is sorted, and comes after all that
// it points at. This is Tarjan's algorithm, on an explicit stack because a chain
// of calls can be as long as the program.
func Components(edges [][]int) [][]int {
	type visit struct{ node, edge, position int }
	components, path := make([][]int, 0, len(edges)), make([]visit, 0, 8)
	open, closed := make([]int, 0, 8), make([]int, 0, len(edges))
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
				first := len(closed)
				closed = append(closed, open[v.position-1:]...)
				component := slices.Clip(closed[first:])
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
