package explain

import (
	"iter"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// largestMeaning is the size past which a term explains nothing.
const largestMeaning = 150

// conjectures yields what the tree suggests that a function computes, the likeliest first.
func (s *seeker) conjectures(f term.Symbol, params []*term.Term, n *tree.Node) iter.Seq[equation] {
	return func(yield func(equation) bool) {
		if s.eureka(f) != nil && !yield(equation{right: term.NewApp(term.NewFun(f), params...)}) {
			return
		}
		for _, t := range s.readings(n) {
			vars := term.Vars(t)
			least := max(len(params)-len(vars), 0)
			for added := least; added <= min(least+1, len(params)); added++ {
				own := params[:len(params)-added]
				for _, chosen := range assignments(own, vars) {
					right := s.Substitute(t, chosen, own)
					for _, whole := range s.extended(right, params[len(own):]) {
						if !yield(equation{right: whole, given: s.carried(n.Constraints, chosen, own)}) {
							return
						}
					}
				}
			}
		}
	}
}

// readings returns the smallest terms, in the input's functions, that have the value of n:
// its own, and those of the deterministic steps that lead to it.
func (s *seeker) readings(n *tree.Node) (terms []*term.Term) {
	const farthest, most = 40, 2
	for i := 0; n != nil && i < farthest; i++ {
		if n.Term.Size() < largestMarked {
			if t := s.refolded(restated(n.Term, s.special.of)); t.Size() <= largestMeaning && s.speaksOf(t, func(term.Symbol) bool { return true }) && !slices.ContainsFunc(terms, func(u *term.Term) bool { return term.Equal(t, u) }) {
				terms = append(terms, t)
			}
		}
		if n = n.Parent; n != nil && !n.Rule.Transient() {
			break
		}
	}
	slices.SortStableFunc(terms, func(a, b *term.Term) int { return a.Size() - b.Size() })
	return terms[:min(len(terms), most)]
}

// speaksOf reports whether all the functions of t are known, and accepted.
func (s *seeker) speaksOf(t *term.Term, accept func(term.Symbol) bool) bool {
	all := true
	t.Calls(func(f term.Symbol, _ []*term.Term) {
		all = all && accept(f) && slices.ContainsFunc(s.known, func(def term.Def) bool { return def.Name == f })
	})
	return all
}

// refolded returns t with a call for each part that is the body of one of the input's functions.
func (s *seeker) refolded(t *term.Term) *term.Term {
	if shown := s.shown[t.Sym]; t.Kind == term.Fun && s.inputs[shown] {
		return term.NewFun(shown)
	}
	if t.Loose() == 0 && (t.Kind == term.Case || t.Kind == term.If || t.Op() == number.Seq) {
		var w whistle.Whistle
		for _, def := range s.known {
			body, lambdas := def.Body.Peel(arity(def.Body))
			if !term.SameHead(body, t) {
				continue
			}
			vars := s.FreshAll(make([]term.Symbol, lambdas))
			if match, ok := w.Match(s.Open(body, vars...), t); ok && len(match.Vars) == lambdas {
				t = s.Substitute(term.NewApp(term.NewFun(def.Name), vars...), match.Vars, match.Values)
				break
			}
		}
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return s.refolded(kid) })
}

// assignments returns some ways to choose a different variable for each parameter, those that are named alike first.
func assignments(params, vars []*term.Term) (all [][]*term.Term) {
	const most = 12
	var choose func(chosen []*term.Term)
	choose = func(chosen []*term.Term) {
		if len(chosen) == len(params) {
			all = append(all, chosen)
			return
		}
		for _, alike := range []bool{true, false} {
			for _, v := range vars {
				if len(all) < most && (v.Sym == params[len(chosen)].Sym) == alike && !slices.Contains(chosen, v) {
					choose(append(slices.Clip(chosen), v))
				}
			}
		}
	}
	choose(nil)
	return all
}

// extended returns what t may have become with further parameters: its arguments, or a sum or product so far.
func (s *seeker) extended(t *term.Term, added []*term.Term) (all []*term.Term) {
	for _, def := range s.residual.Defs {
		if len(added) != 1 {
			break
		}
		def.Body.Walk(func(u *term.Term) bool {
			if (u.Op() == number.Add || u.Op() == number.Multiply) && !slices.ContainsFunc(all, func(other *term.Term) bool { return other.Sym == u.Sym }) {
				all = append(all, u.With(added[0], t))
			}
			return u.Has(term.Prim)
		})
	}
	return append(all, term.NewApp(t, added...))
}

// carried returns the constraints that speak only of vars, with params for those.
func (s *seeker) carried(given constraint.System, vars, params []*term.Term) (kept constraint.System) {
	for _, clause := range given {
		clause, whole := slices.Clone(clause), true
		for i, d := range clause {
			whole = whole && !slices.ContainsFunc(term.Vars(d.Var, d.Value), func(v *term.Term) bool { return !slices.Contains(vars, v) })
			clause[i].Var, clause[i].Value = s.Substitute(d.Var, vars, params), s.Substitute(d.Value, vars, params)
		}
		if whole {
			kept = append(kept, clause)
		}
	}
	return kept
}
