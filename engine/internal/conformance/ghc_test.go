package conformance

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"residua/engine/internal/core/number"
)

var (
	ghc    = flag.String("ghc", "", "the compiler's path; without it only the frozen answers are tested")
	only   = flag.String("only", "", "take only the functions and programs whose names match this regexp")
	seed   = flag.Uint64("seed", 1, "of the arguments, and the number of the first random program")
	freeze = flag.Bool("freeze", false, "write a share of GHC's answers to testdata")
)

func needGHC(t *testing.T) {
	t.Helper()
	if *ghc == "" {
		t.Skip("this needs GHC: go run ./build conformance")
	}
}

func chosen(name string) bool { return regexp.MustCompile(*only).MatchString(name) }

// A question is a module, and an expression over it that lists values.
type question struct {
	name   string
	module string // whose head is "module NAME"
	values string
	cases  []string // what each value is, for a message
	want   []string // what Residua makes of each

	got    []string
	errors string
}

var moduleName = regexp.MustCompile(`(?m)^module \w+`)

// ask puts the questions to GHC's interpreter, a batch at a time, since it is slow to start and grows as it goes.
func ask(t *testing.T, questions []*question) {
	t.Helper()
	const batch = 250
	for start := 0; start < len(questions); start += batch {
		askAll(t, questions[start:min(start+batch, len(questions))])
	}
}

func askAll(t *testing.T, questions []*question) {
	t.Helper()
	const observer, divider = "testdata/Observe.hs", "-- the next question"
	dir := t.TempDir()
	var script strings.Builder
	script.WriteString(":seti -XEmptyCase\n")
	for i, q := range questions {
		name := fmt.Sprint("Q", i)
		file := filepath.Join(dir, name+".hs")
		if err := os.WriteFile(file, []byte(moduleName.ReplaceAllString(q.module, "module "+name)), 0o600); err != nil {
			t.Fatal(err)
		}
		// Only what the module exports is in scope, and beside it the Prelude's names that it does not take.
		fmt.Fprintf(&script, ":module Prelude\nputStrLn %q\n:load %s %q\n:module %s\n", divider, observer, file, name)
		fmt.Fprintf(&script, "%s\nObserve.report %d %q (%s)\n", preludeImport(q.module), mostWords, "=", q.values)
	}
	cmd := exec.CommandContext(t.Context(), *ghc, "--interactive", "-v0", "-w", "-ignore-dot-ghci", "-fno-ghci-history", "-package=ghc-heap")
	cmd.Stdin, cmd.Env = strings.NewReader(script.String()), append(os.Environ(), "LC_ALL=C.UTF-8")
	output, err := cmd.CombinedOutput()
	answers := strings.Split(string(output), divider+"\n")[1:]
	if err != nil || len(answers) != len(questions) {
		t.Fatalf("GHC answered %d of %d questions: %v\n%s", len(answers), len(questions), err, output[max(0, len(output)-2000):])
	}
	for i, q := range questions {
		for line := range strings.Lines(answers[i]) {
			if value, ok := strings.CutPrefix(line, "= "); ok {
				q.got = append(q.got, strings.TrimSpace(value))
			} else {
				q.errors += line
			}
		}
	}
}

func preludeImport(module string) string {
	if line := regexp.MustCompile(`(?m)^import Prelude hiding.*$`).FindString(module); line != "" {
		return line
	}
	return "import Prelude"
}

// judge reports the first few differences.
func (q *question) judge(t *testing.T, context string) {
	t.Helper()
	if len(q.got) != len(q.want) {
		t.Errorf("%s: GHC gives %d of %d values:\n%.1500s\n%s", q.name, len(q.got), len(q.want), q.errors, context)
		return
	}
	var report []string
	for i := range q.want {
		if q.got[i] != q.want[i] && len(report) < 3 {
			report = append(report, fmt.Sprintf("  %s\n    GHC:     %s\n    Residua: %s", q.cases[i], q.got[i], q.want[i]))
		}
	}
	if report != nil {
		t.Errorf("%s differs:\n%s\n%s", q.name, strings.Join(report, "\n"), context)
	}
}

func TestEveryCharacterAgainstGHC(t *testing.T) {
	if needGHC(t); !chosen("characters") {
		return
	}
	dir := t.TempDir()
	binary := filepath.Join(dir, "characters")
	if output, err := exec.CommandContext(t.Context(), *ghc, "-v0", "-O", "-outputdir", dir, "-o", binary, "testdata/Characters.hs").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	output, err := exec.CommandContext(t.Context(), binary).Output()
	if err != nil {
		t.Fatal(err)
	}
	of := func(op number.Op, code int64) int64 {
		v, _ := op.Apply(number.Of(number.Char, code), number.Value{})
		n, _ := v.Int64()
		return n
	}
	lines := strings.Split(string(output), "\n")
	for i, op := range []number.Op{
		number.Category, number.ToUpper, number.ToLower, number.ToTitle, number.IsUpper, number.IsLower,
		number.IsAlpha, number.IsAlphaNum, number.IsSpace, number.IsPunctuation, number.IsSymbol, number.IsPrint,
	} {
		var code, count, value int64
		for runs := strings.NewReader(lines[i]); code <= 0x10ffff; code, count = code+1, count-1 {
			if count == 0 {
				if _, err := fmt.Fscan(runs, &count, &value); err != nil {
					t.Fatal(err)
				}
			}
			want := value
			if op == number.ToTitle {
				want += of(number.ToUpper, code)
			} else if op.Result(number.Char) == number.Char {
				want += code
			}
			if got := of(op, code); got != want {
				t.Errorf("%s of %U is %d, but GHC says %d", op.Name(number.Char), code, got, want)
				break
			}
		}
	}
}
