package strict_test

import (
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strict"
)

const functions = ` where
foldl f z [] = z; foldl f z (x : xs) = foldl f (f z x) xs;
flip f a b = f b a; first a b = a; skip a = Z;
add Z n = n; add (S m) n = S (add m n);
swap Z a b = a; swap (S n) a b = swap n b a;
ping Z a = pong Z Z; ping (S n) a = pong n a; pong n a = ping n a;`

func TestWhatIsSureToBeEvaluated(t *testing.T) {
	for goal, want := range map[string]bool{
		"add v n": true, "add n v": false, "S v": false, "skip v": false,
		"let w = add v n in add w n": true, "let w = v in skip w": false,
		"case n of { Z -> v; S k -> add v k; }": true, "case n of { Z -> v; S k -> k; }": false,
		"foldl add v xs": true, "foldl (flip add) v xs": false, "foldl first v xs": true, "foldl g v xs": false,
		"foldl (\\a b -> add v a) Z xs": false, "swap n v v": true, "swap n v w": false,
		"ping n v": false, "pong n v": false,
	} {
		unit, err := syntax.Read(syntax.Input{Source: goal + functions})
		if err != nil {
			t.Fatal(err)
		}
		p, bodies := unit.Program, map[term.Symbol]*term.Term{}
		for _, def := range p.Defs {
			bodies[def.Name] = def.Body
		}
		a := strict.New(func(name term.Symbol) *term.Term { return bodies[name] })
		for _, v := range p.Inputs {
			for range 2 { // the second answer is the one that was remembered
				if v.Sym.String() == "v" && a.Needs(p.Goal, v) != want {
					t.Errorf("that %s needs v is %t", goal, want)
				}
			}
		}
	}
}
