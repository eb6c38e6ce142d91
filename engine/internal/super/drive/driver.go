// Package drive is the one driving step that all strategies share.
//
// Driving is call-by-name evaluation of a term with unknowns. A term is an
// observable, or a redex in a reduction context. A redex that can be reduced is;
// one that is stuck on an unknown branches, and each branch learns what was
// assumed: equations by substitution and, given a solver, disequations as
// constraints.
package drive

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
)

// A Driver drives the terms of one program, whose local functions it has made global.
type Driver struct {
	term.Rewriter
	*Definitions

	// WholeCalls makes unfolding a function and passing its arguments one step,
	// as in a first-order language.
	WholeCalls bool
	// Unshared keeps one variable from standing for a term in several places,
	// where it may have several types: every let of the source is put in.
	Unshared bool
	// KeepsNames keeps two variables apart where they compare equal. For numbers, putting one
	// for the other tells nothing, and makes the last round of a loop unlike the others.
	KeepsNames bool
	// Solver, if set, keeps negative information.
	Solver *constraint.Solver

	redex    Redex
	children []Child
}

// A Redex is a term decomposed. It is valid until the driver's next [Driver.Decompose].
type Redex struct {
	Rule Rule
	Term *term.Term // what is in the hole

	context     []frame
	constraints constraint.System
	test        test
}

// Decompose finds the step that t takes next, where r is known.
func (d *Driver) Decompose(t *term.Term, r constraint.System) *Redex {
	x := &d.redex
	x.Rule, x.Term, x.context = decompose(t, x.context[:0])
	if x.Rule == Let && x.Term.Kind == term.Let && d.Unshared {
		x.Rule = Beta
	}
	return d.constrain(x, r)
}

// At is [Driver.Decompose] for a caller who has found the redex: at path, which passes under no binder.
func (d *Driver) At(t *term.Term, path []int, rule Rule, r constraint.System) *Redex {
	x := &d.redex
	x.context = x.context[:0]
	for _, hole := range path {
		x.context, t = append(x.context, frame{t, hole}), t.Kids[hole]
	}
	x.Rule, x.Term = rule, t
	return d.constrain(x, r)
}

// constrain finds out whether r, or the operands themselves, decide the test x.
func (d *Driver) constrain(x *Redex, r constraint.System) *Redex {
	x.constraints = r
	switch {
	case x.Rule == Case && d.settled(x.Term, r):
		x.Rule = Decide
	case x.Rule == Compare:
		if x.test = d.compare(x.Term, r); !x.test.yes.possible || !x.test.no.possible {
			x.Rule = Decide
		}
	}
	return x
}

// Step returns the children of x, in a slice that the next Step reuses.
func (d *Driver) Step(x *Redex) []Child {
	d.children = d.children[:0]
	t := x.Term
	switch x.Rule {
	case Unfold, Beta, Select:
		d.add(x, plug(&d.Rewriter, x.context, d.Contract(x)))
	case Compute:
		d.add(x, d.compute(x))
	case Constructor, Apply, Primitive:
		for _, kid := range t.Kids {
			d.add(x, kid)
		}
	case Lambda:
		v := d.Fresh(t.Sym)
		d.add(x, d.Open(t.Kids[0], v)).Binds = []*term.Term{v}
	case Let:
		last := len(t.Kids) - 1
		vars := d.FreshAll(t.Hints(last))
		d.add(x, plug(&d.Rewriter, x.context, d.Open(t.Kids[last], vars...))).Binds = vars
		for _, value := range t.Kids[:last] {
			if child := d.add(x, d.Open(value, vars...)); t.Kind == term.Letrec {
				child.Binds = vars
			}
		}
	case Case, Compare, Decide:
		if t.Kind == term.Case {
			d.branchOnCase(x)
		} else {
			d.branchOnTest(x)
		}
	}
	return d.children
}

func (d *Driver) add(x *Redex, t *term.Term) *Child {
	d.children = append(d.children, Child{Term: t, Constraints: x.constraints})
	return &d.children[len(d.children)-1]
}

// Contract returns what an Unfold, Beta or Select redex reduces to, without its context.
func (d *Driver) Contract(x *Redex) *term.Term {
	head, args := x.Term.Spine()
	switch {
	case x.Rule == Select:
		selector := head.Kids[0]
		return d.Open(head.Kids[1+head.Brand.Find(selector.Sym)], selector.Kids...)
	case head.Kind == term.Let:
		return d.Open(head.Kids[1], head.Kids[0])
	case x.Rule == Beta:
		return d.apply(head, args, 1)
	case d.WholeCalls:
		return d.apply(d.Body(head.Sym), args, len(args))
	}
	return d.apply(d.Body(head.Sym), args, 0)
}

// apply passes at most limit of the arguments to f.
func (d *Driver) apply(f *term.Term, args []*term.Term, limit int) *term.Term {
	body, passed := f.Peel(limit)
	return d.App(d.Open(body, args[:passed]...), args[passed:]...)
}

// Split takes R[e] apart into the variable y, R[y] and e, where e is the
// function, λ or constructor on which the redex turns: figure 1 of Hamilton and
// Sørensen's "Local Driving".
func (d *Driver) Split(x *Redex) (y, rest, part *term.Term) {
	context, part := x.context, x.Term
	if len(part.Kids) > 0 {
		context, part = append(context, frame{part, 0}), part.Kids[0]
	}
	y = d.Fresh(d.Hint(x.Term, 0))
	return y, plug(&d.Rewriter, context, y), part
}
