package parse

type tokenKind uint8

const (
	tEnd tokenKind = iota
	tBad           // text says what is wrong
	tLower
	tUpper
	tNumber
	tChar
	tString
	tOperator // one that no notation has

	tOpen
	tClose
	tOpenList
	tCloseList
	tOpenBlock
	tCloseBlock
	tComma
	tSemicolon
	tBacktick
	tLambda
	tArrow
	tDefine
	tEqual
	tColon
	tHasType
	tBar
	tDot
	tRange
	tAt

	// The lexer gives keywords as tLower: which words are reserved depends on the notation.
	tCase
	tOf
	tLet
	tLetrec
	tIn
	tIf
	tThen
	tElse
	tWhere
	tData
	tImport
	tDo
)

// An opener is what a token begins, judging by the rest of its line.
type opener uint8

const (
	opensNothing    opener = iota
	opensDefinition        // f p q =
	opensBranch            // C x y ->
	opensSignature         // f ::
)

type token struct {
	kind       tokenKind
	first      bool // on its line
	opens      opener
	column     int32 // from 0, with tab stops every 8
	start, end int32
	text       string // with ligatures, primes and escapes resolved
}

func (t *token) is(word string) bool { return t.kind == tLower && t.text == word }

func (t *token) isName() bool { return t.kind == tLower || t.kind == tUpper }

func (t *token) startsAtom() bool {
	switch t.kind {
	case tLower, tUpper, tNumber, tChar, tString, tOpen, tOpenList:
		return true
	}
	return false
}

// nesting returns 1 for an opening bracket and -1 for a closing one.
func (t *token) nesting() int {
	switch t.kind {
	case tOpen, tOpenList, tOpenBlock:
		return 1
	case tClose, tCloseList, tCloseBlock:
		return -1
	}
	return 0
}

func punctuation(r rune) tokenKind {
	switch r {
	case '(':
		return tOpen
	case ')':
		return tClose
	case '[':
		return tOpenList
	case ']':
		return tCloseList
	case '{':
		return tOpenBlock
	case '}':
		return tCloseBlock
	case ',':
		return tComma
	case ';', '\u037e':
		return tSemicolon
	case '`':
		return tBacktick
	case '\\', 'λ', '𝜆':
		return tLambda
	case '→', '⇒', '⟶', '⟹', '↦':
		return tArrow
	case '∷':
		return tHasType
	case '∣':
		return tBar
	}
	return tBad
}

func operator(text string) tokenKind {
	switch text {
	case "->", "=>", "−>", "–>":
		return tArrow
	case "=":
		return tDefine
	case "==":
		return tEqual
	case ":":
		return tColon
	case "::":
		return tHasType
	case "|":
		return tBar
	case ".":
		return tDot
	case "..":
		return tRange
	case "@":
		return tAt
	}
	return tOperator
}

// keyword returns the kind of a word in a notation: tLower unless it is reserved.
func keyword(word string, dialect Dialect) tokenKind {
	kind := keywords[word]
	switch {
	case kind == tEnd,
		dialect == SLL && (kind < tIf || kind > tWhere),
		dialect == POT && kind >= tIf && kind != tImport:
		return tLower
	}
	return kind
}

var keywords = map[string]tokenKind{
	"case": tCase, "of": tOf, "let": tLet, "letrec": tLetrec, "in": tIn, "if": tIf, "then": tThen, "else": tElse,
	"where": tWhere, "data": tData, "newtype": tData, "import": tImport, "do": tDo,
}

// Reserved reports whether a printer must avoid word as a name.
func Reserved(word string, dialect Dialect) bool {
	return word == "_" || keyword(word, dialect) != tLower
}
