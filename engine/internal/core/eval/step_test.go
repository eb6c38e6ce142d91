package eval_test

import (
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/syntax"
)

// closed returns a moment as a term that can be run.
func closed(m eval.Moment) *term.Term {
	var r term.Rewriter
	var vars, values []*term.Term
	for _, s := range m.Shared {
		vars = append(vars, s.Var)
	}
	for _, s := range m.Shared {
		values = append(values, r.Close(s.Value, vars...))
	}
	t := m.Term
	if vars != nil {
		t = term.NewLetrec(make([]term.Symbol, len(vars)), values, r.Close(t, vars...))
	}
	return r.Substitute(t, []*term.Term{eval.Failure}, []*term.Term{eval.Undefined()})
}

func TestEveryMomentHasTheValueOfTheGoal(t *testing.T) {
	for _, source := range []string{
		"twice (twice s) Z where twice f x = f (f x); s n = S n;",
		"f (g A) where f x = P x (P x x); g y = case y of { A -> B; };",
		"P (f B) (f A) where f x = case x of { A -> B; };",
		"z (i (C A (i (C B N)))) where i x = x; z (C a (C b r)) = P b a;",
		"if P (i A) (if i B == B then i C else D) == P (i A) (P (i B) C) then A else B where i x = x;",
		"letrec o = C (i A) o in t (t o) where i x = x; t (C a (C b r)) = C b (C a N);",
		"k A B C where k x = \\y -> let f = \\z -> P x z in case y of { B -> f; };",
		"sum [x * x | x <- [1 .. 4], odd x] + 2 ^ 3",
		"let ys = 1 : map (* 2) ys in (take 3 ys, length (take 2 ys) == 2 + 0)",
		"foldl (flip (:)) [] (zip [1, 2 + 3] \"ab\")",
		"let go 0 a = a; go n a = a `seq` go (n - 1) (a * 99999999999) in go 3 1 == 1 + go 1 1",
	} {
		unit, err := syntax.Read(syntax.Input{Source: source})
		if err != nil {
			t.Fatal(err)
		}
		for _, order := range []eval.Order{eval.ByNeed, eval.ByName} {
			evaluate := func(goal *term.Term) (string, eval.Cost) {
				var m eval.Machine
				m.Start(m.Load(unit.Program.With(goal, unit.Program.Defs)), nil, order)
				return syntax.ShowValue(m.Evaluate(100_000, 1000), unit.ValueStyle(), nil), m.Cost
			}
			want, cost := evaluate(unit.Program.Goal)
			var moments []eval.Moment
			new(eval.Machine).Steps(unit.Program, nil, order, 100_000, 1000, func(m eval.Moment) bool {
				moments = append(moments, m)
				return true
			})
			for i, m := range moments {
				if got, _ := evaluate(closed(m)); got != want || (m.Redex == nil) != (i == len(moments)-1) {
					t.Fatalf("%s in order %d: moment %d, %s, has the value %s and the redex %v", source, order, i, syntax.Show(closed(m), unit.Style()), got, m.Redex)
				}
			}
			if last := moments[len(moments)-1]; len(moments) < 3 || last.Cost != cost {
				t.Errorf("%s: %d moments cost %v, want %v", source, len(moments), last.Cost, cost)
			}
		}
	}
}

func TestTheMomentsOfRandomProgramsHaveOneValue(t *testing.T) {
	modes, compared := slices.Concat(generate.Modes, generate.HaskellModes), 0
	for seed := range 150 {
		mode := modes[seed%len(modes)]
		unit, err := syntax.Read(syntax.Input{Source: mode.Program(uint64(seed)), Dialect: syntax.Dialect(mode.Dialect())})
		if err != nil {
			t.Fatal(err)
		}
		p, space := unit.Program, sample.NewSpace(unit.Program)
		input, m := space.Shaped(sample.Random(seed, false), 4, false), space.Machine
		result, _ := input.Run(m.Load(p), eval.ByNeed, sample.Limits{Fuel: 5000, Positions: 50}, nil)
		var inputs []*term.Program
		for _, value := range input.Write(&result).Inputs {
			inputs = append(inputs, &term.Program{Goal: new(term.Rewriter).Substitute(value, []*term.Term{sample.Undefined}, []*term.Term{eval.Undefined()})})
		}
		var values []string
		new(eval.Machine).Steps(p, inputs, eval.Order(seed/7%2), 20_000, 100, func(moment eval.Moment) bool {
			goal := closed(moment)
			if goal.Mentions(eval.Elided) {
				return false
			}
			m.Start(m.Load(&term.Program{Goal: goal, Defs: p.Defs}), nil, eval.ByNeed)
			value := syntax.ShowValue(m.Evaluate(20_000, 60), unit.ValueStyle(), nil)
			if !strings.Contains(value, "...") {
				values = append(values, value)
			}
			return len(values) > 0 && len(values) < 30
		})
		if compared += len(values); len(slices.Compact(values)) > 1 {
			t.Errorf("the moments of the program %d of %s have the values %q", seed, mode.Name, values)
		}
	}
	if compared < 500 {
		t.Errorf("only %d moments were compared", compared)
	}
}
