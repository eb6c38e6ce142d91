package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

// A namer hands out names that differ from all that are in scope.
type namer struct {
	ascii bool
	taken map[string]bool
	tried map[string]int // for each stem, the numbers up to this one are taken
}

func newNamer(ascii bool) *namer {
	return &namer{ascii: ascii, taken: map[string]bool{}, tried: map[string]int{}}
}

// A lease is a name in use, and what it takes to give it back.
type lease struct {
	name, stem string
	tried      int
}

// variable takes a name for a variable or a function. It avoids the keywords of every notation.
func (n *namer) variable(hint term.Symbol) lease {
	name := hint.String()
	if initial, _ := utf8.DecodeRuneInString(name); name == "" || name == "_" {
		name = "x"
	} else if unicode.IsUpper(initial) {
		name = string(unicode.ToLower(initial)) + name[utf8.RuneLen(initial):]
	}
	if strings.HasPrefix(name, "$") {
		name = "v" + name[1:]
	}
	return n.take(name, parse.HLL)
}

func (n *namer) take(name string, dialect Dialect) lease {
	if n.ascii {
		name = asciiName(name)
	}
	l := lease{name: name}
	if n.taken[name] || parse.Reserved(name, dialect) {
		l.stem = strings.TrimRight(name, "0123456789'")
		if l.stem == "$" {
			l.stem = name
		}
		l.tried = n.tried[l.stem]
		for number := l.tried + 1; l.name == name || n.taken[l.name]; number++ {
			l.name, n.tried[l.stem] = l.stem+strconv.Itoa(number), number
		}
	}
	n.taken[l.name] = true
	return l
}

// release gives back the most recent lease that is still held.
func (n *namer) release(l lease) {
	delete(n.taken, l.name)
	if l.stem != "" {
		n.tried[l.stem] = l.tried
	}
}

// asciiName spells other letters by their code points, in the case of the first.
func asciiName(name string) string {
	var ascii strings.Builder
	for i, r := range name {
		switch {
		case r < utf8.RuneSelf:
			ascii.WriteRune(r)
		case i == 0 && (unicode.IsUpper(r) || unicode.IsTitle(r)):
			fmt.Fprintf(&ascii, "U%04x", r)
		default:
			fmt.Fprintf(&ascii, "u%04x", r)
		}
	}
	return ascii.String()
}

// renameAll gives each symbol a name, and its own to as many as it can.
func (n *namer) renameAll(symbols []term.Symbol) map[term.Symbol]string {
	names := make(map[term.Symbol]string, len(symbols))
	for _, sym := range symbols {
		if name := sym.String(); !n.taken[name] && !parse.Reserved(name, parse.HLL) && (!n.ascii || asciiName(name) == name) {
			names[sym] = n.take(name, parse.HLL).name
		}
	}
	for _, sym := range symbols {
		if names[sym] == "" {
			names[sym] = n.take(sym.String(), parse.HLL).name
		}
	}
	return names
}

// quote writes characters between quotes, so that the lexer reads them back.
func quote(text string, mark rune, ascii bool) string {
	var quoted strings.Builder
	quoted.WriteRune(mark)
	numeric := false
	for _, r := range text {
		if numeric && '0' <= r && r <= '9' {
			quoted.WriteString(`\&`)
		}
		numeric = false
		switch i := strings.IndexRune("\n\t\r", r); {
		case r == mark || r == '\\':
			quoted.WriteString(`\` + string(r))
		case i >= 0:
			quoted.WriteString(`\` + "ntr"[i:i+1])
		case !unicode.IsPrint(r) || ascii && r >= utf8.RuneSelf:
			quoted.WriteString(`\` + strconv.Itoa(int(r)))
			numeric = true
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteRune(mark)
	return quoted.String()
}
