package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A question is about all the results of a function: whether they are no larger than one of its parameters or, for -1, counts.
type question struct {
	function  term.Symbol
	parameter int
}

// judge answers a question by induction on the unfoldings of the function, which may call no other that calls it.
func (th *Theory) judge(q question, holds func(params []*term.Term, body *term.Term) bool) bool {
	if _, asked := th.answers[q]; !asked && len(th.functions[q.function].group) == 1 {
		th.answers[q] = true
		th.answers[q] = holds(th.open(q.function))
	}
	return th.answers[q]
}

// Arity returns how many parameters a function's definition has.
func (th *Theory) Arity(name term.Symbol) (arity int) {
	if body := th.Body(name); body != nil {
		_, arity = body.Peel(term.MaxNesting)
	}
	return arity
}

// open returns a function's body, over new variables for its parameters.
func (th *Theory) open(name term.Symbol) (params []*term.Term, body *term.Term) {
	body, arity := th.Body(name).Peel(term.MaxNesting)
	params = th.rewriter.FreshAll(make([]term.Symbol, arity))
	return params, th.rewriter.Open(body, params...)
}

// maxResults is the size of the largest term whose results are looked at.
const maxResults = 500

// everyResult reports whether a test holds at the end of each path through t, with what is then known of pattern.
func (th *Theory) everyResult(t, pattern *term.Term, holds func(result, pattern *term.Term) bool) bool {
	switch {
	case t.Size() > maxResults:
		return false
	case IsUndefined(t):
		return true
	case t.Op() == number.Seq:
		return th.everyResult(t.Kids[1], pattern, holds)
	case t.Kind == term.Let && t.Kids[1].Linear(0):
		return th.everyResult(th.Reduce(t, always), pattern, holds)
	case t.Kind == term.Let:
		return th.everyResult(th.rewriter.Open(t.Kids[1], th.rewriter.Fresh(t.Sym)), pattern, holds)
	case t.Kind != term.Case:
		return holds(t, pattern)
	}
	return !slices.ContainsFunc(t.Brand.Patterns, func(p term.Pattern) bool {
		fields := th.rewriter.FreshAll(p.Fields)
		known := Goal{{th.Branch(t, p.Con, fields), pattern}}.Case(t.Kids[0], term.NewCon(p.Con, fields...))
		return !th.everyResult(known[0][0], known[0][1], holds)
	})
}

// keeps reports whether no result of a function is larger than its i-th argument, as with filter.
// This is Walther's "argument-bounded" function, by which quicksort ends.
func (th *Theory) keeps(name term.Symbol, i int) bool {
	return th.judge(question{name, i}, func(params []*term.Term, body *term.Term) bool {
		return th.everyResult(body, params[i], func(result, pattern *term.Term) bool {
			return th.change(pattern, result, nil, question{name, i}) != Unrelated
		})
	})
}
