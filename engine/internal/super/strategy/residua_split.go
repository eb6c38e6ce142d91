package strategy

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/need"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// separate takes from its context the first part of h that a is like, and reports whether there is one.
func (s *supercompiler) separate(h, a *header, like func(a *header, part *term.Term) bool) bool {
	return s.takeOut(tree.Decision{Action: tree.Split, Leaf: h.Node, Ancestor: a.Node}, func(part *term.Term) bool {
		return term.SameHead(a.Term, part) && a.Term.Size() <= part.Size() && like(a, part)
	})
}

// isolate takes the call of a crowded function from its context or, if it has none, from its arguments.
func (s *supercompiler) isolate(h *header) bool {
	calls := func(part *term.Term) bool {
		return part.Kind == term.App && part.Kids[0].Kind == term.Fun && part.Kids[0].Sym == h.Signature.Function && !s.Known(part)
	}
	h.split = !calls(h.Term) && s.takeOut(tree.Decision{Action: tree.Split, Leaf: h.Node, Note: tooManyWays}, calls) || s.splitUp(h, h)
	if h.split && h.paid { // other branches are likely to come to the same term
		s.byHash[h.Term.Hash()] = append(s.byHash[h.Term.Hash()], h)
	}
	return h.split
}

const tooManyWays = "the function has been specialised in too many ways"

// takeOut makes a let of the first part of the decision's leaf that is wanted, and reports whether there is one.
func (s *supercompiler) takeOut(d tree.Decision, wanted func(part *term.Term) bool) bool {
	var v, part *term.Term
	d.Leaf.Term.Walk(func(t *term.Term) bool {
		for i, kid := range t.Kids {
			if s.Charge(1); part == nil && kid.Loose() == 0 && wanted(kid) {
				v, part = s.Fresh(s.Hint(t, i)), kid
			}
		}
		return part == nil
	})
	if part != nil {
		s.b.Abstract(d, let(v, part, s.Replace(d.Leaf.Term, part, v)))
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
		s.b.Abstract(tree.Decision{Action: tree.Split, Leaf: h.Node, Note: tooManyWays}, g)
	default:
		s.b.Abstract(tree.Decision{Action: tree.AbstractUp, Leaf: h.Node, Ancestor: at.Node, Note: "the shared values that wait for each other pile up"}, g)
	}
	return true
}

// crowded reports whether h's place in the program has been specialised too often. Each
// piece of written data that it takes apart, as an interpreter does, makes room for a few more.
// What was thrown away counts for less, but counts: nested loops can each undo the others' work.
func (s *supercompiler) crowded(h *header) bool {
	const perPiece, perDead, small = 3, 4, 14
	if h.Term.Size() <= small && !s.careful {
		return false // there are few such terms, and a place such as ++ serves many
	}
	site := h.Site()
	if variants := s.variants[site]; len(variants) >= s.maxVariants && !s.general[site] {
		s.Charge(len(variants))
		pieces, weight := map[need.Signature]bool{}, 0
		for _, v := range variants {
			if pieces[v.Signature] = true; v.Died == tree.Never {
				weight += perDead
			} else {
				weight++
			}
		}
		if weight >= perDead*(s.maxVariants+perPiece*len(pieces)) {
			if s.general[site] = true; s.givesUp {
				s.abandon()
			}
		}
	}
	return s.general[site]
}
