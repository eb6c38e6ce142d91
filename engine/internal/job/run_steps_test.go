package job

import (
	"fmt"
	"strings"
	"testing"
)

func stepped(t *testing.T, source string, with ...Binding) (input, residual *Stepping) {
	t.Helper()
	input, residual, err := transformed(t, Request{Source: source, Strategy: "level-0", NoCheck: true}).Steps(RunOptions{With: with})
	if err != nil {
		t.Fatal(err)
	}
	return input, residual
}

func onPaper(s *Stepping) string {
	var text strings.Builder
	for _, m := range s.Moments {
		fmt.Fprintf(&text, "%d ", m.Steps)
		for _, span := range m.Term {
			if span.Kind != "" {
				span.Text = "«" + span.Text + "»"
			}
			text.WriteString(span.Text)
		}
		text.WriteString("\n")
	}
	return text.String() + s.Status
}

func TestStepsReadAsACalculation(t *testing.T) {
	const source = "total :: [Int] -> Int\ntotal [] = 0\ntotal (x : xs) = x + total xs\n\nf :: [Int] -> Int\nf xs = let n = total xs in n * n\n"
	const want = `0 «f [3]»
1 n * n
where
  n = «total [3]»
3 n * n
where
  n = 3 + «total []»
5 n * n
where
  n = «3 + 0»
6 «3 * 3»
7 9
complete`
	if input, _ := stepped(t, source, Binding{"xs", "take 1 [3 ..]"}); onPaper(input) != want {
		t.Errorf("got\n%s", onPaper(input))
	}
}

func TestAQuestionAboutACharacterIsOneStep(t *testing.T) {
	const want = `0 «f 'a'»
1 «isSpace 'a'» || isLower 'a'
5 «False || isLower 'a'»
6 «isLower 'a'»
9 True
complete`
	if input, _ := stepped(t, "import Data.Char\nf c = isSpace c || isLower c", Binding{"c", "'a'"}); onPaper(input) != want {
		t.Errorf("got\n%s", onPaper(input))
	}
}

func TestStepsKeepComprehensions(t *testing.T) {
	input, _ := stepped(t, "f :: [Int] -> Int\nf xs = sum [x * y | x <- xs, odd x, y <- [x, 5]]", Binding{"xs", "[1, 2]"})
	if got := onPaper(input); strings.Contains(got, "each") || !strings.Contains(got, "sum «[x * y | x <- [1, 2], odd x, y <- [x, 5]]»") {
		t.Errorf("got\n%s", got)
	}
}

func TestStepsShowTheCallsOfAnInputForFree(t *testing.T) {
	const want = "0 «f (\\x -> [x, x]) 2»\n1 «(\\x -> [x, x]) 2»\n2 [2, 2]\ncomplete"
	input, _ := stepped(t, "f :: (Int -> [Int]) -> Int -> [Int]\nf g n = g n", Binding{"g", "\\x -> [x, x]"}, Binding{"n", "2"})
	if got := onPaper(input); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestStepsAreBounded(t *testing.T) {
	for _, c := range []struct{ source, value, status, reason string }{
		{"f x where f y = f (P y y);", "A", Partial, "first 500"},
		{"f x where f y = S (f y);", "A", Partial, "first 500"},
		{"letrec o = P x o in o", "A", Partial, "only its beginning"},
		{"head xs + 0", "[sum [1 ..]]", Partial, "first 500"},
		{"1 `div` head xs + 0", "[0]", Failed, "divide by zero"},
	} {
		name := map[bool]string{true: "x", false: "xs"}[c.value == "A"]
		input, _ := stepped(t, c.source, Binding{name, c.value})
		if size := len(onPaper(input)); input.Status != c.status || !strings.Contains(input.Reason, c.reason) || size > 1<<20 {
			t.Errorf("%s is %s in %d bytes: %s", c.source, input.Status, size, input.Reason)
		}
	}
}
