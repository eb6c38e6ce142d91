package syntax

import (
	"strings"

	"residua/engine/internal/core/term"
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

// The tags that the printer leaves in its document.
const (
	tagOwn uint8 = 1 << iota
	tagWithin
)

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
			segments = append(segments, Segment{text.String(), current&tagOwn != 0, current&tagWithin != 0})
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

func show(t *term.Term, style Style, at *marks) *printer {
	p := newPrinter(style)
	// Each node but an application takes a character, so no more than these can be seen.
	nodes := 2*style.Limit + 1
	t.Walk(func(t *term.Term) bool {
		if nodes--; nodes < 0 && style.Limit > 0 {
			return false
		}
		switch t.Kind {
		case term.Fun:
			p.names.taken[t.Sym.String()] = true
		case term.Var:
			p.freeName(t)
		}
		return true
	})
	p.term(t, anywhere, at)
	return p
}
