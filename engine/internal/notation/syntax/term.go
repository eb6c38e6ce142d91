package syntax

import (
	"strconv"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
	"residua/engine/internal/notation/parse"
)

// A printer writes terms into a document.
type printer struct {
	listing.Writer
	Style
	names   *naming.Namer
	free    map[*term.Term]string
	renamed map[term.Symbol]string // functions and constructors
	bound   []naming.Lease         // innermost last
	rules   *clause.Rules          // set if functions are written as clauses
}

func newPrinter(s Style) *printer {
	p := &printer{Style: s, names: naming.New(keywordsOf(HLL)), free: map[*term.Term]string{}}
	p.MaxLength, p.names.ASCII = s.Limit, s.Plain
	return p
}

// keywordsOf tests for a notation's keywords. Those of HLL include all the others'.
func keywordsOf(dialect Dialect) func(string) bool {
	return func(name string) bool { return parse.Reserved(name, dialect) }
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

// mark tags what follows as belonging to the node at, and returns the tag to go back to.
func (p *printer) mark(at *marks) (outer uint8) {
	outer = p.Tag
	if p.Tag &^= listing.Own; at != nil && at.here {
		p.Tag = listing.Own | listing.Within
	}
	return outer
}

func (p *printer) term(t *term.Term, in place, at *marks) {
	if p.Cut() {
		return
	}
	literal, isLiteral := p.literal(t, at)
	wrap := !isLiteral && in > p.loosest(t, at)
	if wrap {
		p.Text("(")
	}
	outer, depth := p.mark(at), len(p.bound)
	if isLiteral {
		p.Text(literal)
	} else {
		p.construct(t, at)
	}
	p.unbind(depth)
	if p.Tag = outer; wrap {
		p.Text(")")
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
		p.Text(p.freeName(t))
	case term.Bound:
		p.Text(p.boundName(int(t.Index)))
	case term.Fun:
		if p.Mention(t.Sym, p.symbol(t.Sym)); p.Dialect == SLL {
			p.Text("()")
		}
	case term.Con:
		p.constructor(t, at)
	case term.App:
		p.application(t, at)
	case term.Prim: // which only Haskell has, but any term can be shown
		p.Open()
		p.Text("(" + t.Sym.String() + ")")
		p.arguments(t, 0, at)
		p.Close()
	case term.Lam:
		p.Text(`\`)
		body, at := p.parameters(t, at)
		p.Text(" ->")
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
			p.names.Taken[name] = true
		} else {
			name = p.names.Variable(v.Sym.String()).Name
		}
		p.free[v] = name
	}
	return name
}

func (p *printer) boundName(index int) string {
	if index >= len(p.bound) { // in a piece of a term
		return "#" + strconv.Itoa(index-len(p.bound))
	}
	return p.bound[len(p.bound)-1-index].Name
}

func (p *printer) symbol(sym term.Symbol) string {
	if name, changed := p.renamed[sym]; changed {
		return name
	}
	if sym.IsChar() {
		return naming.Quote('\'', p.Plain, sym)
	}
	return sym.String()
}

func (p *printer) bind(hint term.Symbol) string {
	p.bound = append(p.bound, p.names.Variable(hint.String()))
	return p.bound[len(p.bound)-1].Name
}

func (p *printer) unbind(depth int) {
	for last := len(p.bound) - 1; last >= depth; last-- {
		p.names.Release(p.bound[last])
		p.bound = p.bound[:last]
	}
}

func (p *printer) constructor(t *term.Term, at *marks) {
	switch {
	case p.isCons(t):
		p.list(t, at)
	case p.Dialect == SLL || p.Dialect == POT:
		if p.Text(p.symbol(t.Sym)); len(t.Kids) > 0 {
			p.tuple(t, 0, at)
		}
	default:
		p.Open()
		p.Text(p.symbol(t.Sym))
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
		p.Mention(head.Sym, p.symbol(head.Sym))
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
	p.Text("(")
	p.term(t, anywhere, at)
	p.Text(")")
}

// arguments writes t's kids from the first on, each after a space.
func (p *printer) arguments(t *term.Term, first int, at *marks) {
	for i := first; i < len(t.Kids) && !p.Cut(); i++ {
		kid, last := t.Kids[i], i == len(t.Kids)-1
		if last && (hangs(kid) || len(t.Kids) == first+1 && t.Kind == term.Con && kid.Depth()%8 != 0) {
			p.Text(" ")
		} else {
			p.Fill(indent)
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
	p.Text("(")
	for i := first; i < len(t.Kids) && !p.Cut(); i++ {
		if i > first {
			p.Text(",")
			p.Fill(indent)
		}
		p.term(t.Kids[i], anywhere, at.kid(i))
	}
	p.Text(")")
	p.Close()
}

// parameters binds and writes the variables of the lambdas that t starts with, and returns their body.
func (p *printer) parameters(t *term.Term, at *marks) (*term.Term, *marks) {
	for gap := ""; t.Kind == term.Lam && !p.Cut(); gap = " " {
		p.mark(at)
		p.Text(gap + p.bind(t.Sym))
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
		p.Text(" ")
	} else {
		p.Break(indent)
	}
	p.term(t, in, at)
	p.Close()
}
