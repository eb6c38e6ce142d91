package job

import (
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/explain"
)

func explained(t *testing.T, result *Result) *Explanation {
	t.Helper()
	explanation, err := result.Tree().Explain()
	if err != nil {
		t.Fatal(err)
	}
	return explanation
}

func TestAPanicInExplainingBecomesAnError(t *testing.T) {
	broken := &Tree{request: Request{Source: "f x where f y = y"}}
	for _, ask := range []func() (*Explanation, error){broken.Explain, broken.Origins} {
		if _, err := ask(); !errors.As(err, new(*InternalError)) || !strings.Contains(err.Error(), "#v1=") {
			t.Errorf("got %v", err)
		}
	}
}

func galleryText(t *testing.T, file string) string {
	t.Helper()
	text, err := os.ReadFile("../../examples/gallery/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func told(e *Explanation) string {
	var lines []string
	for _, f := range e.Findings {
		lines = append(lines, f.Topic+": "+f.Text)
	}
	for _, f := range e.Functions {
		lines = append(lines, f.Equation)
	}
	return strings.Join(lines, "\n")
}

func TestExplanations(t *testing.T) {
	const squares = "sum [x * x | x <- [1 .. n], odd x]"
	for _, c := range []struct {
		source, strategy string
		has, lacks       []string
	}{
		{galleryText(t, "nrev.hll"), "level-2", []string{"nrev1 xs acc = append (nrev xs) acc", "Accumulator: `nrev1`"}, nil},
		{galleryText(t, "nrev.hll"), "level-1", nil, []string{"Accumulator", "Fusion"}},
		{galleryText(t, "map-map.hll"), "hosc-1.5", []string{"= map f (map g xs)", "Fusion: The nested calls of `map`"}, nil},
		{galleryText(t, "map-qrev.hll"), "level-3", []string{"= qrev (map inc xs) acc"}, nil},
		{galleryText(t, "power.hll"), "residua", []string{"`power` is specialised to `5`"}, nil},
		{galleryText(t, "qrev.hll"), "residua", []string{"Generalisation"}, []string{"Specialisation", "Accumulator"}},
		{galleryText(t, "kmp.sll"), "perfect", []string{"Pruning", "`match` is specialised to `[A, A, B]`"}, nil},
		{squares, "residua", []string{"= acc + sum [x * x | x <- [i .. n], odd x]", "`sum`, the comprehension and `enumFromTo`", "parameter `acc`"}, nil},
		{squares, "hosc-1.5", []string{"Fusion"}, []string{"Accumulator"}},
		{"fib :: Int -> Integer\nfib 0 = 0\nfib 1 = 1\nfib n = fib (n - 1) + fib (n - 2)\n", "auto", []string{"Tupling"}, nil},
		{"f :: [Int] -> Int\nf xs = sum xs `div` length xs", "auto", []string{"sum xs` and `", "length xs` are computed together"}, nil},
		{"length (xs ++ ys) + 0", "residua", []string{"`length` and `++`"}, nil},
		{"length (map f xs) + 0", "residua", []string{"`length` and `map` run as one loop"}, nil},
		{"g :: [a] -> Int\ng [] = 1\ng (_ : xs) = g xs `div` 2\nh f xs = g (map f xs)", "residua", []string{"`g` and `map` run as one loop"}, nil},
	} {
		got := told(explained(t, transformed(t, Request{Source: c.source, Strategy: c.strategy, NoCheck: true})))
		if slices.ContainsFunc(c.has, func(s string) bool { return !strings.Contains(got, s) }) ||
			slices.ContainsFunc(c.lacks, func(s string) bool { return strings.Contains(got, s) }) {
			t.Errorf("under %s, want %q and not %q in\n%s", c.strategy, c.has, c.lacks, got)
		}
	}
}

// The tree suggests an equation for the function as it was made, which must not be shown of another.
func TestAWrongEquationIsNotShown(t *testing.T) {
	result := transformed(t, Request{Source: galleryText(t, "map-map.hll"), Strategy: "residua", NoCheck: true})
	def := &result.outcome.Residual.Defs[0]
	body, params := def.Body.Peel(3)
	if params != 3 || body.Kind != term.Case {
		t.Fatalf("the residual has another shape:\n%s", result.Residual)
	}
	def.Body = def.Body.With(def.Body.Kids[0].With(def.Body.Kids[0].Kids[0].With(body.WithKid(2, body.Kids[1]))))
	if got := explained(t, result).Functions[1].Equation; got != "" {
		t.Errorf("a function that gives Nil has the equation %s", got)
	}
}

func TestOrigins(t *testing.T) {
	const source = "double :: Int -> Int\ndouble x = x + x\n\nunused = 1\n\nf xs = sum (map double xs)\n"
	origins, err := transformed(t, Request{Source: source, Goal: "f xs", Strategy: "residua", NoCheck: true}).Tree().Origins()
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, place := range origins.Functions[len(origins.Functions)-1].Sources {
		if place.File == "" {
			texts = append(texts, strings.Split(source, "\n")[place.EndLine-1][place.Column-1:place.EndColumn-1])
		}
	}
	if slices.Sort(texts); !slices.Equal(texts, []string{"double x = x + x", "map", "sum"}) {
		t.Errorf("the loop comes from %q", texts)
	}
}

// options returns every way that the replay offers to overrule the strategy.
func options(result *Result) (all []explain.Option) {
	tree := result.Tree()
	for number := 1; ; {
		step := tree.Step(View{Step: number})
		for _, offer := range step.Offers {
			all = append(all, offer.Options...)
		}
		if number = step.Next; number == step.Number {
			return all
		}
	}
}

func TestEveryChoiceIsFollowedAndRight(t *testing.T) {
	for _, source := range []string{galleryText(t, "qrev.hll"), galleryText(t, "nrev.hll"), "sum [x | x <- [1 .. n], odd x]"} {
		for _, name := range []string{"residua", "hosc-1.5", "omega", "perfect", "level-1", "level-2"} {
			request := Request{Source: source, Strategy: name, NoCheck: true, Budget: 1_000_000}
			all := options(transformed(t, request))
			for i := 0; i < len(all); i += 1 + len(all)/5 {
				request.Choices = all[i].Choices
				j, _ := newJob(request)
				result := transformed(t, request)
				if err := j.check(result); err != nil || !reflect.DeepEqual(result.Choices, request.Choices) {
					t.Fatalf("%s with %v follows %v: %v", name, request.Choices, result.Choices, err)
				}
				if said, _ := json.Marshal(result.Tree().Step(all[i].View).Account); !strings.Contains(strings.ToLower(string(said)), "by your choice") {
					t.Errorf("%s with %v says at the choice: %.300s", name, request.Choices, said)
				}
			}
		}
	}
}

func TestDrivingOnPeelsARound(t *testing.T) {
	request := Request{Source: galleryText(t, "qrev.hll"), Strategy: "hosc-1.5"}
	own := transformed(t, request)
	all := options(own)
	request.Choices = all[slices.IndexFunc(all, func(o explain.Option) bool { return o.Code == "" })].Choices
	steered := transformed(t, request)
	if steered.Check == nil || len(steered.Choices) != 1 || len(steered.outcome.Tree.Nodes) <= len(own.outcome.Tree.Nodes) {
		t.Errorf("driving on made no larger tree, or went unchecked: %+v", steered)
	}
	link, _ := Link(Permalink{Request: request})
	if opened, err := ParseLink(link); err != nil || !reflect.DeepEqual(opened.Choices, request.Choices) {
		t.Errorf("the link has the choices %v: %v", opened.Choices, err)
	}
}

func TestEveryWhistleCanBeIgnored(t *testing.T) {
	for _, name := range []string{"residua", "hosc-1.1", "hosc-1.5", "omega", "perfect", "level-1", "level-2"} {
		request := Request{Source: galleryText(t, "nrev.hll"), Strategy: name, NoCheck: true}
		tree := transformed(t, request).Tree()
		for _, number := range tree.Draw(View{}).Whistles {
			offers := tree.Step(View{Step: number}).Offers
			if len(offers) == 0 || offers[0].Options[0].Code != "" {
				t.Fatalf("%s offers at step %d: %v", name, number, offers)
			}
			request.Choices, request.NoCheck = offers[0].Options[0].Choices, false
			if steered := transformed(t, request); len(steered.Choices) != 1 {
				t.Errorf("%s has not driven on at step %d", name, number)
			}
		}
	}
}

func TestChoicesThatDoNotFitAreDropped(t *testing.T) {
	request := Request{Source: galleryText(t, "qrev.hll"), Strategy: "hosc-1.5", NoCheck: true}
	own := transformed(t, request)
	fitting := options(own)[0].Choices[0]
	request.Choices = []Choice{{Node: -1}, {Node: 0, Term: "abc"}, {Node: fitting.Node, Term: fitting.Term, Part: []int{1, 7, -1}}}
	if got := transformed(t, request); got.Residual != own.Residual || got.Choices != nil || !strings.Contains(strings.Join(got.Notes, ""), "3 choices") {
		t.Errorf("got %+v", got)
	}
}
