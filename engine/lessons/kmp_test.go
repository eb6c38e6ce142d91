package lessons

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"residua/engine"
)

func race(t *testing.T, pattern, text string) *Race {
	t.Helper()
	r, err := KMP(Search{pattern, text})
	if err != nil {
		t.Fatalf("%q in %q: %v", pattern, text, err)
	}
	return r
}

func TestThePapersPattern(t *testing.T) {
	r := race(t, "aab", "acaaab")
	automaton := []State{{Tests: []Test{{"a", 1}}}, {Tests: []Test{{"a", 2}}}, {Tests: []Test{{"b", 3}, {"a", 2}}}}
	if diff := cmp.Diff(automaton, r.Automaton); diff != "" {
		t.Errorf("the automaton (-want +got):\n%s", diff)
	}
	// Each comparison is its position and its letter, and ! if it is redundant.
	for i, want := range []string{
		"0a 1a 1a! 2a 3a 4b 3a! 4a 5b",
		"0a 1a 1a! 2a 3a 4b 4a 5b",
		"0a 1a 2a 3a 4b 4a 5b",
	} {
		var got []string
		for _, c := range r.Matchers[i].Comparisons {
			got = append(got, string(rune('0'+c.Position))+c.Letter+map[bool]string{true: "!"}[c.Redundant])
		}
		if got := strings.Join(got, " "); got != want {
			t.Errorf("the %s matcher compares %s, not %s", r.Matchers[i].Name, got, want)
		}
	}
}

// checkRace holds a race against the evaluator, and against what the lesson says.
func checkRace(t *testing.T, pattern, text string) {
	r := race(t, pattern, text)
	for _, m := range r.Matchers {
		if m.Found != strings.Contains(text, pattern) {
			t.Errorf("%q in %q: the %s matcher answers %v", pattern, text, m.Name, m.Found)
		}
		if run := evaluate(t, m.Program, text); run.Comparisons != len(m.Comparisons) || (run.Value == "True") != m.Found {
			t.Errorf("%q in %q: the %s matcher's trace has %d comparisons, but its run is %+v", pattern, text, m.Name, len(m.Comparisons), run)
		}
	}
	for _, m := range r.Matchers[1:] {
		if !slices.IsSortedFunc(m.Comparisons, func(a, b Comparison) int { return a.Position - b.Position }) {
			t.Errorf("%q in %q: the %s matcher goes back", pattern, text, m.Name)
		}
	}
	if len(r.Automaton) != len([]rune(pattern)) {
		t.Fatalf("%q has %d states", pattern, len(r.Automaton))
	}
	state := 0
	for _, c := range r.Matchers[2].Comparisons {
		tests := r.Automaton[state].Tests
		i := slices.IndexFunc(tests, func(test Test) bool { return test.Letter == c.Letter })
		switch {
		case c.Redundant || c.State != state || i < 0:
			t.Fatalf("%q in %q: the perfect matcher makes %+v in state %d of %+v", pattern, text, c, state, r.Automaton)
		case c.Equal:
			state = tests[i].Next
		case i == len(tests)-1:
			state = r.Automaton[state].Otherwise
		}
	}
	if (state == len(r.Automaton)) != r.Matchers[2].Found {
		t.Errorf("%q in %q: the automaton ends in state %d", pattern, text, state)
	}
}

func evaluate(t *testing.T, program, text string) *engine.Evaluation {
	var options engine.RunOptions
	if strings.Contains(program, "text") {
		options.With = []engine.Binding{{Name: "text", Value: literal(text)}}
	}
	run, err := engine.Run(engine.Request{Source: program}, options)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestRandomSearches(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func(most, alphabet int) string {
		letters := make([]byte, 1+random.IntN(most))
		for i := range letters {
			letters[i] = 'a' + byte(random.IntN(alphabet))
		}
		return string(letters)
	}
	for i := range 120 {
		checkRace(t, word(maxPattern, 2+i%2), word(maxText, 2+i%3/2))
	}
}

func TestOddSearches(t *testing.T) {
	for _, pattern := range []string{
		"", " ", `"'\`, `\"`, `\&\n`, "<b>&amp;", "--{-/*", "%s%d", "“‘’”′", "λx→é", "e\u0301", "ﬁ", "日本日", "😀😀a", "```", "\ufffd",
		strings.Repeat("a", maxPattern),
	} {
		checkRace(t, pattern, "")
		checkRace(t, pattern, "x"+pattern+"y")
	}
}

func TestRefusals(t *testing.T) {
	for search, want := range map[Search]string{
		{Pattern: strings.Repeat("é", 13)}: "the pattern has 13 letters, and there is room to draw 12",
		{Text: strings.Repeat("a", 61)}:    "the text has 61 letters, and there is room to draw 60",
		{Pattern: "a\u200bb"}:              "the pattern has the invisible character U+200B",
		{Pattern: "a", Text: "\n"}:         "the text has the invisible character U+000A",
	} {
		if _, err := KMP(search); err == nil || err.Error() != want {
			t.Errorf("%+v: the error is %v, not %q", search, err, want)
		}
	}
}

func TestTheNaiveMatcherIsNoAutomaton(t *testing.T) {
	w, err := newWalker(race(t, "aab", "").Matchers[0].Program)
	if err != nil {
		t.Fatal(err)
	}
	if states, err := w.automaton(); err == nil {
		t.Errorf("it keeps letters to read again, yet has the states %+v", states)
	}
}
