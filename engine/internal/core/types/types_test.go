package types_test

import (
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/syntax"
)

const declarations = "data List a = Nil | Cons a (List a); data Pair a b = P a b; data Bool = False | True;\n"

func read(t *testing.T, text string) *term.Program {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: declarations + text})
	if err != nil {
		t.Fatal(err)
	}
	return unit.Program
}

func TestPrincipalTypes(t *testing.T) {
	for text, want := range map[string]string{
		`\f g x -> f (g x)`:                          "(a -> b) -> (c -> a) -> c -> b",
		`\a b -> a == b`:                             "a -> a -> Bool",
		`\x -> case x of {}`:                         "a -> b",
		`letrec fix f = f (fix f) in fix`:            "(a -> a) -> a",
		`\x -> let k y = x in P (k True) (k Nil)`:    "a -> Pair a a",
		`letrec id x = x in P (id True) (id "")`:     "Pair Bool (List a)",
		`f where f = P (id True) (id 'c'); id x = x`: "Pair Bool Char",
		`f where f x = g x; g y = f True`:            "Bool -> a",
	} {
		if got := types.Show(read(t, text).GoalType, nil); got != want {
			t.Errorf("%s has type %s, want %s", text, got, want)
		}
	}
}

func TestOnlyWhatALetOwnsIsGeneralised(t *testing.T) {
	for _, text := range []string{
		`\f -> P (f True) (f Nil)`,
		`\f -> let g = f in P (g True) (g Nil)`,
		`let g = \x -> input x in P (g True) (g Nil)`,
		`f where f x = P (f True) (f Nil)`,
	} {
		if _, err := syntax.Read(syntax.Input{Source: declarations + text}); err == nil {
			t.Errorf("%s has a type", text)
		}
	}
}

func TestCheckHoldsAGoalToItsPromisedType(t *testing.T) {
	p := read(t, "Cons x xs")
	x, xs, empty := p.Inputs[0], p.Inputs[1], term.NewCon(term.Intern("Nil"))
	cons := func(head, tail *term.Term) *term.Term { return term.NewCon(term.Intern("Cons"), head, tail) }
	for _, c := range []struct {
		goal *term.Term
		fits bool
	}{
		{xs, true},
		{empty, true},
		{cons(x, empty), true},
		{x, false},
		{cons(term.NewCon(term.Intern("True")), xs), false}, // less general
		{term.NewFun(term.Intern("undefined")), false},
		{term.NewCon(term.Intern("Cons"), x), false},
	} {
		if err := types.Check(p.With(c.goal, nil)); (err == nil) != c.fits {
			t.Errorf("%s: got %v", syntax.Show(c.goal, syntax.Style{}), err)
		}
	}
}

func TestOfKeepsTheNumbersOfTypeVariables(t *testing.T) {
	p := read(t, "P (single x) y where single z = [z]")
	known := func(v *term.Term) *term.Type {
		if v == p.Inputs[0] {
			return &term.Type{Var: 2}
		}
		return nil
	}
	if got := types.Show(types.Prepare(p).Of(p.Goal, known), nil); got != "Pair (List c) d" {
		t.Errorf("got %s", got)
	}
}
