package drive

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A frame is one layer of a reduction context: a term with a hole for one kid.
type frame struct {
	around *term.Term
	hole   int
}

// decompose splits t into a context, appended to frames from the outside in,
// and the redex or observable in its hole. Every comparison of evaluated
// operands comes back as Compare.
func decompose(t *term.Term, frames []frame) (Rule, *term.Term, []frame) {
	for {
		var rule Rule
		hole := 0
		switch t.Kind {
		case term.App:
			rule = applicationRule(t.Kids[0])
		case term.Case:
			rule = caseRule(t)
		case term.If:
			var operand *term.Term
			switch operand, frames = unevaluated(t, 2, frames); {
			case operand == nil:
				return Compare, t, frames
			case operand.Kind == term.Lam:
				return Fail, t, frames
			}
			t = operand
			continue
		case term.Prim:
			rule, hole = primitiveRule(t, len(frames) > 0)
		case term.Let:
			rule = letRule(t)
		default:
			rule = plainRules[t.Kind]
		}
		if rule != Open {
			return rule, t, frames
		}
		frames, t = append(frames, frame{t, hole}), t.Kids[hole]
	}
}

var plainRules = [...]Rule{term.Var: Variable, term.Fun: Unfold, term.Con: Constructor, term.Lam: Lambda, term.Letrec: Let}

func applicationRule(head *term.Term) Rule {
	switch head.Kind {
	case term.Fun:
		return Unfold
	case term.Lam:
		return Beta
	case term.Var:
		return Apply
	case term.Con:
		return Fail
	}
	return Open
}

func caseRule(t *term.Term) Rule {
	switch selector := t.Kids[0]; {
	case len(t.Kids) == 1, selector.Kind == term.Lam, selector.Kind == term.Con && t.Brand.Find(selector.Sym) < 0:
		return Fail
	case selector.Kind == term.Con:
		return Select
	case Unknown(selector):
		return Case
	}
	return Open
}

// letRule puts a let's value in where that repeats no work. Any other let is
// its author's generalisation, and its parts are driven apart.
func letRule(t *term.Term) Rule {
	if isValue(t.Kids[0]) || t.Kids[1].Linear(0) {
		return Beta
	}
	return Let
}

func isValue(t *term.Term) bool {
	if t.Kind != term.Con {
		return len(t.Kids) == 0 || t.Kind == term.Lam
	}
	for _, field := range t.Kids {
		if !isValue(field) {
			return false
		}
	}
	return true
}

// Unknown reports whether t is a variable, perhaps with arguments, or arithmetic on one.
func Unknown(t *term.Term) bool {
	head, _ := t.Spine()
	return head.Kind == term.Var || stuckPrimitive(t)
}

// unevaluated finds the leftmost part of t's first kids that is neither a
// constructor nor an unknown, and adds the way there to frames. These are rules
// (G) to (J) of perfect supercompilation: == evaluates both sides fully.
func unevaluated(t *term.Term, kids int, frames []frame) (*term.Term, []frame) {
	for i, kid := range t.Kids[:kids] {
		switch {
		case kid.Kind == term.Con:
			if found, inner := unevaluated(kid, len(kid.Kids), append(frames, frame{t, i})); found != nil {
				return found, inner
			}
		case !Unknown(kid):
			return kid, append(frames, frame{t, i})
		}
	}
	return nil, frames
}

// plug fills the hole of a context.
func plug(r *term.Rewriter, frames []frame, t *term.Term) *term.Term {
	for _, f := range slices.Backward(frames) {
		t = r.WithKid(f.around, f.hole, t)
	}
	return t
}

// Focus returns the path, as indices into Kids, to the redex of t.
func Focus(t *term.Term) []int {
	_, _, frames := decompose(t, nil)
	path := make([]int, len(frames))
	for i, f := range frames {
		path[i] = f.hole
	}
	return path
}
