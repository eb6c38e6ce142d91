package proof

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// NeverFalse reports whether p's goal is Boolean and cannot be False.
func NeverFalse(p *term.Program) bool {
	a := answers{defs: definitions(p), seen: map[call]bool{}}
	if !slices.Contains(p.Constructors, term.Constructor{Name: term.False}) {
		return false
	}
	if a.onlyTrue(p.Goal) {
		return a.metTrue || !p.Typed() || isBoolean(p, p.GoalType) // it may have no value at all
	}
	// The answer may come through a variable. Then False must have no source at all.
	if !p.Typed() || !isBoolean(p, p.GoalType) || slices.ContainsFunc(p.InputTypes, func(t *term.Type) bool { return mayHold(p, t) }) {
		return false
	}
	return !builds(p, term.False)
}

// Boolean reports whether p is typed, and its goal is True or False.
func Boolean(p *term.Program) bool {
	return p.Typed() && isBoolean(p, p.GoalType)
}

// HoldsNoFalse reports whether p's goal has Booleans among its parts, and p builds no False.
func HoldsNoFalse(p *term.Program) bool {
	return p.Typed() && mayHold(p, p.GoalType) && !builds(p, term.False)
}

type answers struct {
	defs    map[term.Symbol]*term.Term
	seen    map[call]bool
	metTrue bool
}

type call struct {
	function term.Symbol
	args     int
}

// onlyTrue reports whether every path through goal and its calls ends in the constructor True.
func (a *answers) onlyTrue(goal *term.Term) bool {
	type tail struct {
		*term.Term
		args int
	}
	for pending := []tail{{goal, 0}}; len(pending) > 0; pending = pending[1:] {
		var next []*term.Term
		t, args := pending[0].Term, pending[0].args
		switch {
		case t.Kind == term.Con && t.Sym == term.True:
			a.metTrue = true
		case t.Kind == term.Fun && args <= maxArguments:
			if c := (call{t.Sym, args}); !a.seen[c] {
				a.seen[c], next = true, []*term.Term{a.defs[t.Sym]}
			}
		case t.Kind == term.Lam && args > 0:
			next, args = t.Kids, args-1
		case t.Kind == term.App:
			next, args = t.Kids[:1], args+len(t.Kids)-1
		case t.Kind == term.Case:
			next = t.Kids[1:]
		case t.Kind == term.If:
			next = t.Kids[2:]
		case t.Kind == term.Let || t.Kind == term.Letrec || t.Op() == number.Seq:
			next = t.Kids[len(t.Kids)-1:]
		case t.Op() == number.Raise:
		default:
			return false
		}
		for _, kid := range next {
			pending = append(pending, tail{kid, args})
		}
	}
	return true
}

// maxArguments ends the search in an untyped program whose calls gather ever more.
const maxArguments = 100

func isBoolean(p *term.Program, t *term.Type) bool {
	data := p.DataType(t.Name)
	return data != nil && len(data.Variants) == 2 && !slices.ContainsFunc(data.Variants, func(v term.Variant) bool {
		return v.Name != term.True && v.Name != term.False
	})
}

// InputsHold reports whether a value of the named type can be got out of one of p's inputs.
func InputsHold(p *term.Program, name term.Symbol) bool {
	return slices.ContainsFunc(p.InputTypes, func(t *term.Type) bool {
		return holds(p, t, func(t *term.Type) bool { return t.Name == name }, map[term.Symbol]bool{})
	})
}

// mayHold reports whether a Boolean can be got out of a value of the type t.
func mayHold(p *term.Program, t *term.Type) bool {
	return holds(p, t, func(t *term.Type) bool { return isBoolean(p, t) }, map[term.Symbol]bool{})
}

func holds(p *term.Program, t *term.Type, wanted func(*term.Type) bool, seen map[term.Symbol]bool) bool {
	inner := t.Args
	if data := p.DataType(t.Name); data != nil && !seen[t.Name] {
		seen[t.Name] = true
		for _, v := range data.Variants {
			inner = slices.Concat(inner, v.Fields)
		}
	}
	return wanted(t) || slices.ContainsFunc(inner, func(t *term.Type) bool { return holds(p, t, wanted, seen) })
}

func builds(p *term.Program, con term.Symbol) (found bool) {
	walk(p, func(t *term.Term) { found = found || t.Kind == term.Con && t.Sym == con || t.Op().Orders() })
	return found
}

// walk visits every subterm of p's goal and definitions.
func walk(p *term.Program, visit func(*term.Term)) {
	all := func(t *term.Term) bool { visit(t); return true }
	p.Goal.Walk(all)
	for _, def := range p.Defs {
		def.Body.Walk(all)
	}
}

func definitions(p *term.Program) map[term.Symbol]*term.Term {
	defs := make(map[term.Symbol]*term.Term, len(p.Defs))
	for _, def := range p.Defs {
		defs[def.Name] = def.Body
	}
	return defs
}
