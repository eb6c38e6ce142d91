package haskell_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"residua/engine/internal/job"
)

// In the programs, a comment ">>> e" is followed by GHC 9.0's answer: "= value", or "!" if it throws.
var example = regexp.MustCompile(`-- >>> (.*)\n(?:> )?-- (?:= (.*)|!)`)

func programs(t testing.TB) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("testdata/programs/*hs")
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(path)] = string(text)
	}
	return texts
}

func TestRunPrintsWhatGHCPrints(t *testing.T) {
	for name, text := range programs(t) {
		examples := example.FindAllStringSubmatch(text, -1)
		if len(examples) == 0 || len(examples) != strings.Count(text, "-- >>> ") {
			t.Errorf("%s: an example lacks its answer", name)
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel() // they share the library
			for _, e := range examples {
				got, err := job.Run(job.Request{Source: text, Goal: e[1]}, job.RunOptions{})
				switch want := e[2]; {
				case err != nil:
					t.Errorf("%s: %v", e[1], err)
				case want == "" && got.Status != job.Failed, want != "" && (got.Value != want || got.Status != job.Complete):
					t.Errorf("%s\n got %+v\nwant %s", e[1], got, want)
				}
			}
		})
	}
}

func TestRun(t *testing.T) {
	for _, c := range []struct{ source, with, by, status, value, reason string }{
		{source: "f xs = reverse xs", with: `xs="ab"`, status: "complete", value: `"ba"`},
		{source: "f xs = reverse xs", with: `xs=[Just (-1), Nothing]`, status: "complete", value: "[Nothing,Just (-1)]"},
		{source: "f xs = (maximum xs, sum (map fromEnum xs))", with: `xs="ab"`, status: "complete", value: "('b',195)"},
		{source: "f m n = (sum m, n + 1)", with: "m=Just 2;n=maxBound :: Int", status: "complete", value: "(2,-9223372036854775808)"},
		{source: "f xs = reverse xs", with: "xs=[]", status: "complete", value: "[]"},
		{source: "foldr (+) 0 (map f xs)", with: "f=toInteger . length . show;xs=[1 .. 10]", by: "name", status: "complete", value: "11"},
		{source: "data T = A | B Int\nf n = [A, B (n + 1)]", with: "n=2", status: "complete", value: "[A, B 3]"},
		{source: "take 2 (map (+ 1) xs)", with: "xs=1 : undefined", status: "failed", value: "[2undefined", reason: "Prelude.undefined"},
		{source: `[1, error ("no " ++ show 2)]`, status: "failed", value: "[1,undefined", reason: "no 2"},
		{source: `1 + error (error "inner")`, status: "failed", value: "undefined", reason: "inner"},
		{source: "f (Just x) = x + 1\nf Nothing `seq` 1", status: "failed", value: "undefined", reason: "Non-exhaustive patterns in function f"},
		{source: "f n = 1 `mod` n", with: "n=0", status: "failed", value: "undefined", reason: "divide by zero"},
		{source: "length [1 .. 2200000]", status: "complete", value: "2200000"},
		{source: "(sum (replicate 5000 (2 ^ 62)), sum (replicate 5001 (2 ^ 62 :: Int)))", status: "complete", value: "(23058430092136939520000,4611686018427387904)"},
		{source: "2 ^ 2 ^ 99", status: "partial", value: "...", reason: "the run was"},
		{source: "[1 ..]", status: "partial", value: "[1,2,3,", reason: "only its beginning"},
	} {
		options := job.RunOptions{By: c.by}
		for binding := range strings.SplitSeq(c.with, ";") {
			if name, value, found := strings.Cut(binding, "="); found {
				options.With = append(options.With, job.Binding{Name: name, Value: value})
			}
		}
		got, err := job.Run(job.Request{Source: c.source, Dialect: "haskell"}, options)
		if err != nil || got.Status != c.status || !strings.Contains(got.Reason, c.reason) ||
			got.Value != c.value && (c.status != job.Partial || !strings.HasPrefix(got.Value, c.value)) {
			t.Errorf("%s with %s: got %+v, %v", c.source, c.with, got, err)
		}
	}
}

func TestAValueMustFitItsInput(t *testing.T) {
	_, err := job.Run(job.Request{Source: "f :: [Int] -> Int\nf xs = sum xs"}, job.RunOptions{With: []job.Binding{{Name: "xs", Value: `[1, 'a']`}}})
	if err == nil || !strings.HasPrefix(err.Error(), "<xs>:1:5: type mismatch: `'a'` has type `Char`, but `Int`") {
		t.Errorf("got %v", err)
	}
}

func TestAnUnexpectedInputIsExplained(t *testing.T) {
	const greet = "greet :: String -> String\ngreet name = \"Hi, \" ++ name\nmain = putStrLn (greet \"you\")"
	for want, request := range map[string]job.Request{
		"`name` needs a value; the goal is `greet name`": {Source: greet},
		"it is an input; did you mean `greet`?":          {Source: greet, Goal: "gret"},
		"(--dialect haskell)":                            {Source: "main = print []"},
	} {
		if _, err := job.Run(request, job.RunOptions{}); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
