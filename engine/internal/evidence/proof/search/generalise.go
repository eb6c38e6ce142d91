package search

import (
	"math/bits"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// generalisations returns goals that have g as an instance, and that tests do not refute.
func (p *Prover) generalisations(g kernel.Goal) []kernel.Goal {
	if size(g[:1]) > maxConjectured || !p.test(g).Holds {
		return nil
	}
	lean := p.weaken(g)
	all := []kernel.Goal{p.widen(lean), lean}
	// A premise that is not needed may make a generalisation true.
	if size(lean) < size(g) && size(g) < 2*maxConjectured {
		tied := p.weaken(p.abstract(g, false)) // parting the copies of a term can make it harder
		all = slices.Insert(all, 1, tied, p.weaken(p.abstract(tied, true)))
	}
	return slices.DeleteFunc(all, func(g kernel.Goal) bool { return size(g) > maxConjectured || slices.ContainsFunc(g[1:], defines) })
}

// defines reports whether a premise only names a term, so that the goal is a plainer one in disguise.
func defines(e kernel.Equation) bool {
	return e[0].Kind == term.Var && !e[1].Mentions(e[0]) || e[1].Kind == term.Var && !e[0].Mentions(e[1])
}

// widen generalises the common subterms first, since they are what the premises have to do with the conclusion.
func (p *Prover) widen(g kernel.Goal) kernel.Goal {
	return p.weaken(p.abstract(p.weaken(p.abstract(g, false)), true))
}

// weaken drops the premises that tests do not need.
func (p *Prover) weaken(g kernel.Goal) kernel.Goal {
	if len(live(g)) == 1 {
		return g
	}
	bare := slices.Repeat(kernel.Goal{{p.Yes, p.Yes}}, len(g)).To(g[0])
	// A premise may be what keeps a function from looping.
	spares := func(fewer kernel.Goal) bool {
		return p.plausible(fewer) && (!p.test(fewer).Unfinished || p.test(g).Unfinished)
	}
	if spares(bare) {
		return bare
	}
	for line := len(g) - 1; line > 0; line-- {
		if fewer := p.without(g, line); !g[line].Trivial() && spares(fewer) {
			g = fewer
		}
	}
	return g
}

// abstract puts variables for the subterms that occur more than once, the largest first, for as long
// as tests allow. If apart is set it also tries some occurrences alone, which parts the copies of a variable.
func (p *Prover) abstract(g kernel.Goal, apart bool) kernel.Goal {
	var tried []*term.Term
	for !p.exhausted() {
		t, places := largest(g, tried)
		if t == nil {
			break
		}
		tried = append(tried, t)
		sets := choices(len(places), t.Kind == term.Var)
		if !apart {
			if t.Kind == term.Var || len(places) == 1 || !t.HasVars() {
				continue
			}
			sets = sets[:1]
		}
		for _, chosen := range sets {
			v, general := p.variable(term.Symbol{}, p.total(t)), g
			for i, at := range places {
				if chosen>>i&1 == 1 {
					general = general.Put(at, v)
				}
			}
			if p.plausible(general) {
				g, tried = general, append(tried, v)
				break
			}
		}
	}
	return g
}

// largest returns the largest proper subterm that has not been tried, and where it occurs.
func largest(g kernel.Goal, tried []*term.Term) (best *term.Term, places []kernel.Place) {
	const maxPlaces = 30
	for line, e := range g {
		for side := 0; side < 2 && !e.Trivial(); side++ {
			subterms(e[side], nil, func(t *term.Term, path []int) {
				switch {
				case len(path) == 0 && (line > 0 && t.Kind != term.Var || rigid(t) && len(t.Kids) == 0):
					return
				case best != nil && term.Equal(t, best):
				case best != nil && t.Size() <= best.Size(), has(tried, t):
					return
				default:
					best, places = t, nil
				}
				if len(places) < maxPlaces {
					places = append(places, kernel.Place{Line: line, Side: side, Path: slices.Clone(path)})
				}
			})
		}
	}
	return best, places
}

// choices returns sets of n occurrences, as bits: all of them, unless they are a variable's, and then the small sets.
func choices(n int, variable bool) (sets []uint) {
	const few = 6
	whole := uint(1)<<n - 1
	if !variable {
		sets = []uint{whole}
	}
	for _, count := range []int{2, 3, 1} {
		for set := uint(1); n <= few && set < whole; set++ {
			// For a variable, a set and the rest are the same choice.
			if bits.OnesCount(set) == count && (!variable || 2*count < n || 2*count == n && set&1 == 0) {
				sets = append(sets, set)
			}
		}
	}
	return sets
}
