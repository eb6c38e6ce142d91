package eval_test

import (
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

func integer(n int64) *term.Term { return term.NewLiteral(number.Of(number.Integer, n)) }

func arithmetic(op number.Op, a, b *term.Term) *term.Term {
	return term.NewPrim(op, number.Integer, a, b)
}

// iterated is step applied n times to 2, where step sees the count as index 1 and the value as index 0.
func iterated(n int64, step *term.Term) *term.Program {
	loop, count, value := term.NewFun(term.Intern("loop")), term.NewBound(1), term.NewBound(0)
	again := term.NewPrim(number.Seq, number.None, value, term.NewApp(loop, arithmetic(number.Subtract, count, integer(1)), step))
	body := term.NewLam(term.Intern("n"), term.NewLam(term.Intern("x"), term.NewIf(count, integer(0), value, again)))
	return &term.Program{Goal: term.NewApp(loop, integer(n), integer(2)), Defs: []term.Def{{Name: loop.Sym, Body: body}}}
}

func TestPrimitives(t *testing.T) {
	x := term.NewBound(0)
	only := func(goal *term.Term) *term.Program { return &term.Program{Goal: goal} }
	surrogate := term.NewPrim(number.ToChar, number.Int, term.NewLiteral(number.Of(number.Int, 0xd801)))
	for name, c := range map[string]struct {
		program *term.Program
		status  eval.Status
		want    string
	}{
		"past 64 bits":       {iterated(70, arithmetic(number.Multiply, x, integer(-2))), eval.Constructed, "2361183241434822606848"},
		"across collections": {iterated(200_000, arithmetic(number.Add, x, term.NewBound(1))), eval.Constructed, "20000100002"},
		"endless squaring":   {iterated(99, arithmetic(number.Multiply, x, x)), eval.OutOfFuel, ""},
		"an order":           {only(arithmetic(number.Less, integer(-1), integer(0))), eval.Constructed, "True"},
		"a surrogate":        {only(term.NewPrim(number.ToInt, number.Char, surrogate)), eval.Constructed, "55297"},
		"a zero divisor":     {only(arithmetic(number.Mod, integer(1), integer(0))), eval.ZeroDivisor, ""},
		"seq forces":         {only(term.NewPrim(number.Seq, number.None, eval.Undefined(), integer(1))), eval.NoBranch, ""},
	} {
		var m eval.Machine
		m.Start(m.Load(c.program), nil, eval.ByNeed)
		head := m.Force(eval.Root, 10_000_000)
		if head.Status != c.status || c.want != "" && m.Result().Constructors[head.Con].Name.String() != c.want {
			t.Errorf("%s: got %+v among %v", name, head, m.Result().Constructors)
		}
	}
}

func TestAnErrorKeepsItsMessage(t *testing.T) {
	var m eval.Machine
	raise := term.NewPrim(number.Raise, number.None, integer(7))
	m.Start(m.Load(&term.Program{Goal: arithmetic(number.Add, integer(1), raise)}), nil, eval.ByNeed)
	head := m.Force(eval.Root, 100)
	if head.Status != eval.Raised {
		t.Fatalf("got %+v", head)
	}
	if message := m.Force(head.Parts, 100); m.Result().Constructors[message.Con].Name != integer(7).Sym {
		t.Errorf("the message is %+v", message)
	}
}
