package explain

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// driving explains the driving step taken at n.
func (g *Guide) driving(n *tree.Node) Account {
	switch {
	case unreduced(n):
		return Account{Title: "Take apart", Text: words("Level 0 evaluates nothing. It only takes the term apart, so that the tree is the program itself.")}
	case unfoldsLower(n):
		text := words("The level below transforms this term first. Driving goes on from its result, which may call new functions.")
		if note := g.tree.Log[n.Decided-1].Note; note != "" {
			text = say("%s Here %s.", text, words(note))
		}
		return Account{Title: "Go on from the level below", Text: text}
	}
	title, text := g.rule(n, n.Redex())
	for _, child := range n.Children {
		if child.Rule == drive.Pruned {
			text = append(text, say(" %s", g.pruning(child))...)
			break
		}
	}
	return Account{Title: title, Text: text}
}

func (g *Guide) rule(n *tree.Node, x *term.Term) (title string, text prose) {
	switch head, _ := x.Spine(); n.Rule {
	case drive.Unfold:
		if g.comprehension(head.Sym) {
			return "Unfold", words("The comprehension is what must be evaluated next, so it becomes a case on the list that it draws from.")
		}
		return "Unfold", say("The call to %s is what must be evaluated next, so the function is replaced by its definition.", g.function(head.Sym))
	case drive.Beta:
		if head.Kind == term.Let {
			return "Substitute", say("The value of %s is put in where it is used, since that repeats no work.", code(head.Sym.String()))
		}
		return "β-reduce", say("A λ meets its argument, so the argument is put in for %s.", code(head.Sym.String()))
	case drive.Select:
		return "Select a branch", say("The case meets the constructor %s, so its branch is chosen now and not at run time.", g.constructor(x))
	case drive.Compute:
		if x.Op() == number.Seq {
			return "Force", g.forcing(x)
		}
		return "Compute", say("The operands of %s are known, so it is computed now and not at run time.", g.code(x))
	case drive.Primitive:
		return "Primitive", g.operating(x)
	case drive.Reduce:
		return "Evaluate", g.evaluating(n)
	case drive.Decide:
		return "Decide a comparison", say("The comparison %s has one possible outcome, so it is made now and not at run time.", g.comparison(x))
	case drive.Case:
		return "Branch on a case", say("The case needs %s, which is unknown. So the test stays in the residual, and each branch is driven with what it may assume: %s.",
			g.code(x.Kids[0]), list(g.assumptions(n), "or"))
	case drive.Compare:
		return "Branch on a comparison", g.comparing(n, x)
	case drive.Constructor:
		return "Constructor", g.constructing(x)
	case drive.Lambda:
		return "λ-abstraction", say("The λ has no argument to meet, so it stays in the residual. Its body is driven with %s as an unknown.", g.code(n.Children[0].Binds[0]))
	case drive.Apply:
		if head.Kind == term.Fun {
			return "Keep the call", say("Unfolding %s would gain nothing here. So the call stays in the residual, and each argument is driven on its own.", g.code(head))
		}
		return "Unknown function", say("%s is unknown and cannot be unfolded. So the call stays in the residual, and each argument is driven on its own.", g.code(head))
	case drive.Let:
		if len(n.Children[1].Binds) > 0 {
			return "Circular data", say("%s is defined in terms of itself, and unfolding it would build it again at every use. So the letrec stays in the residual, and its parts are driven apart.", g.code(n.Children[0].Binds[0]))
		}
		if shared := n.Children[0].Binds; len(shared) > 1 {
			return "Let", say("Putting in the values of %s could repeat work. So they stay shared, in a let, and its body and its values are driven apart.", list(g.codes(shared), "and"))
		}
		return "Let", say("Putting in the value of %s could repeat work. So it stays shared, in a let, and the body and the value are driven apart.", g.code(n.Children[0].Binds[0]))
	case drive.Fail:
		return "Failure", say("%s. The input fails here at run time, and so does the residual.", g.failure(x))
	default:
		if x.Kind == term.Fun {
			return "Library function", say("%s is the library's. The residual calls it by that name.", g.code(x))
		}
		return "Variable", say("%s is an unknown, so there is nothing to drive. It goes into the residual as it is.", g.code(x))
	}
}

func (g *Guide) comparing(n *tree.Node, x *term.Term) prose {
	text := say("The outcome of %s depends on the input, so the test stays in the residual.", g.comparison(x))
	outcomes := g.assumptions(n)
	switch {
	case len(outcomes) != 2:
		return text
	case len(n.Children[len(n.Children)-1].Constraints) == 0:
		return say("%s One branch assumes %s. The other assumes %s, but keeps no constraint to remember it by.", text, outcomes[0], outcomes[1])
	}
	return say("%s One branch assumes %s. The other assumes %s, and carries its constraints along.", text, outcomes[0], outcomes[1])
}

// evaluating explains a run by need.
func (g *Guide) evaluating(n *tree.Node) prose {
	const once = " An argument that is needed more than once is evaluated only once."
	switch called := g.calledBy(n); {
	case len(called) > 0:
		return say("Driving unfolds %s, and takes the steps that follow. None of that needs an unknown, so it is done now and not at run time."+once, list(called, "and"))
	case !n.Term.HasVars():
		return words("The term has no unknown, so it is evaluated now and not at run time.")
	}
	return words("Driving takes the steps that need no unknown, now and not at run time." + once)
}

