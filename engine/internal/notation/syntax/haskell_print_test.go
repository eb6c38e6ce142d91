package syntax_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

func readHaskell(t testing.TB, text string) *syntax.Unit {
	t.Helper()
	return mustRead(t, syntax.Input{Source: text, Dialect: syntax.Haskell})
}

// readsBack checks that the unit's program, once printed, has the same types and values.
func readsBack(t *testing.T, unit *syntax.Unit, style syntax.Style, source string) {
	t.Helper()
	p := unit.Program
	text, dialect := syntax.Print(p, style)
	q := mustRead(t, syntax.Input{Source: text, Dialect: dialect}).Program
	if dialect != syntax.Haskell { // whose goal has the inputs for its parameters
		slices.SortFunc(q.Inputs, func(a, b *term.Term) int { return position(p, a) - position(p, b) })
	}
	if before, after := types.Show(p.GoalType, nil), types.Show(q.GoalType, nil); before != after || len(p.Inputs) != len(q.Inputs) {
		t.Fatalf("a goal of type %s read back as one of %s:\n%s\nfrom:\n%s", before, after, text, source)
	}
	for _, pair := range [][2]*term.Program{{p, q}, {q, p}} {
		if verify.New(sample.NewSpace(pair[0]), pair[0], verify.Quick).Check(pair[1]).Counterexample != nil {
			t.Fatalf("this read back with another meaning:\n%s\nfrom:\n%s", text, source)
		}
	}
}

