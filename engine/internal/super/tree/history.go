package tree

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/whistle"
)

// A Memo is a node that its descendants are compared with.
type Memo struct {
	Node *Node
	Key  *term.Term // what is compared: the node's term or, in the hierarchy, its tree
	Rule drive.Rule // the kind of its redex

	earlier  *Memo
	smallest int // the least size of a Key from here to the root

	// If Key is a call: the nearest earlier call of the same function, and the
	// least size of each argument from here to the root.
	earlierCall  *Memo
	smallestArgs []int32
}

// A history is two chains of memos, nearest first. The local one ends at the
// nearest global node.
type history struct{ global, local *Memo }

// below returns the history of n's children.
func (n *Node) below() history {
	switch {
	case n.memo == nil:
		return n.past
	case n.Global:
		return history{global: n.memo}
	}
	return history{n.past.global, n.memo}
}

// Ancestors are the relevant ancestors of a leaf, nearest first. They are valid
// until the next call of [Builder.Memoise].
type Ancestors struct {
	Memos   []*Memo
	key     *term.Term
	whistle *whistle.Whistle
	deaf    bool // only a renaming is found
}

// Memoise lets leaf's descendants be compared with key. It returns the leaf's
// own relevant ancestors, less those that cannot be embedded in key: for a
// global leaf the global ones, for a local leaf those below the nearest global one.
func (b *Builder) Memoise(leaf *Node, key *term.Term, rule drive.Rule) Ancestors {
	earlier := leaf.past.local
	if leaf.Global {
		earlier = leaf.past.global
	}
	m := b.memos.Next()
	*m = Memo{Node: leaf, Key: key, Rule: rule, earlier: earlier, smallest: key.Size()}
	if leaf.memo = m; earlier != nil {
		m.smallest = min(m.smallest, earlier.smallest)
	}
	b.relevant = b.relevant[:0]
	if head, args := key.Spine(); head.Kind == term.Fun {
		b.linkCall(m)
		// Only an earlier call of the same function fits in a call on data. Matching
		// a known string makes thousands of those, each smaller in some argument.
		if !slices.ContainsFunc(args, hasCode) {
			for m = m.earlierCall; m != nil && m.mayFitArguments(args); m = m.earlierCall {
				b.consider(m, key)
			}
			return Ancestors{b.relevant, key, &b.Whistle, leaf.Unheeding()}
		}
	}
	for m = earlier; m != nil && m.smallest <= key.Size(); m = m.earlier {
		b.consider(m, key)
	}
	return Ancestors{b.relevant, key, &b.Whistle, leaf.Unheeding()}
}

func hasCode(t *term.Term) bool { return t.Has(term.Fun) || t.Has(term.If) || t.HasBinder() }

func (b *Builder) consider(m *Memo, key *term.Term) {
	if b.Charge(1); m.Key.MayFitIn(key) {
		b.relevant = append(b.relevant, m)
	}
}

func (b *Builder) linkCall(m *Memo) {
	function, args := m.Key.Spine()
	// A first call is not sought, or a chain of n functions would take n² steps.
	if b.called[function.Sym] {
		m.earlierCall = b.nearestCall(m.earlier, function)
	} else {
		b.called[function.Sym] = true
	}
	if m.earlierCall != nil && len(m.earlierCall.smallestArgs) != len(args) {
		return // arguments do not line up
	}
	m.smallestArgs = b.sizes.Take(len(args))
	for i, arg := range args {
		if m.smallestArgs[i] = int32(arg.Size()); m.earlierCall != nil {
			m.smallestArgs[i] = min(m.smallestArgs[i], m.earlierCall.smallestArgs[i])
		}
	}
}

func (b *Builder) nearestCall(m *Memo, function *term.Term) *Memo {
	for ; m != nil; m = m.earlier {
		b.Charge(1)
		if head, _ := m.Key.Spine(); term.SameHead(head, function) {
			break
		}
	}
	return m
}

// mayFitArguments is false only if neither m nor any earlier call fits in one on args.
func (m *Memo) mayFitArguments(args []*term.Term) bool {
	if len(args) == len(m.smallestArgs) {
		for i, arg := range args {
			if arg.Size() < int(m.smallestArgs[i]) {
				return false
			}
		}
	}
	return true
}

// Renaming returns the nearest ancestor that the leaf is a renaming of, or nil.
func (a Ancestors) Renaming() (*Memo, whistle.Substitution) {
	for _, m := range a.Memos {
		if s, ok := a.whistle.Renames(m.Key, a.key); ok {
			return m, s
		}
	}
	return nil, whistle.Substitution{}
}

// Instance returns the nearest ancestor that the leaf is an instance of, or nil.
func (a Ancestors) Instance() (*Memo, whistle.Substitution) {
	for _, m := range a.Memos {
		if s, ok := a.whistle.Match(m.Key, a.key); ok && !a.deaf {
			return m, s
		}
	}
	return nil, whistle.Substitution{}
}

// Coupled returns the nearest ancestor that is embedded in the leaf by coupling, or nil.
func (a Ancestors) Coupled() *Memo {
	for _, m := range a.Memos {
		if !a.deaf && a.whistle.Couples(whistle.Refined, m.Key, a.key) {
			return m
		}
	}
	return nil
}

// Embedded returns the nearest ancestor that is embedded in the leaf, or nil.
func (a Ancestors) Embedded(r whistle.Relation) *Memo {
	for _, m := range a.Memos {
		if !a.deaf && a.whistle.Embeds(r, m.Key, a.key) {
			return m
		}
	}
	return nil
}

// Where returns the ancestors that keep accepts. It uses a up.
func (a Ancestors) Where(keep func(*Memo) bool) Ancestors {
	kept := a.Memos[:0]
	for _, m := range a.Memos {
		if keep(m) {
			kept = append(kept, m)
		}
	}
	a.Memos = kept
	return a
}
