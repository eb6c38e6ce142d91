package drive

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
)

// branchOnCase is rule D7 of HOSC, and rule (C) of perfect supercompilation:
// each branch has the pattern in place of the selector, in the context too.
func (d *Driver) branchOnCase(x *Redex) {
	selector := x.Term.Kids[0]
	if x.Rule == Case {
		d.add(x, selector)
	}
	var pruned []Child
	for i, p := range x.Term.Brand.Patterns {
		fields := d.FreshAll(p.Fields)
		pattern := term.NewCon(p.Con, fields...)
		assumption := &Assumption{selector, pattern, true}
		branch := outcome{possible: true, constraints: x.constraints}
		if d.Solver != nil && selector.Kind == term.Var {
			d.Solver.Narrow(selector, pattern)
			matched := constraint.Unifier{Vars: []*term.Term{selector}, Values: []*term.Term{pattern}}
			branch = d.assume(x.constraints, adding(d.Solver.Equate, matched))
		} else if d.Solver != nil && selector.Op().Orders() {
			branch = d.order(selector, p.Con, x.constraints)
		}
		body := plug(&d.Rewriter, x.context, d.Open(x.Term.Kids[1+i], fields...))
		child := Child{d.Replace(body, selector, pattern), branch.constraints, fields, assumption, !branch.possible}
		if child.Pruned {
			pruned = append(pruned, child)
		} else {
			d.children = append(d.children, child)
		}
	}
	d.children = append(d.children, pruned...)
}

// A test is what can come of a comparison.
type test struct {
	left, right *term.Term
	equal       constraint.Unifier // what holds if it succeeds
	yes, no     outcome
	static      bool // the operands alone decide it
}

// An outcome is possible under its constraints, or impossible because of them.
type outcome struct {
	possible    bool
	constraints constraint.System
}

// compare is rules (E) and (F) of perfect supercompilation.
func (d *Driver) compare(t *term.Term, r constraint.System) test {
	open := outcome{possible: true, constraints: r}
	c := test{left: t.Kids[0], right: t.Kids[1], yes: open, no: open}
	d.Built += (c.left.Size() + c.right.Size()) / 8
	if !constraint.IsData(c.left) || !constraint.IsData(c.right) || d.KeepsNames && c.left.Kind == term.Var && c.right.Kind == term.Var && c.left != c.right {
		return c
	}
	equal, result := constraint.Unify(&d.Rewriter, t.Kids[:1], t.Kids[1:2])
	switch {
	case result == constraint.TooLarge:
		return c
	case result == constraint.Clash:
		return test{no: open, static: true}
	case len(equal.Vars) == 0:
		return test{yes: open, static: true}
	}
	c.equal = equal
	if len(equal.Vars) == 1 && c.left.Kind == term.Con && c.right.Kind == term.Con {
		c.left, c.right = equal.Vars[0], equal.Values[0]
	}
	if d.Solver != nil {
		c.yes, c.no = d.assume(r, adding(d.Solver.Equate, equal)), d.assume(r, adding(d.Solver.Distinguish, equal))
	}
	return c
}

// An addition extends a system, and reports whether the result is satisfiable.
type addition func(constraint.System) (constraint.System, bool)

func adding(add func(constraint.System, constraint.Unifier) (constraint.System, bool), u constraint.Unifier) addition {
	return func(r constraint.System) (constraint.System, bool) { return add(r, u) }
}

func (d *Driver) assume(r constraint.System, add addition) outcome {
	if extended, possible := add(r); possible {
		return outcome{true, extended}
	}
	return outcome{false, d.Solver.Conflict(r, func(part constraint.System) bool {
		_, possible := add(part)
		return possible
	})}
}

func (d *Driver) branchOnTest(x *Redex) {
	c := &x.test
	branch := func(equal bool, o outcome, t *term.Term) {
		if c.static && !o.possible {
			return
		}
		t = plug(&d.Rewriter, x.context, t)
		if equal {
			t = d.Substitute(t, c.equal.Vars, c.equal.Values)
		}
		child := d.add(x, t)
		child.Constraints, child.Pruned = o.constraints, !o.possible
		if !c.static {
			left, right := c.left, c.right
			if right.Kind == term.Var && left.Kind == term.Con {
				left, right = right, left
			}
			child.Assumption = &Assumption{left, right, equal}
		}
	}
	if x.Rule == Compare {
		d.add(x, c.left)
		d.add(x, c.right)
	}
	if c.yes.possible || !c.no.possible {
		branch(true, c.yes, x.Term.Kids[2])
		branch(false, c.no, x.Term.Kids[3])
	} else {
		branch(false, c.no, x.Term.Kids[3])
		branch(true, c.yes, x.Term.Kids[2])
	}
}
