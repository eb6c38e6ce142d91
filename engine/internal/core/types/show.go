package types

import (
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
)

// Show writes t. Its variables are called params or, past those, a, b, c and so on.
func Show(t *term.Type, params []term.Symbol) string { return show(t, params, anywhere) }

// ShowField writes t as it stands after a constructor.
func ShowField(t *term.Type, params []term.Symbol) string { return show(t, params, asArgument) }

type place uint8

const (
	anywhere place = iota
	beforeArrow
	asArgument
)

func show(t *term.Type, params []term.Symbol, at place) string {
	var text strings.Builder
	write(&text, t, params, at)
	return text.String()
}

func write(text *strings.Builder, t *term.Type, params []term.Symbol, at place) {
	switch {
	case t.IsVar() && t.Var < len(params):
		text.WriteString(params[t.Var].String())
	case t.IsVar():
		text.WriteRune('a' + rune(t.Var%26))
		if t.Var >= 26 {
			text.WriteString(strconv.Itoa(t.Var / 26))
		}
	case t.Name == term.Arrow && at >= beforeArrow, len(t.Args) > 0 && at == asArgument:
		text.WriteByte('(')
		write(text, t, params, anywhere)
		text.WriteByte(')')
	case t.Name == term.Arrow:
		write(text, t.Args[0], params, beforeArrow)
		text.WriteString(" -> ")
		write(text, t.Args[1], params, anywhere)
	default:
		text.WriteString(t.Name.String())
		for _, arg := range t.Args {
			text.WriteByte(' ')
			write(text, arg, params, asArgument)
		}
	}
}
