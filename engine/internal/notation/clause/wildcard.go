package clause

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

// A wildcard is a body that several branches share.
type wildcard struct {
	body     *term.Term
	height   int // of the stack over body
	branches []listing.Place
}

// falls leaves t's i-th kid to the fallback, if that does the same.
func (w *walk) falls(t *term.Term, i int, at state) bool {
	switch to := at.fallback; {
	case to == nil && OnlyFails(t.Kids[i]):
		w.failed++
	case to != nil && to.equals(t.Kids[i], len(w.stack)+t.Binds(i)):
		w.fallen++
		to.branches = append(to.branches, listing.BranchOf(t, i))
		w.Twins.Link(to.body, t.Kids[i])
	default:
		return false
	}
	return true
}

// commonest returns the branch of a case whose body most others repeat, if any does, and otherwise 0.
func (w *walk) commonest(t *term.Term) (best int) {
	const tried = 3 // at either end: a body that most branches have is among them
	most := 1
	for i := 1; i < len(t.Kids); i++ {
		if i > tried && i < len(t.Kids)-tried || usesFields(t, i) {
			continue
		}
		candidate := wildcard{body: t.Kids[i], height: len(w.stack) + t.Binds(i)}
		if n := candidate.count(t, len(w.stack), mostTests); n > most {
			best, most = i, n
		}
	}
	return best
}

func usesFields(t *term.Term, i int) bool {
	fields := make([]Var, t.Binds(i))
	noteUses(t.Kids[i], 0, fields)
	return slices.ContainsFunc(fields, func(v Var) bool { return v.Used })
}

// count returns how many leaves below the test t are the wildcard's body.
func (c *wildcard) count(t *term.Term, height, depth int) (n int) {
	if t.Kind == term.If {
		if c.equals(t.Kids[3], height) { // or else that is what the leaves of the other branch fall to
			return 1 + c.countBelow(t.Kids[2], height, depth)
		}
		return 0
	}
	for i := 1; i < len(t.Kids); i++ {
		if over := height + t.Binds(i); c.equals(t.Kids[i], over) {
			n++
		} else {
			n += c.countBelow(t.Kids[i], over, depth)
		}
	}
	return n
}

// countBelow is count, if t looks like a test that will become a pattern.
func (c *wildcard) countBelow(t *term.Term, height, depth int) int {
	if depth == 1 || len(t.Kids) < 2 {
		return 0
	}
	if tested, with := sides(t); (t.Kind == term.Case || t.Kind == term.If && with.Kind == term.Con) &&
		tested.Kind == term.Bound && int(tested.Index) < height {
		return c.count(t, height, depth-1)
	}
	return 0
}

// equals reports whether t, under a stack of the height, is the wildcard's body.
func (c *wildcard) equals(t *term.Term, height int) bool {
	return shifted(c.body, t, 0, height-c.height)
}

// shifted reports whether u is t with its loose indices raised by the distance.
func shifted(t, u *term.Term, depth, distance int) bool {
	switch {
	case t.Size() != u.Size():
		return false
	case t.Loose() <= depth:
		return term.Equal(t, u)
	case t.Kind == term.Bound:
		return u.Kind == term.Bound && int(u.Index) >= depth && int(u.Index) == int(t.Index)+distance
	case !term.SameHead(t, u):
		return false
	}
	for i, kid := range t.Kids {
		if !shifted(kid, u.Kids[i], depth+t.Binds(i), distance) {
			return false
		}
	}
	return true
}

// OnlyFails reports whether t is a case without branches whose selector need not be written. One
// with a call must be, or its function might be left dead, and be read back as the goal.
func OnlyFails(t *term.Term) bool { return t.Kind == term.Case && len(t.Kids) == 1 && !t.Has(term.Fun) }
