package explain

import "residua/engine/internal/core/term"

// The bounds of guessing: parameters, functions to build from, calls in a term, and terms of one kind.
const mostGuessedParams, mostGuessedFrom, mostGuessedCalls, mostGuesses = 4, 12, 3, 400

// guess tries the small terms that call the input's functions and use each parameter once.
// Nothing speaks for such a term beforehand, so it must also have a value wherever the function has.
func (s *seeker) guess(left *term.Term, params []*term.Term) *equation {
	function, _ := s.programs(params, left, left)
	if len(params) == 0 || len(params) > mostGuessedParams || function == nil || s.trials <= 0 {
		return nil
	}
	agrees, g := s.judge(function, function, false), guesser{seeker: s, params: params, terms: map[[2]int][]*term.Term{}}
	for _, def := range s.known {
		if n := arity(def.Body); 0 < n && n <= 3 && s.isWritten(def.Name) && len(g.functions) < mostGuessedFrom {
			g.functions = append(g.functions, def)
		}
	}
	for calls := 1; calls <= mostGuessedCalls; calls++ {
		for _, right := range g.using(1<<len(params)-1, calls) {
			_, candidate := s.programs(params, left, right)
			if candidate == nil {
				continue
			}
			if s.trials--; s.trials < 0 {
				return nil
			}
			if eq := (&equation{params: params, inputs: params, right: right}); agrees(candidate) > 0 && s.holds(left, eq) {
				return eq
			}
		}
	}
	return nil
}

type guesser struct {
	*seeker
	params    []*term.Term
	functions []term.Def
	terms     map[[2]int][]*term.Term // by the arguments of using
}

// using returns the well-typed terms that have so many calls, and use once each parameter whose bit is set.
func (g *guesser) using(set, calls int) []*term.Term {
	all, known := g.terms[[2]int{set, calls}]
	if known {
		return all
	}
	for i, param := range g.params {
		if calls == 0 && set == 1<<i {
			all = append(all, param)
		}
	}
	var apply func(t *term.Term, missing, set, calls int)
	apply = func(t *term.Term, missing, set, calls int) {
		if len(all) >= mostGuesses || g.whole.Typed() && g.env.Of(t, func(*term.Term) *term.Type { return nil }) == nil {
			return
		}
		if missing == 0 {
			all = append(all, t)
		}
		for _, def := range g.functions {
			if missing > 1 && g.whole.Typed() && arity(def.Body) == 1 { // as map's first argument
				apply(term.NewApp(t, term.NewFun(def.Name)), missing-1, set, calls)
			}
		}
		for part := set; part > 0 && missing > 0; part = (part - 1) & set {
			for used := range calls + 1 {
				if missing > 1 || part == set && used == calls {
					for _, arg := range g.using(part, used) {
						apply(term.NewApp(t, arg), missing-1, set&^part, calls-used)
					}
				}
			}
		}
	}
	for _, def := range g.functions {
		if calls > 0 {
			apply(term.NewFun(def.Name), arity(def.Body), set, calls-1)
		}
	}
	g.terms[[2]int{set, calls}] = all
	return all
}
