package job

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

// RunOptions say what to run a program on, and how.
type RunOptions struct {
	// With gives each of the goal's inputs an expression. It may use the
	// program's functions, which then cost nothing, and the name undefined.
	With []Binding `json:"with,omitempty"`
	By   string    `json:"by,omitempty"` // "need" if empty, or "name"
}

// Cost is what a run took.
type Cost struct {
	Steps       int `json:"steps"`       // calls, cases and comparisons
	Allocations int `json:"allocations"` // constructors with fields
	Comparisons int `json:"comparisons"` // uses of ==
}

// Failed is the status of an [Evaluation] in which some part of the result has no value.
const Failed = "failed"

// An Evaluation is the outcome of a run.
type Evaluation struct {
	// Status is "complete", "failed", or "partial" for a result that is too long
	// or too slow to come. Value then has "undefined" or "..." for what is missing.
	Status string `json:"status"`
	Reason string `json:"reason,omitempty"`
	Value  string `json:"value"`
	Cost
}

// The limits of a run. A result with more than maxPositions constructors is
// taken to be infinite, and only its beginning is shown.
const (
	runFuel        = 100_000_000
	maxPositions   = 2_000_000
	shownPositions = 1000
)

// Run evaluates the request's program. A fault in the expression for an input x
// is an [*InputError] in the file "<x>".
func Run(request Request, options RunOptions) (evaluation *Evaluation, err error) {
	defer guard(request, &err)
	in := syntax.Input{Explain: true, Values: map[string]string{}}
	for _, b := range options.With {
		in.Values[b.Name] = b.Value
	}
	unit, err := readProgram(request, in)
	if err != nil {
		return nil, err
	}
	r, err := newRunner(unit, options)
	if err != nil {
		return nil, err
	}
	return r.run(unit.Program), nil
}

// Run evaluates the input program and the residual, as the function [Run] does.
func (r *Result) Run(options RunOptions) (input, residual *Evaluation, err error) {
	defer guard(r.request, &err)
	runner, err := newRunner(r.unit, options)
	if err != nil {
		return nil, nil, err
	}
	return runner.run(r.unit.Program), runner.run(r.outcome.Residual), nil
}

type runner struct {
	eval.Machine
	unit   *syntax.Unit
	order  eval.Order
	values []*term.Program // of the inputs
	inputs []eval.Code
	show   *term.Program // for a Haskell result that has an instance of Show
}

func newRunner(unit *syntax.Unit, options RunOptions) (*runner, error) {
	r := &runner{unit: unit}
	switch options.By {
	case "", "need":
	case "name":
		r.order = eval.ByName
	default:
		return nil, fmt.Errorf("cannot evaluate by %s: the orders are need and name", source.Quote(options.By))
	}
	texts, faults := inputTexts(unit, options.With)
	if unit.Haskell == nil {
		r.values = readInputs(unit, texts, &faults)
	} else if faults == nil {
		var err error
		if r.values, r.show, err = unit.Arguments(texts); err != nil {
			return nil, inputError(err)
		}
	}
	if faults != nil {
		return nil, &InputError{faults}
	}
	for _, value := range r.values {
		r.inputs = append(r.inputs, r.LoadInput(value))
	}
	return r, nil
}

func (r *runner) run(p *term.Program) *Evaluation {
	if r.show != nil {
		return r.runShown(p)
	}
	return r.runWhole(p)
}

// runWhole evaluates every part of the result, and writes it by its constructors.
func (r *runner) runWhole(p *term.Program) *Evaluation {
	code := r.Load(p)
	r.Start(code, r.inputs, r.order)
	value := r.Evaluate(runFuel, maxPositions)
	e, failure := &Evaluation{Status: Complete}, eval.Head{}
	if i := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Exhausted() }); i >= 0 {
		e.Status, e.Reason = Partial, whyNoValue(value, value.Heads[i], r.Cost)
	} else if len(value.Heads) > maxPositions {
		e.Status, e.Reason = Partial, fmt.Sprintf("the result has more than %d constructors, so only its beginning is shown", maxPositions)
		r.Start(code, r.inputs, r.order)
		value = r.Evaluate(runFuel, shownPositions)
	}
	if i := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Failed() }); i >= 0 {
		e.Status, failure = Failed, value.Heads[i]
	}
	if e.Value, e.Cost = syntax.ShowValue(value, r.unit.ValueStyle(), nil), Cost(r.Cost); e.Status == Failed {
		e.Reason = r.whyFailed(failure)
	}
	return e
}

// whyNoValue says why head has no value.
func whyNoValue(value eval.Value, head eval.Head, cost eval.Cost) string {
	var culprit term.Symbol
	if head.Con != eval.NoCon {
		culprit = value.Constructors[head.Con].Name
	}
	switch head.Status {
	case eval.NoBranch:
		if culprit == eval.Undefined().Kids[0].Sym {
			return "an undefined input was needed"
		}
		return fmt.Sprintf("a case has no branch for %s", culprit)
	case eval.CaseOfFunction:
		return "a case met a function"
	case eval.NotAFunction:
		return fmt.Sprintf("%s was applied to an argument, but is not a function", culprit)
	case eval.ComparedFunction:
		return "== met a function"
	case eval.ZeroDivisor:
		return "divide by zero"
	case eval.OutOfRange:
		return "arithmetic overflow, or a code that is no character's"
	case eval.Loops:
		return "a value depends on itself"
	case eval.OutOfMemory:
		return fmt.Sprintf("the run was out of memory after %d steps", cost.Steps)
	}
	return fmt.Sprintf("the run was stopped after %d steps", cost.Steps)
}
