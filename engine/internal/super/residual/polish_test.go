package residual

import (
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/drive"
)

func read(t *testing.T, source string) *term.Program {
	t.Helper()
	unit, err := syntax.Read(syntax.Input{Source: source})
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return unit.Program.Reachable()
}

// polishes wants source, taken as a strategy's residual, to keep its meaning and become want, but for names.
func polishes(t *testing.T, options Options, source, want string) {
	t.Helper()
	p := read(t, source)
	d, _ := drive.NewDriver(p.With(term.NewCon(term.True), nil))
	names, defs := map[term.Symbol]*term.Term{}, make([]term.Def, len(p.Defs))
	for i, def := range p.Defs {
		defs[i] = term.Def{Name: d.Declare(def.Name), Body: def.Body}
		names[def.Name] = term.NewFun(defs[i].Name)
	}
	made := p.With(p.Goal, defs).Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, names) })
	got := Residual{Program: made, raw: made, tidier: tidier{Options: options, ds: d.Definitions}}.Polished().Program
	text, _ := syntax.Print(got, syntax.Style{})
	if verify.New(sample.NewSpace(p), p, verify.Quick).Check(got).Counterexample != nil {
		t.Errorf("%s\nchanged its meaning:\n%s", source, text)
	}
	if outline(got) != outline(read(t, want)) {
		t.Errorf("%s\nbecame\n%s", source, text)
	}
}

// outline is the same for programs that differ only in names.
func outline(p *term.Program) uint64 {
	places, parts := map[term.Symbol]*term.Term{}, []*term.Term{p.Goal}
	for i, def := range p.Defs {
		places[def.Name], parts = term.NewFun(term.Intern("f").Copy(i)), append(parts, def.Body)
	}
	return term.ReplaceFunctions(term.NewCon(term.True, parts...), places).Hash()
}

const (
	nat  = "data Nat = Z | S Nat; data P a b = P a b; data E a b = L a | R b;\n"
	add  = "add m n = case m of { Z -> n; S k -> S (add k n); };"
	plus = "plus m n = case m of { Z -> n; S k -> S (plus k n); };"
)

func TestPolishing(t *testing.T) {
	for name, c := range map[string][2]string{
		"a case of a constructor":          {"case S (g x) of { Z -> P Z Z; S v -> P v v; }", "let v = g x in P v v"},
		"a case of a named constructor":    {"let p = S (g x) in case p of { Z -> P p p; S v -> P v p; }", "let v = g x in P v (S v)"},
		"a case that an outer one decides": {"case x of { Z -> Z; S k -> case x of { Z -> x; S j -> j; }; }", "case x of { Z -> Z; S k -> k; }"},
		"twins":                            {"add x (plus y z) where " + add + plus, "add x (add y z) where " + add},
		"twins with swapped parameters": {
			"add x (f y z) where f n m = case m of { Z -> n; S k -> S (f n k); };" + add, "add x (add z y) where " + add,
		},
		"a special case of another": {"P (add x y) (f z) where f m = case m of { Z -> Z; S k -> S (f k); };" + add, "P (add x y) (add z Z) where " + add},
		"a peeled round":            {"case x of { Z -> y; S k -> S (add k y); } where " + add, "add x y where " + add},
		"an unrolled round": {
			"f x y where f m n = case m of { Z -> n; S k -> S (case k of { Z -> n; S j -> S (f j n); }); };", "add x y where " + add,
		},
		"a loop that is a round ahead": {
			"case x of { Z -> y; S k -> f k y; } where f m a = case m of { Z -> S a; S k -> f k (S a); };",
			"f x y where f m a = case m of { Z -> a; S k -> f k (S a); };",
		},
	} {
		t.Run(name, func(t *testing.T) { polishes(t, Options{}, nat+c[0], nat+c[1]) })
	}
}

