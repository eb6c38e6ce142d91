package examples

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine"
)

// TestOpening looks at each example as the playground opens it.
func TestOpening(t *testing.T) {
	for _, e := range All() {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			result, err := engine.Transform(e.Request)
			if err != nil {
				t.Fatal(err)
			}
			wantNoWarning(t, result)
			if len(e.Inputs) == len(result.Inputs) {
				wantStepsToEndAsRunsDo(t, result, e.RunOptions(result.Inputs))
			}
			if e.Dialect() == "haskell" || e.Name == "nrev" || strings.HasPrefix(e.Name, "kmp") {
				wantNamesToLeadOn(t, e, result)
			}
		})
	}
}

func wantNoWarning(t *testing.T, result *engine.Result) {
	t.Helper()
	if len(result.Warnings) > 0 || result.Status != engine.Complete {
		t.Errorf("it is %s, with the warnings %v", result.Status, result.Warnings)
	}
	// A goal without inputs has one run. The page does not hold it against the check if that has no end.
	if result.Check.Doubt != "" && len(result.Inputs) > 0 {
		t.Error(result.Check.Doubt)
	}
}

func wantStepsToEndAsRunsDo(t *testing.T, result *engine.Result, options engine.RunOptions) {
	t.Helper()
	input, residual, err := result.Steps(options)
	if err != nil {
		t.Fatal(err)
	}
	if input.Status != engine.Complete || residual.Status != engine.Complete {
		return
	}
	inputRun, residualRun, err := result.Run(options)
	if err != nil {
		t.Fatal(err)
	}
	for stepping, run := range map[*engine.Stepping]*engine.Evaluation{input: inputRun, residual: residualRun} {
		if last := stepping.Moments[len(stepping.Moments)-1]; last.Cost != run.Cost {
			t.Errorf("stepping costs %v, and running %v", last.Cost, run.Cost)
		}
	}
}

var (
	quoted   = regexp.MustCompile(`"[^"]*"|\B'[^']'`)
	word     = regexp.MustCompile(`\b[a-z][\w']*`)
	defining = regexp.MustCompile(`(?m)^[a-z][\w']*`)
)

// wantNamesToLeadOn holds that a box's inspector leads to the definition of each function that the box names:
// one that either program defines, or that has a prime. If that is in the residual, the residual defines it.
func wantNamesToLeadOn(t *testing.T, e Example, result *engine.Result) {
	t.Helper()
	residual, view := defining.FindAllString(result.Residual, -1), engine.View{Expanded: true}
	functions := slices.DeleteFunc(append(defining.FindAllString(e.Request.Source, -1), residual...), func(name string) bool { return name == "let" })
	tree := result.Tree()
	for _, box := range tree.Draw(view).Boxes {
		if strings.HasSuffix(box.ID, "_more") { // it has no term, and opens on a click
			continue
		}
		account := tree.Inspect(view, box.Node)
		leading := map[string]bool{}
		for _, r := range account.Names {
			leading[r.Name] = r.Place != nil || r.Code != "" || r.Residual && strings.Contains(result.Residual, r.Name)
		}
		var term strings.Builder
		for _, span := range account.Exhibits[0].Code {
			term.WriteString(span.Text)
		}
		for _, name := range append(word.FindAllString(quoted.ReplaceAllString(term.String(), ""), -1), box.Functions...) {
			if !slices.Contains(functions, name) && !strings.Contains(name, "'") {
				continue
			}
			if !leading[name] {
				t.Fatalf("%s leads nowhere from %s", name, &term)
			}
		}
	}
}
