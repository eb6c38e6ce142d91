package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"residua/engine/internal/core/source"
)

type lexer struct {
	text   string
	at     int
	column int32
	first  bool // no token yet on this line
	flat   bool // /* comments do not nest in this file
	tokens []token
}

// lex never fails: what is no token becomes a tBad, for the parser to report when it gets there.
func lex(file *source.File) []token {
	start, end := file.Code()
	l := lexer{text: file.Text[:end], at: start, first: true, tokens: make([]token, 0, (end-start)/2+1)}
	last := int32(start)
	for l.skipSpace(); l.at < end; l.skipSpace() {
		t := token{first: l.first, column: l.column, start: int32(l.at)}
		t.kind, t.text = l.scan()
		t.end, last, l.first = int32(l.at), int32(l.at), false
		l.tokens = append(l.tokens, t)
	}
	return append(l.tokens, token{kind: tEnd, first: true, start: last, end: last})
}

func (l *lexer) rest() string { return l.text[l.at:] }

// peek returns the next character, or -1 at the end.
func (l *lexer) peek() rune {
	if l.at == len(l.text) {
		return -1
	}
	r, _ := utf8.DecodeRuneInString(l.rest())
	return r
}

func (l *lexer) next() rune {
	r, size := utf8.DecodeRuneInString(l.rest())
	l.at += size
	switch {
	case isLineBreak(r):
		l.column, l.first = 0, true
	case r == '\t':
		l.column += 8 - l.column%8
	case !isInvisible(r):
		l.column++
	}
	return r
}

func (l *lexer) skipTo(offset int) {
	for l.at < offset {
		l.next()
	}
}

func (l *lexer) skipWhile(wanted func(rune) bool) string {
	start := l.at
	for l.at < len(l.text) && wanted(l.peek()) {
		l.next()
	}
	return l.text[start:l.at]
}

// skipSpace skips white space and comments, and stops at a comment that is never closed.
func (l *lexer) skipSpace() {
	for {
		l.skipWhile(isSpace)
		if startsLineComment(l.rest()) {
			l.skipWhile(func(r rune) bool { return !isLineBreak(r) })
		} else if length := l.blockComment(); length > 0 {
			l.skipTo(l.at + length)
		} else {
			return
		}
	}
}

// startsLineComment also knows the dashes that typesetting makes of two hyphens.
func startsLineComment(text string) bool {
	if text == "" || text[0] != '-' && text[0] != '/' && text[0] < utf8.RuneSelf {
		return false
	}
	for _, marker := range []string{"--", "//", "−−", "—", "–"} {
		if strings.HasPrefix(text, marker) {
			return !strings.HasPrefix(text, "–>")
		}
	}
	return false
}

// blockComment returns the length of the comment that starts here, or 0. HOSC's
// /* comments do not nest and Distiller's do: they nest here if that closes them.
func (l *lexer) blockComment() int {
	rest := l.rest()
	if strings.HasPrefix(rest, "{-") {
		return nestedComment(rest, "{-", "-}")
	}
	if !strings.HasPrefix(rest, "/*") {
		return 0
	}
	if !l.flat {
		if length := nestedComment(rest, "/*", "*/"); length > 0 {
			return length
		}
		l.flat = true
	}
	if inside, _, closed := strings.Cut(rest[2:], "*/"); closed {
		return len(inside) + len("/**/")
	}
	return 0
}

func nestedComment(text, opening, closing string) int {
	depth := 0
	for i := 0; i+2 <= len(text); i++ {
		switch text[i : i+2] {
		case opening:
			depth++
			i++
		case closing:
			i++
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func (l *lexer) scan() (tokenKind, string) {
	start, r := l.at, l.peek()
	switch kind := punctuation(r); {
	case strings.HasPrefix(l.rest(), "{-"), strings.HasPrefix(l.rest(), "/*"):
		l.at = len(l.text)
		return tBad, "this comment is never closed"
	case kind != tBad:
		l.next()
		return kind, l.text[start:l.at]
	case isDigit(r):
		return tNumber, l.skipWhile(isDigit)
	case startsName(l.rest()):
		return l.name()
	case isSingleQuote(r):
		return l.character()
	case isDoubleQuote(r):
		return l.string()
	case isSymbol(r):
		for l.next(); (isSymbol(l.peek()) || isInvisible(l.peek())) && !l.endsOperator(); {
			l.next()
		}
		text := plainName(l.text[start:l.at])
		return operator(text), text
	}
	l.next()
	if unicode.IsGraphic(r) {
		return tBad, fmt.Sprintf("the character %s (%U) has no meaning here", source.Quote(string(r)), r)
	}
	return tBad, fmt.Sprintf("the character %U has no meaning here; is this a text file?", r)
}

func (l *lexer) endsOperator() bool {
	return startsLineComment(l.rest()) || strings.HasPrefix(l.rest(), "/*") || startsName(l.rest())
}

func (l *lexer) name() (tokenKind, string) {
	start := l.at
	l.next()
	l.skipWhile(continuesName)
	// Text copied from a PDF has a space before each prime.
	for strings.HasPrefix(l.rest(), " ′") || strings.HasPrefix(l.rest(), " ″") {
		l.next()
		l.skipWhile(continuesName)
	}
	name := plainName(l.text[start:l.at])
	if initial, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(initial) || unicode.IsTitle(initial) {
		return tUpper, name
	}
	return tLower, name
}
