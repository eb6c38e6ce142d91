package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

const (
	lawTypes = "data List a = Nil | Cons a (List a); data Nat = Z | S Nat; data Bool = False | True;\n"
	laws     = `
append xs ys = case xs of { [] -> ys; x : r -> x : append r ys; };
prepend ys xs = case xs of { [] -> ys; x : r -> x : prepend ys r; };
map f xs = case xs of { [] -> []; x : r -> f x : map f r; };
nrev xs = case xs of { [] -> []; x : r -> append (nrev r) [x]; };
qrev xs acc = case xs of { [] -> acc; x : r -> qrev r (x : acc); };
length xs = case xs of { [] -> Z; x : r -> S (length r); };
add m n = case m of { Z -> n; S k -> S (add k n); };
times0 n = case n of { Z -> Z; S k -> times0 k; };
le m n = case m of { Z -> True; S j -> case n of { Z -> False; S k -> le j k; }; };
iterate f x = x : iterate f (f x);
member x ys = case ys of { [] -> False; y : r -> if x == y then True else member x r; };
or a b = case a of { True -> True; False -> b; };
spin n = spin (S n);
pred n = case n of { S k -> k; };
upTo100 n = le n 100;
`
)

func TestProve(t *testing.T) {
	for _, c := range []struct{ left, right, verdict, scope string }{
		{`append (append xs ys) zs`, `append xs (append ys zs)`, Proved, "all"},
		{`append xs ys`, `prepend ys xs`, Proved, "all"},
		{`map f (map g xs)`, `map (\x -> f (g x)) xs`, Proved, "all"},
		{`map f (iterate f x)`, `iterate f (f x)`, Proved, "all"},
		{`length (append xs ys)`, `add (length xs) (length ys)`, Proved, "all"},
		{`nrev xs`, `qrev xs []`, Proved, "all"},
		{`append xs []`, `xs`, Proved, "all"},
		{`times0 n`, `0`, Proved, "finite"},
		{`le m (add m n)`, `True`, Proved, "finite"},
		{`member x (append xs ys)`, `or (member x xs) (member x ys)`, Proved, "finite"},
		{`S (pred n)`, `n`, Refuted, ""},
		{`if pred n == pred n then True else False`, `True`, Refuted, ""},
		{`map f (map g xs)`, `map g (map f xs)`, Refuted, ""},
		{`upTo100 n`, `True`, Refuted, ""},
		{`spin n`, `0`, Unknown, ""},
		{`let x = spin n in if x == x then 0 else 0`, `0`, Unknown, ""},
	} {
		got, err := Prove(Request{Source: lawTypes + laws}, c.left, c.right)
		if err != nil || got.Verdict != c.verdict || got.Scope != c.scope || (got.Residual != "") != (c.verdict == Proved) {
			t.Errorf("%s = %s: got %+v and the error %v, want %s %s", c.left, c.right, got, err, c.verdict, c.scope)
		}
	}
}

func TestProveGivesASmallestCounterexample(t *testing.T) {
	for _, text := range []string{lawTypes + laws, laws} {
		request := Request{Source: text}
		got, err := Prove(request, "append xs ys", "append ys xs")
		const want = `Refuted: with xs = "a", ys = "b", the left side gives "ab" but the right side gives "ba".`
		if err != nil || got.Message != want {
			t.Fatalf("got %+v and the error %v, want %s", got, err, want)
		}
		request.Goal = "append ys xs"
		if run, err := Run(request, RunOptions{With: got.Counterexample.With}); err != nil || run.Value != got.Counterexample.Right {
			t.Errorf("running the counterexample gives %+v and the error %v", run, err)
		}
	}
}

func TestProveGoals(t *testing.T) {
	const twice = "data Nat = S Nat | Z; double n where double m = case m of { S k -> S (S (double k)); Z -> Z; };"
	for right, want := range map[string]string{
		"f(n) where f(Z) = Z; f(S(m)) = S(g(m)); g(m) = S(f(m));":                                    Proved,
		lawTypes + "double n 0 where double m z = case m of { Z -> z; S k -> S (S (double k z)); };": Proved,
		lawTypes + "double n where double m = case m of { Z -> Z; S k -> S (double k); };":           Refuted,
		strings.Replace(twice, "double n", "double other", 1):                                        Refuted,
		lawTypes + "[n]": Refuted,
	} {
		if got, err := ProveGoals(Request{Source: twice}, Request{Source: right}); err != nil || got.Verdict != want {
			t.Errorf("%s: got %+v and the error %v, want %s", right, got, err, want)
		}
	}
	_, err := ProveGoals(Request{Source: twice}, Request{Source: "f ("})
	if input, ok := errors.AsType[*InputError](err); !ok || input.Diagnostics[0].File != "<right>" {
		t.Errorf("a fault in the right program gives %v", err)
	}
}

