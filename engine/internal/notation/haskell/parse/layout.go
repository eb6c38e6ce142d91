package parse

import (
	"residua/engine/internal/notation/haskell/lex"
)

// block reads items between braces, or lined up under the first.
func (p *parser) block(item func()) { p.blockFrom(p.margin+1, item) }

// blockFrom reads a block that is empty if it starts left of a column. As in GHC, that of a `do` may line up with the one around it.
func (p *parser) blockFrom(column int32, item func()) {
	margin, opener := p.margin, p.opener
	p.enter()
	switch open := p.raw(); {
	case open.Is("{"):
		p.next()
		p.margin = 0
		p.items(item)
		p.closing("}", open)
	case open.Column >= max(column, 1):
		p.margin = open.Column
		p.items(item)
	}
	p.leave()
	p.margin, p.opener = margin, opener
}

func (p *parser) items(item func()) {
	for p.atItem() {
		if item(); !p.atSeparator() {
			return
		}
	}
}

func (p *parser) atSeparator() bool {
	t := p.raw()
	return t.First && t.Column == p.margin || p.is(";")
}

// atItem skips separators, and reports whether an item of the block starts here.
func (p *parser) atItem() bool {
	for {
		t := p.raw()
		if t.Kind == lex.End || t.First && t.Column < p.margin {
			return false
		}
		if p.opener = p.at; !p.accept(";") {
			return !continues(t)
		}
	}
}

// continues reports whether t cannot start an item, and so closes a block that it is lined up with.
func continues(t *lex.Token) bool {
	if t.Kind != lex.Reserved {
		return t.Kind == lex.Colon || t.Kind == lex.Operator && t.Text != "-"
	}
	switch t.Text {
	case "where", "in", "then", "else", "of", ")", "]", "}", ",", "|", "`", "=", "->", "::":
		return true
	}
	return false
}
