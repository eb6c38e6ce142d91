package job

import (
	"fmt"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/measure"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// An Agreement is the outcome of a check that found no difference. It is no proof.
type Agreement struct {
	Inputs    int    `json:"inputs"`              // on which the input has a value, and the residual the same
	Undecided int    `json:"undecided,omitempty"` // on which the residual was too slow to tell
	Message   string `json:"message"`             // such as "agrees on 200 inputs"
}

// A CheckError is the error for a residual that differs from its input. It is a fault in a strategy.
type CheckError struct {
	Strategy       string          `json:"strategy"`
	Counterexample *Counterexample `json:"counterexample"`
}

func (e *CheckError) Error() string {
	return fmt.Sprintf("the residual of %s fails its check: %s", e.Strategy, e.Counterexample.sentence("the input", "the residual"))
}

// A Counterexample is inputs on which two programs differ. Left is the value of
// the input program or of the left side, and Right that of the residual or of the right side.
type Counterexample struct {
	With  []Binding `json:"with"`
	Left  string    `json:"left"`
	Right string    `json:"right"`
}

// A Binding gives one of a goal's inputs an expression for its value.
type Binding struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func (c *Counterexample) sentence(left, right string) string {
	var with []string
	for _, b := range c.With {
		with = append(with, b.Name+" = "+b.Value+", ")
	}
	if with != nil {
		with[0] = "with " + with[0]
	}
	return fmt.Sprintf("%s%s gives %s but %s gives %s", strings.Join(with, ""), left, c.Left, right, c.Right)
}

func counterexample(found *verify.Counterexample, inputs []*term.Term, style syntax.Style) *Counterexample {
	c := &Counterexample{With: []Binding{}}
	for i, value := range found.Inputs {
		c.With = append(c.With, Binding{inputs[i].Sym.String(), syntax.Show(value, style)})
	}
	argument := func(r eval.Ref) string { return syntax.Show(found.Arguments[r], style) }
	c.Left, c.Right = syntax.ShowValue(found.First, style, argument), syntax.ShowValue(found.Second, style, argument)
	return c
}

// Growth is what the input and the residual cost as their inputs grow.
type Growth struct {
	// Input and Residual name the growth of steps by need: "constant", "linear",
	// "n log n", "quadratic", "cubic", "exponential" or "unclear".
	Input    string `json:"input"`
	Residual string `json:"residual"`

	Axis   string   `json:"axis"`   // "input size", or "result depth" if the result is infinite
	Shapes []string `json:"shapes"` // of the inputs; a point is the worst of them
	Need   *Curves  `json:"need"`
	Name   *Curves  `json:"name,omitempty"`
}

// Curves are the costs of both programs under one order of evaluation.
type Curves struct {
	Input    Curve `json:"input"`
	Residual Curve `json:"residual"`
}

// A Curve is one program's costs. It ends early where the program became too slow to measure.
type Curve struct {
	Growth string  `json:"growth"`
	Points []Point `json:"points"`
}

// A Point is the cost at one size.
type Point struct {
	Size int `json:"size"`
	Cost
}

// evidence holds the input program's runs, which all its residuals share. Each is made when first needed.
type evidence struct {
	space   *sample.Space
	checker *verify.Checker
	bench   *measure.Bench
}

func (j *job) inputs() *sample.Space {
	if j.space == nil {
		j.space = sample.NewSpace(j.program)
	}
	return j.space
}

func (j *job) costs() *measure.Bench {
	if j.bench == nil {
		j.bench = measure.NewBench(j.inputs(), j.program)
	}
	return j.bench
}

// check tests result's residual, and records the agreement in result.
func (j *job) check(result *Result) error {
	if j.checker == nil {
		j.checker = verify.New(j.inputs(), j.program, verify.Thorough)
	}
	found := j.checker.Check(result.outcome.Residual)
	if found.Counterexample != nil {
		return &CheckError{result.Strategy, counterexample(found.Counterexample, j.program.Inputs, j.unit.ValueStyle())}
	}
	a := &Agreement{found.Agreed, found.Undecided, "agrees on " + count(found.Agreed, "input")}
	switch {
	case a.Inputs+a.Undecided == 0:
		a.Message = "no input gave a value"
	case a.Undecided > 0:
		a.Message += fmt.Sprintf(", too slow to tell on %d", a.Undecided)
	}
	result.Check = a
	result.summarise()
	return nil
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// measure records in result the costs by need and, if asked, by name.
func (j *job) measure(result *Result, byName bool) {
	if result.Growth == nil {
		j.record(result, j.costs().Profile(result.outcome.Residual, eval.ByNeed))
	}
	if byName {
		growth := *result.Growth // interim results keep the old one
		growth.Name = &Curves{j.byName(j.program, growth.Need.Input), j.byName(result.outcome.Residual, growth.Need.Residual)}
		result.Growth = &growth
	}
}

// byName measures p by name, unless it never finished even by need.
func (j *job) byName(p *term.Program, byNeed Curve) Curve {
	if len(byNeed.Points) == 0 {
		return byNeed
	}
	return j.curve(j.costs().Profile(p, eval.ByName))
}

// record puts the residual's costs by need into result.
func (j *job) record(result *Result, profile *measure.Profile) {
	need := &Curves{j.curve(j.costs().Baseline), j.curve(profile)}
	result.Growth = &Growth{Input: need.Input.Growth, Residual: need.Residual.Growth, Axis: "input size", Need: need}
	if j.bench.Endless {
		result.Growth.Axis = "result depth"
	}
	for _, shape := range j.bench.Shapes {
		result.Growth.Shapes = append(result.Growth.Shapes, shape.Name)
	}
	result.summarise()
}

func (j *job) curve(profile *measure.Profile) Curve {
	c := Curve{Growth: profile.Growth().String(), Points: []Point{}}
	for i, cost := range profile.Worst() {
		c.Points = append(c.Points, Point{j.bench.Sizes[i], Cost(cost)})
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
}
