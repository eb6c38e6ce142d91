package strategy

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// perfect is the algorithm of section 3 of Secher and Sørensen's "On Perfect
// Supercompilation".
func perfect(w *tree.Workshop, goal *term.Term) *tree.Builder {
	p := w.Complete(w.Program().With(goal, nil))
	compares := func(def term.Def) bool { return def.Body.Has(term.If) || def.Body.Has(term.Prim) }
	if !compares(term.Def{Body: goal}) && !slices.ContainsFunc(p.Defs, compares) {
		return positive(w, goal) // there will be no constraint
	}
	w.WholeCalls, w.Solver = true, constraint.NewSolver(p, &w.Rewriter)
	if !p.Typed() {
		return tree.Build(w, goal, secherSorensen)
	}
	env := types.Prepare(p)
	return tree.Build(w, goal, func(b *tree.Builder, leaf *tree.Node) {
		declareTypes(b, env, leaf)
		secherSorensen(b, leaf)
	})
}

// positive is the same without a solver, and so without negative information.
func positive(w *tree.Workshop, goal *term.Term) *tree.Builder {
	w.WholeCalls = true
	return tree.Build(w, goal, secherSorensen)
}

func secherSorensen(b *tree.Builder, leaf *tree.Node) {
	x := b.Redex(leaf)
	leaf.Global = stuck(x)
	if !leaf.Global && x.Rule != drive.Unfold && !b.SelfDuplicator(x) {
		b.Drive(leaf, x)
		return
	}
	ancestors := b.Memoise(leaf, leaf.Term, x.Rule)
	for _, m := range ancestors.Memos {
		if renaming, ok := b.Whistle.Renames(m.Key, leaf.Term); ok && covers(b, m.Node, leaf, renaming) {
			b.Fold(leaf, m.Node, renaming, "")
			return
		}
	}
	if m, renaming := ancestors.Renaming(); m != nil {
		assumeLess(b, leaf, m.Node, renaming)
	} else if m, s := ancestors.Instance(); m != nil {
		abstractDown(b, leaf, m.Node, s)
	} else if m := ancestors.Embedded(whistle.Refined); m == nil || !abstractUp(b, leaf, m.Node, false) && !split(b, leaf, m.Node) {
		b.Drive(leaf, x)
	}
}

// covers reports whether leaf, a renaming of ancestor, knows all that ancestor assumed.
func covers(b *tree.Builder, ancestor, leaf *tree.Node, renaming whistle.Substitution) bool {
	return b.Solver == nil || len(retyped(b, renaming)) == 0 &&
		b.Solver.Implies(leaf.Constraints, ancestor.Constraints, constraint.Unifier(renaming))
}

// retyped returns the variables of an ancestor whose types its renaming may not share.
func retyped(b *tree.Builder, renaming whistle.Substitution) (vars []*term.Term) {
	for i, v := range renaming.Vars {
		if !b.Solver.Covers(v, renaming.Values[i]) {
			vars = append(vars, v)
		}
	}
	return vars
}

// assumeLess starts ancestor again without what keeps it from covering leaf:
// its constraints, or the types of its variables, on which pruning relies too.
func assumeLess(b *tree.Builder, leaf, ancestor *tree.Node, renaming whistle.Substitution) {
	g := whistle.Generalisation{Substitution: whistle.Substitution{Values: retyped(b, renaming)}}
	if len(g.Values) == 0 {
		b.DropConstraints(leaf, ancestor)
		return
	}
	for _, v := range g.Values {
		g.Vars = append(g.Vars, b.Fresh(v.Sym))
	}
	g.Body = b.Substitute(ancestor.Term, g.Values, g.Vars)
	b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: leaf, Ancestor: ancestor, Note: "the two differ in the types of their variables"}, g)
}

// declareTypes infers the types of the variables that a λ or a let binds over leaf.
// A variable that stands for another gets none: see assumeLess.
func declareTypes(b *tree.Builder, env *types.Env, leaf *tree.Node) {
	typeOf := func(t *term.Term) *term.Type {
		b.Charge(8 * t.Size())
		return env.Of(t, b.Solver.Of)
	}
	for i, v := range leaf.Binds {
		switch parent := leaf.Parent; {
		case parent.Rule == drive.Let && parent.Children[1+i].Term.Kind != term.Var:
			b.Solver.Declare(v, typeOf(parent.Children[1+i].Term))
		case parent.Rule == drive.Lambda:
			if function := typeOf(parent.Term); function != nil {
				b.Solver.Declare(v, function.Args[0])
			}
		case parent.Rule == drive.Case && i == 0 && leaf.Assumption.Left.Kind != term.Var:
			selector := b.Fresh(v.Sym)
			b.Solver.Declare(selector, typeOf(leaf.Assumption.Left))
			b.Solver.Narrow(selector, leaf.Assumption.Right)
		}
	}
}

// split takes apart a leaf that has ancestor embedded but nothing in common with
// it. It reports false if there is nothing to take out.
func split(b *tree.Builder, leaf, ancestor *tree.Node) bool {
	g := takeApart(b, leaf.Term)
	if len(g.Vars) > 0 {
		b.Abstract(tree.Decision{Action: tree.Split, Leaf: leaf, Ancestor: ancestor}, g)
	}
	return len(g.Vars) > 0
}
