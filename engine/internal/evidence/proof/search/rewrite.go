package search

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A rule is a lemma, read in one direction.
type rule struct {
	lemma   *kernel.Lemma
	reverse bool
	ordered bool // it does not always simplify, as commutativity does not, so each use must
}

func (r rule) sides() (from, to *term.Term) {
	if e := r.lemma.Goal[0]; r.reverse {
		return e[1], e[0]
	}
	return r.lemma.Goal[0][0], r.lemma.Goal[0][1]
}

// root is what rules are filed under.
func root(t *term.Term) term.Symbol {
	if head, _ := t.Spine(); head.Kind == term.Fun || head.Kind == term.Prim {
		return head.Sym
	}
	return term.Symbol{}
}

// directions returns the ways in which a lemma may simplify.
func (p *Prover) directions(l *kernel.Lemma) (rules []rule) {
	for _, reverse := range []bool{false, true} {
		r := rule{lemma: l, reverse: reverse}
		from, to := r.sides()
		if head, _ := from.Spine(); head.Kind == term.Var || rigid(from) || p.greater(to, from, false) {
			continue
		}
		r.ordered = !p.greater(from, to, false)
		rules = append(rules, r)
	}
	return rules
}

// maxConditions is how deeply the premises of a lemma may need those of another.
const maxConditions = 2

// rewrite applies some lemma to t, or returns nil.
func (n *normaliser) rewrite(t *term.Term) *term.Term {
	for _, r := range n.rules[root(t)] {
		if r.lemma == n.withheld || len(r.lemma.Goal) > 1 && n.nesting == maxConditions {
			continue
		}
		values := n.instance(r, t, nil)
		if values == nil {
			continue
		}
		_, to := r.sides()
		if to = n.Substitute(to, r.lemma.Vars, values); r.ordered && !n.greater(t, to, true) {
			continue
		}
		if proofs, ok := n.conditions(r.lemma, values); ok {
			n.note(kernel.Step{Rule: kernel.Use, Lemma: r.lemma, Values: values, Reverse: r.reverse, From: proofs})
			return to
		}
	}
	return nil
}

// instance returns values for the variables of r's lemma that make it apply to t, or nil.
// One that t does not settle is found in a fact that fits a premise, or else in defaults.
func (n *normaliser) instance(r rule, t *term.Term, defaults []*term.Term) []*term.Term {
	pattern, _ := r.sides()
	found, ok := n.Match(pattern, t)
	if !ok {
		return nil
	}
	for _, premise := range r.lemma.Goal[1:] {
		for _, f := range n.facts {
			if !slices.ContainsFunc(term.Vars(premise[:]...), func(v *term.Term) bool { return !slices.Contains(found.Vars, v) }) {
				break
			}
			if more, ok := n.Match(tuple(pattern, premise[0], premise[1]), tuple(t, f.from, f.to)); ok {
				found, pattern, t = more, tuple(pattern, premise[0], premise[1]), tuple(t, f.from, f.to)
			}
		}
	}
	values := make([]*term.Term, len(r.lemma.Vars))
	for i, v := range r.lemma.Vars {
		if k := slices.Index(found.Vars, v); k >= 0 {
			values[i] = found.Values[k]
		} else if defaults != nil {
			values[i] = defaults[i]
		} else {
			return nil
		}
	}
	if !n.fit(r.lemma, values) || repeatsTerm(pattern, r.lemma.Vars, values) && !n.wellTyped(kernel.Goal{{t, t}}, r.lemma, values) {
		return nil
	}
	return values
}

// repeatsTerm reports whether a variable that occurs twice in pattern has more than a variable for its value.
func repeatsTerm(pattern *term.Term, vars, values []*term.Term) (found bool) {
	var met []*term.Term
	pattern.Walk(func(t *term.Term) bool {
		if i := slices.Index(vars, t); i >= 0 && values[i].Kind != term.Var {
			found, met = found || slices.Contains(met, t), append(met, t)
		}
		return !found && t.HasVars()
	})
	return found
}

func tuple(parts ...*term.Term) *term.Term { return term.NewCon(term.Symbol{}, parts...) }

// fit reports whether the values are total where the lemma needs them to be.
func (p *Prover) fit(l *kernel.Lemma, values []*term.Term) bool {
	for i, value := range values {
		if l.Finite[i] && !p.total(value) {
			return false
		}
	}
	return true
}

func (p *Prover) total(t *term.Term) bool {
	if t.Kind == term.Var {
		return p.finite(t)
	}
	p.work += t.Size()
	return p.Total(t, p.finite)
}

// conditions proves the premises of an instance of l, by normalising them or by arithmetic.
func (n *normaliser) conditions(l *kernel.Lemma, values []*term.Term) (proofs []*kernel.Step, ok bool) {
	for _, premise := range l.Goal[1:].With(l.Vars, values) {
		inner := normaliser{Prover: n.Prover, facts: n.facts, normal: n.normal, nesting: n.nesting + 1, depth: n.depth}
		end := same()
		if premise = inner.line(0, premise); !premise.Trivial() {
			if n.whole == nil || !tuple(premise[:]...).Has(term.Prim) && premise[0].Kind != term.App {
				return nil, false
			}
			if end = n.evident(n.whole.To(premise)); end == nil {
				return nil, false
			}
		}
		proofs = append(proofs, kernel.Chain(inner.log, end))
	}
	return proofs, true
}

func same() *kernel.Step { return &kernel.Step{Rule: kernel.Same} }
