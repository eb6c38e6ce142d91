package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A count is an Int such as a list's length or a tree's height: a sum of small literals, with
// a few for each part of what is counted. No computer holds enough parts to make one wrap.
const (
	maxCount   = 1 << 48
	maxCounted = 16 // the bits of a literal
)

// Counts reports whether t has a count within it.
func (th *Theory) Counts(t *term.Term) (found bool) {
	t.Walk(func(t *term.Term) bool {
		found = found || t.Kind == term.App && t.Loose() == 0 && th.isCount(t)
		return !found && t.Has(term.Fun)
	})
	return found
}

func (th *Theory) isCount(t *term.Term) bool { return th.counts(t, Undefined, question{parameter: -1}) }

// counts reports whether t is a count, where it is a result of the function in self. That may add up several
// calls of itself only for separate parts of self's parameter, which is known to be whole. Otherwise
// the sum could double in each round. For the parameter -1, it never adds up two.
func (th *Theory) counts(t, whole *term.Term, self question) bool {
	return th.everyResult(t, whole, func(t, whole *term.Term) bool {
		head, args := t.Spine()
		switch {
		case t.Kind == term.Con:
			n := t.Sym.Value()
			return n.Type == number.Int && n.Big().Sign() >= 0 && n.Bits() <= maxCounted
		case t.Op() == number.Add:
			return separate(counted(t.Kids[0], self), counted(t.Kids[1], self)) && th.counts(t.Kids[0], whole, self) && th.counts(t.Kids[1], whole, self)
		case head.Kind != term.Fun || len(args) == 0 || len(args) != th.Arity(head.Sym):
			return false
		case head.Sym == self.function:
			return self.parameter < 0 || th.Change(whole, args[self.parameter], nil) != Unrelated
		case !th.Recursive(head.Sym) && !th.Body(head.Sym).Has(term.Fun) && !adds(th.Body(head.Sym)): // it chooses, as max does
			return th.counts(th.Reduce(t, always), whole, self)
		}
		return th.judge(question{head.Sym, -1}, func(params []*term.Term, body *term.Term) bool {
			return th.counts(body, Undefined, question{head.Sym, -1}) || slices.ContainsFunc(params, func(v *term.Term) bool {
				return th.counts(body, v, question{head.Sym, slices.Index(params, v)})
			})
		})
	})
}

// counted returns what each call of self's function in t has for its parameter, or else [Undefined].
func counted(t *term.Term, self question) (parts []*term.Term) {
	t.Calls(func(callee term.Symbol, args []*term.Term) {
		switch {
		case callee != self.function:
		case self.parameter < 0 || self.parameter >= len(args):
			parts = append(parts, Undefined)
		default:
			parts = append(parts, args[self.parameter])
		}
	})
	return parts
}

// separate reports whether each of the left parts is another variable than each of the right.
func separate(left, right []*term.Term) bool {
	return !slices.ContainsFunc(left, func(v *term.Term) bool {
		return slices.ContainsFunc(right, func(w *term.Term) bool { return v.Kind != term.Var || w.Kind != term.Var || v == w })
	})
}

func adds(t *term.Term) bool { return isRing(t) || slices.ContainsFunc(t.Kids, adds) }
