package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/proof/calculation"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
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

	// Lemmas is the proof: the claim, and then the lemmas that it needs.
	Lemmas []Lemma `json:"lemmas,omitempty"`
	// OfResiduals is set if that claim is about the residuals of the sides, so that the proof rests on the strategy too.
	OfResiduals bool `json:"ofResiduals,omitempty"`
	// Stuck is the goal at which an induction could not go on, if the verdict is unknown.
	Stuck string `json:"stuck,omitempty"`

	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Notes          []string        `json:"notes,omitempty"`
	Warnings       []Diagnostic    `json:"warnings,omitempty"`
}

type (
	// A Lemma is a statement and its proof.
	Lemma = calculation.Lemma
	// A Line is one line of a Lemma's proof.
	Line = calculation.Line
)

// Prove decides whether two expressions over the request's definitions are
// equal. A fault in one of them is an [*InputError] in the file "<left>" or "<right>".
// For auto it uses induction and every strategy; otherwise it compares the residuals of the one named.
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
	return prove(request, newEquation(unit, [2]*term.Program{l, r}), diagnostics(unit.Warnings))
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
	return prove(left, equation{units: [2]*syntax.Unit{l, r}, sides: sides, joint: joint}, append(diagnostics(l.Warnings), inRight(diagnostics(r.Warnings))...))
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

	// For a law.
	induct      func(proof.Scope, int) *proof.Proof // it knows the laws before this one
	shared      *syntax.Unit                        // whose symbols induct uses
	conditional bool                                // it has premises
	finiteOnly  bool
}

func newEquation(unit *syntax.Unit, sides [2]*term.Program) equation {
	return equation{units: [2]*syntax.Unit{unit, unit}, sides: sides, joint: sides}
}

func (e equation) compares() bool { return proof.Compares(e.sides[0]) || proof.Compares(e.sides[1]) }

func prove(request Request, e equation, warnings []Diagnostic) (*Proof, error) {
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
		verdict.Notes = append(verdict.Notes, "The sides differ on an input with an undefined part: "+
			p.counterexample(tests.Partial).sentence("the left side", "the right side")+".")
	}
	// A residual of a program with == may have a value where the program has none.
	p.trustsResiduals = !tests.Unsettled && !tests.dropped || !e.compares()
	if p.search(); p.best.Scope == proof.None {
		p.giveUp(verdict, tests)
	} else {
		p.conclude(verdict)
	}
	return verdict, nil
}

const (
	provedForAll = "Proved for all inputs, infinite and undefined ones included."
	ofResiduals  = " The checker has verified that the residuals of the sides are equal, and relies on the supercompiler for the step to them."
)

func (p *prover) conclude(verdict *Proof) {
	verdict.Verdict, verdict.Scope, verdict.Message = Proved, "all", provedForAll
	if p.scope() == proof.Finite {
		verdict.Scope, verdict.Message = "finite", "Proved for finite and defined inputs"
		switch {
		case p.best.Counts:
			verdict.Message += " on which no Int overflows. The proof asks that only of counts, such as a length, which would need some 2⁶³ parts to count."
		case p.best.Endless:
			verdict.Message = "Proved for defined inputs, which are finite except where their type has no finite values."
		case p.compares() && p.byResiduals:
			verdict.Message += ", wherever the values that == compares are finite and defined too."
		case !p.joint[0].Typed():
			verdict.Message += " that are built from the constructors that the cases expect."
		default:
			verdict.Message += "."
		}
	}
	verdict.Lemmas = p.best.Lemmas(p.printer())
	if verdict.OfResiduals = p.byResiduals; p.byResiduals {
		verdict.Message += ofResiduals
		verdict.Lemmas[0].Method = "Supercompilation turns the sides into residuals, which are equal. " + verdict.Lemmas[0].Method
	}
	if p.conditional {
		return
	}
	both := p.residuals()
	shorter := 0
	if both[1].program.Size() < both[0].program.Size() {
		shorter = 1
	}
	verdict.Strategy, verdict.Residual = both[shorter].strategy, p.text(shorter, both[shorter])
	if !proof.Renaming(both[0].program, both[1].program) {
		verdict.LeftResidual, verdict.RightResidual = p.text(0, both[0]), p.text(1, both[1])
	}
}

func (p *prover) giveUp(verdict *Proof, tests findings) {
	switch {
	case tests.dropped:
		verdict.Message = "Unknown: a test told the sides apart, but not when its input was printed and run again."
	case tests.Unsettled:
		verdict.Message = "Unknown: no proof was found, and no counterexample. On some input one side has a value, and the other did not finish."
	case p.conditional:
		verdict.Message = "Unknown: no proof was found, and no counterexample."
	case tests.Agreed > 0:
		verdict.Message = fmt.Sprintf("Unknown: no proof was found, though the sides agree on %s.", count(tests.Agreed, "input"))
	default:
		verdict.Message = "Unknown: no proof was found, and no input gave both sides a value."
	}
	if verdict.Stuck = p.best.Stuck(p.printer()); p.conditional {
		return
	}
	both := p.residuals()
	verdict.LeftResidual, verdict.RightResidual = p.text(0, both[0]), p.text(1, both[1])
	for side, name := range []string{"left", "right"} {
		if p.sides[side].Goal.Kind != term.Con && slices.ContainsFunc(p.forms[side], func(f form) bool { return proof.NeverFalse(f.program) }) {
			verdict.Notes = append(verdict.Notes, fmt.Sprintf("A residual of the %s side cannot build False, so that side is True whenever it has a value.", name))
		}
	}
}

func (p *prover) printer() calculation.Printer {
	if p.shared != nil && !p.byResiduals {
		return proofPrinter(p.shared)
	}
	return proofPrinter(p.units[0])
}

func (p *prover) text(side int, f form) string {
	text, _ := syntax.Print(f.program, p.jobs[side].style)
	return text
}
