package search

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/proof/trial"
)

// An attempt is what has come of trying to prove a statement.
type attempt struct {
	lemma  *kernel.Lemma // with its proof, if one was found
	types  []*term.Type
	depths int // how many have failed, in the epoch
	epoch  int
	plain  bool // as in a context, where no lemma is allowed

	looped     bool          // byLoops has been tried
	recurrence *kernel.Lemma // to be assumed of loop, a call in the statement
	loop       *term.Term
}

// lemma returns a proved lemma that is g up to the names of variables, or nil.
// Its proof may need further lemmas, to the given depth.
func (p *Prover) lemma(g kernel.Goal, depth int) *kernel.Lemma {
	key := p.key(g)
	a := p.attempts[key]
	if a == nil {
		a = p.state(g)
		p.attempts[key] = a
	}
	if a.lemma == nil || a.lemma.Proof != nil {
		return a.lemma
	}
	// An instance of an open lemma is no easier than it.
	for _, open := range p.open {
		if _, ok := p.Match(tuple(open.Goal.Sides()...), tuple(g.Sides()...)); ok {
			return nil
		}
	}
	if a.epoch != p.epoch {
		a.depths, a.epoch = 0, p.epoch
	}
	for ; a.depths <= depth && !p.exhausted(); a.depths++ {
		if p.induce(a, a.depths, share(a.depths)) {
			p.polish(a, a.depths)
			p.learn(a.lemma)
			return a.lemma
		}
	}
	return nil
}

// polish proves a lemma again, with the lemmas that its proof found on the way, which often spare it some cases.
func (p *Prover) polish(a *attempt, depth int) {
	first := a.lemma.Proof
	a.plain = true
	if a.lemma.Proof = nil; depth == 0 || !p.induce(a, 0, share(0)) || length(a.lemma.Proof) >= length(first) {
		a.lemma.Proof = first
	}
}

func length(proof *kernel.Step) int {
	n := 1
	for _, from := range proof.From {
		n += length(from)
	}
	return n
}

// share is the most work that one lemma may take, with those that it needs.
func share(depth int) int { return 20_000 << (2 * depth) }

// state returns g as a lemma with variables of its own, named after their types.
func (p *Prover) state(g kernel.Goal) *attempt {
	vars := g.Vars()
	types, ok := p.infer(g, vars)
	if !ok {
		return &attempt{}
	}
	l := &kernel.Lemma{}
	for i, v := range vars {
		l.Vars, l.Finite = append(l.Vars, p.variable(p.nameFor(types[i]), p.finite(v))), append(l.Finite, p.finite(v))
	}
	l.Goal = g.With(vars, l.Vars)
	return p.newAttempt(l, types)
}

// newAttempt marks the variables of l whose values all have one size, as truth values do. Cases
// on a few of them would give the kernel more size-change graphs than it will go through.
func (p *Prover) newAttempt(l *kernel.Lemma, types []*term.Type) *attempt {
	for i, t := range types {
		if data := p.Program.DataType(t.Name); data != nil && !slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return len(v.Fields) > 0 }) {
			l.Sizeless = append(l.Sizeless, l.Vars[i])
		}
	}
	return &attempt{lemma: l, types: types}
}

// What one lemma may spend on cases.
const (
	maxSplits = 3
	maxTests  = 8
)

