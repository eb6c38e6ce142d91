package explain

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/eureka"
)

// A tree may start from a program that lemmas or tupling made of the input. That has
// the input's functions with their meanings, though not all of them, and some new ones.

// adopt makes the functions of both programs the lexicon's.
func (x *lexicon) adopt(rewrite *eureka.Derivation) {
	defs, dropped := slices.Clone(rewrite.Program.Defs), map[term.Symbol]*term.Term{}
	driven := x.definition
	for _, def := range x.program.Defs {
		if driven(def.Name) == nil {
			defs, dropped[def.Name] = append(defs, def), def.Body
		}
	}
	x.rewrite, x.program = rewrite, rewrite.Program.With(x.program.Goal, defs)
	x.definition = func(f term.Symbol) *term.Term { return cmp.Or(dropped[f], driven(f)) }
}

// eureka returns what says that f is new in the rewritten program, or nil.
func (x *lexicon) eureka(f term.Symbol) *eureka.Eureka {
	if x.rewrite != nil {
		if i := slices.IndexFunc(x.rewrite.Eurekas, func(e eureka.Eureka) bool { return e.Name == f }); i >= 0 {
			return &x.rewrite.Eurekas[i]
		}
	}
	return nil
}

// isWritten reports whether f is a function that the user or the library has.
func (x *lexicon) isWritten(f term.Symbol) bool { return x.inputs[f] && x.eureka(f) == nil }

// meant returns t with their meanings for the calls of new functions. Each rests only on those before it.
func (x *lexicon) meant(t *term.Term) *term.Term {
	var r term.Rewriter
	t = r.Under(t, func(_ int, kid *term.Term) *term.Term { return x.meant(kid) })
	head, args := t.Spine()
	if e := x.eureka(head.Sym); e != nil && head.Kind == term.Fun && len(args) == len(e.Call.Kids)-1 {
		return x.meant(r.Substitute(e.Meaning, e.Call.Kids[1:], args))
	}
	return t
}

// tuplings tells of the new functions that stand for several calls.
func (g *Guide) tuplings() (all []prose) {
	if g.rewrite == nil {
		return nil
	}
	for _, e := range g.rewrite.Used() {
		if e.Meaning.Kind == term.Con && len(e.Meaning.Kids) > 1 {
			p, n := g.printer, newNamer(g.lexicon)
			n.name(term.Vars(e.Call, e.Meaning))
			p.names = n.names
			all = append(all, say("%s are computed together, in one pass.", list(p.codes(g.meant(e.Meaning).Kids), "and")))
		}
	}
	return all
}
