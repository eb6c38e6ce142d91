package strategy

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// A growth is an ancestor that a header may have grown out of, and what the two have in common.
type growth struct {
	*header
	whistle.Generalisation
	later []*term.Term // what the header has in place of each of Values
	parts bool         // it takes a call away from what consumes its result
}

func (g growth) common() bool { return g.Body.Kind != term.Var }

// How many rounds of a loop are driven before what is known in them is given up:
// a count that tests decide gets more than data that only grows, unless it is steady.
const countedRounds, steadyRounds, growingRounds = 16, 4, 3

// generalise is the whistle of residua, and what follows it. It reports whether it dealt with h.
func (s *supercompiler) generalise(h *header) bool {
	var grown []growth // nearest first
	for a := h.earlier; a != nil; a = a.earlier {
		if s.Charge(1); a.Signature != h.Signature {
			continue
		}
		if instance, ok := s.Whistle.Match(a.Term, h.Term); ok {
			s.foldInstance(h, a, instance)
			return true
		}
		if g, ok := s.grewFrom(a, h); ok {
			grown = append(grown, g)
		}
	}
	// A recursion that is no tail call piles up its context, and nothing is won by waiting.
	if slices.ContainsFunc(grown, func(g growth) bool { return s.separate(h, g.header, s.recurs) }) {
		s.piled = true
		return true
	}
	if s.crowded(h) && len(grown) == 0 {
		return s.isolate(h)
	}
	if len(grown) == 0 || s.waits(h, grown) {
		return s.careful && s.foldBeside(h)
	}
	if !s.careful {
		slices.Reverse(grown) // going back to the first round leaves none peeled off
	}
	i := slices.IndexFunc(grown, func(g growth) bool { return g.common() && !g.parts })
	if i < 0 {
		i = slices.IndexFunc(grown, growth.common)
	}
	if i < 0 {
		a := grown[0].header
		return s.separate(h, a, s.couples) || a.Term.Kind == term.Let && s.splitUp(h, a) || s.splitUp(h, h)
	}
	s.growing[withoutNumbers(grown[i].Body).Hash()] = true
	s.b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: h.Node, Ancestor: grown[i].Node}, grown[i].Generalisation)
	return true
}

// grewFrom reports whether a is embedded in h or is an instance of it, and may be generalised.
func (s *supercompiler) grewFrom(a, h *header) (g growth, ok bool) {
	// Lets can pile up without end, and only the plain embedding sees under them.
	if !s.Whistle.Embeds(whistle.Refined, a.key, h.key) && (h.Term.Kind != term.Let || !s.Whistle.Embeds(whistle.Plain, a.key, h.key)) {
		if _, general := s.Whistle.Match(h.Term, a.Term); !general {
			return g, false
		}
	}
	g = growth{header: a, Generalisation: s.Generaliser(false).Generalise(a.Term, h.Term)}
	if !g.common() {
		return g, true
	}
	instance, ok := s.Whistle.Match(g.Body, h.Term)
	if !ok || len(g.Vars) == 0 {
		return g, false
	}
	for i, v := range g.Vars {
		before, after := g.Values[i], instance.Values[slices.Index(instance.Vars, v)]
		if s.Written(after) && s.Known(before) || s.careful && isBase(before) && !repeats(g.Body, v, after) {
			return g, false
		}
		g.later = append(g.later, after)
		g.parts = g.parts || before.Has(term.Fun) && !s.Known(before) && !s.Unknown(before) && !s.Unknown(after)
	}
	return g, true
}

func isBase(t *term.Term) bool { return t.Kind == term.Con && len(t.Kids) == 0 && !t.Sym.IsNumber() }

// repeats reports whether v, in general, is a field of the constructor that value starts with, as in S v and S Z.
func repeats(general, v, value *term.Term) (found bool) {
	general.Walk(func(t *term.Term) bool {
		found = found || t.Kind == term.Con && value.Kind == term.Con && t.Sym == value.Sym && slices.Contains(t.Kids, v)
		return !found && t.Mentions(v)
	})
	return found
}

// waits reports whether generalising would lose something that may yet stay bounded.
func (s *supercompiler) waits(h *header, grown []growth) bool {
	nearest := grown[0]
	if s.patient && !nearest.common() {
		return h.Term.Kind == term.Let && len(grown) < growingRounds
	}
	if !s.patient || s.growing[withoutNumbers(nearest.Body).Hash()] || s.general[h.Site()] {
		return false
	}
	// A count that the run is stuck on decides nothing: its bound is unknown.
	counted := h.decisions > nearest.decisions && !slices.ContainsFunc(nearest.later, func(t *term.Term) bool {
		return t.Sym.IsNumber() && slices.Contains(h.tested, t)
	})
	rounds := 0
	if nearest.parts {
		rounds = growingRounds
	}
	for i, before := range nearest.Values {
		switch {
		case !s.Known(before) || s.Unknown(nearest.later[i]):
		case counted && steady(h, grown):
		case counted:
			rounds = countedRounds
		case !before.Sym.IsNumber():
			rounds = max(rounds, growingRounds)
		}
	}
	return len(grown) < rounds
}

// steady reports whether the last few rounds have each tested the input, and decided as much as the one
// before. Such a count, as that of take 10, only bounds a loop on unknown data, and a person keeps the loop.
func steady(h *header, grown []growth) bool {
	if len(grown) < steadyRounds {
		return false
	}
	each := h.decisions - grown[0].decisions
	for _, earlier := range grown[:steadyRounds] {
		n := h.Node
		for n != earlier.Node && (n.Assumption == nil || len(n.Parent.Children) <= 2) {
			n = n.Parent
		}
		if n == earlier.Node || h.decisions-earlier.decisions != each {
			return false
		}
		h = earlier.header
	}
	return true
}

// foldInstance makes h, an instance of a, a call of it.
func (s *supercompiler) foldInstance(h, a *header, instance whistle.Substitution) {
	g, renamed := whistle.Abstract(&s.Rewriter, a.Term, instance)
	renaming, leaf := whistle.Substitution{Vars: instance.Vars, Values: renamed}, h.Node
	if !covers(s.b, a.Node, leaf, renaming) {
		s.b.DropConstraints(leaf, a.Node)
		return
	}
	if len(g.Vars) > 0 {
		leaf = s.b.Abstract(tree.Decision{Action: tree.AbstractDown, Leaf: leaf, Ancestor: a.Node}, g)
	}
	if leaf != nil {
		s.b.Fold(leaf, a.Node, renaming, "")
	}
}

// foldBeside folds h to a finished header that it is an instance of, and reports whether there is one.
func (s *supercompiler) foldBeside(h *header) bool {
	for _, other := range s.variants[h.Site()] {
		if other.Died != tree.Never || other.ID < h.since || len(other.Constraints) > 0 {
			continue
		}
		if instance, ok := s.Whistle.Match(other.Term, h.Term); ok {
			s.foldInstance(h, other, instance)
			return true
		}
	}
	return false
}

var anyNumber = term.NewVar(term.Intern("n"), 0)

// withoutNumbers makes the numbers in t unknowns, which are all embedded in each other.
func withoutNumbers(t *term.Term) *term.Term {
	if t.Kind == term.Con && t.Sym.IsNumber() {
		return anyNumber
	}
	if !t.Has(term.Con) {
		return t
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return withoutNumbers(kid) })
}
