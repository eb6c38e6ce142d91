package syntax

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/naming"
)

// ValueStyle is [Unit.Style] with every literal, as suits inputs and results.
func (u *Unit) ValueStyle() Style {
	style := u.Style()
	if style.lists = true; u.Legend != nil { // in Haskell, 1 is never Succ Zero
		return style
	}
	for _, names := range [][2]string{{"Z", "S"}, {"Zero", "Succ"}} {
		zero, succ := term.Intern(names[0]), term.Intern(names[1])
		if style.zero == (term.Symbol{}) && slices.ContainsFunc(u.Program.Constructors, func(c term.Constructor) bool {
			return c.Name == zero || c.Name == succ
		}) {
			style.zero, style.succ = zero, succ
		}
	}
	return style
}

// ShowValue writes a result on one line, however long or deep it is. A position
// that failed is "undefined", and one that was not evaluated is "...". A function
// that was applied is written with the text that argument gives for its part.
func ShowValue(v eval.Value, style Style, argument func(eval.Ref) string) string {
	w := valueWriter{Value: v, Style: style, argument: argument, pending: []piece{{at: eval.Root}}, empty: nilName, cons: consName}
	if style.legend != nil {
		w.empty, w.cons = "[]", ":"
	}
	for len(w.pending) > 0 {
		next := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		if next.text != "" {
			w.out.WriteString(next.text)
			continue
		}
		mark := len(w.pending)
		w.expand(next.at, next.in)
		slices.Reverse(w.pending[mark:])
	}
	return w.out.String()
}

type valueWriter struct {
	eval.Value
	Style
	argument func(eval.Ref) string
	pending  []piece
	out      strings.Builder

	empty, cons string // the constructors of lists
}

// A piece is a text or, without one, a position.
type piece struct {
	text string
	at   eval.Ref
	in   place
}

func (w *valueWriter) text(text string) { w.pending = append(w.pending, piece{text: text}) }
func (w *valueWriter) value(r eval.Ref, in place) {
	w.pending = append(w.pending, piece{at: r, in: in})
}

// is reports whether the position r holds the constructor.
func (w *valueWriter) is(r eval.Ref, name string, arity int) bool {
	head := w.Heads[r]
	return head.Status == eval.Constructed && w.Constructors[head.Con].Arity == arity && w.Constructors[head.Con].Name.String() == name
}

func (w *valueWriter) expand(r eval.Ref, in place) {
	switch head := w.Heads[r]; {
	case head.Status == eval.Function && w.Heads[head.Parts].Status == eval.Skipped:
		w.text("<function>")
	case head.Status == eval.Function:
		w.text("<function from " + w.argument(head.Parts) + " to ")
		w.value(head.Parts, anywhere)
		w.text(">")
	case head.Status.Failed():
		w.text("undefined")
	case head.Status != eval.Constructed:
		w.text("...")
	case w.is(r, w.empty, 0) || w.is(r, w.cons, 2):
		w.list(r, in)
	case w.is(r, w.zero.String(), 0) || w.is(r, w.succ.String(), 1):
		w.numeral(r, in)
	default:
		w.constructor(w.Constructors[head.Con], head.Parts, in)
	}
}

func (w *valueWriter) list(r eval.Ref, in place) {
	var elements []eval.Ref
	for ; w.is(r, w.cons, 2); r = w.Heads[r].Parts + 1 {
		elements = append(elements, w.Heads[r].Parts)
	}
	if !w.is(r, w.empty, 0) {
		w.bracketed(in > operand, func() {
			for _, element := range elements {
				w.value(element, beforeColon)
				w.text(" : ")
			}
			w.value(r, operand)
		})
		return
	}
	if text, ok := w.string(elements); ok {
		w.text(text)
		return
	}
	w.text("[")
	w.commas(elements)
	w.text("]")
}

func (w *valueWriter) string(elements []eval.Ref) (text string, ok bool) {
	var characters []term.Symbol
	for _, r := range elements {
		if w.Heads[r].Status != eval.Constructed || !w.Constructors[w.Heads[r].Con].Name.IsChar() {
			return "", false
		}
		characters = append(characters, w.Constructors[w.Heads[r].Con].Name)
	}
	return naming.Quote('"', false, characters...), len(elements) > 0 && w.Dialect != POT
}

func (w *valueWriter) numeral(r eval.Ref, in place) {
	n := 0
	for ; w.is(r, w.succ.String(), 1); r = w.Heads[r].Parts {
		n++
	}
	switch succ := w.succ.String(); {
	case w.is(r, w.zero.String(), 0):
		w.text(strconv.Itoa(n))
	case w.Dialect != HLL:
		w.text(strings.Repeat(succ+"(", n))
		w.value(r, anywhere)
		w.text(strings.Repeat(")", n))
	default:
		w.bracketed(in == argument, func() {
			w.text(strings.Repeat(succ+" (", n-1) + succ + " ")
			w.value(r, argument)
			if n > 1 {
				w.text(strings.Repeat(")", n-1))
			}
		})
	}
}

func (w *valueWriter) constructor(con term.Constructor, first eval.Ref, in place) {
	name := con.Name.String()
	fields := make([]eval.Ref, con.Arity)
	for i := range fields {
		fields[i] = first + eval.Ref(i)
	}
	switch {
	case con.Name.IsChar():
		w.text(naming.Quote('\'', false, con.Name))
	case con.Name.IsNumber():
		w.bracketed(in == argument && name[0] == '-', func() { w.text(name) })
	case name[0] == '(':
		w.bracketed(true, func() { w.commas(fields) })
	case name[0] == ':' && con.Arity == 2:
		w.bracketed(in > anywhere, func() {
			w.value(fields[0], beforeColon)
			w.text(" " + name + " ")
			w.value(fields[1], beforeColon)
		})
	case con.Arity > 0 && (w.Dialect == SLL || w.Dialect == POT):
		w.text(name + "(")
		w.commas(fields)
		w.text(")")
	default:
		w.bracketed(in == argument && con.Arity > 0, func() {
			w.text(name)
			for _, field := range fields {
				w.text(" ")
				w.value(field, argument)
			}
		})
	}
}

func (w *valueWriter) commas(values []eval.Ref) {
	for i, r := range values {
		if i > 0 {
			w.text(", ")
		}
		w.value(r, anywhere)
	}
}

func (w *valueWriter) bracketed(needed bool, write func()) {
	if needed {
		w.text("(")
	}
	if write(); needed {
		w.text(")")
	}
}
