package sample

import (
	"slices"

	"residua/engine/internal/core/term"
)

// A vocabulary is a program's short string literals. A comparison with one runs through
// the same branches for every letter, so aiming at branches does not spell it out.
type vocabulary struct {
	words [][]term.Symbol
	tails map[*term.Term]bool
}

const longestWord, mostWords = 12, 32

func startsWithChar(t *term.Term) bool {
	return t.Kind == term.Con && len(t.Kids) == 2 && t.Kids[0].Kind == term.Con && t.Kids[0].Sym.IsChar()
}

// noteWord is told of each constructor in the program, the outer ones first.
func (v *vocabulary) noteWord(t *term.Term) {
	if !startsWithChar(t) {
		return
	}
	if v.tails == nil {
		v.tails = map[*term.Term]bool{}
	}
	if v.tails[t.Kids[1]] = true; v.tails[t] || len(v.words) == mostWords {
		return
	}
	var word []term.Symbol
	for ; startsWithChar(t) && len(word) < longestWord; t = t.Kids[1] {
		word = append(word, t.Kids[0].Sym)
	}
	if t.Kind == term.Con && len(t.Kids) == 0 && len(word) > 1 && !slices.ContainsFunc(v.words, func(w []term.Symbol) bool { return slices.Equal(w, word) }) {
		v.words = append(v.words, word)
	}
}

// Quoting returns irregular shapes whose strings are the program's own. Each of those comes first in two shapes.
func (s *Space) Quoting() (shapes []Shape) {
	for i := 0; i < 2*len(s.words) && s.texts; i++ {
		shape := Random(i, false)
		shape.quote = 1 + i%len(s.words)
		shapes = append(shapes, shape)
	}
	return shapes
}

// cell returns the constructor with which a sort of strings adds a character, or else nil.
func (s *Space) cell(of *sort) *variant {
	if len(of.variants) != 2 || len(of.variants[0].fields) > 0 {
		return nil
	}
	v := of.variants[1]
	if len(v.fields) == 2 && v.fields[1] == of && (v.fields[0] == s.atom || v.fields[0].numeric != 0 && !v.fields[0].counts()) {
		return v
	}
	return nil
}

// quoted returns a model of the word that the shape puts at p, or nil if p is no string.
func (s Shape) quoted(p *part) *part {
	space := p.input.space
	cell := space.cell(p.sort)
	if s.quote == 0 || cell == nil || p.scope != nil {
		return nil
	}
	i := s.quote - 1
	if p.element {
		i = p.draw(saltPick, len(space.words))
	}
	model := sketch(p.sort.variants[0].option())
	for _, char := range slices.Backward(space.words[i]) {
		rest := model
		model = sketch(cell.option())
		model.parts = []part{*sketch(cell.fields[0].variant(char).option()), *rest}
	}
	return model
}
