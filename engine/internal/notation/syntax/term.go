package syntax

import (
	"strconv"
	"unicode/utf8"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/pretty"
)

// A printer writes terms into a document.
type printer struct {
	pretty.Doc
	Style
	names   *namer
	free    map[*term.Term]string
	renamed map[term.Symbol]string // functions and constructors
	bound   []lease                // innermost last
	written int                    // characters, counted against Limit
}

func newPrinter(style Style) *printer {
	return &printer{Style: style, names: newNamer(style.Plain), free: map[*term.Term]string{}}
}

// A place is where a term stands, from the loosest to the tightest.
type place uint8

const (
	anywhere    place = iota
	operand           // of == and after :, so no lambda, case, if or let
	beforeColon       // nor x : xs
	argument          // nor an application
)

const indent = 2

func (p *printer) cut() bool { return p.Limit > 0 && p.written > p.Limit }

// room counts text against the limit, and reports whether all of it may be written.
func (p *printer) room(text string) bool {
	if p.Limit == 0 {
		return true
	}
	left := p.Limit - p.written
	if p.written += utf8.RuneCountInString(text); p.cut() && left >= 0 {
		p.Text(string([]rune(text)[:left]) + "…")
	}
	return !p.cut()
}

func (p *printer) text(text string) {
	if p.room(text) {
		p.Text(text)
	}
}

func (p *printer) space(indent int8) {
	if p.room(" ") {
		p.Break(indent)
	}
}

func (p *printer) fill() {
	if p.room(" ") {
		p.Fill(indent)
	}
}

// mark tags what follows as belonging to the node at, and returns the tag to go back to.
func (p *printer) mark(at *marks) (outer uint8) {
	outer = p.Tag
	if p.Tag &^= tagOwn; at != nil && at.here {
		p.Tag = tagOwn | tagWithin
	}
	return outer
}

func (p *printer) term(t *term.Term, in place, at *marks) {
	if p.cut() {
		return
	}
	literal, isLiteral := p.literal(t, at)
	wrap := !isLiteral && in > p.loosest(t, at)
	if wrap {
		p.text("(")
	}
	outer, depth := p.mark(at), len(p.bound)
	if isLiteral {
		p.text(literal)
	} else {
		p.construct(t, at)
	}
	p.unbind(depth)
	if p.Tag = outer; wrap {
		p.text(")")
	}
}

// loosest returns the tightest place in which t needs no parentheses.
func (p *printer) loosest(t *term.Term, at *marks) place {
	switch {
	case t.Kind != term.App && t.Kind != term.Con && len(t.Kids) > 0:
		return anywhere
	case p.isCons(t) && p.closedList(t, at) == nil:
		return operand
	case len(t.Kids) == 0, p.isCons(t), p.Dialect == SLL, p.Dialect == POT && t.Kind == term.Con:
		return argument
	}
	return beforeColon
}

