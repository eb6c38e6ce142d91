package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

// The values of [Proof.Verdict], beside [Refuted].
const (
	Proved  = "proved"
	Unknown = "unknown"
)

// A Proof is the verdict on an equation.
type Proof struct {
	Verdict string `json:"verdict"` // "proved", "refuted" or "unknown"
	Message string `json:"message"` // the verdict and its grounds, in sentences

	// Scope is the inputs for which a proved equation holds: "all", or "finite"
	// for finite and defined ones.
	Scope    string `json:"scope,omitempty"`
	Strategy string `json:"strategy,omitempty"` // that gave Residual
	Residual string `json:"residual,omitempty"` // of a proved equation: both sides mean this

	// The residuals of the sides, unless they are Residual up to names, or there is a counterexample.
	LeftResidual  string `json:"leftResidual,omitempty"`
	RightResidual string `json:"rightResidual,omitempty"`

	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Notes          []string        `json:"notes,omitempty"`
	Warnings       []Diagnostic    `json:"warnings,omitempty"`
}

// Prove decides whether two expressions over the request's definitions are
// equal. A fault in one of them is an [*InputError] in the file "<left>" or "<right>".
// It uses the request's strategy or, for auto, one after another.
func Prove(request Request, left, right string) (verdict *Proof, err error) {
	defer guard(request, &err)
	unit, err := readDefinitions(request)
	if err != nil {
		return nil, err
	}
	l, r, err := unit.Equation(left, right)
	if err != nil {
		return nil, inputError(err)
	}
	return prove(request, equation{[2]*syntax.Unit{unit, unit}, [2]*term.Program{l, r}, [2]*term.Program{l, r}}, diagnostics(unit.Warnings))
}

// ProveGoals is [Prove] for the goals of two programs, in which inputs of one name are
// one input. A fault in right's source is in the file "<right>". The options are left's.
func ProveGoals(left, right Request) (verdict *Proof, err error) {
	defer guard(left, &err)
	l, err := read(left)
	if err != nil {
		return nil, err
	}
	r, err := read(right)
	if input, ok := errors.AsType[*InputError](err); ok {
		inRight(input.Diagnostics)
	}
	if err != nil {
		return nil, err
	}
	sides, joint := proof.Join(l.Program, r.Program)
	return prove(left, equation{[2]*syntax.Unit{l, r}, sides, joint}, append(diagnostics(l.Warnings), inRight(diagnostics(r.Warnings))...))
}

func inRight(list []Diagnostic) []Diagnostic {
	for i := range list {
		list[i].File = cmp.Or(list[i].File, "<right>")
	}
	return list
}

// An equation is two programs with the same inputs.
type equation struct {
	units [2]*syntax.Unit
	sides [2]*term.Program
	joint [2]*term.Program // the same with types that suit both, for testing
}

func prove(request Request, e equation, warnings []Diagnostic) (*Proof, error) {
	name, err := strategyOf(request)
	if err != nil {
		return nil, err
	}
	p, err := newProver(request, e)
	if err != nil {
		return nil, err
	}
	verdict := &Proof{Verdict: Unknown, Warnings: warnings}
	tests := e.test(verify.Thorough)
	if tests.Counterexample != nil {
		verdict.Verdict, verdict.Counterexample = Refuted, e.counterexample(tests.Counterexample)
		verdict.Message = "Refuted: " + verdict.Counterexample.sentence("the left side", "the right side") + "."
		return verdict, nil
	}
	if tests.Partial != nil {
		p.limit = proof.Finite
	}
	p.search(name)
	p.conclude(verdict, tests)
	return verdict, nil
}

func (e equation) compares() bool { return proof.Compares(e.sides[0]) || proof.Compares(e.sides[1]) }

// A prover collects residuals of both sides until two are equal.
type prover struct {
	equation
	jobs     [2]*job
	siblings func(term.Symbol) []term.Constructor
	limit    proof.Scope // the most that can be claimed
	forms    [2][]form

	scope proof.Scope
	best  [2]form
}

