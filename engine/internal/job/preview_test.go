package job

import (
	"encoding/json"
	"strings"
	"testing"
)

func followed(t *testing.T, request Request, hint Hint) (reports []*Result, final *Result) {
	t.Helper()
	final, err := Follow(request, hint, func(r *Result) { reports = append(reports, r) })
	if err != nil {
		t.Fatal(err)
	}
	return reports, final
}

func timeless(r *Result) string {
	r.Micros = 0
	text, _ := json.Marshal(r)
	return string(text)
}

func TestTheResultDoesNotDependOnTheHint(t *testing.T) {
	hints := []Hint{{}, {Strategy: "level-2"}, {Strategy: "hosc-1.5"}, {Strategy: "none"}, {Unchanged: true}, {Strategy: "level-0", Derived: true}}
	for _, name := range []string{"length-add.hll", "add-commutes.hll", "fibonacci.hll", "pipeline.hs"} {
		request := Request{Source: galleryText(t, name)}
		if strings.HasSuffix(name, ".hs") {
			request.Dialect = "haskell"
		}
		want := transformed(t, request)
		for _, hint := range hints {
			if _, got := followed(t, request, hint); timeless(got) != timeless(want) {
				t.Errorf("%s with %+v:\n%s\nwithout:\n%s", name, hint, timeless(got), timeless(want))
			}
		}
	}
}

func TestTheLastWinnerGivesThePreview(t *testing.T) {
	for _, c := range []struct{ name, strategy string }{
		{"map-map.hll", auto}, {"length-add.hll", auto}, {"add-commutes.hll", auto}, {"fibonacci.hll", auto}, {"even-double.hll", "hosc-1.5"},
	} {
		request := Request{Source: galleryText(t, c.name), Strategy: c.strategy}
		last := transformed(t, request)
		hint := Hint{last.Strategy, last.Unchanged, last.Derivation != nil}
		reports, _ := followed(t, request, hint)
		if d := reports[0]; !d.Checking || d.Residual != last.Residual || d.Check != nil || d.Summary != "" || d.NeverFalse || d.Notes != nil {
			t.Errorf("%s: the preview is %s\nand the result\n%s", c.name, timeless(d), last.Residual)
		}
		for _, later := range reports[1:] {
			if later.Checking || later.Check == nil || later.Derivation == nil && later.Residual != last.Residual {
				t.Errorf("%s: after the preview comes %s", c.name, timeless(later))
			}
		}
		request.NoCheck = true
		if _, again := followed(t, request, hint); again.DOT() != last.DOT() {
			t.Errorf("%s: without a check, the preview has another tree", c.name)
		}
	}
}

func TestAWrongPreviewIsWithdrawn(t *testing.T) {
	j, err := newJob(caseFile(t, "nrev.hll"))
	if err != nil {
		t.Fatal(err)
	}
	var reports []*Result
	c := contest{job: j, input: candidate{program: j.program}, better: func(r *Result) { reports = append(reports, r) }}
	wrong := j.supercompile("residua", j.budget)
	wrong.outcome.Residual = j.program.With(j.program.Inputs[0], nil)
	j.print(wrong)
	if c.onShow = wrong.Residual; c.right(wrong) || len(reports) != 1 {
		t.Fatalf("got %d reports", len(reports))
	}
	if r := reports[0]; !r.Unchanged || r.Checking || !strings.Contains(strings.Join(r.Notes, " "), "fails its check") {
		t.Errorf("got %s", timeless(r))
	}
}
