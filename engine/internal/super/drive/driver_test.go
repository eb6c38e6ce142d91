package drive_test

import (
	"slices"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
)

func driverOf(t *testing.T, text string) (*drive.Driver, *term.Term) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: text, Dialect: syntax.HLL})
	if err != nil {
		t.Fatal(err)
	}
	return drive.NewDriver(unit.Program)
}

func step(d *drive.Driver, t *term.Term, r constraint.System) (drive.Rule, []drive.Child) {
	x := d.Decompose(t, r)
	return x.Rule, slices.Clone(d.Step(x))
}

func TestOneStep(t *testing.T) {
	for _, c := range []struct {
		goal     string
		rule     drive.Rule
		children []string
	}{
		{"x", drive.Variable, nil},
		{"P x (f y)", drive.Constructor, []string{"x", "f y"}},
		{"h x (f y)", drive.Apply, []string{"h", "x", "f y"}},
		{`\z -> f z`, drive.Lambda, []string{"f z"}},
		{"f x", drive.Unfold, []string{`(\a -> P a a) x`}},
		{`(\a -> P a a) (f x)`, drive.Beta, []string{"P (f x) (f x)"}},
		{"case P x y of { P a b -> b }", drive.Select, []string{"y"}},
		{"case A of { B -> x }", drive.Fail, nil},
		{"(A) x where g A = A", drive.Fail, nil},
		{"let a = f x in P a y", drive.Beta, []string{"P (f x) y"}},
		{"let a = f x in P a a", drive.Let, []string{"P a a", "f x"}},
		// The context moves into the branches, and learns the pattern too.
		{"(case x of { A -> y; S n -> h }) x", drive.Case, []string{"x", "y A", "h (S n)"}},
		{"case h x of { A -> h x }", drive.Case, []string{"h x", "A"}},
		{"if S x == S A then x else P x x", drive.Compare, []string{"x", "A", "A", "P x x"}},
		{"if S x == A then x else y", drive.Decide, []string{"y"}},
	} {
		d, goal := driverOf(t, c.goal+"\nf a = P a a")
		rule, children := step(d, goal, nil)
		var got []string
		for _, child := range children {
			got = append(got, syntax.Show(child.Term, syntax.Style{}))
		}
		if rule != c.rule || !slices.Equal(got, c.children) {
			t.Errorf("%s: rule %d gives %q, want rule %d and %q", c.goal, rule, got, c.rule, c.children)
		}
	}
}

func TestASelfDuplicatorNeedsBothSidesToDuplicate(t *testing.T) {
	for goal, want := range map[string]bool{`(\x -> x x) (\x -> x x)`: true, `(\x -> x x) (\x -> x)`: false, `(\x -> x) (\x -> x x)`: false} {
		if d, redex := driverOf(t, goal); d.SelfDuplicator(d.Decompose(redex, nil)) != want {
			t.Errorf("%s: want %t", goal, want)
		}
	}
}

func literal(n int64) *term.Term { return term.NewLiteral(number.Of(number.Int, n)) }

func prim(op number.Op, a, b *term.Term) *term.Term { return term.NewPrim(op, number.Int, a, b) }

func choose(test, yes, no *term.Term) *term.Term {
	return term.NewCase(test, term.NewBrand([]term.Pattern{{Con: term.False}, {Con: term.True}}), no, yes)
}

func TestPrimitives(t *testing.T) {
	d, goal := driverOf(t, "P n (f m) where f a = a")
	n, call, one := goal.Kids[0], goal.Kids[1], literal(1)
	seq := func(a, b *term.Term) *term.Term { return term.NewPrim(number.Seq, number.None, a, b) }
	small := func(a *term.Term) *term.Term { return choose(prim(number.Less, a, literal(5)), n, one) }
	for name, c := range map[string]struct {
		term  *term.Term
		rule  drive.Rule
		first *term.Term
	}{
		"known arithmetic":       {prim(number.Add, prim(number.Multiply, one, literal(2)), one), drive.Compute, prim(number.Add, literal(2), one)},
		"a zero divisor stays":   {prim(number.Div, one, literal(0)), drive.Primitive, one},
		"nothing waits for it":   {prim(number.Add, call, one), drive.Primitive, call},
		"a test waits for it":    {small(call), drive.Unfold, small(term.NewApp(d.Body(call.Kids[0].Sym), call.Kids[1]))},
		"one unknown is enough":  {small(prim(number.Add, call, n)), drive.Case, prim(number.Less, prim(number.Add, call, n), literal(5))},
		"seq on a value":         {seq(one, n), drive.Compute, n},
		"seq on an unknown":      {seq(n, call), drive.Primitive, n},
		"seq leaves its context": {small(seq(n, call)), drive.Compute, seq(n, small(call))},
	} {
		if rule, children := step(d, c.term, nil); rule != c.rule || !term.Equal(children[0].Term, c.first) {
			t.Errorf("%s: rule %d, want %d", name, rule, c.rule)
		}
	}
	raise := term.NewPrim(number.Raise, number.None, call)
	if rule, _ := step(d, small(raise), nil); rule != drive.Fail || drive.Raised(small(raise)) != raise {
		t.Error("a call of error does not fail its context")
	}
}

func TestAnOrderIsRemembered(t *testing.T) {
	d, n := driverOf(t, "n")
	d.Solver = constraint.NewSolver(d.Program(), &d.Rewriter)
	yes, no := term.NewCon(term.Intern("Yes")), term.NewCon(term.Intern("No"))
	_, children := step(d, choose(prim(number.Greater, n, literal(0)), yes, no), nil)
	positive := children[2].Constraints
	for name, c := range map[string]struct{ test, outcome *term.Term }{
		"n == 0": {term.NewIf(n, literal(0), yes, no), no},
		"n >= 1": {choose(prim(number.AtLeast, n, literal(1)), yes, no), yes},
		"0 > n":  {choose(prim(number.Greater, literal(0), n), yes, no), no},
	} {
		if rule, children := step(d, c.test, positive); rule != drive.Decide || children[0].Term != c.outcome || !children[1].Pruned {
			t.Errorf("after n > 0, %s is not decided", name)
		}
	}
	// n + 1 may wrap.
	if rule, _ := step(d, choose(prim(number.Greater, prim(number.Add, n, literal(1)), literal(0)), yes, no), positive); rule != drive.Case {
		t.Error("after n > 0, n + 1 > 0 is decided")
	}
}
