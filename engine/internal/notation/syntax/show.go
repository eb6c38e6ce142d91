package syntax

import (
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/hsprint"
	"residua/engine/internal/notation/listing"
)

// Show writes one term for people. It need not read back: any term can be shown in any notation.
func Show(t *term.Term, style Style) string {
	var text strings.Builder
	show(t, style, nil).Render(style.Width, func(piece string, _ uint8) { text.WriteString(piece) })
	return text.String()
}

// A Segment is a piece of the text of a term.
type Segment struct {
	Text   string
	Own    bool // it is a token of a marked node itself, such as its name or its keywords
	Within bool // it is part of the subterm at a marked node
}

// Marked is Show in pieces, with the nodes at the given paths marked. A path is
// the indices into Kids that lead from t to a node.
func Marked(t *term.Term, style Style, paths [][]int) []Segment {
	root := &marks{}
	for _, path := range paths {
		root.add(path)
	}
	var (
		segments []Segment
		text     strings.Builder
		current  uint8
	)
	flush := func() {
		if text.Len() > 0 {
			segments = append(segments, Segment{text.String(), current&listing.Own != 0, current&listing.Within != 0})
			text.Reset()
		}
	}
	show(t, style, root).Render(style.Width, func(piece string, tag uint8) {
		if tag != current {
			flush()
		}
		current = tag
		text.WriteString(piece)
	})
	flush()
	return segments
}

// marks is a tree of paths. The nil tree is empty.
type marks struct {
	here bool
	kids map[int]*marks
}

func (m *marks) add(path []int) {
	for _, i := range path {
		if m.kids == nil {
			m.kids = map[int]*marks{}
		}
		if m.kids[i] == nil {
			m.kids[i] = &marks{}
		}
		m = m.kids[i]
	}
	m.here = true
}

func (m *marks) kid(i int) *marks {
	if m == nil {
		return nil
	}
	return m.kids[i]
}

func (m *marks) below() bool { return m != nil && m.kids != nil }

// wrap returns t with the marks in it, as package hsprint takes them.
func (m *marks) wrap(t *term.Term) *term.Term {
	if m.below() {
		t = t.Map(func(i int, kid *term.Term) *term.Term { return m.kid(i).wrap(kid) })
	}
	if m != nil && m.here {
		return hsprint.Marked(t)
	}
	return t
}

func show(t *term.Term, style Style, at *marks) *listing.Writer {
	if style.legend != nil {
		if t = at.wrap(t); style.Loops != nil {
			t = hsprint.Comprehensions(t, style.Loops, style.Limit)
		}
	}
	p := newPrinter(style)
	hsprint.Visible(t, style.Limit, func(t *term.Term) {
		switch t.Kind {
		case term.Fun:
			p.names.Taken[t.Sym.String()] = true
		case term.Var:
			p.freeName(t)
		}
	})
	if style.legend != nil {
		return hsprint.Term(t, style.legend, style.Limit, style.Grouped, p.names, p.freeName)
	}
	p.term(t, anywhere, at)
	return &p.Writer
}
