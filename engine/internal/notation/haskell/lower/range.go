package lower

import (
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/typed"
)

// A range of Int must not step past maxBound, and the test for that would show in every
// residual. But one that starts near 0 and takes short steps gets there only after 2^56
// elements, which no run lives to see. So it just counts.
const farthestStart, longestStep = 1 << 32, 100

// call returns the function t applied to args.
func (l *Lowerer) call(t target, args []*term.Term) *term.Term {
	form, isRange := strings.CutPrefix(t.called.Name, "enumFrom")
	if l.Exact || !isRange || t.called.Class == nil || t.called.Module != "Prelude" || t.at[0] != typed.Int && t.at[0] != typed.Integer || !l.staysSmall(args, strings.HasPrefix(form, "Then")) {
		return term.NewApp(l.reference(t), args...)
	}
	t.Binding, t.types = l.source.Function("countFrom"+form), t.at
	list := term.NewApp(l.reference(t), args...)
	l.counted[list] = true
	return list
}

func (l *Lowerer) staysSmall(args []*term.Term, stepped bool) bool {
	if !stepped {
		return len(args) > 0 && l.isSmall(args[0])
	}
	return len(args) > 1 && within(args[0], farthestStart) && within(computed(term.NewPrim(number.Subtract, args[0].Sym.Value().Type, args[1], args[0])), longestStep)
}

// isSmall reports whether t is a small literal, an element of such a range, or their sum or difference.
func (l *Lowerer) isSmall(t *term.Term) bool {
	if t.Op() == number.Add || t.Op() == number.Subtract {
		return l.isSmall(t.Kids[0]) && within(t.Kids[1], farthestStart)
	}
	return within(t, farthestStart) || l.counted[t]
}

func within(t *term.Term, limit int64) bool {
	n, fits := t.Sym.Value().Int64()
	return t.Kind == term.Con && t.Sym.IsNumber() && fits && -limit <= n && n <= limit
}
