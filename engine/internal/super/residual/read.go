package residual

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// A reader turns nodes into terms: figure 8 of HOSC 1.0, with global functions
// in place of letrec.
type reader struct {
	*drive.Driver
	Options
	arranger

	names       map[*tree.Node]term.Symbol // the function nodes; a name comes with the first call
	repetitions map[*tree.Node]*tree.Node  // for each node that is folded to, its first repetition
	queue       []*tree.Node               // the function nodes that have been called
	scope       []*term.Term               // the bound variables, outermost first
	borrows     bool                       // some leaf calls functions that are not read off the tree
}

func (r *reader) folds(n *tree.Node) bool {
	return n.Rule == drive.Fold && (r.Unfolded == nil || !r.Unfolded(n))
}

func (r *reader) findFunctions(t *tree.Tree) {
	var reach []int // for each node, the highest base of a fold below it
	if r.States {
		reach = slices.Repeat([]int{len(t.Nodes)}, len(t.Nodes))
	}
	// Descendants have greater IDs, so they come first.
	for _, n := range slices.Backward(t.Nodes) {
		if n.Died != tree.Never {
			continue
		}
		if r.folds(n) {
			r.names[n.Base], r.repetitions[n.Base] = term.Symbol{}, n
		}
		if n.Function || r.Own && n.Rule == drive.Unfold {
			r.names[n] = term.Symbol{}
		}
		if !r.States {
			continue
		}
		if r.folds(n) {
			reach[n.ID] = n.Base.ID
		}
		if n.Rule == drive.Case && reach[n.ID] < n.ID {
			r.names[n], n.Params = term.Symbol{}, term.Vars(n.Term)
		}
		if n.Parent != nil {
			reach[n.Parent.ID] = min(reach[n.Parent.ID], reach[n.ID])
		}
	}
}

// node returns the term for n: a call, if n is or leads straight to a function node.
func (r *reader) node(n *tree.Node) *term.Term {
	for ; ; n = n.Children[0] {
		if len(n.Children) > 0 {
			if _, isFunction := r.names[n]; isFunction {
				return r.call(n, n.Params)
			}
		}
		if !n.Rule.Transient() {
			return r.construct(n)
		}
	}
}

func (r *reader) function(n *tree.Node) *term.Term {
	vars := r.arrange(n, n.Params)
	r.scope = append(r.scope[:0], vars...)
	var body *term.Term
	if n.Rule.Transient() {
		body = r.node(n.Children[0])
	} else {
		body = r.construct(n)
	}
	for _, v := range slices.Backward(vars) {
		body = term.NewLam(v.Sym, body)
	}
	return body
}

func (r *reader) call(base *tree.Node, vars []*term.Term) *term.Term {
	if r.names[base] == (term.Symbol{}) {
		name := base.Term.Sym
		if !r.Own {
			name = r.Declare(namesake(base, r.repetitions[base], r.Definitions))
		}
		r.names[base], r.queue = name, append(r.queue, base)
	}
	args := make([]*term.Term, len(vars))
	for i, v := range r.arrange(base, vars) {
		args[i] = r.variable(v)
	}
	return term.NewApp(term.NewFun(r.names[base]), args...)
}

func (r *reader) variable(v *term.Term) *term.Term {
	for i, bound := range slices.Backward(r.scope) {
		if bound == v {
			return term.NewBound(len(r.scope) - 1 - i)
		}
	}
	return v
}

// construct returns what a node that is no deterministic step leaves in the residual.
func (r *reader) construct(n *tree.Node) *term.Term {
	switch {
	case n.Rule == drive.Variable:
		r.borrows = r.borrows || n.Term.Kind == term.Fun
		return r.variable(n.Term)
	case n.Rule == drive.Constructor, n.Rule == drive.Lambda, n.Rule == drive.Apply:
		return n.Term.Map(func(i int, _ *term.Term) *term.Term { return r.child(n.Children[i]) })
	case n.Rule == drive.Primitive:
		t := n.Term.Map(func(i int, _ *term.Term) *term.Term { return r.child(n.Children[i]) })
		return cmp.Or(t.Compute(), t)
	case n.Rule == drive.Case:
		return r.caseOf(n)
	case n.Rule == drive.Compare:
		c := n.Children
		return term.NewIf(r.node(c[0]), r.node(c[1]), r.node(c[2]), r.node(c[3]))
	case n.Rule == drive.Let && len(n.Children[1].Binds) > 0:
		return r.letrec(n)
	case n.Rule == drive.Let:
		return r.let(n, 0)
	case n.Rule == drive.Fail:
		if raised := drive.Raised(n.Term); raised != nil {
			r.borrows = true
			return r.Close(raised, r.scope...)
		}
		return failure(r.Program())
	case r.folds(n):
		return r.call(n.Base, n.Args)
	case n.Rule == drive.Kept:
		r.borrows = true
		return r.Close(n.Kept, r.scope...)
	}
	r.borrows = true
	return r.Close(n.Term, r.scope...)
}

// child returns the term for n, under the variables that its parent binds.
func (r *reader) child(n *tree.Node) *term.Term {
	outer := len(r.scope)
	r.scope = append(r.scope, n.Binds...)
	t := r.node(n)
	r.scope = r.scope[:outer]
	return t
}

// caseOf leaves out the branches that are impossible or can only fail.
func (r *reader) caseOf(n *tree.Node) *term.Term {
	selector := r.node(n.Children[0])
	patterns, branches := make([]term.Pattern, 0, len(n.Children)-1), make([]*term.Term, 0, len(n.Children)-1)
	for _, child := range n.Children[1:] {
		if child.Rule == drive.Pruned {
			continue
		}
		r.inherit(n.Children[0].Term, child.Binds...)
		if branch := r.child(child); branch.Kind != term.Case || len(branch.Kids) > 1 {
			fields := make([]term.Symbol, len(child.Binds))
			for i, v := range child.Binds {
				fields[i] = v.Sym
			}
			patterns = append(patterns, term.Pattern{Con: child.Assumption.Right.Sym, Fields: fields})
			branches = append(branches, branch)
		}
	}
	return term.NewCase(selector, term.NewBrand(patterns), branches...)
}

// let returns the let node n from its i-th binding on.
func (r *reader) let(n *tree.Node, i int) *term.Term {
	body := n.Children[0]
	if i == len(body.Binds) {
		return r.node(body)
	}
	value := r.node(n.Children[1+i])
	r.inherit(n.Children[1+i].Term, body.Binds[i])
	r.scope = append(r.scope, body.Binds[i])
	rest := r.let(n, i+1)
	r.scope = r.scope[:len(r.scope)-1]
	return term.NewLet(body.Binds[i].Sym, value, rest)
}

func (r *reader) letrec(n *tree.Node) *term.Term {
	names, values := make([]term.Symbol, len(n.Children)-1), make([]*term.Term, len(n.Children)-1)
	for i, child := range n.Children[1:] {
		names[i], values[i] = child.Binds[i].Sym, r.child(child)
	}
	return term.NewLetrec(names, values, r.child(n.Children[0]))
}

// failure returns a case with no branch, which has any type.
func failure(p *term.Program) *term.Term {
	selector := term.NewLam(term.Intern("x"), term.NewBound(0))
	if i := slices.IndexFunc(p.Constructors, func(c term.Constructor) bool { return c.Arity == 0 }); i >= 0 {
		selector = term.NewCon(p.Constructors[i].Name)
	}
	return term.NewCase(selector, term.NewBrand(nil))
}
