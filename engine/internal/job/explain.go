package job

import (
	"fmt"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/explain"
)

// What a result is asked about itself, and how its strategy is overruled.
type (
	// An Explanation says what became of a program: what was done, and what each residual function computes.
	Explanation = explain.Explanation
	// A Choice overrules the strategy at one node. The accounts of a [Tree] offer those that can be made.
	Choice = explain.Choice
)

// Explain says what became of the program. It tests each equation that it states, which takes about as long as a check each.
func (t *Tree) Explain() (explanation *Explanation, err error) {
	defer guard(t.request, &err)
	return t.guide.Explain(judge), nil
}

// Origins says which text of the input each part of the residual came from. It is Explain without the tests, and so without equations.
func (t *Tree) Origins() (origins *Explanation, err error) {
	defer guard(t.request, &err)
	return &Explanation{Findings: []explain.Finding{}, Functions: t.guide.Origins()}, nil
}

// sifting is enough to refute most wrong conjectures.
var sifting = verify.Effort{Small: 24, Random: 8, Work: 6000}

func judge(leader, example *term.Program, thorough bool) func(*term.Program) int {
	effort := sifting
	if thorough {
		effort = verify.Thorough
	}
	checker := verify.New(sample.NewSpace(leader, example), leader, effort)
	return func(follower *term.Program) int {
		if report := checker.Check(follower); report.Counterexample == nil && report.Undecided == 0 {
			return report.Agreed
		}
		return 0
	}
}

// noteChoices records which of the request's choices result has followed, and says so if not all.
func (r *Result) noteChoices(asked []Choice) {
	r.Choices = explain.Followed(r.outcome.Tree)
	switch dropped := len(asked) - len(r.Choices); {
	case dropped == 1:
		r.Notes = append(r.Notes, "One choice made in the replay does not fit this tree, and was dropped.")
	case dropped > 1:
		r.Notes = append(r.Notes, fmt.Sprintf("%d choices made in the replay do not fit this tree, and were dropped.", dropped))
	}
}