// induce tries to prove a lemma by induction on each variable that evaluation waits for.
func (p *Prover) induce(a *attempt, depth, work int) bool {
	l, limit := a.lemma, p.limit
	p.open, p.limit = append(p.open, l), min(limit, p.spent()+work)
	defer func() { p.open, p.limit = p.open[:len(p.open)-1], limit }()
	s := p.simplify(l.Goal, l.Vars)
	if s.end != nil {
		l.Proof = kernel.Chain(s.steps, s.end)
		return true
	}
	moves := s.moves()
	firsts := slices.DeleteFunc(slices.Clone(moves), func(m move) bool { return m.test })
	c := context{patterns: s.patterns, splits: maxSplits, tests: maxTests, depth: depth, plain: a.plain && depth == 0}
	if len(firsts) < len(moves) || len(firsts) == 0 {
		l.Proof = kernel.Chain(s.steps, p.advance(s, context{tests: maxTests, depth: depth}))
	}
	end := p.limit
	for i := 0; i < len(firsts) && l.Proof == nil; i++ {
		// No one choice may take all that is left.
		p.limit = end - (end-p.spent())*(len(firsts)-1-i)/(len(firsts)-i+1)
		c.first, c.hypothesis = &firsts[i], p.newHypothesis(a, s, firsts[i])
		l.Proof = kernel.Chain(s.steps, p.advance(s, c))
	}
	return l.Proof != nil
}

// learn makes a lemma a rule.
func (p *Prover) learn(l *kernel.Lemma) {
	for _, r := range p.directions(l) {
		from, _ := r.sides()
		p.rules[root(from)] = append(p.rules[root(from)], r)
	}
	p.learnt++
}

// key is the same for goals that differ only in the names of variables.
func (p *Prover) key(g kernel.Goal) (key uint64) {
	var vars []*term.Term
	mix := func(n uint64) { key = (key ^ n ^ key>>29) * 0x9e3779b97f4a7c15 }
	for _, side := range g.Sides() {
		mix(side.Hash())
		p.work += 1 + side.Size()/4
		side.Walk(func(t *term.Term) bool {
			if t.Kind == term.Var {
				if !slices.Contains(vars, t) {
					vars = append(vars, t)
				}
				if mix(uint64(slices.Index(vars, t))); p.finite(t) {
					mix(1)
				}
			}
			return t.HasVars()
		})
	}
	return key
}

func (p *Prover) test(g kernel.Goal) trial.Verdict {
	g = live(g)
	key := p.key(g)
	v, known := p.verdicts[key]
	if !known {
		vars := g.Vars()
		if types, ok := p.infer(g, vars); ok {
			v = p.tester.Test(g, vars, types, p.lazy)
		}
		p.verdicts[key] = v
	}
	return v
}

// plausible reports whether g holds in tests, and enough of them met its premises to tell.
func (p *Prover) plausible(g kernel.Goal) bool {
	const enough = 4
	v := p.test(g)
	return v.Holds && v.Met >= enough
}

func (p *Prover) infer(g kernel.Goal, terms []*term.Term) ([]*term.Type, bool) {
	p.work += 20 + 6*size(g)
	return p.Infer(g, terms, nil)
}

// wellTyped reports whether an instance of l fits g, without making the types of g's variables more special.
// A variable has one type, though its value, such as id, could have another in each place.
func (p *Prover) wellTyped(g kernel.Goal, l *kernel.Lemma, values []*term.Term) bool {
	vars := g.Vars()
	before, _ := p.infer(g, vars)
	copies := p.FreshAll(make([]term.Symbol, len(values)))
	instance := l.Goal.With(l.Vars, copies)
	for i, value := range values {
		instance = instance.Given(kernel.Equation{copies[i], value})
	}
	after, ok := p.infer(slices.Concat(g, instance), vars)
	return ok && slices.EqualFunc(before, after, kernel.SameType)
}

// nameFor returns the name that a textbook would give a variable of the type.
func (p *Prover) nameFor(t *term.Type) term.Symbol {
	name, data := "x", p.Program.DataType(t.Name)
	switch spelt := strings.ToLower(t.Name.String()); {
	case t.Name == term.Arrow:
		name = "f"
	case spelt == "[]" || spelt == "list":
		if name = "xs"; len(t.Args) == 1 && t.Args[0].Name == t.Name {
			name = "xss"
		}
	case data == nil && !t.IsVar() && t.Name != term.CharType:
		name = "n"
	case data != nil && 'a' <= spelt[0] && spelt[0] <= 'z':
		name = spelt[:1]
	}
	return term.Intern(name)
}
