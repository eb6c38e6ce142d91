package form_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/form"
)

const library = `
append as bs = case as of { Nil -> bs; Cons a r -> Cons a (append r bs); };
map as = case as of { Nil -> Nil; Cons a r -> Cons (S a) (map r); };
ones = Cons Z ones;
`

func read(t *testing.T, source string) *term.Program {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source, Dialect: syntax.HLL})
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return unit.Program
}

func formOf(p *term.Program) (*drive.Driver, *term.Term) {
	d, goal := drive.NewDriver(p)
	return d, form.Of(d, goal)
}

func show(t *term.Term) string { return syntax.Show(t, syntax.Style{}) }

// means fails the test unless each of forms, with no definitions, gives p's values.
func means(t *testing.T, p *term.Program, forms ...*term.Term) {
	t.Helper()
	checker := verify.New(sample.NewSpace(p), p, verify.Quick)
	for _, f := range slices.Compact(forms) {
		if f.Has(term.Fun) || f.Loose() > 0 || checker.Check(p.With(f, nil)).Counterexample != nil {
			text, _ := syntax.Print(p, syntax.Style{})
			t.Fatalf("%s\nis no form of\n%s", show(f), text)
		}
	}
}

// twoForms returns the forms of two terms over the same variables.
func twoForms(t *testing.T, left, right, definitions string) (a, b *term.Term) {
	t.Helper()
	p := read(t, fmt.Sprintf("Two (%s) (%s) where %s %s", left, right, library, definitions))
	d, goal := drive.NewDriver(p)
	a, b = form.Of(d, goal.Kids[0]), form.Of(d, goal.Kids[1])
	means(t, p, goal.With(a, b))
	return a, b
}

func TestLoopsThatUnrollAlikeHaveOneForm(t *testing.T) {
	for name, c := range map[string]struct{ left, right, definitions string }{
		"other names and orders": {"append xs ys", "glue ys xs", "glue v u = case u of { Nil -> v; Cons h t -> Cons h (glue v t); };"},
		"a peeled round":         {"append xs ys", "case xs of { Nil -> ys; Cons a r -> Cons a (append r ys); }", ""},
		"an alias":               {"append xs ys", "onto ys xs", "onto v u = case u of { Nil -> v; Cons h t -> Cons h (append t v); };"},
		"two rounds at a time": {"map xs", "odd xs", `
			odd u = case u of { Nil -> Nil; Cons h t -> Cons (S h) (even t); };
			even u = case u of { Nil -> Nil; Cons h t -> Cons (S h) (odd t); };`},
		"a parameter that never changes": {"append xs ones", "ending xs", "ending u = case u of { Nil -> ones; Cons h t -> Cons h (ending t); };"},
		"parameters that are passed on": {"f n x y", "g y x n", `
			f k a b = case k of { Z -> a; S j -> f j b (S a); };
			g b a k = case k of { Z -> a; S j -> g (S a) b j; };`},
	} {
		if a, b := twoForms(t, c.left, c.right, c.definitions); !term.Equal(a, b) {
			t.Errorf("%s:\n%s\n%s", name, show(a), show(b))
		}
	}
}

func TestLoopsThatDifferStayApart(t *testing.T) {
	for name, c := range map[string]struct{ left, right, definitions string }{
		"in the arguments of a fold": {"f n x y", "g n x y", `
			f k a b = case k of { Z -> P a b; S j -> f j a b; };
			g k a b = case k of { Z -> P a b; S j -> g j b a; };`},
		"only in the second round": {"map xs", "odd xs", `
			odd u = case u of { Nil -> Nil; Cons h t -> Cons (S h) (even t); };
			even u = case u of { Nil -> Nil; Cons h t -> Cons h (odd t); };`},
	} {
		if a, b := twoForms(t, c.left, c.right, c.definitions); term.Equal(a, b) {
			t.Errorf("%s: both are %s", name, show(a))
		}
	}
}

