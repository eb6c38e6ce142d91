package proof

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

var mutantCount = flag.Int("mutants", 60, "how many random mutants of each proof the kernel is given")

// A mutant is a copy of a proof, to be changed in place.
type mutant struct {
	*rand.Rand
	lemmas []*kernel.Lemma
	steps  []*kernel.Step
	owners []*kernel.Lemma // by step
	goals  []kernel.Goal   // by step, before any change
}

func newMutant(record *kernel.Record, seed int) *mutant {
	m := &mutant{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	for _, l := range record.Lemmas {
		m.lemmas = append(m.lemmas, &kernel.Lemma{Goal: slices.Clone(l.Goal), Vars: l.Vars, Finite: slices.Clone(l.Finite)})
	}
	var duplicate func(*kernel.Step, *kernel.Lemma) *kernel.Step
	duplicate = func(original *kernel.Step, owner *kernel.Lemma) *kernel.Step {
		step := *original
		m.steps, m.owners, m.goals = append(m.steps, &step), append(m.owners, owner), append(m.goals, record.Goals[original])
		if step.From, step.Values = nil, slices.Clone(step.Values); step.Lemma != nil {
			step.Lemma = m.lemmas[slices.Index(record.Lemmas, step.Lemma)]
		}
		for _, from := range original.From {
			step.From = append(step.From, duplicate(from, owner))
		}
		return &step
	}
	for i, l := range record.Lemmas {
		m.lemmas[i].Proof = duplicate(l.Proof, m.lemmas[i])
	}
	return m
}

func pick[T any](m *mutant, from []T) T { return from[m.IntN(len(from))] }

// subterm returns a place in g.
func (m *mutant) subterm(g kernel.Goal) kernel.Place {
	at := kernel.Place{Line: m.IntN(len(g)), Side: m.IntN(2)}
	for t := g.At(at); len(t.Kids) > 0 && t.Kind != term.Lam && t.Kind != term.Case && m.IntN(3) > 0; t = g.At(at) {
		at.Path = append(at.Path, m.IntN(len(t.Kids)))
	}
	return at
}

// changeStatement makes a lemma say something else, or more.
func (m *mutant) changeStatement() {
	switch l := pick(m, m.lemmas); m.IntN(4) {
	case 0:
		l.Finite = make([]bool, len(l.Vars))
	case 1:
		l.Goal = l.Goal[:max(1, len(l.Goal)-1)]
	default:
		l.Goal = l.Goal.Put(m.subterm(l.Goal), l.Goal.At(m.subterm(l.Goal)))
	}
}

func (m *mutant) changeStep() {
	i := m.IntN(len(m.steps))
	switch step, g := m.steps[i], m.goals[i]; m.IntN(7) {
	case 0:
		step.Rule = kernel.Rule(m.IntN(int(kernel.Generalise) + 1))
	case 1:
		step.Reverse, step.Line = !step.Reverse, m.IntN(3)
	case 2:
		step.At = m.subterm(g)
	case 3:
		if step.Values != nil {
			step.Values[m.IntN(len(step.Values))] = g.At(m.subterm(g))
		}
	case 4:
		if len(step.From) > 0 {
			*step = *pick(m, step.From)
		}
	case 5:
		*step = kernel.Step{Rule: pick(m, []kernel.Rule{kernel.Same, kernel.Arithmetic, kernel.Inject}), Line: 1}
	default:
		*step = *beg(m.owners[i], m.owners[i].Vars)
	}
}

// beg returns the proof of a lemma by itself.
func beg(l *kernel.Lemma, values []*term.Term) *kernel.Step {
	use := &kernel.Step{Rule: kernel.Use, Lemma: l, Values: values}
	for line := 1; line < len(l.Goal); line++ {
		use.From = append(use.From, &kernel.Step{Rule: kernel.Rewrite, Line: line, From: []*kernel.Step{{Rule: kernel.Same}}})
	}
	use.From = append(use.From, &kernel.Step{Rule: kernel.Same})
	return use
}

// refuted reports whether the evaluator, which the kernel does not use, finds an input that l is false of.
func refuted(theory *kernel.Theory, l *kernel.Lemma) bool {
	p := theory.Program.With(l.Goal[0][0], theory.Program.Defs)
	p.Inputs = l.Vars
	p.InputTypes, _ = theory.Infer(l.Goal, l.Vars, nil)
	sides := Claim{Left: l.Goal[0][0], Right: l.Goal[0][1], Premises: l.Goal[1:]}.Tests(p)
	found := verify.Differ(sides[0], sides[1], verify.Quick)
	return found.Counterexample != nil || found.Partial != nil && !slices.Contains(l.Finite, true)
}

// eachProof calls test with the proof of each theorem.
func eachProof(t *testing.T, test func(law string, unit *syntax.Unit, claim Claim, p *Proof)) {
	t.Helper()
	for _, c := range theorems {
		unit, claim := state(t, c.law)
		goal := claim.Left
		for _, e := range claim.goal() {
			goal = term.NewIf(e[0], e[1], goal, claim.Right)
		}
		unit.Program = unit.Program.With(goal, unit.Program.Defs).Reachable()
		unit.Program.Inputs, unit.Program.InputTypes, unit.Program.GoalType = term.Vars(goal), nil, nil
		if p := NewProver(unit.Program, claim).Prove(0, c.scope, budget); p.Scope != None {
			test(c.law, unit, claim, p)
		}
	}
}

// A mutant may happen to be a proof too. Then all that it states must be true.
func TestTheKernelAcceptsNoMutantThatIsFalse(t *testing.T) {
	var total, accepted int
	eachProof(t, func(law string, _ *syntax.Unit, _ Claim, p *Proof) {
		for seed := range *mutantCount {
			m := newMutant(p.record, seed)
			m.changeStatement()
			for range seed % 3 {
				m.changeStep()
			}
			total++
			record, err := p.theory.Check(m.lemmas[0])
			if err != nil {
				continue
			}
			accepted++
			for _, l := range record.Lemmas {
				original := p.record.Lemmas[slices.Index(m.lemmas, l)]
				unchanged := slices.Equal(l.Finite, original.Finite) && slices.EqualFunc(l.Goal.Sides(), original.Goal.Sides(), term.Equal)
				if !unchanged && refuted(p.theory, l) {
					t.Errorf("%s: mutant %d is false, and was accepted", law, seed)
				}
			}
		}
	})
	t.Logf("%d of %d mutants were proofs", accepted, total)
	if accepted == 0 || accepted > total/2 {
		t.Errorf("%d of %d mutants were accepted, so the test shows little", accepted, total)
	}
}

func TestAProofDoesNotCarryOverToAProgramThatBreaksTheLaw(t *testing.T) {
	tried := 0
	eachProof(t, func(law string, unit *syntax.Unit, _ Claim, p *Proof) {
		n := 0
		for changed := range generate.Mutants(unit.Program) {
			if n++; n > *mutantCount/6 {
				break
			}
			theory, _ := kernel.NewTheory(changed)
			if _, err := theory.Check(p.record.Lemmas[0]); err == nil && theory.Typed() && refuted(theory, p.record.Lemmas[0]) {
				t.Errorf("%s: its proof holds for mutant %d of the program, and the law does not", law, n)
			}
			tried++
		}
	})
	if tried < len(theorems) {
		t.Errorf("only %d programs were tried", tried)
	}
}

// These changes never leave a proof, though the claim stays true.
func TestTheKernelRejectsGapsAndCircles(t *testing.T) {
	eachProof(t, func(law string, _ *syntax.Unit, _ Claim, p *Proof) {
		rejects := func(what string, change func(m *mutant) bool) {
			if m := newMutant(p.record, 0); change(m) {
				if _, err := p.theory.Check(m.lemmas[0]); err == nil {
					t.Errorf("%s: accepted with %s", law, what)
				}
			}
		}
		for i := range p.record.Lemmas {
			rejects("a lemma that is proved by itself", func(m *mutant) bool {
				m.lemmas[i].Proof = beg(m.lemmas[i], m.lemmas[i].Vars)
				return true
			})
		}
		count := len(p.record.Goals)
		for i := 0; i < count; i += 1 + count / *mutantCount {
			rejects("a case or a premise left out", func(m *mutant) bool {
				step := m.steps[i]
				if len(step.From) < 2 {
					return false
				}
				if step.From = step.From[1:]; step.Rule == kernel.Split {
					step.Values = step.Values[1:]
				}
				return true
			})
			rejects("an early end", func(m *mutant) bool {
				*m.steps[i] = kernel.Step{Rule: kernel.Same}
				return !m.goals[i][0].Trivial()
			})
		}
	})
}
