package whistle

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A Generalisation is let Vars = Values in Body.
type Generalisation struct {
	Body *term.Term
	Substitution
}

// A Generaliser computes most specific generalisations.
type Generaliser struct {
	Whistle  *Whistle
	Rewriter *term.Rewriter
	// Hint names the variable that stands for the i-th kid of a term.
	Hint func(parent *term.Term, i int) term.Symbol
	// Coupled keeps a common construct only where the two terms couple, as
	// appendix A of HOSC 1.1 requires.
	Coupled bool
	// Apart switches off the rule that identifies common subexpressions.
	Apart bool
}

// Generalise returns a in terms of a ⊓ b. A variable of a that stands against
// one term of b throughout keeps its place, so nothing is bound if b is an
// instance of a. If the two have nothing in common, Body is a variable.
func (g Generaliser) Generalise(a, b *term.Term) Generalisation {
	m := msg{Generaliser: g}
	result := Generalisation{Body: m.common(a, b, nil, 0)}
	for _, d := range m.differences {
		if d.variable != d.left {
			result.Vars, result.Values = append(result.Vars, d.variable), append(result.Values, d.left)
		}
	}
	return result
}

type msg struct {
	Generaliser
	differences []difference
}

type difference struct{ variable, left, right *term.Term }

// common returns a ⊓ b, where a is the i-th kid of parent. It returns nil if
// they differ and cannot be taken out from under their binders.
func (m *msg) common(a, b, parent *term.Term, i int) *term.Term {
	m.Whistle.Steps++
	if !a.HasVars() && term.Equal(a, b) {
		return a
	}
	if m.sameFunctor(a, b) {
		before, stuck := len(m.differences), false
		shared := a.Map(func(j int, kid *term.Term) *term.Term {
			if !stuck {
				if general := m.common(kid, b.Kids[j], a, j); general != nil {
					return general
				}
			}
			stuck = true
			return kid
		})
		if m.Rewriter.Count(a); !stuck {
			return shared
		}
		m.differences = m.differences[:before]
	}
	if a.Loose() > 0 || b.Loose() > 0 {
		return nil
	}
	return m.variable(a, b, parent, i)
}

func (m *msg) sameFunctor(a, b *term.Term) bool {
	switch {
	case a.Kind == term.Var || !term.SameHead(a, b):
		return false
	case m.Coupled:
		return m.Whistle.Couples(Refined, a, b)
	case a.Kind == term.App:
		f, g := a.Kids[0], b.Kids[0]
		return f.Kind == term.Var || g.Kind == term.Var || term.SameHead(f, g)
	}
	return true
}

func (m *msg) variable(a, b, parent *term.Term, i int) *term.Term {
	taken := false
	for _, d := range m.differences {
		if term.Equal(d.left, a) && term.Equal(d.right, b) && (!m.Apart || a.Kind == term.Var) {
			return d.variable
		}
		taken = taken || d.variable == a
	}
	m.Whistle.Steps += len(m.differences)
	v := a
	switch {
	case a.Kind == term.Var && !taken:
	case a.Kind == term.Var || parent == nil:
		v = m.Rewriter.Fresh(a.Sym)
	default:
		v = m.Rewriter.Fresh(m.Hint(parent, i))
	}
	m.differences = append(m.differences, difference{v, a, b})
	return v
}

// Abstract returns the instance of general under s, as a let whose body is a
// renaming of general. The second result is that renaming's values.
func Abstract(r *term.Rewriter, general *term.Term, s Substitution) (Generalisation, []*term.Term) {
	var g Generalisation
	renamed := slices.Clone(s.Values)
	for i, value := range renamed {
		if value.Kind != term.Var || slices.Contains(renamed[:i], value) {
			renamed[i] = r.Fresh(s.Vars[i].Sym)
			g.Vars, g.Values = append(g.Vars, renamed[i]), append(g.Values, value)
		}
	}
	g.Body = r.Substitute(general, s.Vars, renamed)
	return g, renamed
}
