package search

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// climber returns which of a lemma's variables a function counts up, as it waits for the test of a move, or -1.
func (p *Prover) climber(s *simplified, m move) int {
	return slices.IndexFunc(s.patterns, func(v *term.Term) (climbs bool) {
		if m.dormant || !m.on.Op().Orders() || !slices.Contains(m.on.Kids, v) {
			return false
		}
		tuple(s.goal.Sides()...).Calls(func(name term.Symbol, args []*term.Term) {
			if i := slices.Index(args, v); i >= 0 {
				p.Body(name).Calls(func(callee term.Symbol, next []*term.Term) {
					climbs = climbs || callee == name && i < len(next) && next[i].Op() == number.Add && next[i].Kids[1].Sym.Value().Big().Sign() > 0
				})
			}
		})
		return climbs
	})
}

// telescopes returns what to prove of g for a range that starts at v, which stands at a place,
// and not at start: the other side up to v - 1, joined to the range from v, is the other side.
// So sum [1 .. n] = f n suggests f (v - 1) + sum [v .. n] = f n.
func (p *Prover) telescopes(g kernel.Goal, at kernel.Place, v, start *term.Term) (found []kernel.Goal) {
	of, ranging, whole := start.Sym.Value().Type, g[0][at.Side], g[0][1-at.Side]
	types, ok := p.infer(g, g[0][:1])
	if !start.Sym.IsNumber() || !ok {
		return nil
	}
	var joins []operation
	if result := numberOf(types[0]); result != number.None {
		joins = []operation{{model: term.NewPrim(number.Add, result, v, v)}, {model: term.NewPrim(number.Multiply, result, v, v)}}
	}
	for _, op := range p.signature.operations {
		if op.model.Kind == term.Fun && op.result == p.signature.sortOf(types[0]) && slices.Equal(op.operands, []int{op.result, op.result}) {
			joins = append(joins, op)
		}
	}
	before := term.NewPrim(number.Subtract, of, v, literal(of, 1))
	at.Path = at.Path[:len(at.Path)-1]
	for _, end := range g.At(at).Kids {
		if end.Kind != term.Var || !whole.Mentions(end) {
			continue
		}
		for _, join := range joins {
			goal := g.To(kernel.Equation{join.apply([]*term.Term{p.Replace(whole, end, before), ranging}), whole}).
				Given(kernel.Equation{term.NewPrim(number.AtLeast, of, v, start), p.Yes}).
				Given(kernel.Equation{term.NewPrim(number.AtMost, of, before, end), p.Yes})
			if p.plausible(goal) {
				found = append(found, goal)
			}
		}
	}
	return found
}
