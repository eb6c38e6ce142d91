package explain

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/strategy"
	"residua/engine/internal/super/tree"
)

// The laws hold of every tree: here, of each case under each strategy, finished and cut short.
func TestLaws(t *testing.T) {
	files, err := os.ReadDir(cases)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		for _, name := range strategy.Names() {
			t.Run(file.Name()+"/"+name, func(t *testing.T) {
				for _, budget := range []int{0, 2000, 15_000} {
					checkLaws(t, guideTo(t, caseText(t, file.Name()), name, budget))
				}
			})
		}
	}
}

func TestLawsOnRandomPrograms(t *testing.T) {
	names := strategy.Names()
	for seed := range uint64(60) {
		mode, name := generate.Modes[int(seed)%len(generate.Modes)], names[int(seed)/len(generate.Modes)%len(names)]
		t.Run(fmt.Sprint(mode.Name, "/", seed, "/", name), func(t *testing.T) {
			checkLaws(t, guideTo(t, mode.Program(seed), name, 30_000))
		})
	}
}

func checkLaws(t *testing.T, g *Guide) {
	t.Helper()
	checkNames(t, g)
	checkSpecialisations(t, g)
	checkRedexes(t, g)
	if nodes, _ := statements(g.DOT()); len(nodes) != g.tree.Live() {
		t.Fatalf("the whole DOT has %d nodes of %d", len(nodes), g.tree.Live())
	}
	views := []View{{}, {Expanded: true}}
	if i := slices.IndexFunc(g.preorder, func(n *tree.Node) bool { return n.Lower != nil }); i >= 0 {
		views = append(views, View{Lower: []int{g.preorder[i].ID}})
	}
	for _, view := range views {
		d := g.Draw(view)
		checkDrawing(t, d)
		for _, b := range d.Boxes {
			checkAccount(t, *g.Inspect(view, b.Node))
		}
		checkReplay(t, g, view)
	}
}

// checkNames wants a name for every variable in sight, and no name twice.
func checkNames(t *testing.T, g *Guide) {
	t.Helper()
	owners := map[string]*term.Term{}
	for _, n := range g.preorder {
		for _, v := range term.Vars(n.Term) {
			name := g.names[v]
			if name == "" || owners[name] != nil && owners[name] != v {
				t.Fatalf("a variable with the hint %s is named %q, in %s", v.Sym, name, g.show(n.Term, 200))
			}
			owners[name] = v
		}
	}
}

// checkDrawing wants the DOT and the list of boxes to describe one forest.
func checkDrawing(t *testing.T, d *Drawing) {
	t.Helper()
	nodes, edges := statements(d.DOT)
	if !slices.EqualFunc(nodes, d.Boxes, func(n statement, b Box) bool { return n.id == b.ID }) {
		t.Fatalf("the boxes %v are not those of\n%s", d.Boxes, d.DOT)
	}
	declared, above := map[string]bool{}, map[string]string{}
	for _, e := range edges {
		if e.id == intoPrefix+e.to {
			above[e.to] = e.from
		}
	}
	for _, b := range d.Boxes {
		if b.Parent != above[b.ID] || b.Parent != "" && !declared[b.Parent] || b.Label == "" || strings.Contains(b.Label, gap) {
			t.Fatalf("the box %+v does not fit\n%s", b, d.DOT)
		}
		declared[b.ID] = true
	}
	for _, e := range edges {
		if !declared[e.from] || !declared[e.to] {
			t.Fatalf("the edge %s has a loose end in\n%s", e.id, d.DOT)
		}
	}
}

var brokenProse = regexp.MustCompile("%s|``|\x00| [.,] | [.,]$|because [.,]")

func checkAccount(t *testing.T, a Account) {
	t.Helper()
	if text := flat(a.Text); a.Title == "" || !strings.HasSuffix(text, ".") || brokenProse.MatchString(text) {
		t.Fatalf("not a sentence: %s: %s", a.Title, text)
	}
	for _, e := range a.Exhibits {
		if len(e.Code) == 0 {
			t.Fatalf("%s: the exhibit %q is empty", a.Title, e.Label)
		}
	}
}

var stateClasses = regexp.MustCompile(`, class="[^"]*"`)

// checkReplay walks from the first step to the last.
func checkReplay(t *testing.T, g *Guide, view View) {
	t.Helper()
	var d *Drawing
	previous := 1
	for view.Step = 1; ; {
		step := g.Step(view)
		checkAccount(t, step.Account)
		if old := d; old == nil || step.Sheet != old.Sheet || step.Number == old.Steps || step.Number%16 == 0 {
			d = g.Draw(view)
			checkDrawing(t, d)
			if old != nil && old.Sheet == d.Sheet && stateClasses.ReplaceAllString(old.DOT, "") != stateClasses.ReplaceAllString(d.DOT, "") {
				t.Fatalf("step %d changes the layout from\n%s\nto\n%s", step.Number, old.DOT, d.DOT)
			}
		}
		if step.Number != view.Step || step.Previous != previous || step.Sheet != d.Sheet {
			t.Fatalf("step %d, after %d, says it is %d, after %d", view.Step, previous, step.Number, step.Previous)
		}
		if step.Number == d.Steps {
			checkEnd(t, g.descend(view.Lower), d, step)
			return
		}
		if len(step.Focus) == 0 || slices.ContainsFunc(step.Focus, func(id string) bool { return strings.Contains(step.States[id], "is-future") }) {
			t.Fatalf("step %d (%s) is about %v, with the states %v", step.Number, step.Title, step.Focus, step.States)
		}
		previous, view.Step = step.Number, step.Next
	}
}

// checkEnd wants the last step to show the finished tree, and what was thrown away as gone.
func checkEnd(t *testing.T, g *Guide, d *Drawing, step *Step) {
	t.Helper()
	for _, b := range d.Boxes {
		n, want := g.node(b.Node), ""
		if !alive(n) {
			want = "is-gone"
			if n.Rule == drive.Open {
				want += " is-pending"
			}
		}
		if step.States[b.ID] != want {
			t.Fatalf("in the end the box %q is %q, not %q", b.Label, step.States[b.ID], want)
		}
	}
}
