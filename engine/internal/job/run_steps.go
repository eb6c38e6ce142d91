package job

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/explain"
	"residua/engine/internal/notation/syntax"
)

// A Stepping is a run, as the terms that it goes through.
type Stepping struct {
	// Status is "complete", "failed", or "partial" if the run goes on after the last moment.
	Status  string   `json:"status"`
	Reason  string   `json:"reason,omitempty"`
	Moments []Moment `json:"moments"`
}

// A Moment is a term of a run, and the cost of getting there.
type Moment struct {
	Term []Span `json:"term"` // the part that is rewritten next has the kind "redex"
	Cost
}

// The limits of a stepping. An input with more constructors than mostShownInput stays as it was typed.
const (
	mostMoments    = 500
	steppingFuel   = 200_000
	mostShownInput = 200
)

// Steps is [Result.Run] for a reader: it gives the first 500 terms of each run.
func (r *Result) Steps(options RunOptions) (input, residual *Stepping, err error) {
	defer guard(r.request, &err)
	runner, err := newRunner(r.unit, options)
	if err != nil {
		return nil, nil, err
	}
	for i, code := range runner.inputs {
		if value := runner.evaluated(code); value != nil {
			runner.values[i] = runner.values[i].With(value, nil)
		}
	}
	style := r.unit.Style()
	style.Plain = r.request.Plain
	listed := syntax.List(r.outcome.Residual, style)
	return runner.step(r.unit.Program, nil), runner.step(r.outcome.Residual, &listed), nil
}

// evaluated returns the value of an input, if that is data and small. Computing an input
// is free, and no part of either program, so a reader is spared it.
func (r *runner) evaluated(input eval.Code) *term.Term {
	r.Start(input, nil, eval.ByNeed)
	value := r.Evaluate(steppingFuel, mostShownInput)
	if slices.ContainsFunc(value.Heads, func(h eval.Head) bool { return h.Status != eval.Constructed }) {
		return nil
	}
	terms := make([]*term.Term, len(value.Heads))
	for i, head := range slices.Backward(value.Heads) {
		con := value.Constructors[head.Con]
		terms[i] = term.NewCon(con.Name, terms[head.Parts:][:con.Arity]...)
	}
	return terms[eval.Root]
}

func (r *runner) step(p *term.Program, listed *syntax.Listing) *Stepping {
	s, write := &Stepping{Status: Complete, Moments: []Moment{}}, explain.MomentWriter(p, r.unit.ValueStyle(), listed)
	value := r.Steps(p, r.values, r.order, steppingFuel, shownPositions, func(m eval.Moment) bool {
		if len(s.Moments) == mostMoments {
			s.Status, s.Reason = Partial, fmt.Sprintf("only the first %d terms are shown", mostMoments)
			return false
		}
		s.Moments = append(s.Moments, Moment{write(m), Cost(m.Cost)})
		return true
	})
	exhausted := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Exhausted() })
	switch failed := slices.IndexFunc(value.Heads, func(h eval.Head) bool { return h.Status.Failed() }); {
	case s.Status == Partial:
	case exhausted >= 0:
		s.Status, s.Reason = Partial, whyNoValue(value, value.Heads[exhausted], r.Cost)
	case len(value.Heads) > shownPositions:
		s.Status, s.Reason = Partial, fmt.Sprintf("the result has more than %d constructors, so only its beginning is shown", shownPositions)
	case failed >= 0:
		s.Status, s.Reason = Failed, r.whyFailed(value.Heads[failed])
	}
	return s
}
