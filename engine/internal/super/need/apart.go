package need

import (
	"slices"

	"residua/engine/internal/core/term"
)

// keptApart returns t with an unknown for its i-th kid, which t is about to take apart, if that
// is a recursion which no context is to be copied into. Otherwise it returns nil.
func (m *machine) keptApart(t *term.Term, i int) *term.Term {
	kid, match := t.Kids[i], t
	if m.Apart == nil || m.trial != nil || kid.Kind != term.App {
		return nil
	}
	if t.Kind == term.App {
		f := m.function(t.Kids[0].Sym)
		if match, _ = f.body.Peel(f.arity); f.matches != i || m.Apart[t.Kids[0].Sym] {
			return nil // a loop may yet be fused with the one that feeds it
		}
	}
	wraps := match.Kind == term.Case && len(match.Kids) == 2 && match.Binds(1) == 1 // as a newtype does
	if recurs, known := m.survey(kid); match.Kind != term.Case || wraps || !recurs || known {
		return nil
	}
	v := m.setApart(m.Hint(t, i), kid)
	m.cells[v].givenUp = true
	return t.WithKid(i, v)
}

// survey reports whether the call t runs a recursive function, and whether it has known data to work on.
func (m *machine) survey(t *term.Term) (recurs, known bool) {
	m.Charge(1)
	switch head, args := t.Spine(); {
	case isClosedData(t):
		return false, len(t.Kids) > 0
	case head.Kind != term.Fun:
		return false, false
	case m.Constant(t) && !m.Apart[t.Sym]:
		value := m.constant(m.function(t.Sym))
		return false, value != nil && isClosedData(value)
	case len(args) < m.function(head.Sym).arity:
		return false, false
	default:
		recurs = m.Apart[head.Sym]
		known = slices.ContainsFunc(args, func(arg *term.Term) bool {
			inner, data := m.survey(arg)
			recurs = recurs || inner
			return data
		})
		return recurs, known
	}
}
