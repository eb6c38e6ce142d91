package residual

import (
	"math"
	"slices"

	"residua/engine/internal/core/term"
)

// dropUnusedParameters removes the parameters whose values are never looked at,
// even if they are passed on. It returns p itself if there are none.
func dropUnusedParameters(p *term.Program, by tidier) *term.Program {
	l := liveness{used: make(map[term.Symbol][]bool, len(p.Defs))}
	for _, def := range p.Defs {
		_, arity := def.Body.Peel(math.MaxInt)
		l.used[def.Name] = slices.Repeat([]bool{by.frozen[def.Name]}, arity)
	}
	if by.ByNeed {
		// Where an argument is still to come, a λ would have to drop it, at a step for each call.
		p.Calls(func(name term.Symbol, args []*term.Term) {
			for i := len(args); i < len(l.used[name]); i++ {
				l.used[name][i] = true
			}
		})
	}
	for changed := true; changed; {
		changed = false
		for _, def := range slices.Backward(p.Defs) {
			changed = l.analyse(def) || changed
		}
	}
	wrappers := map[term.Symbol]*term.Term{}
	for _, def := range p.Defs {
		if used := l.used[def.Name]; slices.Contains(used, false) {
			wrappers[def.Name] = wrapper(def, used)
		}
	}
	if len(wrappers) == 0 {
		return p
	}
	// The wrappers are β-redexes for inline to reduce.
	trimmed := p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, wrappers) })
	for i, def := range trimmed.Defs {
		if wrappers[def.Name] != nil {
			trimmed.Defs[i].Body = worker(def.Body, l.used[def.Name])
		}
	}
	return trimmed
}

type liveness struct {
	used  map[term.Symbol][]bool // by function and parameter
	scope []bool                 // by bound variable, outermost first
}

// analyse reports whether it found more of def's parameters used.
func (l *liveness) analyse(def term.Def) bool {
	used := l.used[def.Name]
	if !slices.Contains(used, false) {
		return false
	}
	body, _ := def.Body.Peel(len(used))
	l.scope = append(l.scope[:0], used...)
	l.mark(body)
	changed := !slices.Equal(l.scope, used)
	copy(used, l.scope)
	return changed
}

func (l *liveness) mark(t *term.Term) {
	if t.Loose() == 0 {
		return
	}
	switch head, args := t.Spine(); {
	case t.Kind == term.Bound:
		l.scope[len(l.scope)-1-int(t.Index)] = true
	case head.Kind == term.Fun:
		used := l.used[head.Sym]
		for i, arg := range args {
			if i >= len(used) || used[i] {
				l.mark(arg)
			}
		}
	case t.Kind == term.Let:
		if l.markUnder(t.Kids[1], 1) {
			l.mark(t.Kids[0])
		}
	default:
		for i, kid := range t.Kids {
			l.markUnder(kid, t.Binds(i))
		}
	}
}

// markUnder marks t under further binders, and reports whether any of them is used.
func (l *liveness) markUnder(t *term.Term, binders int) bool {
	outer := len(l.scope)
	l.scope = append(l.scope, make([]bool, binders)...)
	l.mark(t)
	used := slices.Contains(l.scope[outer:], true)
	l.scope = l.scope[:outer]
	return used
}

// wrapper returns what replaces a mention of def: λall.def used.
func wrapper(def term.Def, used []bool) *term.Term {
	var r term.Rewriter
	all, kept := parameters(&r, def.Body, used)
	last := len(used) - 1
	for used[last] {
		last--
	}
	later := len(used) - 1 - last
	return r.Lambda(all[:last+1], term.NewApp(term.NewFun(def.Name), kept[:len(kept)-later]...))
}

// worker returns f with only its used parameters. Where the others still occur,
// inline is about to drop them, so any term will do in their place.
func worker(f *term.Term, used []bool) *term.Term {
	var r term.Rewriter
	all, kept := parameters(&r, f, used)
	for i := range all {
		if !used[i] {
			all[i] = failure(&term.Program{})
		}
	}
	body, _ := f.Peel(len(used))
	return r.Lambda(kept, r.Open(body, all...))
}

func parameters(r *term.Rewriter, f *term.Term, used []bool) (all, kept []*term.Term) {
	for _, isUsed := range used {
		v := r.Fresh(f.Sym)
		if all, f = append(all, v), f.Kids[0]; isUsed {
			kept = append(kept, v)
		}
	}
	return all, kept
}
