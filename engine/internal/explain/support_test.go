package explain

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

const cases = "../../testdata/cases"

func guideTo(t testing.TB, source, name string, budget int) *Guide {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source})
	if err != nil {
		t.Fatal(err)
	}
	return New(strategy.Run(name, unit.Program, budget), unit, nil)
}

func caseText(t testing.TB, file string) string {
	t.Helper()
	source, err := os.ReadFile(filepath.Join(cases, file))
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func guideToCase(t testing.TB, file, name string) *Guide {
	t.Helper()
	return guideTo(t, caseText(t, file), name, strategy.DefaultBudget)
}

// flat writes prose with `code` and «marks», on one line.
func flat(text prose) string {
	var out strings.Builder
	for _, span := range text {
		switch span.Kind {
		case "":
			out.WriteString(span.Text)
		case "code":
			out.WriteString("`" + span.Text + "`")
		default:
			out.WriteString("«" + span.Text + "»")
		}
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func exhibited(a Account, label string) string {
	for _, e := range a.Exhibits {
		if strings.HasPrefix(e.Label, label) {
			return flat(e.Code)
		}
	}
	return "(no exhibit " + label + ")"
}

func boxWith(t testing.TB, d *Drawing, text string) Box {
	t.Helper()
	i := slices.IndexFunc(d.Boxes, func(b Box) bool { return strings.Contains(b.Label, text) })
	if i < 0 {
		t.Fatalf("no box says %q in\n%s", text, d.DOT)
	}
	return d.Boxes[i]
}

var statementPattern = regexp.MustCompile(`(?m)^  (\w+)(?: -> (\w+))? \[id="([^"]+)"(?:, class="([^"]*)")?`)

// statements reads back the nodes and edges of DOT, without their labels.
func statements(dot string) (nodes, edges []statement) {
	for _, m := range statementPattern.FindAllStringSubmatch(dot, -1) {
		s := statement{id: m[3], classes: strings.Fields(m[4])}
		if m[2] == "" {
			nodes = append(nodes, s)
		} else {
			s.from, s.to = m[1], m[2]
			edges = append(edges, s)
		}
	}
	return nodes, edges
}

func wantContains(t testing.TB, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is missing from\n%s", part, got)
		}
	}
}
