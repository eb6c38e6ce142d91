package web

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"residua/engine"
)

// A sample is a program and its tokens of each kind. ui/code is tested on the same ones.
type sample struct {
	Dialect, Source string
	Tokens          map[string][]string
}

func samples(t *testing.T) (all []sample) {
	text, err := os.ReadFile("../engine/testdata/page/tokens.json")
	if err := errors.Join(err, json.Unmarshal(text, &all)); err != nil || len(all) == 0 {
		t.Fatalf("there are no samples: %v", err)
	}
	return all
}

func TestPagesHighlightAsTheEditorDoes(t *testing.T) {
	for _, s := range samples(t) {
		got := map[string][]string{}
		for _, line := range tokenLines(s.Source, s.Dialect) {
			for _, p := range line {
				got[p.class] = append(got[p.class], p.text)
			}
		}
		for kind, want := range s.Tokens {
			if !slices.Equal(got["tok-"+kind], want) {
				t.Errorf("%s: each %s is %q, want %q", s.Dialect, kind, got["tok-"+kind], want)
			}
		}
	}
}

func TestTheEngineSkipsWhatIsShownAsAComment(t *testing.T) {
	for _, s := range samples(t) {
		bare := s.Source
		for _, comment := range s.Tokens["comment"] {
			bare = strings.Replace(bare, comment, strings.Repeat(" ", len(comment)), 1)
		}
		var residuals []string
		for _, source := range []string{s.Source, bare} {
			result, err := engine.Transform(engine.Request{Source: source, Dialect: s.Dialect, Strategy: "level-0", NoCheck: true})
			if err != nil {
				t.Fatalf("%s: %v", source, err)
			}
			residuals = append(residuals, result.Residual)
		}
		if residuals[0] != residuals[1] {
			t.Errorf("%s: without its comments the program is another: %q", s.Dialect, residuals)
		}
	}
}

func TestTheEngineReservesWhatIsShownAsAKeyword(t *testing.T) {
	shapes := map[string]string{
		"haskell": "f WORD = [WORD]", "hll": "f x where f WORD = S WORD;", "sll": "f(x) where f(WORD) = S(WORD);", "pot": "main = f x; f WORD = S(WORD)",
	}
	for dialect, shape := range shapes {
		for _, word := range append([]string{"word"}, keywords[dialect]...) {
			_, err := engine.Check(engine.Request{Source: strings.ReplaceAll(shape, "WORD", word), Dialect: dialect})
			if (err == nil) != (word == "word") {
				t.Errorf("%s as a variable in %s: %v", word, dialect, err)
			}
		}
	}
}
