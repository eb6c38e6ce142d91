package strategy_test

import (
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/super/strategy"
)

const peano = `
	add m n = case m of { Z -> n; S k -> S (add k n); };
	even n = case n of { Z -> True; S k -> case k of { Z -> False; S j -> even j; }; };
	map f xs = case xs of { Nil -> Nil; Cons x r -> Cons (f x) (map f r); };
	pair a b = P a b;`

func TestResiduaTakesNoMoreStepsThanItsInput(t *testing.T) {
	programs := map[string]*term.Program{
		"an argument":           read(t, "dup (add x y) where dup v = P v v;"+peano),
		"a partial application": read(t, "map (pair (even n)) xs where"+peano),
		"a let outside a λ":     read(t, `let v = even n in map (\x -> P v x) xs where`+peano),
		"a field":               read(t, "both (S (add x y)) where both v = case v of { S k -> P k v; };"+peano),
		"a constant":            read(t, `map (\x -> P x c) xs where c = map even (from Z); from n = Cons n (from (S n));`+peano),
		"circular data":         read(t, "letrec xs = Cons x (map S xs) in xs where"+peano),
	}
	for _, name := range caseNames(t, "*") {
		programs[name] = readCase(t, name)
	}
	for name, p := range programs {
		if residual := complete(t, "residua", p); verify.New(sample.NewSpace(p), p, verify.Quick).Check(residual).Slower {
			t.Errorf("%s: slower is\n%s", name, show(residual))
		}
	}
}

func TestResiduaDoesTheStaticWork(t *testing.T) {
	for source, want := range map[string]string{
		// A closed term, however long it takes to get small.
		"even (add 200 (add 200 200)) where" + peano: "True",
		// A count that goes up to a known bound.
		"up Z x where up i x = if i == 3 then x else P x (up (S i) x);": "P x (P x (P x x))",
		// An argument that grows and then shrinks.
		"f A x where f k x = case k of { A -> f (g (B k)) x; C -> x; }; g k = C;": "x",
	} {
		sameProgram(t, complete(t, "residua", read(t, source)), read(t, want))
	}
}

func TestResiduaPeelsNoRoundOffALoop(t *testing.T) {
	for _, source := range []string{
		"rev xs Nil where rev xs a = case xs of { Nil -> a; Cons x r -> rev r (Cons x a); };",
		"from Z where from n = Cons n (from (S n));",
		`go xs (\p -> p) where go m k = case m of { Nil -> k Nil; Cons y j -> go j (\p -> k (Cons y p)); };`,
	} {
		sameProgram(t, complete(t, "residua", read(t, source)), read(t, source))
	}
}

// Generalising Z and S Z to a variable would let in the state in which both counters are up.
func TestResiduaTriesAnotherGeneralisation(t *testing.T) {
	p := read(t, `data Nat = Z | S Nat; data Bool = False | True; data List a = Nil | Cons a (List a);
		data Event = Read | Write | Release; data State = State Nat Nat;
		safe (run (State Z Z) events) where
		run s es = case es of { Nil -> s; Cons e r -> run (step s e) r; };
		step (State r Z) Read = State (S r) Z;
		step (State Z Z) Write = State Z (S Z);
		step (State (S r) w) Release = State r w;
		step (State Z (S w)) Release = State Z w;
		step s e = s;
		safe (State (S r) (S w)) = False;
		safe (State r (S (S w))) = False;
		safe s = True;`)
	if residual := complete(t, "residua", p); count(residual, constructor("False")) > 0 {
		t.Errorf("False is left in\n%s", show(residual))
	}
}

// Each search has the later ones in its context, and learns something of the list that they all share.
func TestResiduaFinishesWhereSpecialisingRunsAway(t *testing.T) {
	p := read(t, `import Data.Maybe
around :: [(Int, Int)] -> Int -> Int
around cells i = length (filter (== 1) (mapMaybe (\k -> lookup k cells) [i - 4, i - 3, i - 2, i - 1, i + 1, i + 2, i + 3, i + 4, i + 5, i + 6]))`)
	outcome := strategy.Run("residua", p, 2_000_000)
	if report := verify.New(sample.NewSpace(p), p, verify.Quick).Check(outcome.Residual); outcome.Partial != "" || report.Counterexample != nil || report.Slower {
		t.Errorf("partial for %q, with the check %+v", outcome.Partial, report)
	}
}
