package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// maxPatch bounds the size of what makes up for a general accumulator.
const maxPatch = 4

// byAccumulator puts a variable for the start value of an accumulator, and looks for a small
// change to the other side that makes the equation true again. So reverse xs = onto xs []
// suggests reverse xs ++ ys = onto xs ys.
func (p *Prover) byAccumulator(g kernel.Goal, c context) *kernel.Step {
	if !c.claim && (!p.patient || c.depth < 2) {
		return nil
	}
	tried := 0
	for _, at := range p.accumulators(g) {
		start := g.At(at)
		v := p.variable(term.Symbol{}, p.total(start))
		general := live(g).Put(at, v)
		// Tests do not see that the premises of a range keep it from wrapping.
		candidates := p.telescopes(general, at, v, start)
		ranges := len(candidates)
		if other := (kernel.Place{Side: 1 - at.Side}); !isFunction(start) {
			candidates = append(candidates, p.patches(general, other.Side, v, start, p.outside(general, at, v)...)...)
		} else if given := general.Put(other, term.NewApp(v, g.At(other))); p.plausible(given) {
			candidates = append(candidates, given)
		}
		for i, patched := range candidates {
			if tried++; tried > maxTried {
				return nil
			}
			if i >= ranges {
				patched = p.weaken(patched)
			}
			l := p.lemma(live(patched), 1)
			if l == nil {
				continue
			}
			if proof := p.byInstance(g, l, live(patched), []*term.Term{v}, []*term.Term{start}, context{tests: c.tests}); proof != nil {
				return proof
			}
			return p.solve(g, context{tests: c.tests, depth: c.depth - 1})
		}
	}
	return nil
}

// byInstance proves g by l, which states general, as a rule or else where the variables have their start values.
func (p *Prover) byInstance(g kernel.Goal, l *kernel.Lemma, general kernel.Goal, vars, starts []*term.Term, c context) *kernel.Step {
	if proof := p.solve(g, c); proof != nil {
		return proof
	}
	step, ok := p.assume(g, l, p.Substitute(tuple(general.Vars()...), vars, starts).Kids, context{})
	if !ok {
		return nil
	}
	// As a rule, the lemma would reduce its own instance to nothing.
	p.withheld = l
	defer func() { p.withheld = nil }()
	return kernel.Chain([]kernel.Step{step}, p.solve(g.Given(step.Equation), c))
}

// accumulators returns where the conclusion of g gives a constructor or a continuation to a function that builds on it.
func (p *Prover) accumulators(g kernel.Goal) (places []kernel.Place) {
	for side, whole := range g[0] {
		subterms(whole, nil, func(t *term.Term, path []int) {
			head, args := t.Spine()
			for i, arg := range args {
				if head.Kind == term.Fun && (arg.Kind == term.Con || isFunction(arg)) && buildsOn(term.Def{Name: head.Sym, Body: p.Body(head.Sym)}, i) {
					places = append(places, kernel.Place{Side: side, Path: append(slices.Clone(path), 1+i)})
				}
			}
		})
	}
	return places
}

func isFunction(t *term.Term) bool { return t.Kind == term.Lam || t.Kind == term.Fun }

// buildsOn reports whether def calls itself with more than a variable as its i-th argument.
func buildsOn(def term.Def, i int) (found bool) {
	def.Body.Calls(func(name term.Symbol, args []*term.Term) {
		found = found || name == def.Name && i < len(args) && (args[i].Kind != term.Bound || def.Body.Has(term.Let))
	})
	return found
}

// outside returns what g makes of the loop that has the accumulator v at a place, were that to end at once.
func (p *Prover) outside(g kernel.Goal, at kernel.Place, v *term.Term) []*term.Term {
	at.Path = at.Path[:len(at.Path)-1]
	ended := g.Put(at, v)
	if _, typed := p.infer(slices.Concat(g, ended), nil); !typed || len(at.Path) == 0 {
		return nil
	}
	return []*term.Term{ended[0][at.Side]}
}

// patches returns the plausible goals that have a small term with v in it for one subterm of a side of g. The atoms count 1.
func (p *Prover) patches(g kernel.Goal, side int, v, start *term.Term, atoms ...*term.Term) (found []kernel.Goal) {
	atoms = append(g.Vars(), atoms...)
	var places []kernel.Place
	subterms(g[0][side], nil, func(_ *term.Term, path []int) {
		places = append(places, kernel.Place{Side: side, Path: slices.Clone(path)})
	})
	for _, whole := range g[0] { // the functions that the goal passes
		subterms(whole, nil, func(t *term.Term, _ []int) {
			if head, args := t.Spine(); t.Kind == term.Lam || head.Kind == term.Fun && len(args) > 0 && len(args) < p.Arity(head.Sym) {
				atoms = append(atoms, t)
			}
		})
	}
	typed := g.Given(kernel.Equation{v, start})
	for _, at := range places {
		old := g.At(at)
		types, ok := p.infer(typed, append(g.Vars(), old))
		if !ok || p.signature.sortOf(types[len(types)-1]) < 0 {
			continue
		}
		sort, vars, all := p.signature.sortOf(types[len(types)-1]), g.Vars(), atoms
		if !has(atoms, old) {
			all = append(slices.Clip(atoms), old)
		}
		for _, terms := range p.termsOver(&p.signature, typed, all, maxPatch) {
			for _, t := range terms[sort] {
				// The other side over again would make a law of nothing.
				if !t.Mentions(v) || p.exhausted() || len(at.Path) == 0 && root(t) == root(g[0][1-side]) && root(t) != root(old) {
					continue
				}
				// Most fail at once, and are not worth typing.
				patched := g.Put(at, t)
				if p.tester.Test(patched, vars, types, p.lazy).Holds && p.plausible(patched) {
					found = append(found, patched)
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b kernel.Goal) int { return size(a) - size(b) })
	return found
}