func (p *printer) construct(t *term.Term, at *marks) {
	switch t.Kind {
	case term.Var:
		p.text(p.freeName(t))
	case term.Bound:
		p.text(p.boundName(int(t.Index)))
	case term.Fun:
		if p.text(p.symbol(t.Sym)); p.Dialect == SLL {
			p.text("()")
		}
	case term.Con:
		p.constructor(t, at)
	case term.App:
		p.application(t, at)
	case term.Lam:
		p.text(`\`)
		body, at := p.parameters(t, at)
		p.text(" ->")
		p.hang(body, anywhere, at)
	case term.Case:
		p.caseOf(t, at)
	case term.If:
		p.conditional(t, at)
	case term.Let, term.Letrec:
		p.let(t, at)
	}
}

func (p *printer) freeName(v *term.Term) string {
	name, known := p.free[v]
	if !known {
		if p.Name != nil {
			name = p.Name(v)
			p.names.taken[name] = true
		} else {
			name = p.names.variable(v.Sym).name
		}
		p.free[v] = name
	}
	return name
}

func (p *printer) boundName(index int) string {
	if index >= len(p.bound) { // in a piece of a term
		return "#" + strconv.Itoa(index-len(p.bound))
	}
	return p.bound[len(p.bound)-1-index].name
}

func (p *printer) symbol(sym term.Symbol) string {
	if name, changed := p.renamed[sym]; changed {
		return name
	}
	if name := sym.String(); sym.IsChar() {
		return quote(name[1:len(name)-1], '\'', p.Plain)
	}
	return sym.String()
}

func (p *printer) bind(hint term.Symbol) string {
	p.bound = append(p.bound, p.names.variable(hint))
	return p.bound[len(p.bound)-1].name
}

func (p *printer) unbind(depth int) {
	for last := len(p.bound) - 1; last >= depth; last-- {
		p.names.release(p.bound[last])
		p.bound = p.bound[:last]
	}
}

func (p *printer) constructor(t *term.Term, at *marks) {
	switch {
	case p.isCons(t):
		p.list(t, at)
	case p.Dialect == SLL || p.Dialect == POT:
		if p.text(p.symbol(t.Sym)); len(t.Kids) > 0 {
			p.tuple(t, 0, at)
		}
	default:
		p.Open()
		p.text(p.symbol(t.Sym))
		p.arguments(t, 0, at)
		p.Close()
	}
}

func (p *printer) application(t *term.Term, at *marks) {
	p.Open()
	switch head := t.Kids[0]; head.Kind {
	case term.Con: // or it would take the arguments as fields
		p.parenthesised(head, at.kid(0))
	case term.Fun:
		outer := p.mark(at.kid(0))
		p.text(p.symbol(head.Sym))
		p.Tag = outer
	default:
		p.term(head, argument, at.kid(0))
	}
	if p.Dialect == SLL {
		p.tuple(t, 1, at)
	} else {
		p.arguments(t, 1, at)
	}
	p.Close()
}

func (p *printer) parenthesised(t *term.Term, at *marks) {
	p.text("(")
	p.term(t, anywhere, at)
	p.text(")")
}

// arguments writes t's kids from the first on, each after a space.
func (p *printer) arguments(t *term.Term, first int, at *marks) {
	for i := first; i < len(t.Kids) && !p.cut(); i++ {
		kid, last := t.Kids[i], i == len(t.Kids)-1
		if last && (hangs(kid) || len(t.Kids) == first+1 && t.Kind == term.Con && kid.Depth()%8 != 0) {
			p.text(" ")
		} else {
			p.fill()
		}
		// In POT, a bare constructor would take a parenthesis after it for its fields.
		if p.Dialect == POT && kid.Kind == term.Con && len(kid.Kids) == 0 && !last && p.mayStartWithParenthesis(t.Kids[i+1]) {
			p.parenthesised(kid, at.kid(i))
		} else {
			p.term(kid, argument, at.kid(i))
		}
	}
}

func (p *printer) mayStartWithParenthesis(t *term.Term) bool {
	return t.Kind == term.Con && len(t.Kids) == 0 || p.loosest(t, nil) < argument
}

// tuple writes t's kids from the first on, between parentheses and commas.
func (p *printer) tuple(t *term.Term, first int, at *marks) {
	p.Open()
	p.text("(")
	for i := first; i < len(t.Kids) && !p.cut(); i++ {
		if i > first {
			p.text(",")
			p.fill()
		}
		p.term(t.Kids[i], anywhere, at.kid(i))
	}
	p.text(")")
	p.Close()
}

// parameters binds and writes the variables of the lambdas that t starts with, and returns their body.
func (p *printer) parameters(t *term.Term, at *marks) (*term.Term, *marks) {
	for gap := ""; t.Kind == term.Lam && !p.cut(); gap = " " {
		p.mark(at)
		p.text(gap + p.bind(t.Sym))
		t, at = t.Kids[0], at.kid(0)
	}
	return t, at
}

// hangs reports whether t can start on a line that is already begun, because it breaks into a block.
func hangs(t *term.Term) bool {
	for t.Kind == term.Lam {
		t = t.Kids[0]
	}
	return t.Kind == term.Case && t.Kids[0].Size() <= 6
}

// hang writes what follows = or ->, on the next line if it is too long for this one.
func (p *printer) hang(t *term.Term, in place, at *marks) {
	p.Open()
	if hangs(t) && p.Dialect != POT {
		p.text(" ")
	} else {
		p.space(indent)
	}
	p.term(t, in, at)
	p.Close()
}
