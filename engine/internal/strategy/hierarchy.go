package strategy

import (
	"fmt"
	"slices"

	"residua/engine/internal/drive"
	"residua/engine/internal/form"
	"residua/engine/internal/residual"
	"residua/engine/internal/term"
	"residua/engine/internal/tree"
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
	goal    *term.Term // the tree's residual, whose functions the workshop defines
	form    *term.Term // the tree as a term, or nil if it is too large
	partial string
	note    string
}

func newHierarchy(w *tree.Workshop) *hierarchy {
	w.WholeCalls = true
	return &hierarchy{Workshop: w, known: map[question][]*lowered{}, madeBy: map[term.Symbol]*lowered{}}
}

// climb builds the level-k tree of goal from the bottom up, so that each level
// has the budget that those below it leave.
func (h *hierarchy) climb(k int, goal *term.Term) *tree.Builder {
	for j := 2; j < k; j++ {
		if h.below(j, goal).partial != "" {
			k = j
		}
	}
	return h.build(k, goal)
}

// build returns the level-k tree of goal. If that is cut short, it keeps the one from the level below.
func (h *hierarchy) build(k int, goal *term.Term) *tree.Builder {
	if k > 1 {
		h.below(k, goal)
	}
	t := &transformer{hierarchy: h, k: k, memoised: map[*tree.Node]*lowered{}}
	b := tree.Build(h.Workshop, goal, t.decide)
	if reason := b.Tree.Cut; k > 1 && reason != "" {
		below, root := h.below(k, goal), b.Tree.Root
		last := b.Tree.Log[len(b.Tree.Log)-1].Leaf
		if root.Lower = below.tree; root.Decided == tree.Never {
			last = root
		}
		b.Keep(last, root, below.goal, reason)
	}
	return b
}

// below returns what level k works on for t: the result of level k-1. Level 0
// changes nothing, and a function's name stands for its level-0 subtree.
func (h *hierarchy) below(k int, t *term.Term) *lowered {
	if k == 1 {
		return &lowered{term: t, goal: t, form: t}
	}
	q := question{k - 1, t.Hash()}
	for _, l := range h.known[q] {
		if renaming, ok := h.Whistle.Renames(l.term, t); ok {
			renamed := *l
			renamed.term, renamed.goal = t, h.Substitute(l.goal, renaming.Vars, renaming.Values)
			if l.form != nil {
				renamed.form = h.Substitute(l.form, renaming.Vars, renaming.Values)
			}
			return &renamed
		}
	}
	l := h.transform(k-1, t)
	if l.partial == "" {
		h.describe(l)
	}
	h.known[q] = append(h.known[q], l)
	return l
}

func (h *hierarchy) transform(k int, t *term.Term) *lowered {
	l := &lowered{level: k, term: t, goal: t}
	if maker := h.finished(k, t); maker != nil {
		l.tree = maker.tree
		return l
	}
	l.tree = h.build(k, t).Tree
	if l.partial = l.tree.Cut; residual.Size(l.tree) > maxPartialSize+t.Size() && l.partial != "" || residual.Size(l.tree) > maxCompleteSize {
		if l.partial == "" {
			l.partial = tooLarge
		}
		return l
	}
	p := residual.Of(l.tree, h.Driver, residual.Options{}).Program
	h.Charge(8 * p.Size())
	// Tidying may have changed functions that the residual borrowed.
	copies := map[term.Symbol]*term.Term{}
	for i, def := range p.Defs {
		if h.Body(def.Name) != nil {
			p.Defs[i].Name = h.Declare(def.Name)
			copies[def.Name] = term.NewFun(p.Defs[i].Name)
		}
	}
	for _, def := range p.Defs {
		h.Define(def.Name, term.ReplaceFunctions(def.Body, copies))
		if l.partial == "" {
			h.madeBy[def.Name] = l
		}
	}
	l.goal = term.ReplaceFunctions(p.Goal, copies)
	return l
}

// finished returns the result of level k or above that t's function came from,
// if that level would have nothing new to say about t: t calls the function on
// arguments that call nothing, and cannot take its first case. Transforming t again would only peel
// rounds off a finished loop, and give every repetition another tree.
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
	l.note = fmt.Sprintf("its level-%d tree is new", l.level)
	if l.form = form.Of(h.Driver, l.goal); l.form == nil {
		return
	}
	if l.level >= 2 {
		if fused := form.FuseConsumers(&h.Rewriter, l.form); fused != l.form && fused.Size() <= form.MaxSize {
			l.form, l.goal = fused, h.Lift(fused)
			for _, def := range h.Complete(h.Program().With(l.goal, nil)).Defs {
				h.madeBy[def.Name] = l
			}
			l.note = "its accumulator is only ever used under one consumer, so the loop now carries what the consumer makes of it"
		}
	}
	// A fold passes only the form's variables.
	if slices.ContainsFunc(term.Vars(l.goal), func(v *term.Term) bool { return !l.form.Mentions(v) }) {
		l.goal = h.Lift(l.form)
	}
}

// keptNotes says where a level-k tree kept the level below.
func keptNotes(k int, t *tree.Tree) (notes []string) {
	for _, d := range t.Log {
		node := d.Leaf
		if d.Result != nil {
			node = d.Result
		}
		if d.Action != tree.KeepLower || node.Died != tree.Never || node.Rule != drive.Kept {
			continue
		}
		what := "part of the tree"
		if node == t.Root {
			what = "the tree"
		}
		if note := fmt.Sprintf("Level %d keeps %s from the level below, because %s.", k, what, d.Note); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}
