package whistle_test

import (
	"strings"
	"testing"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/whistle"
)

// reader reads expressions in which the given names are functions.
func reader(t *testing.T, functions ...string) func(string) *term.Term {
	t.Helper()
	source := "Z where unused = Z;"
	for _, name := range functions {
		source += name + " = Z;"
	}
	unit, err := syntax.Read(syntax.Input{Source: source, Dialect: syntax.HLL})
	if err != nil {
		t.Fatal(err)
	}
	return func(text string) *term.Term {
		t.Helper()
		e, err := unit.Expression(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		return e
	}
}

// Example 4.4 of Hamilton and Sørensen's "Local Driving", and its generalisations
// after definition 4.6. The first of those is misprinted there as f g v.
var localDriving = []struct {
	a, b    string
	embeds  bool
	general string
}{
	{`f (g x)`, `f (g y)`, true, `f (g v)`},
	{`f (h x)`, `f (g (h y))`, true, `f v`},
	{`f x y`, `f z z`, true, `f v w`},
	{`\x -> x`, `\y -> y`, true, `\x -> x`},
	{`\x -> f y`, `\x -> f (g y)`, true, `\x -> f v`},
	{`f (g x)`, `g (f y)`, false, `v`},
	{`g (h x)`, `f (g (h y))`, true, `v`},
	{`f z z`, `f x y`, true, `f v w`},
	{`\x -> x`, `\y -> x`, true, `v`},
	{`\x -> f x`, `\x -> f (g x)`, true, `v`},
}

func TestPlainEmbedding(t *testing.T) {
	read := reader(t, "f", "g", "h")
	for _, c := range localDriving {
		if got := new(whistle.Whistle).Embeds(whistle.Plain, read(c.a), read(c.b)); got != c.embeds {
			t.Errorf("%s ⊴ %s is %v", c.a, c.b, got)
		}
	}
	if !new(whistle.Whistle).Embeds(whistle.Plain, read(`f x`), read(`f (g x) y`)) {
		t.Error("application is not binary")
	}
}

func TestRefinedEmbedding(t *testing.T) {
	read := reader(t, "map", "compose", "iterate")
	for _, c := range []struct {
		a, b            string
		embeds, couples bool
	}{
		// HOSC 1.0, section 4.5.
		{`x`, `y`, true, true},
		{`map`, `compose`, false, false},
		{`map f`, `compose map f`, false, false},
		{`map f`, `map (compose f g)`, true, true},
		{`\x -> Nil`, `\x -> Cons a Nil`, true, true},
		{`\x -> Nil`, `\x -> Cons x Nil`, false, false},
		{`case x of { Z -> x; S b -> f b; }`, `case x of { Z -> x; S b -> f (g b); }`, false, false},
		// That section couples these two, against the arity rule of HOSC 1.1.
		{`case x of { Z -> x; S b -> f b; }`, `case x of { Z -> x; S b -> (f g) b; }`, false, false},
		// HOSC 1.1, sections 3.2 and 3.3.
		{`\x y -> Pair x y`, `\x y -> Pair y x`, false, false},
		{`\x -> x`, `\x -> S x`, false, false},
		{`iterate (\n -> S n)`, `iterate (\n -> S n) ((\n -> S n) u)`, false, false},
		// HOSC 1.0, appendix A.1.
		{`iterate (\n -> S n) Z`, `iterate (\n -> S n) ((\n -> S n) Z)`, true, true},
		// A term dives under a binder, but its variable is no match for the bound one.
		{`map f`, `\y -> Pair y (map g)`, true, false},
		{`map f`, `\y -> map y`, false, false},
	} {
		var w whistle.Whistle
		a, b := read(c.a), read(c.b)
		if embeds, couples := w.Embeds(whistle.Refined, a, b), w.Couples(whistle.Refined, a, b); embeds != c.embeds || couples != c.couples {
			t.Errorf("%s against %s: embeds %v, couples %v", c.a, c.b, embeds, couples)
		}
	}
}

func TestEmbeddingIsNotExponential(t *testing.T) {
	read := reader(t)
	nest := func(n int, inner string) *term.Term {
		return read(strings.Repeat("P Z (", n) + inner + strings.Repeat(")", n))
	}
	var w whistle.Whistle
	if w.Embeds(whistle.Refined, nest(40, "Q A B"), nest(80, "Q B A")) {
		t.Error("Q A B is embedded in Q B A")
	}
	if w.Steps > 20*40*80 {
		t.Errorf("took %d steps", w.Steps)
	}
}

func checkGeneralisation(t *testing.T, coupled bool, a, b, want *term.Term) {
	t.Helper()
	var w whistle.Whistle
	var r term.Rewriter
	hint := func(*term.Term, int) term.Symbol { return term.Intern("v") }
	g := whistle.Generaliser{Whistle: &w, Rewriter: &r, Hint: hint, Coupled: coupled}.Generalise(a, b)
	show := func(e *term.Term) string { return syntax.Show(e, syntax.Style{}) }
	if _, same := w.Renames(g.Body, want); !same {
		t.Errorf("%s ⊓ %s = %s, want %s", show(a), show(b), show(g.Body), show(want))
	}
	if _, covers := w.Match(g.Body, b); !covers || !term.Equal(r.Substitute(g.Body, g.Vars, g.Values), a) {
		t.Errorf("%s generalises not both of %s and %s", show(g.Body), show(a), show(b))
	}
}

func TestGeneralisation(t *testing.T) {
	read := reader(t, "f", "g", "h")
	for _, c := range localDriving {
		checkGeneralisation(t, false, read(c.a), read(c.b), read(c.general))
	}
}

func TestGeneralisationOfCoupledTerms(t *testing.T) {
	read := reader(t, "map", "compose", "iterate")
	for _, c := range [][3]string{
		// HOSC 1.0, section 5.5 and appendix A.1.
		{`map f`, `map (compose f g)`, `map h`},
		{`\x -> Nil`, `\x -> Cons a Nil`, `\x -> y`},
		{`iterate (\n -> S n) Z`, `iterate (\n -> S n) ((\n -> S n) Z)`, `iterate (\n -> S n) z`},
		// The common subexpression rule.
		{`map Z Z`, `map (S Z) (S Z)`, `map v v`},
		{`map Z Z`, `map (S Z) (S (S Z))`, `map v w`},
		// The common functor rule needs coupling: HOSC 1.1, appendix A.
		{`map (P A B)`, `map (P (P A B) A)`, `map v`},
	} {
		checkGeneralisation(t, true, read(c[0]), read(c[1]), read(c[2]))
	}
}

func TestMatch(t *testing.T) {
	read := reader(t, "f", "g")
	for _, c := range []struct {
		general, instance string
		matches, renames  bool
	}{
		{`f x y`, `f y x`, true, true},
		{`f x y`, `f z z`, true, false},
		{`f z z`, `f x y`, false, false},
		{`f x`, `f (g x)`, true, false},
		{`f h (h x)`, `f (g a) (g a b)`, true, false},
		{`\a -> x`, `\a -> a`, false, false},
		{`\a -> f x a`, `\b -> f (\c -> c) b`, true, false},
	} {
		var w whistle.Whistle
		general, instance := read(c.general), read(c.instance)
		s, matches := w.Match(general, instance)
		if _, renames := w.Renames(general, instance); matches != c.matches || renames != c.renames {
			t.Errorf("%s against %s: matches %v, renames %v", c.general, c.instance, matches, renames)
		}
		if matches && !term.Equal(new(term.Rewriter).Substitute(general, s.Vars, s.Values), instance) {
			t.Errorf("the match of %s does not give %s", c.general, c.instance)
		}
	}
}

func TestTraceMarksTheEmbeddedNodes(t *testing.T) {
	read := reader(t, "f", "g")
	big := read(`g (f (S (g Z)) y)`)
	var marked []string
	for _, path := range whistle.Trace(read(`f (S Z) x`), big) {
		node := big
		for _, i := range path {
			node = node.Kids[i]
		}
		marked = append(marked, node.Sym.String())
	}
	if got := strings.Join(marked, ","); got != ",f,S,Z,y" {
		t.Errorf("marked %q", got)
	}
}

func TestACounterBlowsTheWhistle(t *testing.T) {
	call := func(n int64) *term.Term {
		return term.NewApp(term.NewFun(term.Intern("f")), term.NewLiteral(number.Of(number.Integer, n)))
	}
	for _, c := range []struct {
		earlier, later int64
		embeds         bool
	}{{0, 1, true}, {-3, -4, true}, {3, 2, false}, {1_000_000, 999_999, true}, {1_000_000, 5, false}} {
		if new(whistle.Whistle).Embeds(whistle.Refined, call(c.earlier), call(c.later)) != c.embeds {
			t.Errorf("f %d ⊴ f %d should be %t", c.earlier, c.later, c.embeds)
		}
	}
}
