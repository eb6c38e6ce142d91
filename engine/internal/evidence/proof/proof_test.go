package proof

import (
	"os"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/calculation"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/notation/syntax"
)

const budget = 3_000_000

// state reads "premise ==> left = right" over testdata/laws.hll.
func state(t *testing.T, law string) (*syntax.Unit, Claim) {
	t.Helper()
	text, err := os.ReadFile("testdata/laws.hll")
	if err != nil {
		t.Fatal(err)
	}
	return stateOver(t, string(text), law)
}

func stateOver(t *testing.T, source, law string) (*syntax.Unit, Claim) {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source, GoalOptional: true})
	if err != nil {
		t.Fatal(err)
	}
	var g kernel.Goal
	for line := range strings.SplitSeq(law, " ==> ") {
		left, right, _ := strings.Cut(line, " = ")
		l, r, err := unit.Equation(left, right)
		if err != nil {
			t.Fatal(err)
		}
		g = append(g, kernel.Equation{l.Goal, r.Goal})
	}
	last := len(g) - 1
	return unit, Claim{Left: g[last][0], Right: g[last][1], Premises: g[:last]}
}

// theorems each need one of the methods. The scope is the widest that is true.
var theorems = []struct {
	law   string
	scope Scope
}{
	{"app (app xs ys) zs = app xs (app ys zs)", All},
	{"app xs [] = xs", All},
	{"filter p (map f xs) = map f (filter (\\x -> p (f x)) xs)", All}, // a test, which may be undefined
	{"map f (iterate f x) = iterate f (f x)", All},                    // coinduction
	{"rev xs = onto xs []", All},                                      // an accumulator
	{"leaves t = gather t []", All},
	{"plus a b = plus b a", Finite},
	{"rev (rev xs) = xs", Finite},
	{"len (rev xs) = len xs", Finite},
	{"sum (rev xs) = sum xs", Finite},
	{"rev (app xs ys) = app (rev ys) (rev xs)", Finite},
	{"times a b = times b a", Finite}, // lemmas found by testing
	{"foldl app [] xss = concat xss", Finite},
	{"le (len (filter p xs)) (len xs) = True", Finite}, // the hypothesis as a premise
	{"rises (order ns) = True", Finite},
	{"le a b = True ==> le b a = True ==> a = b", All},
	{"member x xs = True ==> member x (rev xs) = True", Finite},
	{"last (app xs [x]) = x", Finite}, // a function that can fail
	{"relabel (\\x -> x) t = t", All}, // types that are recursive together
	{"blank s = zeros", Finite},
	{"zero (ack m n) = Z", Finite}, // only since ack ends
}

func TestTheoremsAreProvedAsWidelyAsTheyHold(t *testing.T) {
	for _, c := range theorems {
		unit, claim := state(t, c.law)
		for scope := All; scope >= c.scope; scope-- {
			got := NewProver(unit.Program, claim).Prove(0, scope, budget)
			if want := scope == c.scope; (got.Scope == scope) != want || got.Rejected != nil {
				t.Errorf("%s: asked for the scope %d, got %d and the objection %v", c.law, scope, got.Scope, got.Rejected)
			}
		}
	}
}

// Tests cannot refute these, since one side never ends or the difference lies too deep.
func TestNothingRestsOnAFunctionThatLoops(t *testing.T) {
	for _, law := range []string{
		"zero (spin n) = Z",
		"zero (climb n) = Z",
		"le (climb n) (climb n) = True",
		"zero (untie (Knot untie)) = Z",
		"rev (rev (iterate f x)) = iterate f x",
		"positive s = True",
		"member (spin n) [spin n] = True",
		"member plus [plus] = True",
		"le n 50 = True",
	} {
		unit, claim := state(t, law)
		if got := NewProver(unit.Program, claim).Prove(0, Finite, budget/10); got.Scope != None {
			t.Errorf("%s was proved", law)
		}
	}
}

