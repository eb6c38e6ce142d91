package explain

import (
	"regexp"
	"slices"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/super/strategy"
)

const flatten = `flatten t where
flatten (Leaf x) = [x];
flatten (Fork l r) = append (flatten l) (flatten r);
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
	g := guideTo(t, flatten, "level-2", strategy.DefaultBudget)
	if len(g.special) == 0 {
		t.Fatal("no function is shown as a call")
	}
	for f, s := range g.special {
		for i, param := range s.params {
			g.names[param] = "p" + string(rune('a'+i))
		}
		call := term.NewApp(term.NewFun(f), s.params...)
		for i, param := range s.params {
			wantContains(t, flat(g.marked(call, marking{kind: "redex", paths: [][]int{{1 + i}}})), "«"+g.names[param]+"»")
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