// calledBy returns the functions that a run unfolded, each once.
func (g *Guide) calledBy(n *tree.Node) (called []prose) {
	for _, name := range n.Calls {
		if name != (term.Symbol{}) && len(called) <= mostListed {
			called = distinct(append(called, g.function(name)))
		}
	}
	return called
}

func (g *Guide) forcing(x *term.Term) prose {
	if forced := x.Kids[0]; forced.Kind == term.Con || forced.Kind == term.Lam {
		return say("%s is already a value, so there is nothing to force.", g.code(forced))
	}
	return say("%s has no value yet, so it is forced at run time. What waits for the result moves in behind it.", g.code(x.Kids[0]))
}

func (g *Guide) operating(x *term.Term) prose {
	switch {
	case x.Op() == number.Seq:
		return say("%s has no value yet, so it is forced at run time. The seq stays in the residual, and both its sides are driven on their own.", g.code(x.Kids[0]))
	case !slices.ContainsFunc(x.Kids, func(kid *term.Term) bool { return kid.Kind != term.Con }):
		return say("%s fails, or is too large to compute now. It stays in the residual as it is.", g.code(x))
	}
	return say("%s waits for its operands. It stays in the residual, and each operand is driven on its own.", code(x.Sym.String()))
}

func (g *Guide) constructing(x *term.Term) prose {
	if len(x.Kids) == 0 {
		return say("%s is a value, so there is nothing to drive. It goes into the residual as it is.", g.symbol(x))
	}
	return say("The constructor %s is already part of the result. It goes into the residual, and each field is driven on its own.", g.symbol(x))
}

func (g *Guide) failure(x *term.Term) prose {
	for _, i := range drive.Focus(x) {
		x = x.Kids[i]
	}
	switch {
	case x.Op() == number.Raise:
		return say("Evaluation reaches %s", g.code(x))
	case x.Kind == term.Prim:
		return say("%s has no value", g.code(x))
	case x.Kind == term.Case && len(x.Kids) == 1:
		return words("The case has no branches")
	case x.Kind == term.Case && x.Kids[0].Kind == term.Con:
		return say("The case has no branch for %s", g.constructor(x))
	case x.Kind == term.App:
		return words("A constructor is called like a function")
	}
	return words("A function is examined as if it were data")
}

// pruning says why the branch n is impossible.
func (g *Guide) pruning(n *tree.Node) prose {
	branch := code(g.assumption(n.Assumption, briefLength))
	known := code(g.system(n.Conflict, briefLength))
	switch {
	case len(n.Conflict) == 0:
		return say("The branch %s is pruned, because no values of these types satisfy it.", branch)
	case !n.Assumption.Equal && !slices.ContainsFunc(n.Conflict, constraint.Clause.IsOrder): // disequations clash only over finite types
		return say("The branch %s is pruned, because the types have too few values for it to hold together with %s.", branch, known)
	}
	return say("The branch %s is pruned, because it cannot hold together with what is known: %s.", branch, known)
}

// unfoldsLower reports whether n's step went on from its lower-level tree, not from its own term.
func unfoldsLower(n *tree.Node) bool { return n.Rule == drive.Unfold && n.Lower != nil }

// unreduced reports whether n was taken apart where it could have been evaluated, as level 0 does.
func unreduced(n *tree.Node) bool {
	if len(operands(n.Rule)) == 0 || n.Focus != nil {
		return false
	}
	first := n.Children[0].Term
	if n.Rule == drive.Compare {
		return n.Term.Kind == term.If && len(drive.Focus(n.Term)) > 0 && first == n.Term.Kids[0] && n.Children[1].Term == n.Term.Kids[1]
	}
	return !drive.Unknown(first)
}

// constructor names the selector of a case that has met one.
func (g *Guide) constructor(x *term.Term) prose { return g.symbol(x.Kids[0]) }

func (g *Guide) comparison(x *term.Term) prose {
	if x.Kind == term.Case {
		return g.code(x.Kids[0])
	}
	return code(g.relation(x.Kids[0], "==", x.Kids[1], briefLength))
}

// assumptions returns what n's possible branches assume.
func (g *Guide) assumptions(n *tree.Node) (all []prose) {
	for _, child := range n.Children {
		if child.Assumption != nil && child.Rule != drive.Pruned && len(all) <= mostListed {
			all = append(all, code(g.assumption(child.Assumption, briefLength)))
		}
	}
	return all
}

// withRedex exhibits n's term with its redex marked, if it has one.
func (g *Guide) withRedex(label string, n *tree.Node) Exhibit {
	return g.exhibit(label, n.Term, redexOf(n))
}

// redexOf marks what driving reduces next in n's term. That is in no argument of a call, so it has the same path as shown.
func redexOf(n *tree.Node) marking {
	if decomposes(n.Rule) || unreduced(n) || unfoldsLower(n) || n.Rule == drive.Pruned || n.Rule == drive.Kept || n.Rule == drive.Reduce {
		return marking{}
	}
	return marking{kind: "redex", paths: [][]int{n.RedexPath()}}
}
