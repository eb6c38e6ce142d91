package strategy

import (
	"cmp"
	"fmt"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/form"
	"residua/engine/internal/super/residual"
	"residua/engine/internal/super/tree"
)

// A hierarchy is what the levels of one run share: each term is transformed at
// most once at each level.
type hierarchy struct {
	*tree.Workshop
	known  map[question][]*lowered
	madeBy map[term.Symbol]*lowered
}

type question struct {
	level int
	hash  uint64
}

// A lowered is a term as one level hands it to the next.
type lowered struct {
	level   int
	term    *term.Term
	tree    *tree.Tree
	builder *tree.Builder // of tree, if that was built for term
	goal    *term.Term    // the tree's residual, whose functions the workshop defines
	partial string
	read    *residual.Residual // off tree, unless adopting it has renamed its functions

	distilled bool       // no call's result is passed on or taken apart
	described bool       // form has been worked out
	form      *term.Term // the tree as a term, or nil if it is too large
	fused     bool       // goal and form have an accumulator fused with its consumer
}

func newHierarchy(w *tree.Workshop) *hierarchy {
	w.WholeCalls = true
	return &hierarchy{Workshop: w, known: map[question][]*lowered{}, madeBy: map[term.Symbol]*lowered{}}
}

// climb builds the level-k tree of goal from the bottom up, so that each level
// has the budget that those below it leave. If that is a lower level's tree, its residual may have been read already.
func (h *hierarchy) climb(k int, goal *term.Term) (*tree.Builder, *residual.Residual) {
	for j := 2; j < k; j++ {
		// Level 3 is the last to bring a rule of its own.
		if below := h.below(j, goal); below.partial != "" || j > 3 && h.settled(below) {
			k = j
		}
	}
	b := h.build(k, goal)
	for _, l := range h.known[question{max(b.Tree.Level, 1), goal.Hash()}] {
		if l.builder == b {
			return b, l.read
		}
	}
	return b, nil
}

// build returns the level-k tree of goal. That is the tree from the level below
// if it leaves nothing to do, or if this level is cut short.
func (h *hierarchy) build(k int, goal *term.Term) *tree.Builder {
	t := &transformer{hierarchy: h, k: k}
	if k == 1 {
		return tree.Build(h.Workshop, goal, t.decide)
	}
	below := h.below(k, goal)
	if below.builder != nil && h.settled(below) {
		return below.builder
	}
	t.memoised = map[*tree.Node]*lowered{}
	b := tree.Build(h.Workshop, goal, t.decide)
	if b.Tree.Level = k; b.Tree.Cut != "" {
		root, last := b.Tree.Root, b.Tree.Log[len(b.Tree.Log)-1].Leaf
		if root.Lower = below.tree; root.Decided == tree.Never {
			last = root
		}
		b.Keep(last, root, below.goal, b.Tree.Cut)
	}
	return b
}

// settled reports whether the next level can do nothing for l: it is in the
// distilled form of the paper's section 9, with no nested calls left to fuse.
func (h *hierarchy) settled(l *lowered) bool {
	if l.distilled && l.level >= 2 {
		h.describe(l)
	}
	return l.distilled && !l.fused
}

// below returns what level k, above 1, works on for t: the result of level k-1.
func (h *hierarchy) below(k int, t *term.Term) *lowered {
	q := question{k - 1, t.Hash()}
	for _, l := range h.known[q] {
		if l.term == t {
			return l
		}
		if renaming, ok := h.Whistle.Renames(l.term, t); ok {
			h.describe(l)
			renamed := *l
			renamed.term, renamed.builder, renamed.goal = t, nil, h.Substitute(l.goal, renaming.Vars, renaming.Values)
			if l.form != nil {
				renamed.form = h.Substitute(l.form, renaming.Vars, renaming.Values)
			}
			return &renamed
		}
	}
	l := h.transform(k-1, t)
	h.known[q] = append(h.known[q], l)
	return l
}

func (h *hierarchy) transform(k int, t *term.Term) *lowered {
	l := &lowered{level: k, term: t, goal: t}
	if maker := h.finished(k, t); maker != nil {
		l.tree = maker.tree
		return l
	}
	wheel := h.Wheel
	h.Wheel = nil // only the top level is steered
	l.builder, h.Wheel = h.build(k, t), wheel
	l.tree, l.partial = l.builder.Tree, l.builder.Tree.Cut
	if residual.Size(l.tree) > sizeLimit(l.builder) {
		l.partial = cmp.Or(l.partial, tooLarge)
		return l
	}
	r := residual.Of(l.tree, h.Driver, residual.Options{})
	p := h.adopt(r.Program)
	if l.goal = p.Goal; p == r.Program {
		l.read = &r
	}
	if l.partial == "" {
		l.distilled = form.Distilled(p)
		h.credit(l, p)
	}
	return l
}