func TestPolishingLeavesAlone(t *testing.T) {
	for name, source := range map[string]string{
		"a round that differs":          "case x of { Z -> Z; S k -> S (add k y); } where " + add,
		"loops that differ in a step":   "add x (f y z) where f m n = case m of { Z -> n; S k -> f k n; };" + add,
		"a value that is shared":        "let v = g x in P v v",
		"a constructor at another type": "case x of { L a -> L a; R b -> R (S Z); }",
	} {
		t.Run(name, func(t *testing.T) {
			polishes(t, Options{}, nat+source, nat+source)
			polishes(t, Options{ByNeed: true}, nat+source, nat+source)
		})
	}
}

func TestPolishingByNeedAddsNoStep(t *testing.T) {
	peeled := nat + "case x of { Z -> y; S k -> S (add k y); } where " + add
	polishes(t, Options{ByNeed: true}, peeled, peeled)
	polishes(t, Options{ByNeed: true}, nat+"case x of { Z -> P Z Z; S k -> P k (S k); }", nat+"case x of { Z -> P Z Z; S k -> P k x; }")
}

func TestACaseThatGivesBackItsBooleanGoesOnlyIfItCannotFail(t *testing.T) {
	const two, three, same = "data B = True | False;", "data B = True | False | Unsure;", "case b of { True -> True; False -> False; }"
	polishes(t, Options{ByNeed: true}, two+same, two+"b")
	polishes(t, Options{ByNeed: true}, three+same, three+same)
}

func TestKnownArithmeticIsFolded(t *testing.T) {
	for source, want := range map[string]string{
		"1 * x + 0": "x", "(x - 1) - 1": "x - 2", "1 + (2 + x)": "x + 3", "(x + 1) - 1": "x", "2 * (x * 3)": "6 * x", "x `div` 1": "x",
		"x + (-1) * y": "x - y", "x + (-2)": "x - 2", "0 * x + y * x": "y * x", "(0 * x) * x": "0 * x", "0 * x + y": "0 * x + y",
		"x * 0": "x * 0", "0 - x": "0 - x", "1 `div` x": "1 `div` x", // x may have no value
		"x `seq` x `seq` 1 + x": "x `seq` 1 + x", "x `seq` x + 1": "x + 1",
	} {
		polishes(t, Options{}, "main = print (("+source+") :: Int)", "main = print (("+want+") :: Int)")
	}
}

func TestASumGetsAnAccumulator(t *testing.T) {
	const list, goal = "f :: [Int] -> Int\n", "\nmain = print (f xs)"
	polishes(t, Options{ByNeed: true}, list+"f [] = 0\nf (x : r) = if x > 0 then x + f r else f r"+goal,
		"f :: [Int] -> Int -> Int\nf l a = a `seq` case l of { [] -> a; x : r -> if x > 0 then f r (a + x) else f r a }\nmain = print (f xs 0)")
	for _, source := range []string{
		"f [] = 0\nf (x : r) = x - f r",
		"f [] = 0\nf (x : r) = x + 2 * f r",
		"f [] = 0\nf (x : r) = if x > 0 then 1 else x + f r",
		"f [] = 1\nf (_ : r) = f r + f r",
	} {
		polishes(t, Options{ByNeed: true}, list+source+goal, list+source+goal)
	}
}

func TestALoopMayAddTheFunctionThatItEndsIn(t *testing.T) {
	const f = "data T = Node T | Leaf [Int]\nf :: [Int] -> T -> Int\n"
	polishes(t, Options{ByNeed: true},
		f+"f ys (Node t) = g ys + f ys t\nf _ (Leaf zs) = g zs\ng :: [Int] -> Int\ng [] = 0\ng (x : r) = x + g r\nmain = print (f xs t)",
		f+"f ys (Node t) = g ys 0 + f ys t\nf _ (Leaf zs) = g zs 0\ng :: [Int] -> Int -> Int\n"+
			"g l a = a `seq` case l of { [] -> a; x : r -> g r (a + x) }\nmain = print (f xs t)")
}
