package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A site is where a function is called, or a lemma used.
type site struct {
	patterns, values []*term.Term
	facts            Goal
}

// Climbs reports whether the i-th value is above its pattern, which the premises of g keep below a
// bound. That has only such variables as fixed says stay the same, so the climb cannot go on for ever.
func (th *Theory) Climbs(i int, patterns, values []*term.Term, g Goal, fixed func(position int) bool) bool {
	from, to := patterns[i], values[i]
	if to.Op() != number.Add || !term.Equal(to.Kids[0], from) {
		return false
	}
	never := func(op number.Op, a, b *term.Term) bool {
		return th.contradictory(g.Given(Equation{term.NewPrim(op, to.Operand(), a, b), th.Yes}), func(*term.Term) bool { return false })
	}
	moves := func(v *term.Term) bool { return !slices.Contains(patterns, v) || !fixed(slices.Index(patterns, v)) }
	return to.Kids[1].Kind == term.Con && never(number.AtMost, to, from) && slices.ContainsFunc(g[1:], func(e Equation) bool {
		return th.decides(e) && e[0].Operand() == to.Operand() &&
			slices.ContainsFunc(e[0].Kids, func(bound *term.Term) bool {
				return !slices.ContainsFunc(term.Vars(bound), moves) && never(number.Greater, from, bound)
			})
	})
}

// measureClimbs changes the measure of each variable that climbs to its distance from the bounds.
// That compares with nothing but itself. The variables' measures come last in a call.
func (th *Theory) measureClimbs(calls []call) {
	own := slices.DeleteFunc(slices.Clone(calls), func(c call) bool { return c.from != c.to })
	for _, c := range own {
		fixed := func(i int) bool {
			return !slices.ContainsFunc(own, func(d call) bool { return d.from == c.from && !d.keeps(i) })
		}
		climbs := func(d call, i int) bool {
			return i < len(d.values) && th.Climbs(i, d.patterns, d.values, d.facts, fixed)
		}
		for i := range c.patterns {
			if !climbs(c, i) {
				continue
			}
			measure := c.columns - len(c.patterns) + i
			for _, d := range calls {
				for k := range d.changes {
					if d.from == c.from && k/d.columns == measure || d.to == c.from && k%d.columns == measure {
						d.changes[k] = Unrelated
					}
				}
				switch {
				case d.from != c.from || d.to != c.from:
				case d.keeps(i):
					d.set(measure, measure, NoLarger)
				case climbs(d, i):
					d.set(measure, measure, Smaller)
				}
			}
		}
	}
}

func (s *site) keeps(i int) bool { return i < len(s.values) && term.Equal(s.patterns[i], s.values[i]) }
