// Package lessons works out what the site's lessons show. It serves the pages
// and the wasm, and changes with them: it is no part of the engine's API.
//
// The lesson on KMP specialises a naive matcher to a pattern. All that it shows
// of a matcher, the comparisons and the automaton, is found by running the text
// of that matcher. Nothing here knows the algorithm of Knuth, Morris and Pratt.
package lessons

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"residua/engine"
)

// The most letters that the lesson has room to draw.
const (
	maxPattern = 12
	maxText    = 60
)

const naiveMatcher = `data List a = Nil | Cons a (List a);
data Bool = False | True;

match %s text where

match p t = try p t p t;

try [] t p0 t0 = True;
try (p : ps) [] p0 t0 = False;
try (p : ps) (c : cs) p0 t0 =
  if p == c then try ps cs p0 t0
  else shift p0 t0;

shift p [] = False;
shift p (c : cs) = match p cs;
`

// A Search is a pattern and a text to look for it in.
type Search struct {
	Pattern string `json:"pattern"`
	Text    string `json:"text"`
}

// A Race is three matchers on one search.
type Race struct {
	Search
	Matchers  []Matcher `json:"matchers"`  // naive, positive and perfect
	Automaton []State   `json:"automaton"` // of the last; state len(Automaton) is the match
}

// A Matcher is a program for one pattern, and what it did on the text.
type Matcher struct {
	Name        string       `json:"name"`
	Program     string       `json:"program"`
	Link        string       `json:"link"` // a permalink's fragment
	Comparisons []Comparison `json:"comparisons"`
	Found       bool         `json:"found"`
}

// KMP specialises the naive matcher in both ways, and runs all three.
func KMP(search Search) (*Race, error) {
	if err := errors.Join(fits("pattern", search.Pattern, maxPattern), fits("text", search.Text, maxText)); err != nil {
		return nil, err
	}
	race := &Race{Search: search}
	for _, name := range []string{"naive", "positive", "perfect"} {
		matcher, err := specialise(search, name)
		if err != nil {
			return nil, err
		}
		w, err := newWalker(matcher.Program)
		if err == nil && name == "perfect" {
			race.Automaton, err = w.automaton()
		}
		if err == nil {
			matcher.Comparisons, matcher.Found, err = w.trace([]rune(search.Text))
		}
		if err != nil {
			return nil, fmt.Errorf("the %s matcher: %w", name, err)
		}
		race.Matchers = append(race.Matchers, matcher)
	}
	return race, nil
}

func fits(what, text string, limit int) error {
	letters := []rune(text)
	if len(letters) > limit {
		return fmt.Errorf("the %s has %d letters, and there is room to draw %d", what, len(letters), limit)
	}
	for _, r := range letters {
		if !unicode.IsPrint(r) {
			return fmt.Errorf("the %s has the invisible character %U", what, r)
		}
	}
	return nil
}

// specialise returns the naive matcher, or what the named strategy makes of it.
func specialise(search Search, name string) (Matcher, error) {
	request := engine.Request{Source: fmt.Sprintf(naiveMatcher, literal(search.Pattern)), Strategy: "level-0", NoCheck: true}
	matcher := Matcher{Name: name, Program: request.Source}
	if name != "naive" {
		request.Strategy = name
		result, err := engine.Transform(request)
		if err != nil {
			return matcher, err
		}
		if matcher.Program, err = Narrow(result.Residual); err != nil {
			return matcher, err
		}
	}
	var err error
	matcher.Link, err = engine.Link(engine.Permalink{
		Request: request, Inputs: map[string]string{"text": literal(search.Text)}, View: []byte(`{"panel":"run"}`),
	})
	return matcher, err
}

// literal writes text as an HLL string.
func literal(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
