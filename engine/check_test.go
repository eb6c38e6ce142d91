package engine_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"residua/engine"
)

func TestCheckTellsNamesAndTypes(t *testing.T) {
	got, err := engine.Check(engine.Request{Source: "data Box a = Box a;\nöffnen b where\nöffnen (Box x) = x;"})
	want := &engine.Summary{
		Dialect: "hll", Typed: true, GoalType: "a",
		Inputs:       []engine.Name{{Name: "b", Type: "Box a"}},
		Functions:    []engine.Name{{Name: "öffnen", Type: "Box a -> a"}},
		Constructors: []engine.Name{{Name: "Box", Type: "a -> Box a"}},
		Types: []engine.TypedRange{
			{Line: 2, Column: 1, EndColumn: 7, Type: "Box a -> a"},
			{Line: 2, Column: 8, EndColumn: 9, Type: "Box a"},
			{Line: 3, Column: 1, EndColumn: 7, Type: "Box a -> a"},
			{Line: 3, Column: 13, EndColumn: 14, Type: "a"},
			{Line: 3, Column: 18, EndColumn: 19, Type: "a"},
		},
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestCheckTellsMissingImportsBesideItsError(t *testing.T) {
	summary, err := engine.Check(engine.Request{Source: "import A\r\nmain = x", Files: map[string]string{"A.pot": "{- é -}\timport B"}})
	faults, ok := errors.AsType[*engine.InputError](err)
	if !ok || summary.Dialect != "pot" || !cmp.Equal(summary.MissingImports, []string{"B.pot"}) {
		t.Fatalf("got %+v, %v", summary, err)
	}
	want := []engine.Diagnostic{{
		File: "A.pot", Line: 1, Column: 16, EndLine: 1, EndColumn: 17,
		Message: "cannot import `B`: there is no file `B.pot` beside the program; did you mean `A.pot`?",
		Excerpt: "{- é -}\timport B\n       \t       ^",
	}}
	if diff := cmp.Diff(want, faults.Diagnostics); diff != "" {
		t.Error(diff)
	}
}
