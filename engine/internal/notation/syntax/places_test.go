package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/syntax"
)

// rangesOf returns the texts of the places of one kind. A branch's comes after the constructor that its body starts with.
func rangesOf(l syntax.Listing, kind listing.Kind) (texts []string) {
	for _, place := range l.Places {
		if place.Kind != kind {
			continue
		}
		text := strings.Join(strings.Fields(l.Text[place.Start:place.End]), " ")
		if kind == listing.Branch {
			if body := place.Term.Kids[place.Kid]; body.Kind == term.Con {
				texts = append(texts, body.Sym.String()+": "+text)
			}
		} else {
			texts = append(texts, place.Name.String()+": "+text)
		}
	}
	return texts
}

func TestPlaces(t *testing.T) {
	const nested = "f a b where f é x = case x of { A -> One; B y -> case g y of { A -> Two; B z -> if z == é then Three else Four } }; g y = y"
	for _, c := range []struct {
		source  string
		dialect syntax.Dialect
		kind    listing.Kind
		want    []string
	}{
		{nested, syntax.HLL, listing.Branch, []string{"One: A -> One", "Two: A -> Two", "Three: then Three", "Four: else Four"}},
		{nested, syntax.SLL, listing.Branch, []string{"One: f(é, A) = One;", "Two: f1(A, é) = Two;", "Three: then Three", "Four: else Four"}},
		{"f a where f x = case x of { A -> One; B -> Two }", syntax.POT, listing.Branch, []string{"One: A -> One", "Two: B -> Two"}},
		{"data T = A | B | C; f a where f A = B; f _ = C", syntax.HLL, listing.Branch, []string{"B: f A = B;", "C: f _ = C;", "C: f _ = C;"}},
		{"f a where f x = g (f x); g y = y", syntax.HLL, listing.Mention, []string{"f: f", "f: f", "g: g", "f: f", "g: g"}},
		{"f(a) where f(A) = B; f(B) = A", syntax.SLL, listing.Definition, []string{": f(a)", "f: f(A) = B; f(B) = A;"}},
		{
			"data T = A | B | C\nf :: [Int] -> T\nf (0 : _) = A\nf (n : _) | n > 1 = B\nf _ = C", syntax.Haskell, listing.Branch,
			[]string{"C: f [] = C", "A: f (0 : _) = A", "B: | n > 1 = B", "C: | otherwise = C"},
		},
	} {
		unit := read(t, c.source)
		style := unit.Style()
		style.Dialect = c.dialect
		l := syntax.List(unit.Program, style)
		if got := rangesOf(l, c.kind); !slices.Equal(got, c.want) {
			t.Errorf("got %q\nwant %q\nin:\n%s", got, c.want, l.Text)
		}
	}
}
