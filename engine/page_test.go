package engine_test

// The page repeats a little of the engine, so that it works before the engine has loaded.
// The tests in web/ui hold it to the fixtures that these tests hold the engine to.

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"residua/engine"
	"residua/engine/internal/core/source"
)

func pageFixture[Row any](t *testing.T, name string) (rows []Row) {
	t.Helper()
	text, err := os.ReadFile("testdata/page/" + name)
	if err := errors.Join(err, json.Unmarshal(text, &rows)); err != nil || len(rows) == 0 {
		t.Fatalf("%s has no rows: %v", name, err)
	}
	return rows
}

func TestFilesDecodeAsOnThePage(t *testing.T) {
	for _, c := range pageFixture[struct{ Name, Hex, Text string }](t, "encodings.json") {
		raw, err := hex.DecodeString(c.Hex)
		if got := source.Decode(string(raw)); err != nil || got != c.Text {
			t.Errorf("%s: got %q, %v; want %q", c.Name, got, err, c.Text)
		}
	}
}

func TestLinksOpenAsOnThePage(t *testing.T) {
	for _, c := range pageFixture[struct{ Name, Link, Source, Refused string }](t, "links.json") {
		got, err := engine.ParseLink(c.Link)
		if got.Source != c.Source || (err == nil) != (c.Refused == "") || err != nil && !strings.Contains(err.Error(), c.Refused) {
			t.Errorf("a link that is %s: got %q, %v", c.Name, got.Source, err)
		}
	}
}

func TestAliasesAreThoseOfThePage(t *testing.T) {
	for _, c := range pageFixture[struct{ Alias, Strategy string }](t, "aliases.json") {
		got, err := engine.Transform(engine.Request{Source: "A", Strategy: c.Alias, NoCheck: true})
		if err != nil || got.Strategy != c.Strategy {
			t.Errorf("%s: got %+v, %v; want %s", c.Alias, got, err, c.Strategy)
		}
	}
}

func TestADiagnosticTellsTheFlagThatItRecommends(t *testing.T) {
	for text, want := range map[string]string{"add(Z, y) = y;\nadd(S(x), y) = S(add(x, y));": "--goal", "f (x": ""} {
		_, err := engine.Check(engine.Request{Source: text})
		if input, ok := errors.AsType[*engine.InputError](err); !ok || input.Diagnostics[0].Flag != want {
			t.Errorf("%q: got %#v, want the flag %q", text, err, want)
		}
	}
}

func TestOnlyAResultThatTheBudgetCutSaysSo(t *testing.T) {
	const doubling = "twice (twice 600) where twice Z = Z; twice (S n) = S (S (twice n));"
	for budget, want := range map[int]bool{50: true, engine.DefaultBudget: false} {
		got, err := engine.Transform(engine.Request{Source: doubling, Strategy: "positive", Budget: budget, NoCheck: true})
		if err != nil {
			t.Fatal(err)
		}
		if got.Status != engine.Partial || got.OutOfBudget != want {
			t.Errorf("with a budget of %d: %s, since %q, and OutOfBudget is %v", budget, got.Status, got.Reason, got.OutOfBudget)
		}
	}
}
