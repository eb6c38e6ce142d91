// Package naming gives printers their names and their quoted text.
//
// A variable is named after its hint, and numbered if that name is already in
// scope. No name is ever shadowed, so none can be captured.
package naming

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"residua/engine/internal/core/term"
)

// A Namer hands out names that differ from all that are in scope.
type Namer struct {
	Taken    map[string]bool
	Reserved func(name string) bool // the notation's keywords
	ASCII    bool

	tried map[string]int // for each stem, the numbers up to this one are taken
}

// New returns a Namer with nothing in scope.
func New(reserved func(string) bool) *Namer {
	return &Namer{Taken: map[string]bool{}, Reserved: reserved, tried: map[string]int{}}
}

// A Lease is a name in use, and what it takes to give it back.
type Lease struct {
	Name  string
	stem  string
	tried int
}

// Variable takes a name that starts as a variable's does.
func (n *Namer) Variable(hint string) Lease {
	if initial, _ := utf8.DecodeRuneInString(hint); hint == "" || hint == "_" {
		hint = "x"
	} else if unicode.IsUpper(initial) {
		hint = string(unicode.ToLower(initial)) + hint[utf8.RuneLen(initial):]
	}
	if strings.HasPrefix(hint, "$") {
		hint = "v" + hint[1:]
	}
	return n.Take(hint)
}

// Free reports whether Take would give the name unchanged.
func (n *Namer) Free(name string) bool {
	return !n.Taken[name] && !n.Reserved(name) && (!n.ASCII || ASCII(name) == name)
}

// Take takes the name, or the first that is free of its numbered forms.
func (n *Namer) Take(name string) Lease {
	if n.ASCII {
		name = ASCII(name)
	}
	l := Lease{Name: name}
	if !n.Free(name) {
		l.stem = strings.TrimRight(name, "0123456789'")
		if l.stem == "$" {
			l.stem = name
		}
		l.tried = n.tried[l.stem]
		for number := l.tried + 1; l.Name == name || n.Taken[l.Name] || n.Reserved(l.Name); number++ {
			l.Name, n.tried[l.stem] = l.stem+strconv.Itoa(number), number
		}
	}
	n.Taken[l.Name] = true
	return l
}

// Release gives back the most recent lease that is still held.
func (n *Namer) Release(l Lease) {
	delete(n.Taken, l.Name)
	if l.stem != "" {
		n.tried[l.stem] = l.tried
	}
}

// Forget gives back names, in any order.
func (n *Namer) Forget(names []string) {
	for _, name := range names {
		delete(n.Taken, name)
	}
	clear(n.tried)
}

// TakeAll gives each symbol a name: its own to as many as it can, and to the
// others one that is made from what respell makes of it.
func (n *Namer) TakeAll(symbols []term.Symbol, respell func(name string) string) map[term.Symbol]string {
	names := make(map[term.Symbol]string, len(symbols))
	for _, sym := range symbols {
		if name := sym.String(); n.Free(name) {
			names[sym] = n.Take(name).Name
		}
	}
	for _, sym := range symbols {
		if names[sym] == "" {
			names[sym] = n.Take(respell(sym.String())).Name
		}
	}
	return names
}

// ASCII spells other letters by their code points, in the case of the first.
func ASCII(name string) string {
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

// Quote writes characters between quotes, so that every notation reads them back.
func Quote(mark rune, ascii bool, characters ...term.Symbol) string {
	var quoted strings.Builder
	quoted.WriteRune(mark)
	numeric := false
	for _, character := range characters {
		code, _ := character.Value().Int64()
		r := rune(code)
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