func TestAwkwardCallsKeepTheirMeaning(t *testing.T) {
	for _, source := range []string{
		"f n x y where f k a unused = case k of { Z -> a; S j -> f j (S a) unused; };",
		"P (append xs) (append xs ys) where",
		"f n g x where f k h = case k of { Z -> h; S j -> \\z -> f j h (S z); };",
		"f n n where f a b = case a of { Z -> b; S j -> case b of { Z -> a; S i -> f i j; }; };",
	} {
		p := read(t, source+library)
		_, f := formOf(p)
		means(t, p, f)
	}
}

func TestAnArgumentThatIsUsedTwiceIsNotCopied(t *testing.T) {
	p := read(t, "twin (map xs) where twin a = P a a;"+library)
	if _, f := formOf(p); f.Kind != term.Let {
		t.Errorf("no let in %s", show(f))
	}
}

func TestAFormThatIsTooLargeIsNone(t *testing.T) {
	chain := func(n int, body string) string {
		var source strings.Builder
		fmt.Fprintf(&source, "f0 x where f%d a = a;", n)
		for i := range n {
			fmt.Fprintf(&source, "f%d a = %s;", i, strings.ReplaceAll(body, "next", fmt.Sprint("f", i+1)))
		}
		return source.String()
	}
	for name, source := range map[string]string{
		"the goal":           "[x" + strings.Repeat(", P x x", form.MaxSize/3) + "]",
		"the functions":      chain(form.MaxSize/2, "S (next a)"),
		"only when nested":   chain(40, "P (next a) (next (S a))"),
		"too deep, if small": chain(term.MaxNesting/3, "S (next a)"),
	} {
		if _, f := formOf(read(t, source)); f != nil {
			t.Errorf("%s: a form of size %d", name, f.Size())
		}
	}
}

func TestFusingAConsumer(t *testing.T) {
	loop := func(end, next string) string {
		return fmt.Sprintf("f xs ys where f l p = case l of { Nil -> %s; Cons y r -> %s; };%s", end, next, library)
	}
	const first = "case p of { Nil -> Z; Cons a b -> a; }"
	for name, c := range map[string]struct {
		source string
		fuses  bool
	}{
		"a loop":                         {loop("map p", "f r (Cons y p)"), true},
		"two cells a round":              {loop("map p", "f r (Cons y (Cons y p))"), true},
		"a loop with a fixed argument":   {loop("append p ones", "f r (Cons y p)"), true},
		"a case":                         {loop(first, "f r (Cons y p)"), true},
		"a case that looks further":      {loop("case p of { Cons a b -> b; }", "f r (Cons y p)"), false},
		"a case that applies its fields": {loop("case p of { P a b -> a b; }", "f r (P p ones)"), false},
		"a case without the branch":      {loop("case p of { Nil -> Z; }", "f r (Cons y p)"), false},
		"a second use":                   {loop("P (map p) p", "f r (Cons y p)"), false},
		"a consumer that varies":         {loop("append p l", "f r (Cons y p)"), false},
		"the loop's own result":          {loop("map p", "f r (Cons y (f r p))"), false},
	} {
		p := read(t, c.source)
		d, f := formOf(p)
		fused := form.FuseConsumers(&d.Rewriter, f)
		if means(t, p, fused); (fused != f) != c.fuses {
			t.Errorf("%s gives %s", name, show(fused))
		}
	}
}

func TestFormsOfRandomPrograms(t *testing.T) {
	fusions := 0
	for _, mode := range generate.Modes {
		for seed := range uint64(40) {
			p := read(t, mode.Program(seed))
			if d, f := formOf(p); f != nil {
				fused := form.FuseConsumers(&d.Rewriter, f)
				if means(t, p, f, fused); fused != f {
					fusions++
				}
			}
		}
	}
	if fusions < 5 {
		t.Errorf("only %d programs have a consumer to fuse, so the test shows little", fusions)
	}
}

func TestDistilled(t *testing.T) {
	for goal, want := range map[string]bool{
		"append xs ys":                          true,
		"P (map xs) (g (map ys))":               true,
		"map (map xs)":                          false,
		"case map xs of { Nil -> Z; }":          false,
		"if map xs == ys then Z else ys":        false,
		"let zs = map xs in P zs zs":            false,
		"case xs of { Nil -> map (map ones); }": false,
	} {
		if form.Distilled(read(t, goal+" where"+library)) != want {
			t.Errorf("%s: want %t", goal, want)
		}
	}
}
