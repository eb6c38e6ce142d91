package need

import (
	"slices"

	"residua/engine/internal/core/term"
)

// decides takes the comparison that waits at the nearest barrier into the branches of the stuck test, and reports
// whether it did. It does if each branch gives a literal, as in fromEnum (a < b) /= 0, for then the test settles it.
func (m *machine) decides() bool {
	test, barrier := m.focus, m.stack.barrier
	comparison := barrier.around
	if comparison == nil || comparison.Kind != term.If && !comparison.Op().Orders() || !isNumber(comparison.Kids[1-barrier.hole]) ||
		test.Kind != term.If && (test.Kind != term.Case || test.Brand.Find(term.True) < 0) {
		return false
	}
	kids := slices.Clone(test.Kids)
	for i := test.Results(); i < len(kids); i++ {
		operand := m.plugged(state{focus: kids[i], stack: m.stack}, barrier)
		if operand == nil {
			return false
		}
		if operand = m.ahead(operand); !isNumber(operand) {
			return false
		}
		kids[i] = barrier.plug(m.Evaluator, operand)
	}
	m.stack = barrier
	m.pop()
	m.focus = test.With(kids...)
	return true
}

func isNumber(t *term.Term) bool { return t.Kind == term.Con && t.Sym.IsNumber() }
