package strategy_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

const casesDir = "../../../testdata/cases"

func read(t testing.TB, source string) *term.Program {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source})
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return unit.Program
}

func caseText(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(casesDir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readCase(t testing.TB, name string) *term.Program {
	t.Helper()
	return read(t, caseText(t, name))
}

func caseNames(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(casesDir, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no case matches %s: %v", pattern, err)
	}
	for i, path := range paths {
		paths[i] = filepath.Base(path)
	}
	return paths
}

func show(p *term.Program) string {
	text, _ := syntax.Print(p, syntax.Style{Plain: true})
	return text
}

// agree fails the test unless residual reads back and gives p's values.
func agree(t *testing.T, p, residual *term.Program) {
	t.Helper()
	read(t, show(residual))
	if report := verify.New(sample.NewSpace(p), p, verify.Quick).Check(residual); report.Counterexample != nil {
		t.Fatalf("the residual is wrong:\n%s", show(residual))
	}
}

// complete returns the residual of p, which must be complete and right.
func complete(t *testing.T, name string, p *term.Program) *term.Program {
	t.Helper()
	outcome := strategy.Run(name, p, strategy.DefaultBudget)
	if outcome.Partial != "" {
		t.Fatalf("%s is partial: %s", name, outcome.Partial)
	}
	agree(t, p, outcome.Residual)
	return outcome.Residual
}

// sameProgram fails the test unless got is want but for names.
func sameProgram(t *testing.T, got, want *term.Program) {
	t.Helper()
	want = want.Reachable()
	names := map[term.Symbol]*term.Term{}
	for i := range min(len(got.Defs), len(want.Defs)) {
		names[want.Defs[i].Name] = term.NewFun(got.Defs[i].Name)
	}
	want = want.Map(func(e *term.Term) *term.Term { return term.ReplaceFunctions(e, names) })
	same := len(got.Defs) == len(want.Defs) && got.Goal.Hash() == want.Goal.Hash()
	for i := 0; same && i < len(got.Defs); i++ {
		same = term.Equal(got.Defs[i].Body, want.Defs[i].Body)
	}
	if !same {
		t.Errorf("unexpected residual:\n%s", show(got))
	}
}

func count(p *term.Program, matches func(*term.Term) bool) (n int) {
	p.Map(func(e *term.Term) *term.Term {
		e.Walk(func(sub *term.Term) bool {
			if matches(sub) {
				n++
			}
			return true
		})
		return e
	})
	return n
}

func ofKind(kind term.Kind) func(*term.Term) bool {
	return func(e *term.Term) bool { return e.Kind == kind }
}

func constructor(name string) func(*term.Term) bool {
	return func(e *term.Term) bool { return e.Kind == term.Con && e.Sym == term.Intern(name) }
}

func con(name string, fields ...*term.Term) *term.Term {
	return term.NewCon(term.Intern(name), fields...)
}

func list(elements ...*term.Term) *term.Term {
	l := con("Nil")
	for _, element := range slices.Backward(elements) {
		l = con("Cons", element, l)
	}
	return l
}

// A runner runs one program on many inputs, by need.
type runner struct {
	eval.Machine
	program *term.Program
	code    eval.Code
}

func newRunner(p *term.Program) *runner {
	r := &runner{program: p}
	r.code = r.Load(p)
	return r
}

// run evaluates the whole result, and returns its outermost constructor.
func (r *runner) run(t *testing.T, inputs ...*term.Term) string {
	t.Helper()
	codes := make([]eval.Code, len(inputs))
	for i, input := range inputs {
		codes[i] = r.LoadInput(&term.Program{Goal: input, Constructors: r.program.Constructors})
	}
	r.Start(r.code, codes, eval.ByNeed)
	value := r.Evaluate(10_000_000, 1_000_000)
	for _, head := range value.Heads {
		if head.Status != eval.Constructed {
			t.Fatalf("no value (status %d) from\n%s", head.Status, show(r.program))
		}
	}
	return value.Constructors[value.Heads[eval.Root].Con].Name.String()
}
