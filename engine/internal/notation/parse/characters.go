package parse

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func isLineBreak(r rune) bool { return r == '\n' || r == '\u0085' || r == '\u2028' || r == '\u2029' }

// isInvisible holds for zero-width spaces, soft hyphens, direction marks and their like.
func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// isSpace also takes the mark with which DOS ended a file.
func isSpace(r rune) bool { return unicode.IsSpace(r) || isInvisible(r) || r == '\x1a' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSingleQuote(r rune) bool { return r == '\'' || r == '‘' || r == '’' }

func isDoubleQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

func isSymbol(r rune) bool { return r > 0 && strings.ContainsRune("!#$%&*+-./:<=>?@^|~−–", r) }

// startsName also takes HOSC's generated names, such as $12.
func startsName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r) || r == '_' || r == '$' && len(text) > 1 && isDigit(rune(text[1]))
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || isDigit(r) || r == '_' || r == '\''
	}
	return unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.Cf) || strings.ContainsRune("′″‴’", r)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// plainName undoes typesetting: ligatures, primes, mathematical italics and invisible characters.
func plainName(name string) string {
	if isASCII(name) {
		return name
	}
	const latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	var plain strings.Builder
	for _, r := range name {
		switch {
		case r == ' ' || isInvisible(r):
		case 'ﬀ' <= r && r <= 'ﬆ':
			plain.WriteString([]string{"ff", "fi", "fl", "ffi", "ffl", "st", "st"}[r-'ﬀ'])
		case '′' <= r && r <= '‴':
			plain.WriteString("'''"[:r-'′'+1])
		case r == '’':
			plain.WriteByte('\'')
		case '𝐀' <= r && r <= '𝚣':
			plain.WriteByte(latin[int(r-'𝐀')%len(latin)])
		case r == 'ℎ': // the one italic letter outside that block
			plain.WriteByte('h')
		default:
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
