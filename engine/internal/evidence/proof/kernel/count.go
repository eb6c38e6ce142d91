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

func (th *Theory) isCount(t *term.Term) bool { return th.counts(t, term.Symbol{}, nil) }

// counts reports whether t is a count, where it is a result of the function self.
func (th *Theory) counts(t *term.Term, self term.Symbol, params []*term.Term) bool {
	return th.everyResult(t, Undefined, func(t, _ *term.Term) bool {
		head, args := t.Spine()
		switch {
		case t.Kind == term.Con:
			n := t.Sym.Value()
			return n.Type == number.Int && n.Big().Sign() >= 0 && n.Bits() <= maxCounted
		case t.Op() == number.Add: // a part that both operands count would double the sum in each round
			left, right := counted(t.Kids[0], self), counted(t.Kids[1], self)
			twice := slices.ContainsFunc(left, func(v *term.Term) bool { return slices.Contains(right, v) && !slices.Contains(params, v) })
			return !twice && th.counts(t.Kids[0], self, params) && th.counts(t.Kids[1], self, params)
		case head.Kind != term.Fun || len(args) == 0 || len(args) != th.Arity(head.Sym):
			return false
		case !th.Recursive(head.Sym) && !th.Body(head.Sym).Has(term.Fun) && !adds(th.Body(head.Sym)): // it chooses, as max does
			return th.counts(th.Reduce(t, always), self, params)
		}
		return th.judge(question{head.Sym, -1}, func(params []*term.Term, body *term.Term) bool { return th.counts(body, head.Sym, params) })
	})
}

// counted returns the variables in t's calls of a function, and for one that has changed, the change too.
func counted(t *term.Term, name term.Symbol) (parts []*term.Term) {
	t.Calls(func(callee term.Symbol, args []*term.Term) {
		for _, arg := range args {
			if callee == name && arg.Kind == term.Var {
				parts = append(parts, arg)
			} else if callee == name {
				parts = append(append(parts, Undefined), term.Vars(arg)...)
			}
		}
	})
	return parts
}

func adds(t *term.Term) bool { return isRing(t) || slices.ContainsFunc(t.Kids, adds) }
