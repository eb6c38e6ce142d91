// Package lex cuts Haskell text into tokens.
//
// A token knows its column and whether it opens its line, which is all that the
// layout rule needs. Nothing fails here: what is no token becomes a Bad one with
// the reason, and the parser reports it if it gets that far.
package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kind is a class of tokens.
type Kind uint8

// The kinds.
const (
	End      Kind = iota
	Bad           // Text says why
	Lower         // a variable
	Upper         // a constructor, a type or a module
	Operator      // a variable made of symbols
	Colon         // a constructor made of symbols
	Reserved      // a keyword, a reserved operator or punctuation; so are !, ~ and @ where they are part of a pattern
	Integer
	Float
	Char
	String
)

// A Token is a word of the text.
type Token struct {
	Kind       Kind
	First      bool // on its line
	Column     int32
	Start, End int32
	Text       string // without the qualifier
	Qualifier  string
}

// Is reports whether t is the keyword or the punctuation.
func (t *Token) Is(reserved string) bool { return t.Kind == Reserved && t.Text == reserved }

const unclosedComment = "this comment is never closed; `-}` is missing"

type lexer struct {
	text       string
	at         int
	counted    int // column is that of this offset
	column     int32
	first      bool
	extensions []string
}

// Tokens reads text from the offset start, which begins a line. The last token is an End.
// It also returns the names in the LANGUAGE pragmas.
func Tokens(text string, start int) (tokens []Token, extensions []string) {
	return Append(make([]Token, 0, (len(text)-start)/4+2), text, start)
}

// Append is [Tokens] into an empty slice of the caller's.
func Append(tokens []Token, text string, start int) (all []Token, extensions []string) {
	l := lexer{text: text, at: start, counted: start, column: 1, first: true}
	if strings.HasPrefix(text[start:], "#!") {
		l.skipLine()
	}
	for {
		closed := l.skipSpace()
		t := Token{Start: int32(l.at)}
		l.count()
		t.Column, t.First, l.first = l.column, l.first, false
		switch {
		case !closed:
			t.Kind, t.Text, t.End, l.at = Bad, unclosedComment, t.Start+2, len(text)
		case l.at == len(text):
			if t.Column, t.First, t.End = 0, true, t.Start; len(tokens) > 0 {
				t.Start, t.End = tokens[len(tokens)-1].End, tokens[len(tokens)-1].End
			}
			return append(tokens, t), l.extensions
		default:
			l.scan(&t)
			t.End = int32(l.at)
		}
		tokens = append(tokens, t)
	}
}

// count brings the column up to date. Tab stops are eight columns apart.
func (l *lexer) count() {
	for _, r := range l.text[l.counted:l.at] {
		switch r {
		case '\n':
			l.column, l.first = 1, true
		case '\t':
			l.column += 8 - (l.column-1)%8
		default:
			l.column++
		}
	}
	l.counted = l.at
}

func (l *lexer) peek() rune { return l.runeAt(l.at) }

func (l *lexer) runeAt(at int) rune {
	if at >= len(l.text) {
		return -1
	}
	r, _ := utf8.DecodeRuneInString(l.text[at:])
	return r
}

func (l *lexer) take(belongs func(rune) bool) string {
	start := l.at
	for l.at < len(l.text) {
		r, width := utf8.DecodeRuneInString(l.text[l.at:])
		if !belongs(r) {
			break
		}
		l.at += width
	}
	return l.text[start:l.at]
}

func (l *lexer) skipLine() { l.take(func(r rune) bool { return r != '\n' }) }

// skipSpace skips comments too. It stops before one that is never closed.
func (l *lexer) skipSpace() (closed bool) {
	for {
		l.take(unicode.IsSpace)
		switch rest := l.text[l.at:]; {
		case strings.HasPrefix(rest, "{-"):
			if !l.skipComment() {
				return false
			}
		case strings.HasPrefix(rest, "--") && !isSymbol(l.runeAt(len(l.text)-len(strings.TrimLeft(rest, "-")))):
			l.skipLine()
		default:
			return true
		}
	}
}

