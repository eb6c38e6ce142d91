package parse

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const badEscape = `unknown escape; the escapes are \n, \t, \r, \\, \', \" and a code point such as \955 or \x3bb`

func (l *lexer) character() (tokenKind, string) {
	const malformed = "a character is one letter between single quotes, as in 'a'; a string takes double quotes"
	l.next()
	if r := l.peek(); r < 0 || r == '\n' {
		return tBad, malformed
	}
	r, ok := l.literalRune()
	switch {
	case !ok:
		return tBad, badEscape
	case !isSingleQuote(l.peek()):
		l.skipWhile(continuesName)
		return tBad, malformed
	}
	l.next()
	return tChar, string(r)
}

func (l *lexer) string() (tokenKind, string) {
	// Between straight quotes, curly ones are ordinary characters.
	straight := l.next() == '"'
	var text strings.Builder
	for {
		switch r := l.peek(); {
		case r < 0 || r == '\n':
			return tBad, "this string is never closed"
		case r == '"' || !straight && isDoubleQuote(r):
			l.next()
			return tString, text.String()
		case strings.HasPrefix(l.rest(), `\&`): // Haskell's way to end a numeric escape
			l.skipTo(l.at + 2)
			continue
		}
		r, ok := l.literalRune()
		if !ok {
			return tBad, badEscape
		}
		text.WriteRune(r)
	}
}

func (l *lexer) literalRune() (r rune, ok bool) {
	if r := l.next(); r != '\\' {
		return r, true
	}
	if i := strings.IndexRune(`ntr\'"`, l.peek()); i >= 0 {
		l.next()
		return rune("\n\t\r\\'\""[i]), true
	}
	base, digits := 10, "0123456789"
	if l.peek() == 'x' {
		l.next()
		base, digits = 16, "0123456789abcdefABCDEF"
	}
	code, err := strconv.ParseInt(l.skipWhile(func(r rune) bool { return strings.ContainsRune(digits, r) }), base, 32)
	return rune(code), err == nil && utf8.ValidRune(rune(code))
}
