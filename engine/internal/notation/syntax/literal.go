package syntax

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/naming"
)

const nilName, consName = "Nil", "Cons"

func (p *printer) isCons(t *term.Term) bool {
	return p.lists && t.Kind == term.Con && len(t.Kids) == 2 && t.Sym.String() == consName &&
		(p.Dialect != POT || p.elements(t) != nil)
}

func isNil(t *term.Term) bool {
	return t.Kind == term.Con && len(t.Kids) == 0 && t.Sym.String() == nilName
}

// elements returns the elements of a list that is not empty and ends in Nil, and otherwise nil.
func (p *printer) elements(t *term.Term) (elements []*term.Term) {
	end, length := t, 0
	for ; end.Kind == term.Con && len(end.Kids) == 2 && end.Sym == t.Sym; length++ {
		if end = end.Kids[1]; p.Limit > 0 && length > p.Limit { // its end will not be seen
			break
		}
	}
	if !isNil(end) {
		return nil
	}
	for ; t != end; t = t.Kids[1] {
		elements = append(elements, t.Kids[0])
	}
	return elements
}

// closedList returns the elements of t if it is to be written between brackets.
// Those would hide its cells, so it is not if some of them are marked.
func (p *printer) closedList(t *term.Term, at *marks) []*term.Term {
	if at.below() {
		return nil
	}
	return p.elements(t)
}

// literal returns the one token that t can be written as, if there is one.
func (p *printer) literal(t *term.Term, at *marks) (text string, ok bool) {
	switch {
	case t.Kind != term.Con || at.below():
	case p.lists && isNil(t):
		return "[]", true
	case t.Sym == p.zero || t.Sym == p.succ:
		return p.numeral(t)
	case p.isCons(t) && t.Kids[0].Sym.IsChar() && p.Dialect != POT:
		return p.string(t)
	}
	return "", false
}

func (p *printer) numeral(t *term.Term) (text string, ok bool) {
	if t.HasVars() || t.Loose() > 0 {
		return "", false
	}
	value := 0
	for ; t.Kind == term.Con && t.Sym == p.succ && len(t.Kids) == 1; t = t.Kids[0] {
		value++
	}
	return strconv.Itoa(value), t.Kind == term.Con && t.Sym == p.zero && len(t.Kids) == 0
}

func (p *printer) string(t *term.Term) (text string, ok bool) {
	elements := p.elements(t)
	if elements == nil || slices.ContainsFunc(elements, func(e *term.Term) bool { return !e.Sym.IsChar() }) {
		return "", false
	}
	characters := make([]term.Symbol, len(elements))
	for i, element := range elements {
		characters[i] = element.Sym
	}
	return naming.Quote('"', false, characters...), true
}

// list writes [a, b] or a : b : rest.
func (p *printer) list(t *term.Term, at *marks) {
	p.Open()
	defer p.Close()
	if elements := p.closedList(t, at); elements != nil {
		p.Text("[")
		for i, element := range elements {
			if i > 0 {
				p.Text(",")
				p.Fill(indent)
			}
			p.term(element, anywhere, nil)
		}
		p.Text("]")
		return
	}
	for cons := t.Sym; t.Kind == term.Con && t.Sym == cons && len(t.Kids) == 2 && !p.Cut(); t, at = t.Kids[1], at.kid(1) {
		p.mark(at)
		p.term(t.Kids[0], beforeColon, at.kid(0))
		p.Text(" :")
		p.Fill(indent)
	}
	p.term(t, operand, at)
}
