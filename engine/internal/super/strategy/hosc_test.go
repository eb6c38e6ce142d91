package strategy_test

import (
	"testing"

	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/strategy"
	"residua/engine/internal/super/tree"
)

func TestEveryCaseIsCompleteAndRight(t *testing.T) {
	for _, name := range strategy.Names() {
		for _, file := range caseNames(t, "*") {
			if name == "hosc-1.0" && (file == "fix-inline.hll" || file[:3] == "ome") {
				continue // see TestHOSC10MissesLoopsWithoutCalls
			}
			t.Run(name+"/"+file, func(t *testing.T) { complete(t, name, readCase(t, file)) })
		}
	}
}

func TestHOSC10MissesLoopsWithoutCalls(t *testing.T) {
	for _, file := range append(caseNames(t, "omega*"), "fix-inline.hll") {
		p := readCase(t, file)
		outcome := strategy.Run("hosc-1.0", p, 1_000_000)
		if outcome.Partial == "" {
			t.Errorf("%s is complete", file)
		}
		agree(t, p, outcome.Residual)
	}
}

func actions(t *tree.Tree) (all []tree.Action) {
	for _, d := range t.Log {
		if d.Action != tree.Drive {
			all = append(all, d.Action)
		}
	}
	return all
}

func TestIterateGivesFigure13(t *testing.T) {
	outcome := strategy.Run("hosc-1.1", readCase(t, "iterate.hll"), strategy.DefaultBudget)
	sameProgram(t, outcome.Residual, read(t, `f Z where f = \w -> Cons w (f (S w));`))
	got := actions(outcome.Tree)
	if len(got) != 3 || got[0] != tree.AbstractUp || got[1] != tree.AbstractDown || got[2] != tree.Fold {
		t.Errorf("decisions %v, want an abstraction upwards, one downwards and a fold", got)
	}
}

func TestChurchAdditionBuildsNoFalse(t *testing.T) {
	for _, name := range []string{"hosc-1.0", "hosc-1.1", "hosc-1.5"} {
		if residual := complete(t, name, readCase(t, "church-add.hll")); count(residual, constructor("False")) > 0 {
			t.Errorf("%s:\n%s", name, show(residual))
		}
	}
}

func TestMapMapIsOneLoop(t *testing.T) {
	want := read(t, `m f g xs where m f g xs = case xs of { Nil -> Nil; Cons x r -> Cons (f (g x)) (m f g r); };`)
	for _, name := range []string{"omega", "hosc-1.1", "level-1"} {
		sameProgram(t, complete(t, name, readCase(t, "map-map.hll")), want)
	}
}

func TestOmegaMemoisesOnlyCalls(t *testing.T) {
	for _, file := range caseNames(t, "omega*") {
		got := actions(strategy.Run("omega", readCase(t, file), strategy.DefaultBudget).Tree)
		if len(got) == 0 || got[0] != tree.Split {
			t.Errorf("%s: decisions %v, want a self-duplicator split", file, got)
		}
	}
	lets := func(name string) (n int) {
		for _, node := range strategy.Run(name, readCase(t, "map-map.hll"), strategy.DefaultBudget).Tree.Nodes {
			if node.Rule == drive.Let {
				n++
			}
		}
		return n
	}
	if lets("omega") != 0 || lets("omega-memo-all") == 0 {
		t.Errorf("map-map has %d lets under omega and %d under omega-memo-all", lets("omega"), lets("omega-memo-all"))
	}
}

func TestEveryWhistleBlowsOnAGrowingContinuation(t *testing.T) {
	p := readCase(t, "../faults/growing-continuation.hll")
	for _, name := range strategy.Names() {
		if residual := complete(t, name, p); residual.Size() > 2*p.Size() {
			t.Errorf("%s:\n%s", name, show(residual))
		}
	}
}
