package job

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/explain"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/eureka"
	"residua/engine/internal/super/strategy"
	"residua/engine/internal/super/tree"
)

// The values of [Result.Status].
const (
	Complete = "complete"
	Partial  = "partial" // the budget ran out; the residual is still correct
)

// A Result is a residual program, and the evidence for it.
type Result struct {
	Status   string `json:"status"`
	Reason   string `json:"reason,omitempty"` // why it is partial
	Strategy string `json:"strategy"`         // the one that ran or won
	Residual string `json:"residual"`
	Dialect  string `json:"dialect"` // of Residual
	Nodes    int    `json:"nodes"`   // of the process tree
	Size     int    `json:"size"`    // of the residual, in variables, names and constructs
	Micros   int64  `json:"micros"`  // for building the tree and residualising it
	Budget   int    `json:"budget"`  // with Strategy, gives this tree again

	// Checking is set on a preview: a residual that has yet to be tested, and may be withdrawn. See [Follow].
	Checking bool `json:"checking,omitempty"`
	// OutOfBudget is set if the result is partial for want of budget, and not for a limit on size or nesting.
	OutOfBudget bool `json:"outOfBudget,omitempty"`
	// Unchanged is set if auto found nothing better, and Residual is the input.
	Unchanged bool `json:"unchanged,omitempty"`
	// NeverFalse is set if the goal is Boolean and its residual cannot build False.
	NeverFalse bool `json:"neverFalse,omitempty"`
	// Derivation is set if auto rewrote the input first, by lemmas or tupling. The process tree is then that of its Program.
	Derivation *Derivation `json:"derivation,omitempty"`

	Inputs   []string     `json:"inputs"` // the goal's free variables
	Warnings []Diagnostic `json:"warnings,omitempty"`
	Notes    []string     `json:"notes,omitempty"`   // sentences
	Choices  []Choice     `json:"choices,omitempty"` // those of the request's that were followed

	// Summary is the evidence in a line: "64× fewer steps at size 256; quadratic →
	// linear, agrees on 200 inputs, reaching both branches".
	Summary string     `json:"summary,omitempty"`
	Check   *Agreement `json:"check,omitempty"`
	Growth  *Growth    `json:"growth,omitempty"`
	Gain    *Gain      `json:"gain,omitempty"`

	request Request
	unit    *syntax.Unit
	outcome *strategy.Outcome
	rewrite *eureka.Derivation // that the tree starts from, if any
	lagged  bool               // on an input of the check, the residual took more steps
}

// Transform supercompiles a program. Unless the request says otherwise it also
// checks the residual against the input, and measures both.
//
// The error is an [*InputError] if the program cannot be read, and a
// [*CheckError] if the residual fails its check.
func Transform(request Request) (*Result, error) { return Improve(request, nil) }

// Improve is [Transform] for callers who cannot wait. On the way it passes to
// better each result that has been checked and is the best so far. These lack
// some of the measurements.
func Improve(request Request, better func(*Result)) (*Result, error) {
	return improve(request, nil, better)
}

// improve begins with a preview if there is a hint.
func improve(request Request, hint *Hint, better func(*Result)) (result *Result, err error) {
	defer guard(request, &err)
	name, err := strategyOf(request)
	if err != nil {
		return nil, err
	}
	j, err := newJob(request)
	if err != nil {
		return nil, err
	}
	if name == auto {
		result = j.auto(hint, better)
		result.noteChoices(request.Choices)
		return result, nil
	}
	j.choices = explain.Steering(request.Choices)
	result = j.transform(name, j.budget)
	if result.noteChoices(request.Choices); request.NoCheck {
		return result, nil
	}
	if hint != nil {
		report(better, asPreview(result))
	}
	if err := j.check(result); err != nil {
		return nil, err
	}
	report(better, result)
	j.measure(result, true)
	return result, nil
}

// report passes a copy, since the result is not finished.
func report(better func(*Result), result *Result) {
	if better != nil {
		interim := *result
		better(&interim)
	}
}

