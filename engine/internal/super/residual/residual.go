// Package residual reads a program off a process tree.
//
// A node that is folded to becomes a function of its variables, and a fold a
// call. Deterministic steps leave nothing. An open leaf stays as it is and
// brings along the functions that it calls. Then the program is tidied, in ways
// that never repeat work.
package residual

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A Residual is a program, and the node that each new function came from.
type Residual struct {
	Program   *term.Program
	Functions map[term.Symbol]*tree.Node

	raw    *term.Program // as it was read off the tree
	tidier tidier
}

// Options vary what is read off a tree.
type Options struct {
	// States makes a function of every case on a loop, as perfect
	// supercompilation does, and not only of the nodes that are folded to.
	States bool
	// Own reads the program's own tree: each unfold node is the function of that name.
	Own bool
	// ByNeed reads a tree whose every function takes the place of a call in the
	// input. Nothing may then be tidied in a way that costs a step.
	ByNeed bool
	// Unfolded, if set, selects folds to be read as open leaves.
	Unfolded func(leaf *tree.Node) bool
}

// Of returns the residual of t, whose terms d drove. It has no dead function,
// no unused parameter, and only those lets that share work or code.
func Of(processed *tree.Tree, d *drive.Driver, options Options) Residual {
	r := reader{Driver: d, Options: options, names: map[*tree.Node]term.Symbol{}, repetitions: map[*tree.Node]*tree.Node{}}
	if !options.Own {
		r.arranger = newArranger(d.Program().Inputs)
	}
	r.findFunctions(processed)
	goal := r.node(processed.Root)
	var defs []term.Def
	functions := make(map[term.Symbol]*tree.Node, len(r.queue))
	for i := 0; i < len(r.queue); i++ { //nolint:intrange // the list grows
		node := r.queue[i]
		defs = append(defs, term.Def{Name: r.names[node], Body: r.function(node)})
		functions[r.names[node]] = node
	}
	p := d.Program().With(goal, defs)
	var library []term.Def
	if r.borrows && options.ByNeed {
		library = borrowedLibrary(d.Complete(p), d.Program())
	}
	if r.borrows {
		p = d.Complete(p.With(goal, append(defs, library...)))
	}
	t := tidier{Options: options, ds: d.Definitions, functions: functions, frozen: map[term.Symbol]bool{}}
	for _, def := range library {
		t.frozen[def.Name] = true
	}
	p = p.Reachable()
	return Residual{t.tidy(p), functions, p, t}
}

// borrowedLibrary returns, as source has them, the functions of the library that p has, and all that they call.
func borrowedLibrary(p, source *term.Program) []term.Def {
	var mentions []*term.Term
	for _, def := range p.Defs {
		if source.Library[def.Name] {
			mentions = append(mentions, term.NewFun(def.Name))
		}
	}
	return source.With(term.NewCon(term.Symbol{}, mentions...), source.Defs).Reachable().Defs
}

// Size returns about how large the residual of t is, without building it.
func Size(t *tree.Tree) int {
	size := 0
	for _, n := range t.Nodes {
		switch {
		case n.Died != tree.Never, n.Rule.Transient(), n.Rule == drive.Pruned:
		case n.Rule == drive.Open:
			size += n.Term.Size()
		case n.Rule == drive.Kept:
			size += n.Kept.Size()
		default:
			size += 1 + len(n.Args)
		}
	}
	return size
}
