package explain

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"residua/engine/internal/super/strategy"
)

func titles(g *Guide, view View) (all []string) {
	for view.Step = 1; ; {
		step := g.Step(view)
		if all = append(all, step.Title); step.Next == step.Number {
			return all
		}
		view.Step = step.Next
	}
}

func TestSteps(t *testing.T) {
	g := guideTo(t, appendProgram, "hosc-1.1", strategy.DefaultBudget)
	want := []string{"The goal", "3 deterministic steps", "Branch on a case", "Constructor", "Fold", "The tree is complete"}
	if diff := cmp.Diff(want, titles(g, View{})); diff != "" {
		t.Error(diff)
	}
	want = []string{
		"The goal", "Unfold", "β-reduce", "β-reduce", "Branch on a case", "Variable", "Variable", "Constructor", "Variable", "Fold",
		"The tree is complete",
	}
	if diff := cmp.Diff(want, titles(g, View{Expanded: true})); diff != "" {
		t.Error(diff)
	}
	fold := g.Step(View{Step: len(want) - 1})
	if got := exhibited(fold.Account, "Arguments"); got != "«xs» = xs1" {
		t.Errorf("the fold passes %s", got)
	}
}

const accumulating = `rev xs Nil where
rev xs acc = case xs of { Nil -> acc; Cons y ys -> rev ys (Cons y acc); };`

func TestWhistleInThreeSteps(t *testing.T) {
	g := guideTo(t, accumulating, "hosc-1.1", strategy.DefaultBudget)
	first := g.Draw(View{}).Whistles[0]
	whistle, generalise, restart := g.Step(View{Step: first}), g.Step(View{Step: first + 1}), g.Step(View{Step: first + 2})
	for _, c := range []struct {
		step         *Step
		label, wants string
	}{
		{whistle, "Ancestor", "«rev xs Nil»"},
		{whistle, "Leaf", "«rev ys1» (Cons y1 «Nil»)"},
		{generalise, "Generalisation", "rev xs «acc»"},
		{generalise, "Ancestor", "rev xs «Nil»"},
		{generalise, "Leaf", "rev ys1 («Cons y1 Nil»)"},
		{restart, "The let", "let «acc» = Nil in rev xs «acc»"},
	} {
		if got := exhibited(c.step.Account, c.label); got != c.wants {
			t.Errorf("%s: %s is %s, not %s", c.step.Title, c.label, got, c.wants)
		}
	}
	leaf, ancestor, let := whistle.Focus[0], whistle.Focus[1], restart.Focus[0]
	got := [][]string{}
	for _, step := range []*Step{whistle, generalise, restart, g.Step(View{Step: restart.Next})} {
		got = append(got, []string{step.States[ancestor], step.States[leaf], step.States[let]})
	}
	want := [][]string{
		{"is-whistle", "is-pending is-whistle", "is-future is-pending"},
		{"is-whistle", "is-pending is-whistle", "is-future is-pending"},
		{"is-gone is-discarded", "is-gone is-pending is-discarded", "is-current"},
		{"is-gone", "is-gone is-pending", ""},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestInspectorFollowsTheReplay(t *testing.T) {
	g := guideTo(t, appendProgram, "hosc-1.1", strategy.DefaultBudget)
	if before, after := g.Inspect(View{Step: 1}, 0).Title, g.Inspect(View{Step: 2}, 0).Title; before != "Open leaf" || after != "Unfold" {
		t.Errorf("the root is first %q and then %q", before, after)
	}
}

func TestRedexIsMarked(t *testing.T) {
	const source = `case f x of { A -> B; } where f y = y;`
	if got := exhibited(*guideTo(t, source, "hosc-1.5", 10_000).Inspect(View{}, 0), "Term"); got != "case «f x» of { A -> B; }" {
		t.Error(got)
	}
}

func TestAccumulatorAppearsAtLevelTwo(t *testing.T) {
	g := guideToCase(t, "nrev.hll", "level-2")
	first := g.Draw(View{}).Whistles[0]
	if whistle := g.Step(View{Step: first}); len(whistle.Actions) != 2 {
		t.Errorf("the whistle offers %v, not the two lower-level trees", whistle.Actions)
	}
	generalise := g.Step(View{Step: first + 1}).Account
	wantContains(t, exhibited(generalise, "Generalisation"), "«acc»")
	wantContains(t, exhibited(generalise, "Ancestor's lower tree"), "«Nil»")
	wantContains(t, exhibited(generalise, "Leaf's lower tree"), "«Cons y Nil»")
}

func TestLevelZeroEvaluatesNothing(t *testing.T) {
	told := titles(guideToCase(t, "nrev.hll", "level-0"), View{})
	if !slices.Contains(told, "Take apart") || slices.ContainsFunc(told, func(title string) bool { return strings.HasPrefix(title, "Unknown") }) {
		t.Errorf("level 0 is told as %q", told)
	}
}
