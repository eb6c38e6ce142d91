package search

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A conjecture is a generalisation of a form, or of the part at path where its sides differ.
// It keeps the form's lines, with nothing said in those that it does not need.
type conjecture struct {
	goal kernel.Goal
	of   form
	path []int
}

// The bounds on the lemmas that one goal suggests.
const (
	maxSources     = 5
	maxConjectures = 4
	maxConjectured = 60 // in size
)

// byConjecture proves one of the forms by a lemma that generalises it. The smallest is tried first.
func (p *Prover) byConjecture(forms []form, c context) *kernel.Step {
	if len(forms) == 1 {
		if proof := p.byLaw(forms[0].goal, c); proof != nil {
			return kernel.Chain(forms[0].steps, proof)
		}
	}
	var all []conjecture
	for _, f := range forms[:min(len(forms), maxSources)] {
		paths := [][]int{nil}
		if path := p.difference(f.goal); path != nil {
			paths = [][]int{path, nil}
		}
		for _, path := range paths {
			for _, g := range p.generalisations(part(f.goal, path)) {
				if !slices.ContainsFunc(all, func(k conjecture) bool { return p.key(live(k.goal)) == p.key(live(g)) }) {
					all = append(all, conjecture{g, f, path})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b conjecture) int { return cmp.Compare(size(a.goal), size(b.goal)) })
	for _, k := range all[:min(len(all), maxConjectures)] {
		if l := p.lemma(live(k.goal), c.depth-1); l != nil {
			return kernel.Chain(k.of.steps, p.instantiate(l, k))
		}
	}
	for _, f := range forms[:min(len(forms), maxSources)] {
		if p.partsHold(f.goal) {
			return kernel.Chain(f.steps, p.parts(f.goal, c.aside(c.depth)))
		}
	}
	for _, f := range forms[:min(len(forms), maxSources)] {
		if proof := p.byAccumulator(f.goal, c); proof != nil {
			return kernel.Chain(f.steps, proof)
		}
		if proof := p.byCondition(f.goal, c); proof != nil {
			return kernel.Chain(f.steps, proof)
		}
	}
	return nil
}

// byLaw proves g by an earlier law whose conclusion it is, and whose premises need lemmas themselves.
func (p *Prover) byLaw(g kernel.Goal, c context) *kernel.Step {
	for _, r := range p.rules[root(g[0][0])] {
		l := r.lemma
		if !slices.Contains(p.laws, l) || len(l.Goal) == 1 || r.reverse || c.tests == 0 {
			continue
		}
		values := p.newNormaliser(g, 0).instance(r, g[0][0], nil)
		if values == nil || !term.Equal(p.Substitute(l.Goal[0][1], l.Vars, values), g[0][1]) {
			continue
		}
		if step, ok := p.assume(g, l, values, context{tests: c.tests - 1, depth: c.depth}); ok {
			return step.From[0]
		}
	}
	return nil
}

func size(g kernel.Goal) (n int) {
	for _, t := range live(g).Sides() {
		n += t.Size()
	}
	return n
}

func part(g kernel.Goal, path []int) kernel.Goal {
	return g.To(kernel.Equation{g.At(kernel.Place{Path: path}), g.At(kernel.Place{Side: 1, Path: path})})
}

// differing returns where the sides of e, if they are one construct without binders, are not the same.
func differing(e kernel.Equation) (kids []int) {
	if !term.SameHead(e[0], e[1]) {
		return nil
	}
	for i := range e[0].Kids {
		if !term.Equal(e[0].Kids[i], e[1].Kids[i]) {
			if kids = append(kids, i); !visible(e[0], i) {
				return nil
			}
		}
	}
	return kids
}

// difference returns the way to the smallest parts of the sides that hold all their difference, and test equal.
func (p *Prover) difference(g kernel.Goal) (best []int) {
	var path []int
	for e := g[0]; len(differing(e)) == 1; {
		i := differing(e)[0]
		if e, path = (kernel.Equation{e[0].Kids[i], e[1].Kids[i]}), append(path, i); p.plausible(g.To(e)) {
			best = slices.Clone(path)
		}
	}
	return best
}

// partsHold reports whether the sides differ in several parts, all of which test equal.
func (p *Prover) partsHold(g kernel.Goal) bool {
	kids := differing(g[0])
	return len(kids) > 1 && !slices.ContainsFunc(kids, func(i int) bool { return !p.plausible(part(g, []int{i})) })
}

// instantiate returns the proof of k's form by l, which states k.
func (p *Prover) instantiate(l *kernel.Lemma, k conjecture) *kernel.Step {
	target := part(k.of.goal, k.path)
	use, needed := &kernel.Step{Rule: kernel.Use, Lemma: l, At: kernel.Place{Path: k.path}}, target[:1:1]
	for line := 1; line < len(k.goal); line++ {
		if !k.goal[line].Trivial() {
			needed = append(needed, target[line])
			use.From = append(use.From, &kernel.Step{Rule: kernel.Rewrite, Line: line, From: []*kernel.Step{same()}})
		}
	}
	found, ok := p.Match(tuple(l.Goal.Sides()...), tuple(needed.Sides()...))
	if use.Values, use.From = found.Values, append(use.From, same()); !ok || !p.fit(l, found.Values) || !p.wellTyped(k.of.goal, l, found.Values) {
		return nil
	}
	return use
}
