package syntax_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/marked"
	"residua/engine/internal/notation/syntax"
)

type fileCase struct{ title, text string }

// casesIn splits a file at the lines that start with "== ".
func casesIn(t testing.TB, name string) (cases []fileCase) {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	for _, chunk := range strings.Split(source.Decode(string(content)), "\n== ")[1:] {
		title, text, _ := strings.Cut(chunk, "\n")
		cases = append(cases, fileCase{title, strings.TrimSpace(text)})
	}
	return cases
}

func mustRead(t testing.TB, in syntax.Input) *syntax.Unit {
	t.Helper()
	unit, err := syntax.Read(in)
	if err != nil {
		t.Fatalf("%.2000v\nin:\n%.2000s", err, in.Source)
	}
	return unit
}

func read(t testing.TB, text string) *syntax.Unit {
	t.Helper()
	return mustRead(t, syntax.Input{Source: text})
}

// valueOf runs a program without inputs. A part that has no value is written "!".
func valueOf(p *term.Program) string {
	var m eval.Machine
	m.Start(m.Load(p), nil, eval.ByNeed)
	value := m.Evaluate(1_000_000, 10_000)
	var rebuild func(eval.Ref) *term.Term
	rebuild = func(r eval.Ref) *term.Term {
		head := value.Heads[r]
		if head.Status != eval.Constructed {
			return term.NewCon(term.Intern("!"))
		}
		fields := make([]*term.Term, value.Constructors[head.Con].Arity)
		for i := range fields {
			fields[i] = rebuild(head.Parts + eval.Ref(i))
		}
		return term.NewCon(value.Constructors[head.Con].Name, fields...)
	}
	return syntax.Show(rebuild(eval.Root), syntax.Style{})
}

func TestValues(t *testing.T) {
	for _, c := range casesIn(t, "values.txt") {
		t.Run(c.title, func(t *testing.T) {
			text, want, _ := strings.Cut(c.text, "\n=> ")
			unit := read(t, text)
			if dialect := c.title[:3]; string(unit.Dialect) != dialect {
				t.Errorf("detected %s, want %s", unit.Dialect, dialect)
			}
			if got := valueOf(unit.Program); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			for _, style := range []syntax.Style{unit.Style(), {Dialect: syntax.SLL}, {Dialect: syntax.POT, Width: 20}} {
				printed, _ := syntax.Print(unit.Program, style)
				if got := valueOf(read(t, printed).Program); got != want {
					t.Errorf("got %s, want %s, from:\n%s", got, want, printed)
				}
			}
		})
	}
}

func TestFaults(t *testing.T) {
	marked.Run(t, "testdata/faults.txt", func(text string) (faults, warnings []source.Diagnostic) {
		unit, err := syntax.Read(syntax.Input{Source: text})
		faults, _ = errors.AsType[source.Errors](err)
		return faults, unit.Warnings
	})
}