// Prove tests an equation before it looks for a proof. Here the proof comes
// first, or the test would hold for any prover.
func TestNothingProvedHasACounterexample(t *testing.T) {
	var pairs, proved int
	spreadSeeds(t, slices.Concat(generate.Modes, generate.HaskellModes), cmp.Or(*programCount, 48), 1, func(mode generate.Mode, seed uint64) error {
		unit, equations, err := randomEquations(mode, seed)
		for _, sides := range equations {
			e := newEquation(unit, sides)
			p, _ := newProver(Request{Budget: *testBudget}, e)
			pairs++
			if p.search(); p.rejected != nil {
				left, _ := syntax.Print(sides[0].Reachable(), unit.Style())
				right, _ := syntax.Print(sides[1].Reachable(), unit.Style())
				return fmt.Errorf("the kernel rejects a proof: %w\n%s\n%s", p.rejected, left, right)
			}
			if p.scope() == proof.None {
				continue
			}
			proved++
			p.best.Lemmas(p.printer())
			if found := contradiction(e, p.scope()); found != nil {
				left, _ := syntax.Print(sides[0].Reachable(), unit.Style())
				right, _ := syntax.Print(sides[1].Reachable(), unit.Style())
				return fmt.Errorf("proved, but %s\n%s\n%s", found.sentence("the left side", "the right side"), left, right)
			}
		}
		return err
	})
	t.Logf("%d of %d pairs proved", proved, pairs)
	if pairs > 100 && (proved < pairs/10 || proved > pairs*9/10) {
		t.Errorf("%d of %d pairs were proved, so the test shows little", proved, pairs)
	}
}

// randomEquations returns two unrelated expressions (in HLL), a program and some of its
// mutants, and the program and a residual.
func randomEquations(mode generate.Mode, seed uint64) (unit *syntax.Unit, equations [][2]*term.Program, err error) {
	definitions, left, right := mode.Program(seed), "", ""
	if mode.Dialect() == "hll" {
		definitions, left, right = mode.Equation(seed)
	}
	if unit, err = read(Request{Source: definitions, Dialect: mode.Dialect()}); err != nil {
		return nil, nil, err
	}
	l := unit.Program
	if left != "" {
		var r *term.Program
		if l, r, err = unit.Equation(left, right); err != nil {
			return nil, nil, err
		}
		equations = [][2]*term.Program{{l, r}}
	}
	names := strategy.Names()
	equations = append(equations, [2]*term.Program{l, strategy.Run(names[seed%uint64(len(names))], l, *testBudget).Residual})
	for mutant := range generate.Mutants(l.Reachable()) {
		if equations = append(equations, [2]*term.Program{l, mutant}); len(equations) == 4 {
			break
		}
	}
	return unit, equations, nil
}

// contradiction returns an input within scope on which the sides differ. With ==,
// a proof does not speak of the inputs on which one side has no value.
func contradiction(e equation, scope proof.Scope) *Counterexample {
	tests := verify.Differ(e.sides[0], e.sides[1], verify.Quick)
	found := tests.Counterexample
	if found == nil && scope == proof.All {
		found = tests.Partial
	}
	if found == nil {
		return nil
	}
	c := e.counterexample(found)
	// An untyped side fails on a constructor that its cases do not expect, which is out of scope too.
	if (e.compares() || scope == proof.Finite && !e.sides[0].Typed()) && strings.Contains(c.Left+c.Right, "undefined") {
		return nil
	}
	return c
}

func TestTermsThatWaitForEachOtherEndTheSearch(t *testing.T) {
	const source = `data Nat = Z | S Nat; data Bool = False | True;
f = case (case f of { Z -> False; S k -> True; }) of { True -> S f; };`
	verdict, err := Prove(Request{Source: source, Budget: 200_000}, "case f of { S k -> a; }", "case f of { S k -> Z; }")
	if err != nil || verdict.Verdict == Refuted {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

func TestTheSearchFindsOnlyWhatTheKernelAccepts(t *testing.T) {
	const source = `
nrev [] = []
nrev (x : r) = nrev r ++ [x]
skip z xs = foldr ((\_ x -> x) . (\v -> v)) z (nrev xs)
walk [] _ _ u = u
walk (o : r) p q u
  | (p, q) == (True, o) = walk r p u o
  | p == o = walk r u o p
  | otherwise = walk r u p o
`
	for why, sides := range map[string][2]string{
		"one function at two types":        {"skip z xs", "skip z ys"},
		"a function that becomes a call":   {"(if null (nrev []) then skip (id z) else skip z) xs", "skip z ys"},
		"an induction that permutes Bools": {"walk xs a b u", "walk xs c d u"},
	} {
		unit, err := readDefinitions(Request{Source: source})
		if err != nil {
			t.Fatal(err)
		}
		l, r, err := unit.Equation(sides[0], sides[1])
		if err != nil {
			t.Fatal(err)
		}
		p, _ := newProver(Request{Budget: 2_000_000}, newEquation(unit, [2]*term.Program{l, r}))
		if found := p.induct(proof.Finite, 2_000_000); found.Rejected != nil || found.Scope == proof.None {
			t.Errorf("%s: got the scope %d and the objection %v", why, found.Scope, found.Rejected)
		}
	}
}
