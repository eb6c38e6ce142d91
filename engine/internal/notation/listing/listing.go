// Package listing is what every printer writes with, and what it hands back: a
// text, and the places in it of the program's branches, definitions and names.
package listing

import (
	"strings"

	"residua/engine/internal/core/term"
)

// A Listing is printed text, and what stands where in it.
type Listing struct {
	Text   string
	Places []Place
}

// A Kind says what a Place is the place of.
type Kind uint8

// The kinds of place.
const (
	Branch     Kind = iota // kid Kid of the case or comparison Term
	Definition             // all of the function Name; the zero Name is the goal
	Mention                // the function Name, where it is called or defined
)

// A Place is a range of a text, in bytes. One range can stand for several
// branches, as a wildcard does. A branch that needs no words, such as the False
// of a && b or one that only fails, has no place.
type Place struct {
	Kind       Kind
	Start, End int
	Term       *term.Term
	Kid        int
	Name       term.Symbol
}

// A Builder joins listings.
type Builder struct {
	strings.Builder
	places []Place
}

// Add appends a listing.
func (b *Builder) Add(l Listing) {
	for _, place := range l.Places {
		place.Start, place.End = place.Start+b.Len(), place.End+b.Len()
		b.places = append(b.places, place)
	}
	b.WriteString(l.Text)
}

// Line appends a listing, and ends the line.
func (b *Builder) Line(l Listing) {
	b.Add(l)
	b.WriteByte('\n')
}

// Paragraphs appends lines, with blank ones around those that hold several.
func (b *Builder) Paragraphs(all []Listing) {
	for i, l := range all {
		if i > 0 && (strings.Contains(l.Text, "\n") || strings.Contains(all[i-1].Text, "\n")) {
			b.WriteByte('\n')
		}
		b.Line(l)
	}
}

// Listing returns all that was appended.
func (b *Builder) Listing() Listing { return Listing{b.String(), b.places} }
