package listing

import (
	"strings"
	"unicode/utf8"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/pretty"
)

// The tags that a printer leaves on the text of marked nodes.
const (
	Own    uint8 = 1 << iota // a token of the node itself
	Within                   // any part of the subterm there
)

// A Writer is a document that can be cut short, and that notes places.
type Writer struct {
	pretty.Doc
	MaxLength int   // if not 0, the text is cut after this many characters
	Twins     Twins // if nil, no places are noted

	written int
	places  []Place // with points for offsets
}

// Cut reports whether the limit has been passed, so that nothing more will be seen.
func (w *Writer) Cut() bool { return w.MaxLength > 0 && w.written > w.MaxLength }

// room counts text against the limit, and reports whether all of it may be written.
func (w *Writer) room(text string) bool {
	if w.MaxLength == 0 {
		return true
	}
	left := w.MaxLength - w.written
	if w.written += utf8.RuneCountInString(text); w.Cut() && left >= 0 {
		w.Doc.Text(string([]rune(text)[:left]) + "…")
	}
	return !w.Cut()
}

// Text is [pretty.Doc.Text] within the limit.
func (w *Writer) Text(text string) {
	if w.room(text) {
		w.Doc.Text(text)
	}
}

// Break is [pretty.Doc.Break] within the limit.
func (w *Writer) Break(indent int8) {
	if w.room(" ") {
		w.Doc.Break(indent)
	}
}

// Fill is [pretty.Doc.Fill] within the limit.
func (w *Writer) Fill(indent int8) {
	if w.room(" ") {
		w.Doc.Fill(indent)
	}
}

// Begin returns the start of a range, for [Writer.End].
func (w *Writer) Begin() int {
	if w.Twins == nil {
		return 0
	}
	return w.Point()
}

// End makes all that was written since start the range of the places.
func (w *Writer) End(start int, places ...Place) {
	if w.Twins == nil {
		return
	}
	end := w.Point()
	for _, place := range places {
		place.Start, place.End = start, end
		w.places = append(w.places, place)
	}
}

// Mention writes the text of a function's name.
func (w *Writer) Mention(name term.Symbol, text string) {
	start := w.Begin()
	w.Text(text)
	w.End(start, Place{Kind: Mention, Name: name})
}

// BranchOf returns the place, still without a range, of t's i-th kid.
func BranchOf(t *term.Term, i int) Place { return Place{Kind: Branch, Term: t, Kid: i} }

// Flush lays out what has been written, returns it, and starts afresh.
func (w *Writer) Flush(width int) Listing {
	var text strings.Builder
	w.Render(width, func(piece string, _ uint8) { text.WriteString(piece) })
	places := w.places
	for i := range places {
		places[i].Start, places[i].End = w.Offset(places[i].Start), w.Offset(places[i].End)
	}
	w.Doc, w.places = pretty.Doc{}, nil
	return Listing{text.String(), places}
}
