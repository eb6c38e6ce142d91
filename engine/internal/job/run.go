package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/sample"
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
	unit, err := read(request)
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
	inputs []eval.Code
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
	values, err := readInputs(unit, options.With)
	if err != nil {
		return nil, err
	}
	for _, value := range values {
		r.inputs = append(r.inputs, r.LoadInput(&term.Program{Goal: value, Defs: unit.Program.Defs}))
	}
	return r, nil
}

func (r *runner) run(p *term.Program) *Evaluation {
	code := r.Load(p)
	r.Start(code, r.inputs, r.order)
	value := r.Evaluate(runFuel, maxPositions)
	e := &Evaluation{Status: Complete}
	if i := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Exhausted() }); i >= 0 {
		e.Status, e.Reason = Partial, whyNoValue(value, value.Heads[i], r.Cost)
	} else if len(value.Heads) > maxPositions {
		e.Status, e.Reason = Partial, fmt.Sprintf("the result has more than %d constructors, so only its beginning is shown", maxPositions)
		r.Start(code, r.inputs, r.order)
		value = r.Evaluate(runFuel, shownPositions)
	}
	if i := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Failed() }); i >= 0 {
		e.Status, e.Reason = Failed, whyNoValue(value, value.Heads[i], r.Cost)
	}
	e.Value, e.Cost = syntax.ShowValue(value, r.unit.ValueStyle(), nil), Cost(r.Cost)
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
	case eval.Loops:
		return "a value depends on itself"
	case eval.OutOfMemory:
		return fmt.Sprintf("the run was out of memory after %d steps", cost.Steps)
	}
	return fmt.Sprintf("the run was stopped after %d steps", cost.Steps)
}

// readInputs returns a closed term for each of the goal's inputs.
func readInputs(unit *syntax.Unit, with []Binding) ([]*term.Term, error) {
	inputs := unit.Program.Inputs
	values := make([]*term.Term, len(inputs))
	var faults []Diagnostic
	fault := func(name, format string, args ...any) {
		faults = append(faults, Diagnostic{File: "<" + name + ">", Line: 1, Column: 1, EndLine: 1, EndColumn: 1, Message: fmt.Sprintf(format, args...)})
	}
	given := map[string]bool{}
	for _, b := range with {
		i := slices.IndexFunc(inputs, func(v *term.Term) bool { return v.Sym.String() == b.Name })
		switch {
		case i < 0:
			fault(b.Name, "the goal has no input %s", source.Quote(b.Name))
		case given[b.Name]:
			fault(b.Name, "%s is given twice", source.Quote(b.Name))
		case strings.TrimSpace(b.Value) != "":
			given[b.Name] = true
			err := readInput(unit, b.Value, values, i)
			if input, ok := errors.AsType[*InputError](err); ok {
				for _, d := range input.Diagnostics {
					d.File = strings.Replace(d.File, "<expression>", "<"+b.Name+">", 1)
					faults = append(faults, d)
				}
			} else if err != nil {
				fault(b.Name, "%s", err)
			}
		}
	}
	for _, v := range inputs {
		if name := v.Sym.String(); !given[name] {
			fault(name, "the input %s needs a value", source.Quote(name))
		}
	}
	if faults != nil {
		return nil, &InputError{faults}
	}
	return values, nil
}

// readInput sets values[i], if its type fits the goal together with those already set.
func readInput(unit *syntax.Unit, text string, values []*term.Term, i int) error {
	value, err := unit.Expression(text)
	if err != nil {
		return inputError(err)
	}
	var rewriter term.Rewriter
	for _, v := range term.Vars(value) {
		if v.Sym != sample.Undefined.Sym {
			return fmt.Errorf("%s is not defined%s", source.Quote(v.Sym.String()), source.Suggest(v.Sym.String(), slices.Values(unit.Functions())))
		}
		value = rewriter.Substitute(value, []*term.Term{v}, []*term.Term{eval.Undefined()})
	}
	values[i] = value
	p := unit.Program.With(unit.Program.Goal, unit.Program.Defs)
	p.InputTypes, p.GoalType = nil, nil
	for k, v := range p.Inputs {
		if values[k] != nil {
			p.Goal = term.NewApp(rewriter.Lambda([]*term.Term{v}, p.Goal), values[k])
		}
	}
	if types.Check(p) != nil {
		values[i] = nil
		return fmt.Errorf("this does not fit the type of %s, which is %s", source.Quote(p.Inputs[i].Sym.String()), types.Show(unit.Program.InputTypes[i], nil))
	}
	return nil
}