func TestPrintedHaskell(t *testing.T) {
	for _, c := range casesIn(t, "printed_haskell.txt") {
		t.Run(c.title, func(t *testing.T) {
			text, want, _ := strings.Cut(c.text, "\n=>\n")
			unit := readHaskell(t, text)
			if got, _ := syntax.Print(unit.Program, unit.Style()); got != want+"\n" {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
			readsBack(t, unit, unit.Style(), text)
		})
	}
}

func TestGeneratedHaskellReadsBack(t *testing.T) {
	for _, mode := range generate.HaskellModes {
		for seed := range uint64(20) {
			unit := readHaskell(t, mode.Program(seed))
			style := unit.Style()
			style.Width = []int{80, 30}[seed%2]
			readsBack(t, unit, style, mode.Program(seed))
		}
	}
}

// A treeMaker writes nested cases that test their variables in any order, and whose leaves are often alike.
type treeMaker struct {
	*rand.Rand
	haskell bool
	fresh   int
}

var treePatterns = map[byte][]string{
	'l': {"[]", "b# : l#"}, 'b': {"False", "True"}, 'c': {"Red", "Green", "Mix l# c#"}, 'p': {"Both c# l#"}, 'n': {"0", "2", "_"},
}

func (m *treeMaker) tree(variables []string, depth int) string {
	v := variables[m.IntN(len(variables))]
	switch {
	case depth == 0 || m.IntN(5) == 0:
		return []string{"None", "None", "None", "Some l", "Some []", "case c of {}"}[m.IntN(6)]
	case m.haskell && m.IntN(8) == 0:
		return "seq " + v + " (" + m.tree(variables, depth-1) + ")"
	}
	var branches []string
	for _, pattern := range treePatterns[v[0]] {
		m.fresh++
		pattern = strings.ReplaceAll(pattern, "#", fmt.Sprint(m.fresh))
		inner := slices.Clone(variables)
		for word := range strings.FieldsSeq(pattern) {
			if strings.ContainsAny(word[:1], "blc") {
				inner = append(inner, word)
			}
		}
		if branches == nil || m.IntN(12) > 0 {
			branches = append(branches, pattern+" -> "+m.tree(inner, depth-1))
		}
	}
	return "case " + v + " of { " + strings.Join(branches, "; ") + " }"
}

func TestClausesEvaluateWhatTheirCasesDo(t *testing.T) {
	const data = "data Colour = Red | Green | Mix [Bool] Colour\ndata Both = Both Colour [Bool]\ndata Answer = None | Some [Bool]\n"
	for seed := range uint64(200) {
		m := &treeMaker{Rand: rand.New(rand.NewPCG(seed, 0)), haskell: seed%4 > 0}
		dialect, variables := syntax.Haskell, []string{"l", "c", "p", "b", "n"}
		text := data + "f :: [Bool] -> Colour -> Both -> Bool -> Int -> Answer\nf l c p b n = %s\nsubject l c p b n = f l c p b n\n"
		if !m.haskell {
			dialect, variables = syntax.HLL, variables[:4]
			text = data + "data Bool = False | True\nf l c p b where\nf l c p b = %s\nclauses True = False\n"
		}
		text = fmt.Sprintf(text, m.tree(variables, 4))
		unit := mustRead(t, syntax.Input{Source: text, Dialect: dialect, Goal: "f " + strings.Join(variables, " ")})
		readsBack(t, unit, unit.Style(), text)
	}
}

func TestDeepHaskellStaysShort(t *testing.T) {
	const depth = 300
	text := "f g x = " + strings.Repeat("case g x of { [] -> x; x : _ -> ", depth) + "x" + strings.Repeat(" }", depth)
	unit := readHaskell(t, text)
	printed, _ := syntax.Print(unit.Program, unit.Style())
	if readHaskell(t, printed); len(printed) > depth*300 {
		t.Errorf("%d nested cases take %d bytes", depth, len(printed))
	}
}

func TestShownHaskell(t *testing.T) {
	for _, goal := range []string{
		"sum (map (* 2) xs)", "(xs ++ ys) ++ zs", "xs ++ ys ++ zs", "a - (b - c) * (-1)", `x : "ab" ++ ['c', y]`, "[1 .. n]",
		"(a, [b])", "x `elem` xs && not b", `\x -> if x == 'a' then p else q`, "case xs of { [] -> a; y : ys -> y }",
		"let y = f x in (y, y)", "(xs ++)", "a `div` 2 `seq` b",
	} {
		unit := readHaskell(t, goal)
		if got := syntax.Show(unit.Program.Goal, unit.Style()); got != goal {
			t.Errorf("%s is shown as %s", goal, got)
		}
	}
}

func TestMarkedHaskell(t *testing.T) {
	unit := readHaskell(t, "f (xs ++ [a, b])")
	if got, want := withMarks(unit, [][]int{{1}, {1, 2, 1}}), "f (‹xs›« ++ »‹a : ›«[»‹b›«]»)"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAFailingCaseKeepsWhatItsSelectorCalls(t *testing.T) {
	unit := readHaskell(t, "spin :: Bool -> Bool\nspin b = spin b")
	failing := unit.Program.With(term.NewCase(unit.Program.Goal, term.NewBrand(nil)), unit.Program.Defs)
	if text, _ := syntax.Print(failing, unit.Style()); !strings.Contains(text, "goal b = spin b `seq` undefined") {
		t.Errorf("nothing calls spin, so it would be read back as the goal:\n%s", text)
	}
}

func TestAFailingClauseKeepsWhatItsSelectorCalls(t *testing.T) {
	unit := readHaskell(t, "spin :: Bool -> Bool\nspin b = spin b\nf True = True\nf False = case spin False of True -> False")
	var fail func(int, *term.Term) *term.Term
	fail = func(_ int, t *term.Term) *term.Term {
		if t.Kind == term.Case && t.Kids[0].Has(term.Fun) {
			return term.NewCase(t.Kids[0], term.NewBrand(nil))
		}
		return t.Map(fail)
	}
	failing := unit.Program.Map(func(body *term.Term) *term.Term { return fail(0, body) })
	if text, _ := syntax.Print(failing, unit.Style()); !strings.Contains(text, "f False = spin False `seq` undefined") {
		t.Errorf("nothing calls spin, so it would be read back as the goal:\n%s", text)
	}
}
