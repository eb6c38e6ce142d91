package explain

import (
	"cmp"
	"maps"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
)

// names gives each free variable of a tree a name of its own.
type names map[*term.Term]string

// nameVariables names the variables after their hints, and numbers those that
// share one: xs, xs1, xs2. The given names are kept. The finished tree chooses
// before the subtrees that were thrown away, so that its numbers have no gaps.
func nameVariables(h *history, x *lexicon, given names) names {
	n := newNamer(x)
	for v, name := range given {
		n.names[v], n.taken[name] = name, true
	}
	n.name(term.Vars(h.roots[0].Term))
	for _, living := range []bool{true, false} {
		for _, node := range h.preorder {
			if alive(node) == living {
				n.name(node.Binds)
			}
		}
	}
	return n.names
}

type namer struct {
	names   names
	taken   map[string]bool
	serials map[string]int // the last number given to each stem
}

// newNamer returns a namer that avoids the names of functions.
func newNamer(x *lexicon) *namer {
	n := namerAvoiding(x.taken)
	for _, input := range x.program.Inputs {
		delete(n.taken, input.Sym.String())
	}
	return n
}

func namerAvoiding(taken map[string]bool) *namer {
	return &namer{names: names{}, taken: maps.Clone(taken), serials: map[string]int{}}
}

func (n *namer) name(vars []*term.Term) {
	for _, v := range vars {
		if n.names[v] != "" {
			continue
		}
		name := hint(v)
		stem := cmp.Or(strings.TrimRight(name, "0123456789'"), "v")
		for n.taken[name] {
			n.serials[stem]++
			name = stem + strconv.Itoa(n.serials[stem])
		}
		n.names[v], n.taken[name] = name, true
	}
}

func hint(v *term.Term) string {
	if name := v.Sym.String(); name != "" && name != "_" {
		return name
	}
	return "v"
}

func (n names) of(v *term.Term) string { return cmp.Or(n[v], hint(v)) }

// carry gives the variables of to the names that they have in from, a renaming of it.
func (n names) carry(from, to *term.Term) names {
	carried := names{}
	if sources, targets := term.Vars(from), term.Vars(to); from.Hash() == to.Hash() && len(sources) == len(targets) {
		for i, v := range targets {
			carried[v] = n.of(sources[i])
		}
	}
	return carried
}