// adopt defines the functions of a residual, and returns it. Tidying may have
// changed the functions that it borrowed, and then they all get new names.
func (h *hierarchy) adopt(p *term.Program) *term.Program {
	h.Charge(8 * p.Size())
	borrowed := func(def term.Def) bool { return h.Body(def.Name) != nil }
	if slices.ContainsFunc(p.Defs, func(def term.Def) bool { return borrowed(def) && h.Body(def.Name) != def.Body }) {
		copies := map[term.Symbol]*term.Term{}
		for i, def := range p.Defs {
			if borrowed(def) {
				p.Defs[i].Name = h.Declare(def.Name)
				copies[def.Name] = term.NewFun(p.Defs[i].Name)
			}
		}
		p = p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, copies) })
	}
	for _, def := range p.Defs {
		h.Define(def.Name, def.Body)
	}
	return p
}

// credit records that l made p's functions, unless a level as high did.
func (h *hierarchy) credit(l *lowered, p *term.Program) {
	for _, def := range p.Defs {
		if maker := h.madeBy[def.Name]; maker == nil || maker.level < l.level {
			h.madeBy[def.Name] = l
		}
	}
}

// finished returns the result of level k or above that t's function came from,
// if that level would have nothing new to say about t: t calls the function on
// arguments that call nothing, and cannot take its first case. Transforming t
// again would only peel rounds off a finished loop, and give every repetition
// another tree.
func (h *hierarchy) finished(k int, t *term.Term) *lowered {
	head, args := t.Spine()
	maker := h.madeBy[head.Sym]
	if head.Kind != term.Fun || maker == nil || maker.level < k {
		return nil
	}
	for i, arg := range args {
		if arg.Has(term.Fun) || arg.Kind == term.Var && slices.Contains(args[:i], arg) {
			return nil
		}
	}
	body, passed := h.Body(head.Sym).Peel(len(args))
	if body.Kind == term.Case && body.Kids[0].Kind == term.Bound && args[passed-1-int(body.Kids[0].Index)].Kind == term.Con {
		return nil
	}
	return maker
}

// describe gives l its form. From level 2 on, the form is also where an
// accumulator is fused with its consumer, for the level above.
func (h *hierarchy) describe(l *lowered) {
	if l.described || l.partial != "" {
		return
	}
	l.described = true
	// In a form, a letrec is a loop. Circular data would be taken for one, and untied.
	circular := func(def term.Def) bool { return def.Body.Has(term.Letrec) }
	if l.goal.Has(term.Letrec) || slices.ContainsFunc(h.Complete(h.Program().With(l.goal, nil)).Defs, circular) {
		return
	}
	if l.form = form.Of(h.Driver, l.goal); l.form == nil {
		return
	}
	if l.level >= 2 {
		if fused := form.FuseConsumers(&h.Rewriter, l.form); fused != l.form && fused.Size() <= form.MaxSize {
			l.form, l.goal, l.fused = fused, h.Lift(fused), true
			h.credit(l, h.Complete(h.Program().With(l.goal, nil)))
		}
	}
	// A fold passes only the form's variables.
	if slices.ContainsFunc(term.Vars(l.goal), func(v *term.Term) bool { return !l.form.Mentions(v) }) {
		l.goal = h.Lift(l.form)
	}
}

// keptNotes says where the tree that was asked of level k is that of a lower level.
func keptNotes(k int, t *tree.Tree) (notes []string) {
	level := max(t.Level, 1)
	if level < k && t.Cut == "" {
		return []string{fmt.Sprintf("Level %d keeps the tree of level %d, which leaves it no nested calls to fuse.", k, level)}
	}
	for _, d := range t.Log {
		node := cmp.Or(d.Result, d.Leaf)
		if d.Action != tree.KeepLower || node.Died != tree.Never || node.Rule != drive.Kept {
			continue
		}
		what := "part of the tree"
		if node == t.Root {
			what = "the tree"
		}
		if note := fmt.Sprintf("Level %d keeps %s from the level below, because %s.", level, what, d.Note); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}
