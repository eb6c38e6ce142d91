package need

import (
	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
)

// maxClosed is the most constructors in a value that is written into the residual.
// Beyond that, the call that makes it is the better program.
const maxClosed = 400

// A closedTerm is a term without unknowns, and its value if it has a finite, small one.
type closedTerm struct{ term, value *term.Term }

// Closed returns the value of t, if t has no unknowns and is not yet data. It
// returns nil if the value is large, holds a function or a failure, or takes too long.
func (e *Evaluator) Closed(t *term.Term) *term.Term { return e.evaluateClosed(t, maxClosed) }

func (e *Evaluator) evaluateClosed(t *term.Term, constructors int) *term.Term {
	if t.HasVars() || isClosedData(t) || t.Kind != term.Con && e.Known(t) {
		return nil
	}
	var found *closedTerm
	for _, c := range e.closed[t.Hash()] {
		if term.Equal(c.term, t) {
			found = &c
		}
	}
	if found == nil {
		found = &closedTerm{t, e.execute(t)}
		e.closed[t.Hash()] = append(e.closed[t.Hash()], *found)
	}
	if found.value == nil || found.value.Size() > 2*constructors {
		return nil
	}
	return found.value
}

// execute runs t on half of the fuel that is left, so that endless terms cannot use up the budget.
func (e *Evaluator) execute(t *term.Term) *term.Term {
	const leastFuel, loadCost = 1000, 2
	if e.closedFuel < leastFuel {
		return nil
	}
	p := e.Complete(e.Program().With(t, nil))
	p.Inputs = nil
	before := e.runner.Work
	e.runner.Start(e.runner.Load(p), nil, eval.ByNeed)
	value := e.runner.Evaluate(e.closedFuel/2, 2*maxClosed)
	work := e.runner.Work - before + loadCost*p.Size()
	e.closedFuel -= work
	e.Charge(work)
	data := asTerm(value, eval.Root)
	if data != nil && data.Size() > trialConstructors {
		e.record(data)
	}
	return data
}

func asTerm(v eval.Value, at eval.Ref) *term.Term {
	head := v.Heads[at]
	if head.Status != eval.Constructed {
		return nil
	}
	fields := make([]*term.Term, v.Constructors[head.Con].Arity)
	for i := range fields {
		if fields[i] = asTerm(v, head.Parts+eval.Ref(i)); fields[i] == nil {
			return nil
		}
	}
	return term.NewCon(v.Constructors[head.Con].Name, fields...)
}

// constant returns what can be put for the constant f without repeating work, or nil.
func (e *Evaluator) constant(f *function) *term.Term {
	if f.examined {
		return f.value
	}
	if e.copied(f) == nil && !e.Constant(f.body) {
		if f.value = e.Closed(f.body); f.value != nil {
			e.record(f.value)
		}
	}
	return f.value
}

// copied examines the constant f, and returns its value if evaluating ahead leaves one that can be copied.
func (e *Evaluator) copied(f *function) *term.Term {
	f.examined = true // while it is examined, it is an unknown to itself
	r := e.newRun()
	value := r.ahead(f.body)
	if value = r.settle(state{focus: value}, false).Term; e.Constant(value) {
		f.value = e.constant(e.function(value.Sym))
	} else if e.copyable(value) {
		f.value = value
		e.record(value)
	}
	return f.value
}

// A combinator is a closed term, and the constant that stands for it, if any.
type combinator struct {
	closedTerm
	open bool // its value is being worked out
}

// The most constants that are made, and how many may wait for each other.
const maxCombinators, maxCombining = 200, 6

// combinator returns a new constant for t, which is about to be shared, or nil. It is one if t has no
// unknowns and comes to a function, perhaps in a wrapper, as many digit does in a parser. Unlike a let, a
// constant stays known in a loop. And a call that recurs within its own value finds the constant again.
func (e *Evaluator) combinator(hint term.Symbol, t *term.Term) *term.Term {
	if t.HasVars() || !t.Has(term.Fun) || t.Size() > maxCopied || e.Program().Library == nil {
		return nil
	}
	if c := e.combinatorFor(t); c != nil {
		return c.value
	}
	if len(e.combinators) >= maxCombinators || e.combining >= maxCombining {
		return nil
	}
	if head, _ := t.Spine(); head.Kind == term.Fun {
		hint = head.Sym
	}
	name := e.Declare(hint)
	e.Define(name, t)
	c := &combinator{closedTerm{t, term.NewFun(name)}, true}
	e.combinators[t.Hash()] = append(e.combinators[t.Hash()], c)
	e.combining++
	value := e.copied(e.function(name))
	e.combining--
	if c.open = false; value == nil || !e.isFunction(value) && !mentions(value, name) {
		c.value = nil
	}
	return c.value
}

func (e *Evaluator) combinatorFor(t *term.Term) *combinator {
	for _, c := range e.combinators[t.Hash()] {
		if term.Equal(c.term, t) {
			return c
		}
	}
	return nil
}

func mentions(t *term.Term, name term.Symbol) (found bool) {
	t.Calls(func(callee term.Symbol, _ []*term.Term) { found = found || callee == name })
	return found
}

func (e *Evaluator) isFunction(t *term.Term) bool {
	if t.Kind == term.Con {
		return len(t.Kids) == 1 && e.isFunction(t.Kids[0])
	}
	_, store := e.entry(t) // each update would be a new constant, and the whistle could not compare them
	return e.Known(t) && !store
}
