package job

import (
	"testing"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

// The check must catch 99% of the mutants that change a value. Whether one that
// it lets through does is settled by a search on far more, and other, inputs.
func TestTheCheckCatchesMutants(t *testing.T) {
	var caught, missed, harmless int
	mutate := func(request Request, name string) error {
		unit, err := read(request)
		if err != nil {
			return err
		}
		p := unit.Program
		checker, count := verify.New(sample.NewSpace(p), p, verify.Thorough), 0
		for mutant := range generate.Mutants(strategy.Run(name, p, *testBudget).Residual) {
			switch {
			case checker.Check(mutant).Counterexample != nil:
				caught++
			case changesAValue(p, mutant):
				text, _ := syntax.Print(mutant, unit.Style())
				t.Logf("missed, among the mutants of %s:\n%s", name, text)
				missed++
			default:
				harmless++
			}
			if count++; count == 12 {
				break
			}
		}
		return nil
	}
	for _, file := range caseNames(t) {
		for _, name := range []string{"hosc-1.5", "perfect", "level-2"} {
			if err := mutate(caseFile(t, file), name); err != nil {
				t.Fatal(err)
			}
		}
	}
	names := strategy.Names()
	eachSeed(t, func(mode generate.Mode, seed uint64) error {
		return mutate(Request{Source: mode.Program(seed), Dialect: "hll"}, names[seed%uint64(len(names))])
	})
	t.Logf("%d mutants caught, %d missed, %d changed no value", caught, missed, harmless)
	if caught < 99*missed || caught < 100 {
		t.Errorf("%d mutants were caught and %d missed", caught, missed)
	}
}

// changesAValue tries ten times the check's inputs, with other seeds. It counts
// a mutant that only runs out of fuel as different.
func changesAValue(p, mutant *term.Program) bool {
	space := sample.NewSpace(p)
	m := space.Machine
	original, changed := m.Load(p), m.Load(mutant)
	differs := func(in *sample.Input) bool {
		want, _ := in.Run(original, eval.ByName, sample.Limits{Fuel: 5000, Positions: 600}, nil)
		_, at := in.Run(changed, eval.ByNeed, sample.Limits{Fuel: 500_000, Positions: 600}, append([]eval.Head(nil), want.Heads...))
		return at != sample.Nowhere && !in.Cut
	}
	count := 0
	for in := range space.Enumerate(false) {
		if differs(in) {
			return true
		}
		if count++; count == 10*verify.Thorough.Small || space.Work() > 1_000_000 {
			break
		}
	}
	for seed := 0; count > 1 && seed < 10*verify.Thorough.Random && space.Work() < 3_000_000; seed++ {
		if differs(space.Shaped(sample.Random(1_000_000+seed, false), 1+seed%24, false)) {
			return true
		}
	}
	return false
}
