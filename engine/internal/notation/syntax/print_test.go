package syntax_test

import (
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

func TestPrinted(t *testing.T) {
	for _, c := range casesIn(t, "printed.txt") {
		t.Run(c.title, func(t *testing.T) {
			text, want, _ := strings.Cut(c.text, "\n=>\n")
			unit := read(t, text)
			style := unit.Style()
			how, _, _ := strings.Cut(c.title, " ")
			style.Dialect, style.Plain = syntax.Dialect(how), how == "plain"
			got, _ := syntax.Print(unit.Program, style)
			if got != want+"\n" {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
			read(t, got)
		})
	}
}

func TestPrintedNamesNeverClash(t *testing.T) {
	x := term.Intern("x")
	first, second := term.NewVar(x, 0), term.NewVar(x, 1)
	body := term.NewApp(term.NewFun(x), first, second, term.NewBound(0), term.NewBound(1))
	p := &term.Program{
		Goal:   term.NewLam(x, term.NewLam(term.Intern("of"), body)),
		Inputs: []*term.Term{first, second},
		Defs:   []term.Def{{Name: x, Body: term.NewLam(x, term.NewApp(term.NewCon(term.Intern("A")), term.NewBound(0)))}},
	}
	if got, _ := syntax.Print(p, syntax.Style{}); got != "\\x3 of1 -> x2 x x1 of1 x3 where\n\nx2 x = (A) x;\n" {
		t.Errorf("got:\n%s", got)
	}
}

func TestShowCutsAHugeTerm(t *testing.T) {
	huge := term.NewVar(term.Intern("x"), 0)
	for range 200 {
		huge = term.NewCon(term.Intern("P"), huge, huge)
	}
	if got := syntax.Show(huge, syntax.Style{Limit: 10}); got != "P (P (P (P…" {
		t.Errorf("got %s", got)
	}
}

// withMarks shows a goal with « » around the tokens of the nodes at the paths, and ‹ › around the rest of them.
func withMarks(unit *syntax.Unit, paths [][]int) string {
	var text strings.Builder
	for _, s := range syntax.Marked(unit.Program.Goal, unit.Style(), paths) {
		switch {
		case s.Own:
			text.WriteString("«" + s.Text + "»")
		case s.Within:
			text.WriteString("‹" + s.Text + "›")
		default:
			text.WriteString(s.Text)
		}
	}
	return text.String()
}

func TestMarked(t *testing.T) {
	got := withMarks(read(t, `f (case g [a, b] of { P u v -> u }) c where f = f; g = g`), [][]int{{1}, {1, 0, 1, 1, 0}})
	if want := "f («case »‹g (a : ›«b»‹ : [])›« of { P u v -> »‹u›«; }») c"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
