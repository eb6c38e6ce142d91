package lower

import (
	"cmp"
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
	if l.Exact || !isRange || t.called.Class == nil || t.called.Module != "Prelude" || t.at[0] != typed.Int && t.at[0] != typed.Integer {
		return term.NewApp(l.reference(t), args...)
	}
	if !l.staysSmall(args, strings.HasPrefix(form, "Then")) {
		return term.NewApp(l.stepping(t, args), args...)
	}
	t.Binding, t.types = l.source.Function("countFrom"+form), t.at
	loop := l.reference(t)
	if f, named := l.Legend.Functions[loop.Sym]; named {
		f.Counts = t.at[0] == typed.Int || !strings.HasSuffix(form, "To") // an endless range of Integer needs its start
		l.Legend.Functions[loop.Sym] = f
	}
	list := term.NewApp(loop, args...)
	l.counted[list] = true
	return list
}

// stepping returns the function for a range. If the text shows the step, as in [n, n - 1 .. 1],
// it is one that has the step built in, and so needs no loop for the other direction.
func (l *Lowerer) stepping(t target, args []*term.Term) *term.Term {
	if len(args) != 3 || t.at[0] == typed.Int && !within(args[2], farthestStart) {
		return l.reference(t)
	}
	first, from := args[0].Offset()
	second, to := args[1].Offset()
	if to == nil && from == nil || !term.Equal(first, second) {
		return l.reference(t)
	}
	of := cmp.Or(to, from).Sym.Value().Type
	zero := term.NewLiteral(number.Of(of, 0))
	step := computed(term.NewPrim(number.Subtract, of, cmp.Or(to, zero), cmp.Or(from, zero)))
	if !within(step, farthestStart) {
		return l.reference(t)
	}
	direction := "countUp"
	if n, _ := step.Sym.Value().Int64(); n < 0 {
		direction = "countDown"
	}
	loop := target{Binding: l.source.Function(direction), types: t.at}
	if t.at[0] == typed.Int {
		loop = target{Binding: l.source.Function(direction + "Int")}
	}
	loop.called = loop.Binding
	name, vars := l.symbol(t.called.Name, t.called.Name), []*term.Term{l.variable("m"), l.variable("next"), l.variable("n")}
	l.Program.Defs = append(l.Program.Defs, term.Def{Name: name, Body: l.Lambda(vars, term.NewApp(l.reference(loop), step, vars[0], vars[2]))})
	l.describe(name, t)
	return term.NewFun(name)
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
