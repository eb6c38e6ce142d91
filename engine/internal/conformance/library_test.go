package conformance

import (
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/syntax"
)

var callsOfEach = flag.Int("calls", 40, "how many times each library function is called")

// modules are those whose functions are compared.
var modules = strings.Fields(`Prelude Data.List Data.Char Data.Maybe Data.Either Data.Function Data.Ord Data.Tuple Control.Monad
	Control.Applicative Control.Arrow Data.Bool Data.Foldable Data.Functor Data.Traversable Numeric Text.Read`)

const answersFile, frozenOfEach = "testdata/answers.txt", 4

func contents(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n"), func(line string) bool {
		return line == "" || strings.HasPrefix(line, "--")
	})
}

// signatures returns "name :: type" for each function and type of testdata/calls.txt.
func signatures(t *testing.T) (all []string) {
	t.Helper()
	families := map[string][]string{}
	for _, line := range contents(t, "testdata/calls.txt") {
		names, kind, isCall := strings.Cut(line, " :: ")
		if !isCall {
			letter, members, _ := strings.Cut(line, " = ")
			families[letter] = strings.Split(members, " | ")
			continue
		}
		kinds := []string{kind}
		if letter := regexp.MustCompile(`\b[A-Z]\b`).FindString(kind); letter != "" {
			kinds = nil
			for _, member := range families[letter] {
				kinds = append(kinds, regexp.MustCompile(`\b`+letter+`\b`).ReplaceAllString(kind, member))
			}
		}
		for name := range strings.FieldsSeq(names) {
			for _, kind := range kinds {
				all = append(all, name+" :: "+kind)
			}
		}
	}
	return all
}

// calling returns a module whose goal lists the calls of a function on the arguments.
func calling(signature string, arguments []string) string {
	name, kind, _ := strings.Cut(signature, " :: ")
	return fmt.Sprintf("module Calls (goal) where\nimport %s\ntype Text = String\ntype Small = Int\nf :: %s\nf = %s\ngoal = [f %s]\n",
		strings.Join(modules[1:], "\nimport "), kind, name, strings.Join(arguments, ", f "))
}

// answers returns what Residua makes of each call, or "" for one that does not end.
func answers(t *testing.T, signature string, arguments []string) (all []string) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: calling(signature, arguments), Dialect: syntax.Haskell, Goal: "goal"})
	if err != nil {
		t.Errorf("%s: %v", signature, err)
		return make([]string, len(arguments))
	}
	m := eval.Machine{Mute: true}
	code := m.Load(unit.Program)
	for i := range arguments {
		m.Start(code, nil, eval.ByNeed)
		cell := m.Force(eval.Root, fuel)
		for range i {
			cell = m.Force(cell.Parts+1, fuel)
		}
		answer, _ := observe(&m, unit, cell.Parts)
		all = append(all, answer)
	}
	return all
}

func argumentsFor(signature string) (all []string) {
	hash := fnv.New64()
	hash.Write([]byte(signature))
	_, kind, _ := strings.Cut(signature, " :: ")
	params, _ := parseKind(kind).spread()
	m := &maker{Rand: rand.New(rand.NewPCG(*seed, hash.Sum64()))}
	for i := range *callsOfEach {
		m.holes = []int{0, 8, 0, 4}[i%4]
		if arguments := strings.Join(m.values(params...), " "); !slices.Contains(all, arguments) {
			all = append(all, arguments)
		}
	}
	return all
}

func TestLibraryAgainstGHC(t *testing.T) {
	needGHC(t)
	var questions []*question
	calls := 0
	for _, signature := range signatures(t) {
		if !chosen(signature) {
			continue
		}
		q, arguments := &question{name: signature, values: "map Observe.box goal"}, argumentsFor(signature)
		for i, answer := range answers(t, signature, arguments) {
			if answer != "" {
				q.cases, q.want = append(q.cases, arguments[i]), append(q.want, answer)
			}
		}
		if len(q.cases) <= len(arguments)/4 {
			t.Errorf("%s ends on only %d of %d calls", signature, len(q.cases), len(arguments))
			continue
		}
		q.module, questions, calls = calling(signature, q.cases), append(questions, q), calls+len(q.cases)
	}
	ask(t, questions)
	frozen := "-- GHC's answers to some of the calls. Written by: go run ./build conformance -freeze\n"
	for _, q := range questions {
		q.judge(t, "")
		frozen += q.name + "\n"
		for i := range min(len(q.got), frozenOfEach) {
			frozen += "\t" + q.cases[i] + "\t" + q.got[i] + "\n"
		}
	}
	t.Logf("%d calls of %d functions at their types", calls, len(questions))
	if *freeze && *only == "" {
		if err := os.WriteFile(answersFile, []byte(frozen), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestLibraryAgainstFrozenAnswers(t *testing.T) {
	var questions []*question
	for _, line := range contents(t, answersFile) {
		if fields := strings.Split(line, "\t"); len(fields) == 1 {
			questions = append(questions, &question{name: line})
		} else {
			q := questions[len(questions)-1]
			q.cases, q.got = append(q.cases, fields[1]), append(q.got, fields[2])
		}
	}
	for _, q := range questions {
		q.want = answers(t, q.name, q.cases)
		q.judge(t, "")
	}
	if len(questions) != len(signatures(t)) {
		t.Errorf("%s is not of the calls that are listed; write it again", answersFile)
	}
}

func TestEveryExportedFunctionIsCalled(t *testing.T) {
	called := map[string]bool{}
	for _, signature := range signatures(t) {
		name, _, _ := strings.Cut(signature, " :: ")
		called[strings.Trim(name, "()")] = true
	}
	for _, module := range modules {
		for name := range library.Find(module).Exports {
			if !called[name] && (name[0] < 'A' || name[0] > 'Z') {
				t.Errorf("testdata/calls.txt lacks %s of %s", name, module)
			}
		}
	}
}