func newProver(request Request, e equation) (p *prover, err error) {
	p = &prover{equation: e, siblings: proof.Siblings(e.sides[0], e.sides[1]), limit: proof.All}
	if e.compares() {
		p.limit = proof.Finite
	}
	for i := range p.jobs {
		if p.jobs[i], err = jobFor(request, e.units[i], e.sides[i]); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// A form is a residual of one side.
type form struct {
	strategy string
	program  *term.Program
}

// search tries each strategy on both sides, and then the first once more on each residual.
func (p *prover) search(name string) {
	names := []string{name}
	if name == auto {
		names = slices.DeleteFunc(strategy.Names(), func(name string) bool { return name == ownTree })
	}
	budget := max(p.jobs[0].budget/len(names), 1)
	for _, name := range names {
		for side, program := range p.sides {
			if p.add(side, form{name, strategy.Run(name, program, budget).Residual}) {
				return
			}
		}
	}
	for side, forms := range p.forms {
		for _, f := range forms {
			again := form{f.strategy + ", then " + names[0], strategy.Run(names[0], f.program, budget/4).Residual}
			if p.add(side, again) {
				return
			}
		}
	}
}

// add holds f against every form of the other side, and reports whether the search is over.
func (p *prover) add(side int, f form) bool {
	if slices.ContainsFunc(p.forms[side], func(g form) bool { return proof.Renaming(f.program, g.program) }) {
		return false
	}
	p.forms[side] = append(p.forms[side], f)
	for _, g := range p.forms[1-side] {
		var both [2]form
		both[side], both[1-side] = f, g
		if scope := min(proof.Equal(both[0].program, both[1].program, p.siblings), p.limit); scope > p.scope {
			if p.scope, p.best = scope, both; scope == p.limit {
				return true
			}
		}
	}
	return false
}

func (p *prover) conclude(verdict *Proof, tests verify.Difference) {
	if tests.Partial != nil {
		verdict.Notes = append(verdict.Notes, "The sides differ on an input with an undefined part: "+
			p.counterexample(tests.Partial).sentence("the left side", "the right side")+".")
	}
	// A residual of a program with == may have a value where the program has none.
	if p.scope == proof.None || tests.Unsettled && p.compares() {
		p.giveUp(verdict, tests)
		return
	}
	verdict.Verdict, verdict.Scope, verdict.Message = Proved, "all", "Proved for all inputs, infinite and undefined ones included."
	if p.scope == proof.Finite {
		verdict.Scope, verdict.Message = "finite", "Proved for finite and defined inputs"
		switch {
		case p.compares():
			verdict.Message += ", wherever the values that == compares are finite and defined too."
		case !p.joint[0].Typed():
			verdict.Message += " that are built from the constructors that the cases expect."
		default:
			verdict.Message += "."
		}
	}
	shorter := 0
	if p.best[1].program.Size() < p.best[0].program.Size() {
		shorter = 1
	}
	verdict.Strategy, verdict.Residual = p.best[shorter].strategy, p.text(shorter, p.best[shorter])
	if !proof.Renaming(p.best[0].program, p.best[1].program) {
		verdict.LeftResidual, verdict.RightResidual = p.text(0, p.best[0]), p.text(1, p.best[1])
	}
}

func (p *prover) giveUp(verdict *Proof, tests verify.Difference) {
	verdict.Message = "Unknown: no two residuals are the same, and no input gave both sides a value."
	switch {
	case tests.Unsettled:
		verdict.Message = "Unknown: on some input one side has a value, and the other did not finish."
	case tests.Agreed > 0:
		verdict.Message = fmt.Sprintf("Unknown: no two residuals are the same, though the sides agree on %s.", count(tests.Agreed, "input"))
	}
	verdict.LeftResidual, verdict.RightResidual = p.text(0, p.forms[0][0]), p.text(1, p.forms[1][0])
	for side, name := range []string{"left", "right"} {
		if p.sides[side].Goal.Kind != term.Con && slices.ContainsFunc(p.forms[side], func(f form) bool { return proof.NeverFalse(f.program) }) {
			verdict.Notes = append(verdict.Notes, fmt.Sprintf("A residual of the %s side cannot build False, so that side is True whenever it has a value.", name))
		}
	}
}

func (p *prover) text(side int, f form) string {
	text, _ := syntax.Print(f.program, p.jobs[side].style)
	return text
}
