package job

import (
	"fmt"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// An Agreement is the outcome of a check that found no difference. It is no proof.
type Agreement struct {
	Inputs    int    `json:"inputs"`              // on which the input has a value, and the residual the same
	Undecided int    `json:"undecided,omitempty"` // on which the residual was too slow to tell
	Message   string `json:"message"`             // such as "agrees on 200 inputs, reaching all 4 branches"

	Branches  int      `json:"branches"`            // of the residual's cases and ifs
	Reached   int      `json:"reached"`             // how many of those the inputs took
	Unreached []Branch `json:"unreached,omitempty"` // the others, but for those that lie inside one of them

	// Doubt is a sentence on what the check has not seen. It is absent if the check
	// reached every branch, on many inputs or on all that there are.
	Doubt string `json:"doubt,omitempty"`
}

// fewInputs is the count below which a check says little, unless there are no more.
const fewInputs = 10

func agreement(found verify.Report, c coverage) *Agreement {
	a := &Agreement{
		Inputs: found.Agreed, Undecided: found.Undecided,
		Branches: c.branches, Reached: c.reached, Unreached: c.unreached,
	}
	if a.Inputs+a.Undecided == 0 {
		a.Message, a.Doubt = "no input gave a value", "The program failed, looped or took too long on every input that was tried, so nothing was compared."
		return a
	}
	var doubts []string
	a.Message = "agrees on " + count(a.Inputs, "input")
	switch {
	case a.Inputs >= fewInputs || a.Inputs == 0:
	case found.Truncated:
		a.Message += " only, in part"
		doubts = append(doubts, "saw "+count(a.Inputs, "input")+", and only the start of a result that goes on")
	case !found.Exhaustive:
		a.Message += " only"
		doubts = append(doubts, "found only "+count(a.Inputs, "input")+" on which the program has a value")
	}
	if a.Undecided > 0 {
		a.Message += fmt.Sprintf(", too slow to tell on %d", a.Undecided)
		doubts = append(doubts, "gave up on "+count(a.Undecided, "input")+" on which the residual is too slow")
	}
	switch {
	case a.Reached < a.Branches:
		a.Message += fmt.Sprintf(", reaching %d of %s", a.Reached, branches(a.Branches))
		doubts = append(doubts, "did not reach "+branches(a.Branches-a.Reached)+" of the residual, which may be unreachable")
	case a.Branches > 2:
		a.Message += ", reaching all " + branches(a.Branches)
	case a.Branches == 2:
		a.Message += ", reaching both branches"
	}
	if doubts != nil {
		a.Doubt = "The check " + strings.Join(doubts, ". It ") + "."
	}
	return a
}

func branches(n int) string {
	if n == 1 {
		return "1 branch"
	}
	return fmt.Sprintf("%d branches", n)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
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
