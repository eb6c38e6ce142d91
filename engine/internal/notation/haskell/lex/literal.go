package lex

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxDigits bounds a literal, since reading and printing one take more than linear time.
const maxDigits = 10_000

func (l *lexer) number(t *Token) {
	start := l.at
	t.Kind = Integer
	if base := baseOf(l.text[l.at:]); base != 10 {
		l.at += 2
		l.digits(base)
	} else {
		l.digits(10)
		if l.peek() == '.' && isDigit(l.runeAt(l.at+1)) {
			t.Kind, l.at = Float, l.at+1
			l.digits(10)
		}
		if exponent := l.at + 1; l.peek() == 'e' || l.peek() == 'E' {
			if sign := l.runeAt(exponent); sign == '+' || sign == '-' {
				exponent++
			}
			if isDigit(l.runeAt(exponent)) {
				t.Kind, l.at = Float, exponent
				l.digits(10)
			}
		}
	}
	if t.Text = l.text[start:l.at]; len(t.Text) > maxDigits {
		t.Kind, t.Text = Bad, fmt.Sprintf("this number is longer than the limit of %d digits", maxDigits)
	}
}

func (l *lexer) digits(base int) {
	for l.take(func(r rune) bool { return digit(r) < base }); l.peek() == '_' && digit(l.runeAt(l.at+1)) < base; {
		l.at++
		l.take(func(r rune) bool { return digit(r) < base })
	}
}

func digit(r rune) int {
	switch lower := r | ' '; {
	case isDigit(r):
		return int(r - '0')
	case 'a' <= lower && lower <= 'f':
		return int(lower-'a') + 10
	}
	return 16
}

func baseOf(text string) int {
	if len(text) > 2 && text[0] == '0' {
		if i := strings.IndexByte("xob", text[1]|' '); i >= 0 {
			if base := [...]int{16, 8, 2}[i]; digit(rune(text[2])) < base {
				return base
			}
		}
	}
	return 10
}

// Value returns the number of an Integer token.
func (t *Token) Value() *big.Int {
	text, base := strings.ReplaceAll(t.Text, "_", ""), baseOf(t.Text)
	if base != 10 {
		text = text[2:]
	}
	if small, err := strconv.ParseInt(text, base, 64); err == nil {
		return big.NewInt(small)
	}
	n, _ := new(big.Int).SetString(text, base)
	return n
}

// Runes returns the characters of a Char or a String token.
func (t *Token) Runes() []rune {
	runes, _, _ := unquote(t.Text)
	return runes
}

func (l *lexer) quoted(t *Token, quote rune) {
	runes, length, fault := unquote(l.text[l.at:])
	t.Kind, t.Text = String, l.text[l.at:l.at+length]
	l.at += length
	switch {
	case fault != "":
		t.Kind, t.Text = Bad, fault
	case quote == '\'' && len(runes) != 1:
		t.Kind, t.Text = Bad, "single quotes hold one character; a string stands between double quotes"
	case quote == '\'':
		t.Kind = Char
	}
}

// unquote reads the literal that text starts with.
func unquote(text string) (runes []rune, length int, fault string) {
	for at := 1; ; {
		r, width := utf8.DecodeRuneInString(text[at:])
		switch {
		case width == 0 || r == '\n':
			return nil, at, "this quotation is not closed on its line"
		case r == rune(text[0]):
			return runes, at + 1, ""
		case r != '\\':
			runes, at = append(runes, r), at+width
			continue
		}
		if r, width = escape(text[at+1:]); width == 0 {
			return nil, at + 1, `this is no escape that Haskell knows; a backslash itself is written \\`
		}
		if at += 1 + width; r >= 0 {
			runes = append(runes, r)
		}
	}
}

var controls = strings.Fields("NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP")

// escape reads what follows a backslash. An escape that stands for nothing gives -1.
func escape(text string) (r rune, width int) {
	if text == "" {
		return 0, 0
	}
	if i := strings.IndexByte(`abfnrtv\"'`, text[0]); i >= 0 {
		return rune("\a\b\f\n\r\t\v\\\"'"[i]), 1
	}
	switch gap := strings.TrimLeftFunc(text, unicode.IsSpace); {
	case text[0] == '&':
		return -1, 1
	case len(gap) < len(text) && strings.HasPrefix(gap, `\`):
		return -1, len(text) - len(gap) + 1
	case text[0] == '^' && len(text) > 1 && '@' <= text[1] && text[1] <= '_':
		return rune(text[1] - '@'), 2
	case strings.HasPrefix(text, "DEL"):
		return unicode.MaxASCII, 3
	case text[0] == 'x':
		return code(text, 1, 16)
	case text[0] == 'o':
		return code(text, 1, 8)
	}
	for i, name := range controls {
		if strings.HasPrefix(text, name) {
			return rune(i), len(name)
		}
	}
	return code(text, 0, 10)
}

func code(text string, start, base int) (r rune, width int) {
	for width = start; width < len(text) && digit(rune(text[width])) < base && r <= unicode.MaxRune; width++ {
		r = r*rune(base) + rune(digit(rune(text[width])))
	}
	if width == start || r > unicode.MaxRune {
		return 0, 0
	}
	return r, width
}

func stray(r rune) string {
	if strings.ContainsRune("“”‘’", r) {
		return "this is a typographic quotation mark; Haskell has only the straight ones, \" and '"
	}
	return fmt.Sprintf("the character %U cannot stand outside a string or a comment", r)
}