func strategyOf(request Request) (string, error) {
	if request.Strategy == "" || request.Strategy == auto {
		return auto, nil
	}
	if name, ok := strategy.Canonical(request.Strategy); ok {
		return name, nil
	}
	return "", fmt.Errorf("unknown strategy %s: the strategies are %s, %s and so on",
		source.Quote(request.Strategy), auto, strings.Join(strategy.Names(), ", "))
}

// A job is one program, and what has been found out about it so far.
type job struct {
	request Request
	unit    *syntax.Unit
	program *term.Program
	style   syntax.Style
	budget  int
	choices []tree.Choice
	*evidence
}

func newJob(request Request) (*job, error) {
	unit, err := read(request)
	if err != nil {
		return nil, err
	}
	return jobFor(request, unit, unit.Program)
}

func jobFor(request Request, unit *syntax.Unit, p *term.Program) (*job, error) {
	if request.Budget < 0 {
		return nil, fmt.Errorf("the budget is %d, but cannot be negative", request.Budget)
	}
	j := &job{request: request, unit: unit, program: p, style: unit.Style(), budget: cmp.Or(request.Budget, strategy.DefaultBudget)}
	j.style.Plain = request.Plain
	j.evidence = newEvidence(p, j.style, unit.ValueStyle())
	return j, j.style.Refuses(p)
}

// transform runs one strategy, and prints its residual.
func (j *job) transform(name string, budget int) *Result {
	result := j.supercompile(name, budget)
	j.print(result)
	return result
}

func (j *job) supercompile(name string, budget int) *Result {
	return j.supercompileProgram(name, j.program, budget)
}

// supercompileProgram is for a program that means what the job's does.
func (j *job) supercompileProgram(name string, p *term.Program, budget int) *Result {
	start := time.Now()
	outcome := strategy.Run(name, p, budget, j.choices...)
	result := &Result{
		Strategy: name, Micros: time.Since(start).Microseconds(), Budget: budget,
		Inputs: make([]string, len(j.program.Inputs)), Warnings: diagnostics(j.unit.Warnings), request: j.request, unit: j.unit, outcome: outcome,
	}
	for i, input := range j.program.Inputs {
		result.Inputs[i] = input.Sym.String()
	}
	return result
}

const tooLong = "the residual would be longer than the limit of 1 MiB on a source"

// print fills in what follows from result's outcome. A residual too long to be
// read back gives way to one made with less work, and in the end to the input.
func (j *job) print(result *Result) {
	text, dialect := syntax.Print(result.outcome.Residual, j.style)
	for budget := result.Budget; len(text) > source.MaxSize; {
		budget = min(budget, result.outcome.Work) / 4
		smaller := j.supercompile(result.Strategy, budget)
		result.outcome, result.Micros = smaller.outcome, result.Micros+smaller.Micros
		result.outcome.Partial = tooLong
		if budget == 0 {
			result.outcome.Residual, result.outcome.Functions = j.program.Reachable(), nil
			text, dialect = j.printDensely(result.outcome.Residual)
			break
		}
		text, dialect = syntax.Print(result.outcome.Residual, j.style)
	}
	outcome := result.outcome
	result.Residual, result.Dialect, result.Size = text, string(dialect), outcome.Residual.Size()
	result.Status, result.Reason = Complete, outcome.Partial
	result.OutOfBudget = outcome.Partial == tree.OutOfBudget
	if outcome.Partial != "" {
		result.Status = Partial
	}
	result.Nodes, result.Notes = outcome.Tree.Live(), outcome.Notes
	if result.NeverFalse = proof.NeverFalse(outcome.Residual); result.NeverFalse {
		result.Notes = append(result.Notes, neverFalse)
	}
}

// printDensely is for an input that is within the limit only on long lines.
func (j *job) printDensely(p *term.Program) (string, syntax.Dialect) {
	style := j.style
	text, dialect := syntax.Print(p, style)
	if len(text) > source.MaxSize {
		style.Width = source.MaxSize
		return syntax.Print(p, style)
	}
	return text, dialect
}

const neverFalse = "The residual cannot build False, so the goal is True whenever it has a value."
