package eureka

import (
	"math"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A span is what tests have shown of a number. With it a tupled function skips the base cases that its callers have dealt with.
type span struct {
	least, most int64 // at the extremes, there is no bound
	not         []int64
}

var anyNumber = span{least: math.MinInt64, most: math.MaxInt64}

func (t *tupling) spanOf(v *term.Term) span {
	if s, known := t.spans[v]; known {
		return s
	}
	return anyNumber
}

// tested returns the variable that e begins by comparing with a small literal, or nil.
func tested(e *term.Term) (v *term.Term, n int64) {
	if e.Kind == term.Case && len(e.Kids) == 3 && e.Kids[0].Op().Orders() {
		e = e.Kids[0]
	} else if e.Kind != term.If {
		return nil, 0
	}
	if n, ok := small(e.Kids[1]); ok && e.Kids[0].Kind == term.Var {
		return e.Kids[0], n
	}
	return nil, 0
}

// in returns what is known in the k-th kid of e, a branch of a test of the number.
func (s span) in(e *term.Term, k int) span {
	_, n := tested(e)
	op := e.Kids[0].Op()
	if e.Kind == term.Case && e.Brand.Patterns[k-1].Con != term.True {
		op = op.Negation()
	}
	switch {
	case e.Kind == term.If && k == 2:
		s.least, s.most = max(s.least, n), min(s.most, n)
	case e.Kind == term.If:
		s.not = append(slices.Clip(s.not), n)
	case op == number.Less:
		s.most = min(s.most, n-1)
	case op == number.AtMost:
		s.most = min(s.most, n)
	case op == number.Greater:
		s.least = max(s.least, n+1)
	default:
		s.least = max(s.least, n)
	}
	for slices.Contains(s.not, s.least) {
		s.least++
	}
	for slices.Contains(s.not, s.most) {
		s.most--
	}
	return s
}

// shifted returns the span of the number plus an offset. It keeps only the bound that an Int cannot wrap around.
func (s span) shifted(offset int64) span {
	moved := anyNumber
	if offset <= 0 && s.least != anyNumber.least {
		moved.least = s.least + offset
	}
	if offset >= 0 && s.most != anyNumber.most {
		moved.most = s.most + offset
	}
	for _, n := range s.not {
		moved.not = append(moved.not, n+offset)
	}
	return moved
}

func (s span) within(wider span) bool {
	return wider.least <= s.least && s.most <= wider.most &&
		!slices.ContainsFunc(wider.not, func(n int64) bool { return s.least <= n && n <= s.most && !slices.Contains(s.not, n) })
}

// knowing narrows the span of the variable that e tests, if any, for its k-th kid. It returns the way back.
func (t *tupling) knowing(e *term.Term, k int) (forget func()) {
	v, _ := tested(e)
	if v == nil || k < firstBranch(e) {
		return func() {}
	}
	before := t.spanOf(v)
	t.spans[v] = before.in(e, k)
	return func() { t.spans[v] = before }
}
