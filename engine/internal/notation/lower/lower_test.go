package lower_test

import (
	"errors"
	"testing"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/lower"
	"residua/engine/internal/notation/marked"
	"residua/engine/internal/notation/parse"
)

func lowered(t *testing.T, text string, report *source.Report) *term.Term {
	t.Helper()
	m := parse.File(source.NewFile("", text), "", report)
	if report.Failed() {
		t.Fatalf("%v\nin:\n%s", report.Err(), text)
	}
	goal := m.TakeGoal(nil)
	return lower.New(m, nil, report).Goals(report, goal)[0].Term
}

func TestFaults(t *testing.T) {
	marked.Run(t, "testdata/faults.txt", func(text string) (faults, warnings []source.Diagnostic) {
		var report source.Report
		lowered(t, text, &report)
		faults, _ = errors.AsType[source.Errors](report.Err())
		return faults, report.Warnings()
	})
}

func TestSugarLowersToItsPlainForm(t *testing.T) {
	for sugar, plain := range map[string]string{
		`[A, B]`:                     `Cons A (Cons B Nil)`,
		`2`:                          `S (S Z)`,
		`\(P a b) -> b`:              `\p -> case p of { P a b -> b }`,
		`let y = P x x; x = A in y`:  `let x = A in let y = P x x in y`,
		`letrec x = A in x`:          `let x = A in x`,
		`\c -> if c then A else B`:   `\c -> case c of { False -> B; True -> A }`,
		`\a b -> a == b`:             `\a b -> if a == b then True else False`,
		`\n -> case n of { 1 -> A }`: `\n -> case n of { S k -> case k of { Z -> A } }`,
	} {
		var report source.Report
		if got, want := lowered(t, sugar, &report), lowered(t, plain, &report); report.Failed() || !term.Equal(got, want) {
			t.Errorf("%s is not %s: %v", sugar, plain, report.Err())
		}
	}
}
