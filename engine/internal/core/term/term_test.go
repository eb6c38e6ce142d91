package term

import (
	"slices"
	"testing"

	"residua/engine/internal/core/number"
)

var (
	pair = Intern("Pair")
	f    = NewFun(Intern("f"))
)

func variables(r *Rewriter) (x, y *Term) { return r.Fresh(Intern("x")), r.Fresh(Intern("y")) }

func TestSubstitutionIsSimultaneousAndCannotCapture(t *testing.T) {
	var r Rewriter
	x, y := variables(&r)
	if got := r.Substitute(NewCon(pair, x, y), []*Term{x, y}, []*Term{y, x}); !Equal(got, NewCon(pair, y, x)) {
		t.Error("x and y were not swapped")
	}
	constant := r.Substitute(r.Lambda([]*Term{y}, x), []*Term{x}, []*Term{y})
	if Equal(constant, r.Lambda([]*Term{y}, y)) || !constant.Mentions(y) {
		t.Error(`y was captured by \y`)
	}
}

func TestOpenUndoesClose(t *testing.T) {
	var r Rewriter
	x, y := variables(&r)
	body := NewLet(Intern("z"), y, NewApp(f, x, NewBound(0), NewLam(Intern("w"), y)))
	closed := r.Close(body, x, y)
	if closed.HasVars() || closed.Loose() != 2 || closed.Uses(0) != 2 || closed.Uses(1) != 1 {
		t.Errorf("closed over x and y, it needs %d binders", closed.Loose())
	}
	if !Equal(r.Open(closed, x, y), body) || Equal(r.Open(closed, y, x), body) {
		t.Error("the values are not put back in their order")
	}
}

func TestRenamingsShareAHashButAreNotEqual(t *testing.T) {
	var r Rewriter
	x, y := variables(&r)
	a, b := NewApp(f, x, y), NewApp(NewApp(f, y), x)
	if a.Hash() != b.Hash() || Equal(a, b) || !slices.Equal(Vars(b), []*Term{y, x}) {
		t.Error("f x y and f y x")
	}
	if !Equal(r.Lambda([]*Term{x}, x), r.Lambda([]*Term{y}, y)) {
		t.Error("the name of a bound variable matters")
	}
}

func TestLinear(t *testing.T) {
	v, unit := NewBound(0), NewCon(Intern("Unit"))
	for name, c := range map[string]struct {
		term   *Term
		linear bool
	}{
		"once in each branch": {NewIf(unit, unit, v, v), true},
		"tested and returned": {NewIf(v, unit, v, unit), false},
		"twice":               {NewCon(pair, v, v), false},
		"under a λ":           {NewLam(Intern("x"), NewBound(1)), false},
	} {
		if c.term.Linear(0) != c.linear {
			t.Errorf("%s: Linear is %t", name, !c.linear)
		}
	}
}

func TestReachableDropsDeadDefinitionsAndOrdersTheRest(t *testing.T) {
	g, dead := NewFun(Intern("g")), NewFun(Intern("dead"))
	p := (&Program{Goal: f, Defs: []Def{{dead.Sym, f}, {g.Sym, f}, {f.Sym, g}}}).Reachable()
	if len(p.Defs) != 2 || p.Defs[0].Name != f.Sym || p.Defs[1].Name != g.Sym {
		t.Errorf("got %v", p.Defs)
	}
}

func TestSymbolsThatAreSpeltAlike(t *testing.T) {
	small, large := Literal(number.Of(number.Int, 1)), Literal(number.Of(number.Integer, 1))
	if small == large || small.String() != large.String() || large.Value() != number.Of(number.Integer, 1) || Intern("1").IsNumber() {
		t.Error("the Int 1, the Integer 1 and the name 1 are confused")
	}
	if pair.Copy(1) == pair || pair.Copy(1).Copy(0) != pair || pair.Copy(1).String() != "Pair" {
		t.Error("a copy is not another symbol of the same spelling")
	}
	for _, r := range []rune{'a', '\'', 0xd800, 0xdfff, 0xfffd, 0x10ffff} {
		if got := Char(r).Value(); got != number.Of(number.Char, int64(r)) {
			t.Errorf("the character %x has the code %s", r, got)
		}
	}
}

func TestASubstitutionComputesOnlyWhatCannotFail(t *testing.T) {
	r := Rewriter{Computes: true}
	x, _ := variables(&r)
	n := func(value int64) *Term { return NewLiteral(number.Of(number.Int, value)) }
	quotient := NewPrim(number.Div, number.Int, n(7), NewPrim(number.Subtract, number.Int, x, n(1)))
	if got := r.Substitute(quotient, []*Term{x}, []*Term{n(3)}); !Equal(got, n(3)) {
		t.Errorf("7 div (3 - 1) is %s", got.Sym)
	}
	if got := r.Substitute(quotient, []*Term{x}, []*Term{n(1)}); !Equal(got, NewPrim(number.Div, number.Int, n(7), n(0))) {
		t.Errorf("7 div (1 - 1) is %s", got.Sym)
	}
}
