package job

import (
	"regexp"
	"strings"
	"testing"
)

var preamble = regexp.MustCompile(`(?m)^(import .*|data .*|newtype .*|\{-#.*|\S+ :: .*|)\n`)

// Each case is a program and the residual that a person would write. Auto has checked the one against the other.
func TestAutoOnStudentsPrograms(t *testing.T) {
	for _, chunk := range strings.Split(qualityFile(t, "students.txt"), "\n== ")[1:] {
		title, text, _ := strings.Cut(chunk, "\n")
		t.Run(title, func(t *testing.T) {
			source, want, _ := strings.Cut(strings.TrimSpace(text), "\n=>\n")
			result := transformed(t, Request{Source: source, Dialect: "haskell"})
			got := strings.TrimSpace(preamble.ReplaceAllString(result.Residual, ""))
			if result.Unchanged {
				got = "unchanged"
			}
			if got != want || result.Status != Complete {
				t.Errorf("%s is %s with\n%s\nwant\n%s", result.Strategy, result.Status, got, want)
			}
		})
	}
}

// Only a range that starts near 0 may do without the test for the end of Int.
func TestARangeOfIntEndsAtItsBound(t *testing.T) {
	for goal, want := range map[string]string{
		"length [maxBound - 2 :: Int ..]":                                                      "3",
		"length [9223372036854775806 .. maxBound :: Int]":                                      "2",
		"length [y | x <- [9223372036854775806 ..], y <- [x :: Int ..]]":                       "3",
		"length [0, 4611686018427387904 :: Int ..]":                                            "2",
		"[length [a, a - 1 .. 1] | a <- [minBound, 0, 3 :: Int]]":                              "[1, 0, 3]",
		"[length [a, a + 2 .. 9] | a <- [maxBound - 1, 4 :: Int]]":                             "[1, 3]",
		"[length [a, 0 .. b] | (a, b) <- [(minBound, maxBound), (maxBound :: Int, minBound)]]": "[2, 3]",
		"take 3 [10, 7 :: Int ..] ++ [5, 3 .. 0] ++ [1, 3 .. 0]":                               "[10, 7, 4, 5, 3, 1]",
	} {
		if got := transformed(t, Request{Source: goal, Dialect: "haskell"}).Residual; !strings.HasSuffix(got, "goal = "+want+"\n") {
			t.Errorf("%s became\n%s", goal, got)
		}
	}
}

func TestARecordOfBooleansCanBeSettled(t *testing.T) {
	for source, want := range map[string]bool{
		"data R = R Bool Bool\nf :: [a] -> R\nf [] = R True True\nf (_ : xs) = f xs": true,
		"f :: [a] -> (Bool, Bool)\nf [] = (True, False)\nf (_ : xs) = f xs":          false,
		"f :: [a] -> [Bool]\nf [] = []\nf (_ : xs) = True : f xs":                    false,
	} {
		unit, err := read(Request{Source: source})
		if err != nil {
			t.Fatal(err)
		}
		if got := newCandidate(unit.Program.Reachable(), nil).settles; got != want {
			t.Errorf("settled is %t for\n%s", got, source)
		}
	}
}
