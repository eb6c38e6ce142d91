package search

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// byPremises draws from the premises what tests say follows: that they contradict
// each other, or that a variable equals another, its neighbour, its bound, or 0.
func (p *Prover) byPremises(g kernel.Goal, c context) *kernel.Step {
	premises := live(g)[1:]
	if len(premises) == 0 || c.depth == 0 && !tuple(premises.Sides()...).Has(term.Prim) {
		return nil
	}
	if c.depth > 0 && p.test(append(kernel.Goal{{p.No, p.Yes}}, premises...)).Holds {
		return p.byContradiction(g, c)
	}
	vars := premises.Vars()
	found, _ := p.infer(g, vars)
	for i := range found {
		var others []*term.Term
		for j := range i {
			if kernel.SameType(found[i], found[j]) {
				others = append(others, vars[j])
			}
		}
		if of := numberOf(found[i]); of != number.None {
			for _, v := range others {
				others = append(others, term.NewPrim(number.Subtract, of, v, literal(of, 1)), term.NewPrim(number.Add, of, v, literal(of, 1)))
			}
			others = append(others, literal(of, 0))
			for _, e := range premises { // the least value that a bound allows
				if againstLiteral(e[0]) && e[0].Kids[0] == vars[i] && !has(others, e[0].Kids[1]) {
					others = append(others, e[0].Kids[1])
				}
			}
		}
		for _, other := range others {
			e := kernel.Equation{other, vars[i]}
			if proof := p.evident(g.To(e)); proof != nil {
				return p.have(g, e, proof, c)
			} else if c.depth > 0 && p.plausible(g.To(e)) {
				return p.have(g, e, p.byConjecture([]form{{goal: g.To(e)}}, c), c)
			}
		}
	}
	return nil
}

// have goes on with e as a premise, if proof is one of it.
func (p *Prover) have(g kernel.Goal, e kernel.Equation, proof *kernel.Step, c context) *kernel.Step {
	if proof == nil {
		return nil
	}
	return kernel.Chain([]kernel.Step{{Rule: kernel.Have, Equation: e, From: []*kernel.Step{proof}}}, p.solve(g.Given(e), c))
}

// byContradiction proves, from as few of the others as will do, the opposite of one premise.
func (p *Prover) byContradiction(g kernel.Goal, c context) *kernel.Step {
	core := g.To(kernel.Equation{p.No, p.Yes})
	for line := 1; line < len(core); line++ {
		if fewer := p.without(core, line); !core[line].Trivial() && p.test(fewer).Holds {
			core = fewer
		}
	}
	for line := len(core) - 1; line > 0; line-- {
		e := core[line]
		if term.Equal(e[1], p.Yes) {
			e[1] = p.No
		} else {
			e[1] = p.Yes
		}
		if core[line].Trivial() || !term.Equal(core[line][1], p.Yes) && !term.Equal(core[line][1], p.No) {
			continue
		}
		if proof := p.byConjecture([]form{{goal: p.without(core, line).To(e)}}, c); proof != nil {
			return p.have(g, e, proof, context{})
		}
	}
	return p.have(g, core[0], p.byConjecture([]form{{goal: core}}, c), context{})
}

// without returns g with a premise that says nothing in the line.
func (p *Prover) without(g kernel.Goal, line int) kernel.Goal {
	g = slices.Clone(g)
	g[line] = kernel.Equation{p.Yes, p.Yes}
	return g
}

// byEquality proves that a relation holds of two terms by proving them equal, if tests say they are.
func (p *Prover) byEquality(g kernel.Goal, c context) *kernel.Step {
	related := operands(g[0][0])
	if g[0][0].Kind == term.If {
		related = related[:2]
	}
	if !term.Equal(g[0][1], p.Yes) || len(related) < 2 || g[0][0].Kind == term.Case {
		return nil
	}
	e := kernel.Equation(related[len(related)-2:])
	if e.Trivial() || !p.plausible(g.To(e)) {
		return nil
	}
	return p.have(g, e, p.solve(g.To(e), c.aside(c.depth)), c.aside(c.depth))
}
