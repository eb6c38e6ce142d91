// Package whistle compares terms: when to stop driving, and how to go on.
//
// Homeomorphic embedding says that a term has grown out of an ancestor.
// Matching finds renamings and instances, which can fold. The most specific
// generalisation is what two terms have in common.
package whistle

import (
	"residua/engine/internal/core/term"
)

// A Relation is one of the papers' homeomorphic embeddings.
type Relation uint8

const (
	// Refined is the embedding of HOSC. A bound variable matches only its
	// counterpart, nothing dives where a coupled binder's variable occurs, and
	// applications couple only at equal arity.
	Refined Relation = iota
	// Plain is definition 4.3 of Hamilton and Sørensen's "Local Driving". All
	// variables are alike, and application is binary.
	Plain
)

// A Whistle compares terms and counts its work. The zero value is ready to use.
type Whistle struct {
	Steps int
	// Limit, if set, is the Steps at which every term counts as embedded.
	Limit int

	memo    memo
	matched Substitution // scratch space for Match
}

// Embeds reports whether a ⊴ b, by coupling or by diving.
func (w *Whistle) Embeds(r Relation, a, b *term.Term) bool {
	w.Steps++
	switch {
	case a.Hash() == b.Hash():
		return true
	case !a.MayFitIn(b):
		return false
	case b.Size() <= smallSize:
		return w.couplesOrDives(r, a, b)
	case w.Limit > 0 && w.Steps > w.Limit:
		return true
	}
	// Embedding does not tell free variables apart, and nor does the hash.
	key := pairKey(uint64(r), a.Hash(), b.Hash())
	embeds, known := w.memo.get(key)
	if !known {
		embeds = w.couplesOrDives(r, a, b)
		w.memo.put(key, embeds)
	}
	return embeds
}

// Up to this size, comparing is cheaper than remembering.
const smallSize = 6

func (w *Whistle) couplesOrDives(r Relation, a, b *term.Term) bool {
	if w.Couples(r, a, b) {
		return true
	}
	for _, kid := range r.kids(b) {
		if w.Embeds(r, a, kid) {
			return true
		}
	}
	return false
}

// Couples reports whether a and b are the same construct, with each part of a
// embedded in that of b.
func (w *Whistle) Couples(r Relation, a, b *term.Term) bool {
	w.Steps++
	if a.Hash() == b.Hash() {
		return true
	}
	if !r.sameHead(a, b) || !a.MayFitIn(b) {
		return false
	}
	others := r.kids(b)
	for i, kid := range r.kids(a) {
		if r.mayDive(a, i, kid, others[i]) {
			if !w.Embeds(r, kid, others[i]) {
				return false
			}
		} else if !w.Couples(r, kid, others[i]) {
			return false
		}
	}
	return true
}

func (r Relation) sameHead(a, b *term.Term) bool {
	switch {
	case r == Plain && isVariable(a):
		return isVariable(b)
	case a.Kind == term.Var, r == Plain && a.Kind == term.App:
		return a.Kind == b.Kind
	case a.Kind == term.Con && a.Sym.IsNumber():
		return b.Sym.IsNumber() && magnitude(a) <= magnitude(b)
	}
	return term.SameHead(a, b)
}

// maxMagnitude is the longest countdown that is unrolled.
const maxMagnitude = 32

// magnitude orders numbers as embedding orders unary ones, so a counter that goes
// up blows the whistle at once. Beyond maxMagnitude all numbers are alike.
func magnitude(literal *term.Term) int64 {
	n, fits := literal.Sym.Value().Int64()
	if !fits || n < -maxMagnitude || n > maxMagnitude {
		return maxMagnitude + 1
	}
	return max(n, -n)
}

func isVariable(t *term.Term) bool { return t.Kind == term.Var || t.Kind == term.Bound }

// mayDive reports whether the i-th kid of parent may be embedded deeper in
// other. Under Refined, only if a generalisation could take out both.
// A function or variable at the head of an application must couple. A λ need not,
// or continuations that wrap one another would never blow the whistle.
func (r Relation) mayDive(parent *term.Term, i int, kid, other *term.Term) bool {
	return r == Plain || kid.Loose() == 0 && other.Loose() == 0 && (parent.Kind != term.App || i > 0 || !isNamed(kid))
}

// isNamed reports whether t is a variable, a function or, in a form, a function's loop.
func isNamed(t *term.Term) bool { return len(t.Kids) == 0 || t.Kind == term.Letrec }

func (r Relation) kids(t *term.Term) []*term.Term {
	if last := len(t.Kids) - 1; r == Plain && t.Kind == term.App && last > 1 {
		return []*term.Term{term.NewApp(t.Kids[0], t.Kids[1:last]...), t.Kids[last]}
	}
	return t.Kids
}
