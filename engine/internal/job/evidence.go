package job

import (
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// evidence checks and measures the residuals of one program, and writes what it
// finds into their results. They share the program's runs, each made when first needed.
type evidence struct {
	input         *term.Program
	residualStyle syntax.Style
	valueStyle    syntax.Style

	space   *sample.Space
	checker *verify.Checker
	bench   *measure.Bench
}

func newEvidence(input *term.Program, residuals, values syntax.Style) *evidence {
	return &evidence{input: input, residualStyle: residuals, valueStyle: values}
}

func (e *evidence) inputs() *sample.Space {
	if e.space == nil {
		e.space = sample.NewSpace(e.input)
	}
	return e.space
}

func (e *evidence) costs() *measure.Bench {
	if e.bench == nil {
		e.bench = measure.NewBench(e.inputs(), e.input)
	}
	return e.bench
}

// check tests result's residual, and records the agreement in result.
func (e *evidence) check(result *Result) error {
	if e.checker == nil {
		e.checker = verify.New(e.inputs(), e.input, verify.Thorough)
	}
	found := e.checker.Check(result.outcome.Residual)
	if found.Counterexample != nil {
		return &CheckError{result.Strategy, counterexample(found.Counterexample, e.input.Inputs, e.valueStyle)}
	}
	reach := locate(found.Unreached, result.outcome.Residual, result.Residual, e.residualStyle)
	result.Check, result.lagged = agreement(found, reach), found.Slower
	result.summarise()
	return nil
}

// slower reports whether result's residual takes more steps than the input on any
// input that the search for costly ones has tried, or the check, if there was one.
func (e *evidence) slower(result *Result) bool {
	return result.lagged || e.costs().Slower(result.outcome.Residual)
}

// measure records in result the costs by need and, if asked, by name.
func (e *evidence) measure(result *Result, byName bool) {
	if result.Growth == nil {
		e.record(result, e.costs().Profile(result.outcome.Residual, eval.ByNeed))
	}
	if byName {
		growth := *result.Growth // interim results keep the old one
		growth.Name = &Curves{Input: e.byName(e.input, growth.Need.Input)}
		if growth.Name.Residual = growth.Name.Input; !result.Unchanged {
			growth.Name.Residual = e.byName(result.outcome.Residual, growth.Need.Residual)
		}
		result.Growth = &growth
	}
}

// byName measures p by name, unless it never finished even by need.
func (e *evidence) byName(p *term.Program, byNeed Curve) Curve {
	if len(byNeed.Points) == 0 {
		return byNeed
	}
	return e.curve(e.costs().Profile(p, eval.ByName))
}

// record searches for the residual's costly inputs, and puts its costs by need into result.
func (e *evidence) record(result *Result, profile *measure.Profile) {
	bench := e.costs()
	bench.Search(profile)
	need := &Curves{e.curve(bench.Baseline), e.curve(profile)}
	g := &Growth{Input: need.Input.Growth, Residual: need.Residual.Growth, Axis: "input size", Shapes: bench.Shapes(), Need: need}
	if bench.Endless {
		g.Axis = "result depth"
	}
	if measured, ok := bench.Gain(profile); ok {
		result.Gain = gain(measured, g.Input != g.Residual && len(bench.Sizes) > 1)
	}
	result.Growth = g
	result.summarise()
}

func (e *evidence) curve(profile *measure.Profile) Curve {
	c := Curve{Growth: profile.Growth().String(), Points: []Point{}}
	for i, cost := range profile.Worst() {
		c.Points = append(c.Points, Point{e.bench.Sizes[i], Cost(cost)})
	}
	return c
}

func (r *Result) summarise() {
	var clauses []string
	if g := r.Growth; g != nil {
		clauses = append(clauses, g.Input+" → "+g.Residual)
		if g.Input == g.Residual && g.Input == measure.Unclear.String() {
			clauses[0] = "growth unclear"
		}
	}
	if r.Check != nil {
		clauses = append(clauses, r.Check.Message)
	}
	r.Summary = strings.Join(clauses, ", ")
	if r.Gain != nil && !r.Unchanged {
		r.Summary = r.Gain.Message + "; " + r.Summary
	}
}
