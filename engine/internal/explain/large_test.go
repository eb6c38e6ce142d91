package explain

import (
	"encoding/json"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/super/strategy"
)

// wide has a tree with 2,048 leaves.
const wide = "t 11 g where t n g = case n of { Z -> Z; S m -> case g n of { A -> t m g; B -> S (t m g); }; };"

// Under hosc-1.0 this case is one path of deterministic steps, as long as the budget allows.
func longPath(t testing.TB) *Guide {
	t.Helper()
	g := guideToCase(t, "omega.hll", "hosc-1.0")
	if depth := g.of(g.preorder[len(g.preorder)-1]).depth; depth < 100_000 {
		t.Fatalf("the path has only %d nodes", depth)
	}
	return g
}

func wantSmall(t *testing.T, answer any, limit int) {
	t.Helper()
	if text, err := json.Marshal(answer); err != nil || len(text) > limit {
		t.Errorf("an answer of %d bytes, %v", len(text), err)
	}
}

func TestLongPath(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	g := longPath(t)
	d := g.Draw(View{})
	wantContains(t, d.Notice, "partial, because the budget ran out")
	opened := g.Draw(View{Open: []string{boxWith(t, d, " steps").Toggle}})
	if len(d.Boxes) != 2 || len(opened.Boxes) != 2+toggleBoxes || boxWith(t, opened, " steps").Toggle == "" {
		t.Errorf("the path has %d boxes, and opened %d", len(d.Boxes), len(opened.Boxes))
	}
	for _, view := range []View{{}, {Expanded: true}, {Step: 50_000}, {Step: 50_000, Expanded: true}} {
		checkDrawing(t, g.Draw(view))
		wantSmall(t, g.Draw(view), 50_000)
		wantSmall(t, g.Step(view), 20_000)
	}
	if lines := strings.Count(g.DOT(), "\n"); lines < 200_000 {
		t.Errorf("the whole DOT has %d lines", lines)
	}
}

func TestWideTreeOpensFolded(t *testing.T) {
	g := guideTo(t, wide, "hosc-1.5", strategy.DefaultBudget)
	var view View
	for round := range 40 {
		d := g.Draw(view)
		checkDrawing(t, d)
		wantContains(t, d.Notice, "folded away")
		if len(d.Boxes) > 2*(firstBoxes+openedBoxes) {
			t.Fatalf("%d boxes after %d openings", len(d.Boxes), round)
		}
		more := d.Boxes[slices.IndexFunc(d.Boxes, func(b Box) bool { return strings.HasSuffix(b.ID, "_more") && !slices.Contains(view.Open, b.Toggle) })]
		view.Open = append(view.Open, more.Toggle)
		if !slices.ContainsFunc(g.Draw(view).Boxes, func(b Box) bool { return b.Parent == more.Parent && b.ID != more.ID }) {
			t.Fatalf("opening %s shows nothing", more.Label)
		}
	}
}

func TestLongHistoryIsReplayedOnSheets(t *testing.T) {
	// The variables between the calls are steps without a sentence, at which no sheet may start.
	source := strings.NewReplacer("11", "4", "S (t m g)", "P (t m g) g g g (t m g) g g").Replace(wide)
	g := guideTo(t, source, "hosc-1.5", strategy.DefaultBudget)
	wantContains(t, g.Draw(View{Step: 1}).Notice, "part 1 of")
	checkReplay(t, g, View{})
}

func TestHugeTermsAreShortened(t *testing.T) {
	g := guideTo(t, "d 18 x where d n x = case n of { Z -> x; S m -> d m (P x x); };", "hosc-1.5", strategy.DefaultBudget)
	for _, view := range []View{{}, {Expanded: true}} {
		for _, b := range g.Draw(view).Boxes {
			if width(b.Label) > 4*compact.size() {
				t.Fatalf("a label of %d characters", width(b.Label))
			}
			wantSmall(t, g.Inspect(view, b.Node), 20*exhibitLength)
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	for name, g := range map[string]*Guide{"kmp": guideToCase(b, "kmp.sll", "perfect"), "long": longPath(b)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				g.Draw(View{Step: 2})
			}
		})
	}
}
