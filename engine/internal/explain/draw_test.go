package explain

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"residua/engine/internal/super/strategy"
)

func labels(d *Drawing) (all []string) {
	for _, b := range d.Boxes {
		all = append(all, b.Label)
	}
	return all
}

const appendProgram = `append xs ys where
append xs ys = case xs of { Nil -> ys; Cons x xs -> Cons x (append xs ys); };`

func TestDefaultView(t *testing.T) {
	d := guideTo(t, appendProgram, "hosc-1.1", strategy.DefaultBudget).Draw(View{})
	want := []string{
		"function append append xs ys",
		"+3 steps case xs of …",
		"xs = Nil ys",
		"xs = Cons x xs1 Cons x (append xs1 ys)",
		"x",
		"append xs1 ys (folds)",
	}
	if diff := cmp.Diff(want, labels(d)); diff != "" {
		t.Error(diff)
	}
	_, edges := statements(d.DOT)
	fold := edges[slices.IndexFunc(edges, func(e statement) bool { return slices.Contains(e.classes, "fold") })]
	if fold.from != d.Boxes[0].ID || fold.to != d.Boxes[5].ID {
		t.Errorf("the fold joins %s and %s", fold.from, fold.to)
	}
	wantContains(t, d.DOT, `class="fold", style=dashed, dir=back`)
}

func TestChainOpensAndCloses(t *testing.T) {
	g := guideTo(t, appendProgram, "hosc-1.1", strategy.DefaultBudget)
	toggle := boxWith(t, g.Draw(View{}), "+3 steps").Toggle
	opened := g.Draw(View{Open: []string{toggle}})
	for i, start := range []string{"unfold append collapse", "β", "β case xs"} {
		if b := opened.Boxes[1+i]; !strings.HasPrefix(b.Label, start) || b.Toggle != toggle {
			t.Errorf("box %d of the opened chain is %+v", i, b)
		}
	}
	closing := g.Inspect(View{Open: []string{toggle}}, opened.Boxes[2].Node).Actions[0]
	if g.Draw(closing.View).DOT != g.Draw(View{}).DOT {
		t.Errorf("%q does not lead back to the default view", closing.Label)
	}
}

func TestNegativeInformation(t *testing.T) {
	perfect := guideToCase(t, "kmp.sll", "perfect")
	d := perfect.Draw(View{})
	wantContains(t, strings.Join(labels(d), "\n"), "u = s : ss if A == s", "\ns = A ", "\ns ≠ A ", "given s1 ≠ A")
	pruned := boxWith(t, d, "s1 = A impossible, given s1 ≠ A")
	wantContains(t, flat(perfect.Inspect(View{}, pruned.Node).Text), "`s1 = A` is pruned", "what is known: `s1 ≠ A`")
	if dot := guideToCase(t, "kmp.sll", "positive").DOT(); strings.Contains(dot, "given") {
		t.Errorf("positive supercompilation keeps no constraints, but its tree is\n%s", dot)
	}
}

func TestPruningByFiniteTypes(t *testing.T) {
	g := guideToCase(t, "three-booleans.hll", "perfect")
	pruned := boxWith(t, g.Draw(View{}), "impossible, given x ≠ y ∧ y ≠ z")
	wantContains(t, flat(g.Inspect(View{}, pruned.Node).Text), "too few values")
}

func TestShorteningKeepsLiterals(t *testing.T) {
	const source = "case f 900 of { Z -> Abracadabra; S n -> Hocuspocus n n n n; }"
	boxWith(t, guideTo(t, source, "hosc-1.5", 10_000).Draw(View{}), "case f 900 of …")
}

func TestKindsOfBox(t *testing.T) {
	for _, c := range []struct {
		source, strategy string
		budget           int
		class, label     string
		account          string
	}{
		{caseText(t, "nrev.hll"), "level-2", strategy.DefaultBudget, "let", "let acc = Nil", "blew the whistle"},
		{caseText(t, "nrev.hll"), "hosc-1.5", 0, "cut", "cut off nrev xs", "because the budget ran out"},
		{"f B where f x = case x of { A -> A; };", "hosc-1.5", 1000, "fail", "fails", "no branch for `B`"},
		{caseText(t, "omega.hll"), "omega", 10_000, "let", "let ", "self-duplicator"},
	} {
		g := guideTo(t, c.source, c.strategy, c.budget)
		d := g.Draw(View{})
		b := boxWith(t, d, c.label)
		nodes, _ := statements(d.DOT)
		if classes := nodes[slices.IndexFunc(nodes, func(n statement) bool { return n.id == b.ID })].classes; !slices.Contains(classes, c.class) {
			t.Errorf("%q has the classes %v, not %s", b.Label, classes, c.class)
		}
		wantContains(t, flat(g.Inspect(View{}, b.Node).Text), c.account)
	}
}

func TestVariablesKeepClearOfFunctions(t *testing.T) {
	const source = `xs1 xs where xs1 ys = case ys of { Nil -> Nil; Cons x xs -> xs1 xs; };`
	boxWith(t, guideTo(t, source, "positive", 10_000).Draw(View{}), "xs = Cons x xs2")
}

func TestLowerTree(t *testing.T) {
	g := guideToCase(t, "nrev.hll", "level-2")
	actions := g.Inspect(View{}, 0).Actions
	got := g.Draw(actions[slices.IndexFunc(actions, func(a Action) bool { return len(a.View.Lower) > 0 })].View)
	want := guideToCase(t, "nrev.hll", "level-1").Draw(View{})
	if got.Summary != "level 1, "+want.Summary || got.Steps != want.Steps || !slices.Equal(got.Trail, []string{"nrev xs"}) {
		t.Errorf("the lower tree of %q has %s and %d steps, but level 1 gives %s and %d", got.Trail, got.Summary, got.Steps, want.Summary, want.Steps)
	}
}

func TestInspectorDefinesLiftedFunctions(t *testing.T) {
	g := guideTo(t, `letrec go = \n -> case n of { Z -> k; S m -> go m; } in go x`, "hosc-1.5", 10_000)
	account := *g.Inspect(View{}, 0)
	name, _, _ := strings.Cut(strings.Trim(exhibited(account, "Term"), "«»"), " ")
	wantContains(t, name+" = "+account.Names[0].Code, `go = \k n -> case n of`)
}

func TestViewsThatDoNotFitAreIgnored(t *testing.T) {
	g := guideToCase(t, "map-map.hll", "hosc-1.5")
	odd := View{Lower: []int{0, 99999, -1}, Open: []string{"", "steps-", "steps--1", "steps-99999", "below-x", "steps-0"}, Step: -4}
	if diff := cmp.Diff(g.Draw(View{}), g.Draw(odd)); diff != "" {
		t.Error(diff)
	}
	if step := g.Step(View{Step: 1 << 30}); step.Number != g.Draw(View{}).Steps || step.Title != "The tree is complete" {
		t.Errorf("a step past the end is %d: %s", step.Number, step.Title)
	}
	if g.Inspect(View{}, -1) != nil || g.Inspect(View{}, 99999) != nil {
		t.Error("a node that is not there has an account")
	}
}