func TestAnUntypedProgramIsGivenTypes(t *testing.T) {
	const source = "f(x) where f(x) = x; app(Nil, ys) = ys; app(Cons(x, xs), ys) = Cons(x, app(xs, ys));" +
		"rev(Nil) = Nil; rev(Cons(x, xs)) = app(rev(xs), Cons(x, Nil));" +
		"add(Z, n) = n; add(S(m), n) = S(add(m, n)); sum(Nil) = Z; sum(Cons(n, ns)) = add(n, sum(ns));"
	unit, claim := stateOver(t, source, "sum(rev(xs)) = sum(xs)")
	if got := Prove(unit.Program, claim.Left, claim.Right, Finite, budget); got.Scope != Finite {
		t.Errorf("got the scope %d and the objection %v", got.Scope, got.Rejected)
	}
	// For a value that is no list, the left side fails.
	unit, claim = stateOver(t, source, "app(xs, Nil) = xs")
	if got := Prove(unit.Program, claim.Left, claim.Right, All, budget); got.Scope != None {
		t.Error("an untyped law was proved for all inputs")
	}
}

func written(unit *syntax.Unit, p *Proof) string {
	var text strings.Builder
	for _, l := range p.Lemmas(printer(unit)) {
		text.WriteString(l.Name + ": " + l.Statement + ". " + l.Method + "\n")
		for _, line := range l.Lines {
			text.WriteString(strings.TrimSuffix(strings.Repeat(" ", line.Depth)+map[string]string{"equal": "= "}[line.Kind]+line.Text+" | "+line.Reason, " | ") + "\n")
		}
	}
	return text.String()
}

func TestAProofReadsAsACalculation(t *testing.T) {
	const want = `Claim: rev (rev xs) = xs. By induction on xs.
Case xs = []
 rev (rev [])
 = rev [] | definition of rev
 = [] | definition of rev
Case xs = x : xs'
 rev (rev (x : xs'))
 = rev (app (rev xs') [x]) | definition of rev
 = x : rev (rev xs') | Lemma 1
 = x : xs' | induction hypothesis
Lemma 1: rev (app xs [x]) = x : rev xs. By induction on xs.
`
	unit, claim := state(t, "rev (rev xs) = xs")
	if got := written(unit, Prove(unit.Program, claim.Left, claim.Right, Finite, budget)); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s\nwant it to start\n%s", got, want)
	}
}

func TestASearchCanBeRepeatedAndKeepsToItsBudget(t *testing.T) {
	unit, claim := state(t, "times a b = times b a")
	first, second := Prove(unit.Program, claim.Left, claim.Right, Finite, budget), Prove(unit.Program, claim.Left, claim.Right, Finite, budget)
	if first.Work != second.Work || written(unit, first) != written(unit, second) {
		t.Errorf("one search took %d units, and the next %d", first.Work, second.Work)
	}
	short := Prove(unit.Program, claim.Left, claim.Right, Finite, first.Work/2)
	if short.Scope != None || short.Work > first.Work/2+50_000 {
		t.Errorf("with %d units: the scope %d, after %d", first.Work/2, short.Scope, short.Work)
	}
	if stuck := short.Stuck(printer(unit)); !strings.Contains(stuck, "times") {
		t.Errorf("it is stuck at %q", stuck)
	}
}

func TestAnEarlierClaimIsALemma(t *testing.T) {
	unit, twice := state(t, "rev (rev xs) = xs")
	l, r, err := unit.Equation("len (rev (rev ys))", "len ys")
	if twice.Name = "twice"; err != nil {
		t.Fatal(err)
	}
	prover := NewProver(unit.Program, twice, Claim{Left: l.Goal, Right: r.Goal})
	prover.Prove(0, Finite, budget)
	lines := strings.Split(written(unit, prover.Prove(1, Finite, budget)), "\n")
	if len(lines) != 4 || !slices.Contains(lines, "= len ys | twice") {
		t.Errorf("got %q", lines)
	}
}

func printer(unit *syntax.Unit) calculation.Printer {
	return func(t *term.Term, _ func(term.Symbol) *term.Term) string { return syntax.Show(t, unit.Style()) }
}
