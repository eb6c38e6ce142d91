package listing

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Twins says which other cases and comparisons a printed one stands for: those
// that it was rewritten from, and equal ones that are not printed again. The nil
// Twins keeps no record, for when no places are wanted.
type Twins map[*term.Term][]*term.Term

func branches(t *term.Term) bool { return t.Kind == term.Case || t.Kind == term.If }

// Pair records that the node printed stands for the node other, and returns it.
func (twins Twins) Pair(printed, other *term.Term) *term.Term {
	if twins != nil && printed != other && branches(printed) && printed.Kind == other.Kind {
		twins[printed] = append(twins[printed], other)
	}
	return printed
}

// Link pairs all the nodes of two terms that differ only at their leaves, and returns printed.
func (twins Twins) Link(printed, other *term.Term) *term.Term {
	if twins == nil || printed == other || printed.Kind != other.Kind {
		return printed
	}
	twins.Pair(printed, other)
	// From the right, since a call that replaced the head of an application has merged with it.
	for i := 1; i <= min(len(printed.Kids), len(other.Kids)); i++ {
		twins.Link(printed.Kids[len(printed.Kids)-i], other.Kids[len(other.Kids)-i])
	}
	return printed
}

// Resolve returns the places in terms of p, the program that the printer was given.
func (twins Twins) Resolve(places []Place, p *term.Program) (resolved []Place) {
	own := map[*term.Term]bool{}
	note := func(t *term.Term) bool {
		known := own[t]
		own[t] = true
		return !known && (t.Has(term.Case) || t.Has(term.If))
	}
	p.Goal.Walk(note)
	for _, def := range p.Defs {
		def.Body.Walk(note)
	}
	for _, place := range places {
		if place.Kind != Branch {
			resolved = append(resolved, place)
			continue
		}
		seen := map[*term.Term]bool{}
		for pending := []*term.Term{place.Term}; len(pending) > 0; pending = pending[1:] {
			if place.Term = pending[0]; seen[place.Term] {
				continue
			}
			if own[place.Term] && place.Kid < len(place.Term.Kids) {
				resolved = append(resolved, place)
			}
			seen[place.Term], pending = true, append(pending, twins[place.Term]...)
		}
	}
	slices.SortStableFunc(resolved, func(a, b Place) int { return a.Start - b.Start })
	return resolved
}
