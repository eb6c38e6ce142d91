package strategy

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/need"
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
// a count that tests decide gets more than data that only grows.
const countedRounds, growingRounds = 16, 3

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
		return true
	}
	if len(grown) == 0 && s.crowded(h) {
		return s.splitUp(h, h)
	}
	if len(grown) == 0 || s.patient(h, grown) {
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

// patient reports whether generalising would lose something that may yet stay bounded.
func (s *supercompiler) patient(h *header, grown []growth) bool {
	nearest := grown[0]
	if !nearest.common() {
		return h.Term.Kind == term.Let && len(grown) < growingRounds
	}
	if s.careful || s.growing[withoutNumbers(nearest.Body).Hash()] || len(s.variants[h.Site()]) >= s.maxVariants && s.crowded(h) {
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
		case counted:
			rounds = countedRounds
		case !before.Sym.IsNumber():
			rounds = max(rounds, growingRounds)
		}
	}
	return len(grown) < rounds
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

// separate takes from its context the first part of h that a is like, and reports whether there is one.
func (s *supercompiler) separate(h, a *header, like func(a *header, part *term.Term) bool) bool {
	var v, part *term.Term
	h.Term.Walk(func(t *term.Term) bool {
		for i, kid := range t.Kids {
			if s.Charge(1); part == nil && kid.Loose() == 0 && term.SameHead(a.Term, kid) && like(a, kid) {
				v, part = s.Fresh(s.Hint(t, i)), kid
			}
		}
		return part == nil && a.Term.Size() < t.Size()
	})
	if part != nil {
		s.b.Abstract(tree.Decision{Action: tree.Split, Leaf: h.Node, Ancestor: a.Node}, let(v, part, s.Replace(h.Term, part, v)))
	}
	return part != nil
}

func (s *supercompiler) recurs(a *header, part *term.Term) bool {
	_, instance := s.Whistle.Match(a.Term, part)
	return instance
}

func (s *supercompiler) couples(a *header, part *term.Term) bool {
	return s.Whistle.Couples(whistle.Refined, a.key, withoutNumbers(part))
}

// splitUp takes apart the term of at, which is h or an ancestor, and reports whether it has parts.
func (s *supercompiler) splitUp(h, at *header) bool {
	g := takeApart(s.b, at.Term)
	switch {
	case len(g.Vars) == 0:
		return false
	case at == h:
		s.b.Abstract(tree.Decision{Action: tree.Split, Leaf: h.Node, Note: "one general function can serve them all"}, g)
	default:
		s.b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: h.Node, Ancestor: at.Node, Note: "the shared values that wait for each other pile up"}, g)
	}
	return true
}

// crowded reports whether h's place in the program has been specialised too often.
// Each piece of written data that it takes apart, as an interpreter does, makes room for a few more.
func (s *supercompiler) crowded(h *header) bool {
	const perPiece = 3
	site := h.Site()
	if variants := s.variants[site]; len(variants) >= s.maxVariants && !s.general[site] {
		s.Charge(len(variants))
		variants = slices.DeleteFunc(variants, func(v *header) bool { return v.Died != tree.Never })
		pieces := map[need.Signature]bool{}
		for _, v := range variants {
			pieces[v.Signature] = true
		}
		if s.variants[site] = variants; len(variants) >= s.maxVariants+perPiece*len(pieces) {
			s.general[site] = true
		}
	}
	return s.general[site]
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
