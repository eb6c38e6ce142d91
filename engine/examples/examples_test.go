package examples

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"residua/engine"
)

func TestEveryFileIsListedOnce(t *testing.T) {
	var listed, present []string
	for _, e := range All() {
		listed = append(listed, e.File, e.Name+".md")
	}
	entries, err := gallery.ReadDir("gallery")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		present = append(present, entry.Name())
	}
	slices.Sort(listed)
	if diff := cmp.Diff(present, listed); diff != "" {
		t.Errorf("gallery/ and the contents differ (-present +listed):\n%s", diff)
	}
}

func TestEveryExampleIsWhole(t *testing.T) {
	sources := map[string]string{}
	for _, e := range All() {
		if e.Title == "" || e.Summary == "" || len(e.Account) == 0 {
			t.Errorf("%s lacks a title, a summary or an account", e.Name)
		}
		for _, paragraph := range e.Account {
			if strings.Count(paragraph, "`")%2 != 0 {
				t.Errorf("%s has an unclosed backquote in %q", e.Name, paragraph)
			}
		}
		// The playground recognises an example by its source.
		if twin, taken := sources[e.Request.Source]; taken {
			t.Errorf("%s has the source of %s", e.Name, twin)
		}
		sources[e.Request.Source] = e.Name
	}
}

func TestNotationsAreDetected(t *testing.T) {
	for _, e := range All() {
		summary, err := engine.Check(e.Request)
		if err != nil {
			t.Fatalf("%s: %v", e.File, err)
		}
		if summary.Dialect != e.Dialect() {
			t.Errorf("%s is read as %s", e.File, summary.Dialect)
		}
	}
}

// Some accounts invite the reader to change the program, and say what will happen.
func TestSuggestedEdits(t *testing.T) {
	edits := map[string]struct{ old, new, appears, goes string }{
		"three-booleans": {"False | True", "False | True | Perhaps", "Distinct", ""},
		"mutex":          {"next Waiting Held", "next Inside Held", "False", ""},
		"pipeline":       {"Int -> Int", "Integer -> Integer", "> n", "== n"},
	}
	for _, e := range All() {
		edit, ok := edits[e.Name]
		if !ok {
			continue
		}
		delete(edits, e.Name)
		e.Request.Source = strings.Replace(e.Request.Source, edit.old, edit.new, 1)
		result, err := engine.Transform(e.Request)
		if err != nil {
			t.Fatalf("%s: %v", e.Name, err)
		}
		if occurrences(edit.appears, dataDeclaration.ReplaceAllString(result.Residual, "")) == 0 {
			t.Errorf("%s: after the edit there is no %s in\n%s", e.Name, edit.appears, result.Residual)
		}
		if edit.goes != "" && strings.Contains(result.Residual, edit.goes) {
			t.Errorf("%s: after the edit there is still %s in\n%s", e.Name, edit.goes, result.Residual)
		}
	}
	if len(edits) > 0 {
		t.Errorf("no such examples: %v", edits)
	}
}
