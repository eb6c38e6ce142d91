package kernel

import (
	"errors"
	"fmt"
	"slices"

	"residua/engine/internal/core/term"
)

// A Record is a proof that has been checked.
type Record struct {
	Lemmas      []*Lemma       // the claim, and then all that it rests on
	Goals       map[*Step]Goal // what each step shows
	TakesCounts bool           // it has the rule Counting
}

// Check returns an error unless claim's proof shows its goal.
func (th *Theory) Check(claim *Lemma) (*Record, error) {
	c := &checker{Theory: th, Record: &Record{Lemmas: []*Lemma{claim}, Goals: map[*Step]Goal{}}}
	for ; c.current < len(c.Lemmas); c.current++ {
		if err := c.lemma(c.Lemmas[c.current]); err != nil {
			return nil, fmt.Errorf("lemma %d: %w", c.current, err)
		}
	}
	if c.TakesCounts && c.wraps {
		return nil, errors.New("an Int wraps in it, though it takes none to")
	}
	if !c.descends(c.calls[0]) || !c.descends(c.calls[1]) {
		return nil, errors.New("the lemmas rest on each other without end")
	}
	return c.Record, nil
}

type checker struct {
	*Theory
	*Record
	current int  // in Lemmas
	wraps   bool // an Int has overflowed in a step of evaluation
	vars    map[*term.Term]variable
	calls   [2][]call // for each side that a counterexample may give the more defined value
}

type variable struct {
	finite bool
	typ    *term.Type
}

func (c *checker) finite(v *term.Term) bool       { return c.vars[v].finite }
func (c *checker) total(t *term.Term) bool        { return c.Total(t, c.finite) }
func (c *checker) typeOf(v *term.Term) *term.Type { return c.vars[v].typ }

// A state is a goal within the proof of a lemma. Were the lemma false, some goal of each
// step would be too, and the state says how that counterexample compares with the lemma's.
type state struct {
	goal     Goal
	scope    []*term.Term // the variables
	patterns []*term.Term // what is known of the lemma's variables
	// A counterexample gives one side a constructor that the other lacks, after a number of
	// unfoldings and at some depth. These measures serve where the inputs may be infinite.
	unfoldings [2]Change
	depth      Change
}

// aside returns the state for a goal whose counterexample has only the variables in common with s's.
func (s state) aside(g Goal) state { return state{goal: g, scope: s.scope, patterns: s.patterns} }

// fix gives a variable its value.
func (s state) fix(v, value *term.Term) state {
	known := s.goal.Given(Equation{term.NewCon(term.Symbol{}, s.patterns...), v}).Case(v, value)
	s.goal, s.patterns = known[:len(s.goal)], known[len(s.goal)][0].Kids
	return s
}

func (c *checker) lemma(l *Lemma) error {
	if len(l.Goal) == 0 || len(l.Finite) != len(l.Vars) {
		return errors.New("it is malformed")
	}
	c.vars = map[*term.Term]variable{}
	s := state{goal: l.Goal, patterns: l.Vars, unfoldings: [2]Change{NoLarger, NoLarger}, depth: NoLarger}
	for i, v := range l.Vars {
		if !c.declare(&s, l.Finite[i], v) {
			return errors.New("its variables are not distinct")
		}
	}
	if !c.admits(s, s.goal) {
		return errors.New("it has no type, or compares what == cannot")
	}
	return c.step(l.Proof, s)
}

// declare brings variables into scope, and reports whether they are new.
func (c *checker) declare(s *state, finite bool, vars ...*term.Term) bool {
	for _, v := range vars {
		if _, known := c.vars[v]; known || v.Kind != term.Var {
			return false
		}
		c.vars[v], s.scope = variable{finite: finite}, append(slices.Clip(s.scope), v)
	}
	return true
}

// admits reports whether g makes sense for all values of the variables in scope.
// It gives their types to those that have none yet.
func (c *checker) admits(s state, g Goal) bool {
	for _, v := range g.Vars() {
		if !slices.Contains(s.scope, v) {
			return false
		}
	}
	if slices.ContainsFunc(g.Sides(), func(t *term.Term) bool { return t.Loose() > 0 || t.Has(term.Letrec) }) {
		return false
	}
	if !c.Typed() {
		return true
	}
	found, ok := c.Infer(g, s.scope, c.typeOf)
	for i, t := range found {
		if v := s.scope[i]; c.typeOf(v) == nil {
			c.vars[v] = variable{c.finite(v), t}
		} else {
			ok = ok && SameType(c.typeOf(v), t)
		}
	}
	return ok && c.comparesData(g, c.typeOf)
}

func (c *checker) step(p *Step, s state) error {
	if p == nil || c.Goals[p] != nil {
		return errors.New("a step is missing, or stands twice")
	}
	c.Goals[p] = s.goal
	next, applies := c.apply(p, s)
	if !applies || len(next) != len(p.From) {
		return fmt.Errorf("rule %d does not apply", p.Rule)
	}
	for i, s := range next {
		if p.Rule != Reduce && !c.admits(s, s.goal) { // evaluation keeps types
			return fmt.Errorf("rule %d gives a goal without a type", p.Rule)
		}
		if err := c.step(p.From[i], s); err != nil {
			return err
		}
	}
	return nil
}

// The measures of a lemma: those of its counterexample, and then the size of each variable.
const (
	byUnfoldings = iota
	byDepth
	byVariables
)

// note records the use of a lemma. closes is set if its instance is the very conclusion of s.
func (c *checker) note(p *Step, s state, closes bool) {
	if !slices.Contains(c.Lemmas, p.Lemma) {
		c.Lemmas = append(c.Lemmas, p.Lemma)
	}
	caller := c.Lemmas[c.current]
	for side := range c.calls {
		use := newCall(c.current, slices.Index(c.Lemmas, p.Lemma), byVariables+len(s.patterns), byVariables+len(p.Values))
		use.site = &site{s.patterns, p.Values, s.goal}
		if closes {
			use.set(byUnfoldings, byUnfoldings, s.unfoldings[side])
			use.set(byDepth, byDepth, s.depth)
		}
		for i, pattern := range s.patterns {
			for j, value := range p.Values {
				if caller.HasSize(i) && p.Lemma.HasSize(j) && !slices.Contains(caller.Sizeless, caller.Vars[i]) {
					use.set(byVariables+i, byVariables+j, c.Change(pattern, value, s.goal))
				}
			}
		}
		c.calls[side] = append(c.calls[side], use)
	}
}

// HasSize reports whether a counterexample to l can be taken to have a finite value for
// the i-th variable. What tells two lazy values apart is a finite part of them, so an
// infinite input can be cut off, provided that the premises then still hold.
func (l *Lemma) HasSize(i int) bool {
	return l.Finite[i] || !slices.ContainsFunc(l.Goal[1:], func(e Equation) bool {
		flat := IsUndefined(e[1]) || e[1].Kind == term.Con && len(e[1].Kids) == 0
		return !flat && (e[0].Mentions(l.Vars[i]) || e[1].Mentions(l.Vars[i]))
	})
}