func (l *lexer) skipComment() (closed bool) {
	for at, depth := l.at, 0; at+1 < len(l.text); at++ {
		switch l.text[at : at+2] {
		case "{-":
			depth, at = depth+1, at+1
		case "-}":
			if depth, at = depth-1, at+1; depth == 0 {
				l.notePragma(l.text[l.at : at+1])
				l.at = at + 1
				return true
			}
		}
	}
	return false
}

func (l *lexer) notePragma(comment string) {
	if body, ok := strings.CutPrefix(comment, "{-#"); ok {
		words := strings.FieldsFunc(body, func(r rune) bool { return !isNamePart(r) })
		if len(words) > 0 && strings.EqualFold(words[0], "LANGUAGE") {
			l.extensions = append(l.extensions, words[1:]...)
		}
	}
}

func (l *lexer) scan(t *Token) {
	switch r := l.peek(); {
	case isUpper(r):
		l.qualified(t)
	case r == '_' || unicode.IsLetter(r):
		if t.Kind, t.Text = Lower, l.take(isNamePart); isKeyword(t.Text) {
			t.Kind = Reserved
		}
	case isDigit(r):
		l.number(t)
	case r == '\'' || r == '"':
		l.quoted(t, r)
	case strings.ContainsRune("()[]{},;`", r):
		t.Kind, t.Text = Reserved, l.text[l.at:l.at+1]
		l.at++
	case isSymbol(r):
		l.operator(t)
	default:
		_, width := utf8.DecodeRuneInString(l.text[l.at:])
		l.at += width
		t.Kind, t.Text = Bad, stray(r)
	}
}

func (l *lexer) qualified(t *Token) {
	for start := l.at; ; {
		t.Kind, t.Text = Upper, l.take(isNamePart)
		next := l.runeAt(l.at + 1)
		if l.peek() != '.' || !unicode.IsLetter(next) && next != '_' && !isSymbol(next) {
			return
		}
		t.Qualifier = l.text[start:l.at]
		switch l.at++; {
		case isSymbol(next):
			t.Text = l.take(isSymbol)
			t.Kind = operatorKind(t.Text)
			return
		case !isUpper(next):
			t.Kind, t.Text = Lower, l.take(isNamePart)
			return
		}
	}
}

func (l *lexer) operator(t *Token) {
	before, _ := utf8.DecodeLastRuneInString(l.text[:l.at])
	t.Text = l.take(isSymbol)
	t.Kind = operatorKind(t.Text)
	switch t.Text {
	case "..", "::", "=", "\\", "|", "<-", "->", "@", "=>":
		t.Kind = Reserved
	case "→", "←", "∷", "⇒":
		t.Kind, t.Text = Reserved, map[string]string{"→": "->", "←": "<-", "∷": "::", "⇒": "=>"}[t.Text]
	case "!", "~": // as in GHC, white space tells a pattern's mark from an operator
		after := l.peek()
		if !isNamePart(before) && !strings.ContainsRune(`)]}"`, before) && (isNamePart(after) || strings.ContainsRune(`(["`, after)) {
			t.Kind = Reserved
		}
	}
}

func operatorKind(text string) Kind {
	if text[0] == ':' {
		return Colon
	}
	return Operator
}

func isKeyword(word string) bool {
	switch word {
	case "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in", "infix", "infixl",
		"infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_":
		return true
	}
	return false
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
func isUpper(r rune) bool { return unicode.IsUpper(r) || r >= utf8.RuneSelf && unicode.IsTitle(r) }

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || r == '\'' || r >= utf8.RuneSelf && unicode.In(r, unicode.N, unicode.Mn)
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return r > 0 && strings.ContainsRune(`!#$%&*+./<=>?@\^|-~:`, r)
	}
	return r != utf8.RuneError && unicode.In(r, unicode.S, unicode.Pd, unicode.Po, unicode.Pc)
}

// IsOperator reports whether a name is made of symbols.
func IsOperator(name string) bool {
	r, _ := utf8.DecodeRuneInString(name)
	return isSymbol(r)
}
