package term

import "residua/engine/internal/core/slab"

// A memory is where a [Rewriter] gets its terms. Allocating them one by one takes longer than all else that is done with them.
type memory struct {
	terms slab.Slab[Term]
	kids  slab.Slab[*Term]
	count int
}

// One live term keeps its whole block alive, and all that the block refers to. So a long run goes on without them.
const maxInSlabs = 200_000

func (r *Rewriter) allocate(kids int) *Term {
	if r.memory == nil {
		r.memory = new(memory)
	}
	m := r.memory
	if m.count++; m.count > maxInSlabs {
		return allocate(kids)
	}
	t := m.terms.Next()
	if kids > 0 {
		t.Kids = m.kids.Take(kids)
	}
	return t
}

// draft returns t's construct with room for so many kids, to be set before it is sealed.
func (r *Rewriter) draft(t *Term, kids int) *Term {
	d := r.allocate(kids)
	d.Kind, d.Sym, d.Brand = t.Kind, t.Sym, t.Brand
	return d
}

// change sets the i-th kid of changed, which is t until the first kid differs, and then a draft of it.
func (r *Rewriter) change(changed, t *Term, i int, kid *Term) *Term {
	if kid == t.Kids[i] {
		return changed
	}
	if changed == t {
		changed = r.draft(t, len(t.Kids))
		copy(changed.Kids, t.Kids)
	}
	changed.Kids[i] = kid
	return changed
}

func sealed(changed, t *Term) *Term {
	if changed == t {
		return t
	}
	return changed.seal()
}
