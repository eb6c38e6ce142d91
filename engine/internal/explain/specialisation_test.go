package explain

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/super/strategy"
	"residua/engine/internal/super/tree"
)

const flatten = `flatten t where
flatten (Leaf x) = [x];
flatten (Fork l r) = append (flatten l) (flatten r);
append [] ys = ys;
append (x : xs) ys = x : append xs ys;`

const mapReversed = `mapReversed f xs where
mapReversed f [] = [];
mapReversed f (x : xs) = append (mapReversed f xs) [f x];
append [] ys = ys;
append (x : xs) ys = x : append xs ys;`

func TestNaiveReverseIsToldInItsOwnFunctions(t *testing.T) {
	g := guideToCase(t, "nrev.hll", "level-2")
	text, _ := replayText(g)
	if made := regexp.MustCompile(`\w+'\S*`).FindString(g.DOT()); made != "" {
		t.Errorf("the tree names %s", made)
	}
	wantContains(t, text, "append (nrev rest) (Cons y acc)")
}

func TestFunctionsThatCallEachOtherAreRestatedTogether(t *testing.T) {
	g := guideTo(t, flatten, "level-2", strategy.DefaultBudget)
	wantContains(t, g.DOT(), "append (flatten l) (flatten r)")
	if checkSpecialisations(t, g) == 0 {
		t.Error("no call was run")
	}
}

func TestAMarkMovesWithItsArgument(t *testing.T) {
	text, _ := replayText(guideToCase(t, "nrev.hll", "level-2"))
	wantContains(t, text, "in append (nrev rest) (Cons y «acc»)")
}

func TestAMarkFollowsAnArgumentThatIsCalled(t *testing.T) {
	g := guideTo(t, mapReversed, "level-2", strategy.DefaultBudget)
	h, marked, tried := term.NewVar(term.Intern("h"), 0), term.NewVar(term.Intern("marked"), 1), 0
	for f, s := range g.special {
		for i := range s.params {
			args := slices.Repeat([]*term.Term{term.NewApp(h, h, h)}, len(s.params))
			args[i] = term.NewApp(h, marked)
			call := term.NewApp(term.NewFun(f), args...)
			wantContains(t, flat(g.marked(call, g.differences(call, []*term.Term{marked}, call))), "h «marked»")
			tried++
		}
	}
	if tried == 0 {
		t.Fatal("no function is shown as a call")
	}
}

func TestAFoldSaysThatTermsDifferOnlyIfTheyReadSo(t *testing.T) {
	text, _ := replayText(guideToCase(t, "nrev.hll", "level-2"))
	if wantContains(t, text, "The leaf is an ancestor again"); strings.Contains(text, "term differs") {
		t.Errorf("terms that read alike are said to differ in\n%s", text)
	}
	text, _ = replayText(guideTo(t, flatten, "level-2", strategy.DefaultBudget))
	wantContains(t, text, "term differs from the ancestor's")
}

func TestALowerTreeIsToldOfItsTermsAsTheyAreShown(t *testing.T) {
	g := guideToCase(t, "nrev.hll", "level-2")
	n := g.preorder[slices.IndexFunc(g.preorder, func(n *tree.Node) bool { return n.Lower != nil && n.Parent != nil })]
	text, _ := replayText(g, n.ID)
	wantContains(t, text,
		"«case» append («nrev rest2») (Cons y1 Nil) «of { Nil -> Cons y Nil; Cons a rest -> Cons a (append rest (Cons y Nil)); }»",
		"That function is a copy of `append`")
}

// checkRedexes wants each redex to be where it is marked, in the term as it is shown.
func checkRedexes(t *testing.T, g *Guide) {
	t.Helper()
	for _, n := range g.preorder {
		if len(g.special) == 0 || n.Term.Size() > largestMarked || !n.Rule.Transient() || redexOf(n).paths == nil {
			continue
		}
		part := g.asShown(n.Term)
		for _, i := range n.RedexPath() {
			part = part.Kids[i]
		}
		if !term.Equal(part, g.asShown(n.Redex())) {
			t.Fatalf("the redex of %s is marked wrongly", flat(g.withRedex("", n).Code))
		}
	}
}

// checkSpecialisations wants each function that is shown as a call to have that call's values.
func checkSpecialisations(t *testing.T, g *Guide) (agreed int) {
	t.Helper()
	for f, s := range g.special {
		made := &term.Program{Goal: term.NewApp(term.NewFun(f), s.params...), Inputs: s.params, Constructors: g.program.Constructors}
		var define func(name term.Symbol, _ []*term.Term)
		define = func(name term.Symbol, _ []*term.Term) {
			if !slices.ContainsFunc(made.Defs, func(def term.Def) bool { return def.Name == name }) {
				made.Defs = append(made.Defs, term.Def{Name: name, Body: g.definition(name)})
				g.definition(name).Calls(define)
			}
		}
		made.Goal.Calls(define)
		s.call.Calls(define)
		d := verify.Differ(made, made.With(s.call, made.Defs), verify.Effort{Small: 60, Random: 20, Work: 20_000})
		if agreed += d.Agreed; d.Counterexample != nil || d.Partial != nil {
			t.Fatalf("%s is shown as %s, which differs from it", f, g.show(s.call, briefLength))
		}
	}
	return agreed
}
