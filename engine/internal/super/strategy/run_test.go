package strategy_test

import (
	"fmt"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/strategy"
)

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"hosc": "hosc-1.5", "distill": "level-2", "level-17": "level-17", "omega": "omega",
		"level--1": "", "level-": "", "level-02": "", "level-+2": "", "auto": "", "": "",
	} {
		if got, ok := strategy.Canonical(name); got != want || ok != (want != "") {
			t.Errorf("Canonical(%q) = %q, %v", name, got, ok)
		}
	}
}

func TestEveryBudgetGivesARightResidual(t *testing.T) {
	for _, file := range []string{"nrev.hll", "kmp.hll", "map-qrev.hll", "church-add.hll", "trap-shared-variable.hll"} {
		p := readCase(t, file)
		for _, name := range strategy.Names() {
			needed := strategy.Run(name, p, strategy.DefaultBudget).Work
			for budget := 1; budget < needed/2; budget += needed/12 + 1 {
				outcome := strategy.Run(name, p, budget)
				if outcome.Partial == "" {
					t.Errorf("%s on %s is complete within %d of the %d that it needs", name, file, budget, needed)
				}
				agree(t, p, outcome.Residual)
			}
		}
	}
}

func TestRunsAreReproducible(t *testing.T) {
	for _, name := range strategy.Names() {
		for _, file := range []string{"nrev.hll", "kmp.hll", "trap-tree-fusion.hll"} {
			a, b := strategy.Run(name, readCase(t, file), 50_000), strategy.Run(name, readCase(t, file), 50_000)
			if show(a.Residual) != show(b.Residual) || a.Work != b.Work || len(a.Tree.Log) != len(b.Tree.Log) {
				t.Errorf("%s on %s differs between runs", name, file)
			}
		}
	}
}

func TestTermsThatDoubleEndAsPartial(t *testing.T) {
	p := read(t, strings.Repeat("d (", 60)+"x"+strings.Repeat(")", 60)+" where d y = P y y;")
	for _, name := range strategy.Names() {
		outcome := strategy.Run(name, p, 2_000_000)
		if size := outcome.Residual.Size(); size > 20_000 || outcome.Work > 4_000_000 {
			t.Errorf("%s: a residual of size %d, after %d units of work", name, size, outcome.Work)
		}
		agree(t, p, outcome.Residual)
	}
}

func TestTheBudgetBoundsTheMemoryOfWideTerms(t *testing.T) {
	const budget = 1_000_000
	outcome := strategy.Run("hosc-1.0", read(t, `(\x -> x x x) (\x -> x x x)`), budget)
	pointers := 0
	for _, n := range outcome.Tree.Nodes {
		pointers += len(n.Term.Kids)
	}
	if outcome.Partial == "" || pointers > budget {
		t.Errorf("the terms hold %d pointers, and the reason for stopping is %q", pointers, outcome.Partial)
	}
}

func TestAChainOfFunctionsTakesLinearWork(t *testing.T) {
	work := func(name string, n int) int {
		var source strings.Builder
		fmt.Fprintf(&source, "f0 y where f%d x = Last x;", n)
		for i := range n {
			fmt.Fprintf(&source, "f%d x = f%d x;", i, i+1)
		}
		return strategy.Run(name, read(t, source.String()), strategy.DefaultBudget).Work
	}
	for _, name := range []string{"hosc-1.1", "omega", "perfect", "level-1", "level-2"} {
		if short, long := work(name, 200), work(name, 2000); long > 11*short {
			t.Errorf("%s: %d units for 200 functions, and %d for 2,000", name, short, long)
		}
	}
}

func TestALongListIsDrivenToItsEnd(t *testing.T) {
	p := read(t, `map (\y -> S y) [x`+strings.Repeat(", x", 1499)+"] where map f ys = case ys of { Nil -> Nil; Cons y r -> Cons (f y) (map f r); };")
	for _, name := range []string{"hosc-1.5", "hosc-1.1", "omega", "perfect", "level-1", "level-2"} {
		if residual := complete(t, name, p); len(residual.Defs) > 0 || count(residual, constructor("S")) != 1500 {
			t.Errorf("%s leaves %d functions", name, len(residual.Defs))
		}
	}
}

func TestAResidualNeedsNoPolymorphicRecursion(t *testing.T) {
	data := "data List a = Nil | Cons a (List a); data Nat = Z | S Nat; data Bool = False | True; data Pair a b = Pair a b;"
	defs := ` where
		map f ys = case ys of { Nil -> Nil; Cons y r -> Cons (f y) (map f r); };
		both n as bs = case n of { Z -> Pair as bs; S k -> both k (Cons Z as) (Cons True bs); };
		twin n a b = case n of { Z -> Pair (Cons Z a) (Cons True b); S k -> twin k (id a) (id b); };
		skip ys z = case ys of { Nil -> z; Cons y r -> S (skip r z); };
		id x = x;`
	for _, goal := range []string{
		"map (map f) xss", "map (map (map S)) xs", "both n Nil Nil", "twin n Nil Nil",
		"skip (Cons True bs) (skip (Cons Z ns) Z)", "let none = id Nil in twin n none none",
	} {
		for _, name := range strategy.Names() {
			p := read(t, data+goal+defs)
			outcome := strategy.Run(name, p, strategy.DefaultBudget)
			if outcome.Partial != "" {
				t.Errorf("%s on %s: %s", name, goal, outcome.Partial)
			}
			agree(t, p, outcome.Residual) // reading back checks the types
		}
	}
}

func TestAResidualIsTidy(t *testing.T) {
	for source, want := range map[string]string{
		// A parameter that is only passed on goes.
		`f n y where f a b = case a of { Z -> Z; S k -> f k (S b); };`: `f n where f a = case a of { Z -> Z; S k -> f k; };`,
		// A branch that can only fail goes.
		`case x of { Z -> case Z of { S k -> k; }; S k -> k; }`: `case x of { S k -> k; }`,
	} {
		sameProgram(t, complete(t, "level-1", read(t, source)), read(t, want))
	}
}

func TestAResidualReadsLikeItsGoal(t *testing.T) {
	for file, want := range map[string]string{"map-map.hll": "map1 f g xs", "nrev.hll": "nrev1 xs Nil"} {
		if got := show(complete(t, "level-2", readCase(t, file))); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in\n%s", file, want, got)
		}
	}
}

func TestALetThatSharesWorkStays(t *testing.T) {
	for source, lets := range map[string]int{`let y = g x in P y y`: 1, `let y = g x in \z -> P y z`: 1, `let y = g x in P y z`: 0} {
		if got := complete(t, "hosc-1.5", read(t, source)); count(got, ofKind(term.Let)) != lets {
			t.Errorf("%s gives\n%s", source, show(got))
		}
	}
}
