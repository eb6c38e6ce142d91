package drive

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
)

// Definitions are the functions that driving can unfold: the program's own, and
// those added by λ-lifting and by the levels of the hierarchy.
type Definitions struct {
	program *term.Program
	bodies  map[term.Symbol]*term.Term
	stems   map[term.Symbol]term.Symbol // for each added function, the name that it is numbered from
	counts  map[term.Symbol]int
	hints   map[place]term.Symbol
}

// NewDriver returns a driver for p, and p's goal. The only letrecs left in them are
// circular data that takes work to build, which a call would build again each time.
func NewDriver(p *term.Program) (*Driver, *term.Term) { return newDriver(p, isValue) }

// NewDriverByNeed is [NewDriver] that leaves all circular data as it is, since going round it costs nothing.
func NewDriverByNeed(p *term.Program) (*Driver, *term.Term) {
	d, goal := newDriver(withInvariantsShared(p), func(t *term.Term) bool { return t.Kind == term.Lam })
	d.program = p
	return d, goal
}

func newDriver(p *term.Program, lifts func(value *term.Term) bool) (*Driver, *term.Term) {
	d := &Driver{Definitions: &Definitions{program: p, bodies: make(map[term.Symbol]*term.Term, len(p.Defs))}}
	d.Computes = true
	d.FreshAfter(len(p.Inputs))
	for _, def := range p.Defs {
		d.bodies[def.Name] = def.Body
	}
	for _, def := range p.Defs {
		if def.Body.Has(term.Letrec) {
			d.bodies[def.Name] = d.lift(def.Body, lifts)
		}
	}
	return d, d.lift(p.Goal, lifts)
}

// Program returns the program that the definitions started from.
func (ds *Definitions) Program() *term.Program { return ds.program }

// Body returns the definition of a function.
func (ds *Definitions) Body(name term.Symbol) *term.Term { return ds.bodies[name] }

// Complete returns p with those of the definitions that it calls and lacks.
func (ds *Definitions) Complete(p *term.Program) *term.Program {
	defs, known := slices.Clip(p.Defs), map[term.Symbol]bool{}
	for _, def := range defs {
		known[def.Name] = true
	}
	need := func(name term.Symbol, _ []*term.Term) {
		if !known[name] {
			defs, known[name] = append(defs, term.Def{Name: name, Body: ds.Body(name)}), true
		}
	}
	p.Goal.Calls(need)
	for i := 0; i < len(defs); i++ { //nolint:intrange // the list grows
		defs[i].Body.Calls(need)
	}
	return p.With(p.Goal, defs)
}

// Declare returns an unused name like hint, for [Definitions.Define].
func (ds *Definitions) Declare(hint term.Symbol) term.Symbol {
	if ds.stems == nil {
		ds.stems, ds.counts = map[term.Symbol]term.Symbol{}, map[term.Symbol]int{}
	}
	stem := ds.Stem(hint)
	for {
		ds.counts[stem]++
		name := Numbered(stem, ds.counts[stem])
		if _, added := ds.stems[name]; !added && !ds.InSource(name) {
			ds.stems[name] = stem
			return name
		}
	}
}

// Define gives a declared function its body.
func (ds *Definitions) Define(name term.Symbol, body *term.Term) { ds.bodies[name] = body }

// Added reports whether name came from [Definitions.Declare].
func (ds *Definitions) Added(name term.Symbol) bool {
	_, added := ds.stems[name]
	return added
}

// InSource reports whether name is one of the program's own functions or inputs.
func (ds *Definitions) InSource(name term.Symbol) bool {
	return ds.bodies[name] != nil && !ds.Added(name) ||
		slices.ContainsFunc(ds.program.Inputs, func(v *term.Term) bool { return v.Sym == name })
}

// Stem returns the source name that an added function is numbered from, and any other name as it is.
func (ds *Definitions) Stem(name term.Symbol) term.Symbol {
	if stem, added := ds.stems[name]; added {
		return stem
	}
	return name
}

// Numbered returns the n-th name made from stem: map1, or map2_1 from map2.
func Numbered(stem term.Symbol, n int) term.Symbol {
	text := strings.TrimRight(stem.String(), "'")
	if text == "" {
		text = "loop"
	} else if last := text[len(text)-1]; '0' <= last && last <= '9' {
		text += "_"
	}
	return term.Intern(text + strconv.Itoa(n))
}
