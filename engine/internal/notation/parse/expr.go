package parse

import (
	"strconv"
	"unicode/utf8"

	"residua/engine/internal/core/term"
)

func (p *parser) enter() {
	p.depth++
	p.limit(p.depth, p.span(p.peek()))
}

func (p *parser) leave() { p.depth-- }

// expr reads an expression that is a part of another, and so one level deeper.
func (p *parser) expr() *Expr {
	p.enter()
	first := p.peek()
	e := p.operators(first, p.application())
	p.leave()
	return e
}

// operators reads what may follow the operand that starts at first.
func (p *parser) operators(first *token, e *Expr) *Expr {
	if e = p.prefix(first, e); !p.accept(tEqual) {
		return e
	}
	p.enter()
	second := p.peek()
	right := p.prefix(second, p.application())
	p.leave()
	if t := p.peek(); t.kind == tEqual {
		p.fail(p.span(t), "`==` does not chain; put one comparison in parentheses")
	}
	return p.node(Equal, first, e, right)
}

// prefix reads "x : y : rest" after its first operand.
func (p *parser) prefix(first *token, e *Expr) *Expr {
	if e = p.backticks(first, e); p.peek().kind != tColon {
		return e
	}
	operands := []*Expr{e}
	for p.accept(tColon) {
		start := p.peek()
		operands = append(operands, p.backticks(start, p.application()))
		p.limit(len(operands), p.since(first))
	}
	return p.node(Prefix, first, operands...)
}

// backticks reads "a `f` b" after its first operand.
func (p *parser) backticks(first *token, e *Expr) *Expr {
	depth := p.depth
	for p.dialect == HLL && p.accept(tBacktick) {
		p.enter()
		if !p.peek().isName() {
			p.unexpected("a name between backticks")
		}
		function := p.word()
		p.expect(tBacktick, "a closing backtick")
		e = p.apply(first, function, []*Expr{e, p.application()}, true)
	}
	p.depth = depth
	return e
}

func (p *parser) application() *Expr {
	first := p.peek()
	if e := p.openEnded(); e != nil {
		return e
	}
	head := p.atom()
	var args []*Expr
	for p.dialect != SLL && !p.atBoundary() {
		if p.peek().startsAtom() {
			args = append(args, p.argument())
			continue
		}
		if last := p.openEnded(); last != nil {
			args = append(args, last)
		}
		break
	}
	return p.apply(first, head, args, first.kind == tUpper && p.dialect == HLL)
}

// argument reads an atom. Parentheses count as a level only here, where they
// cannot be redundant, so that any term within the limit reads back.
func (p *parser) argument() *Expr {
	p.enter()
	e := p.atom()
	p.leave()
	return e
}

// apply gives head its arguments. They are a constructor's fields if it is bare.
func (p *parser) apply(first *token, head *Expr, args []*Expr, bare bool) *Expr {
	switch {
	case len(args) == 0:
		return head
	case bare && head.Kind == Con:
		head.Kids, head.Span = args, p.since(first)
		return head
	}
	return p.node(App, first, append([]*Expr{head}, args...)...)
}

func (p *parser) atom() *Expr {
	switch t := p.peek(); t.kind {
	case tLower, tUpper:
		return p.named()
	case tNumber:
		return p.number()
	case tChar:
		return p.char(p.next(), t.text)
	case tString:
		return p.string()
	case tOpenList:
		return p.list()
	case tOpen:
		return p.parenthesised()
	}
	p.unexpected("an expression")
	return nil
}

func (p *parser) word() *Expr {
	if p.peek().kind == tUpper {
		return p.node(Con, p.next())
	}
	return p.node(Var, p.next())
}

func (p *parser) named() *Expr {
	first := p.peek()
	e := p.word()
	switch next := p.peek(); {
	case next.kind == tOpen && (p.dialect == SLL || p.dialect == POT && e.Kind == Con):
		if e.Kind == Var {
			e.Kind = Call
		}
		e.Kids = p.arguments()
		e.Span = p.since(first)
	case next.kind == tAt && e.Kind == Var:
		p.next()
		return p.node(As, first, p.argument())
	}
	return e
}

// arguments reads expressions between brackets and commas.
func (p *parser) arguments() (args []*Expr) {
	b := p.open()
	for more := p.peek().nesting() >= 0; more; more = p.accept(tComma) {
		args = append(args, p.expr())
	}
	switch t := p.peek(); {
	case t.kind == tBar && p.dialect == HLL:
		p.unsupported(t, "list comprehensions are", "write the recursion out")
	case t.startsAtom() && t.opens == opensNothing:
		p.unexpected("`,` or a closing bracket")
	}
	p.close(b)
	return args
}

func (p *parser) parenthesised() *Expr {
	b := p.open()
	first := p.peek()
	if p.dialect == HLL && (first.kind == tColon || first.kind == tEqual) {
		p.unsupported(first, "operator sections are", "write a lambda")
	}
	if first.kind == tClose && p.dialect == HLL {
		p.unsupported(b.opening, "tuples and `()` are", "use a constructor, as in `Unit`")
	}
	e := p.operators(first, p.application())
	p.refuseTuple()
	p.close(b)
	return e
}

func (p *parser) refuseTuple() {
	if t := p.peek(); t.kind == tComma && p.dialect == HLL {
		p.unsupported(t, "tuples are", "use a constructor, as in `Pair a b`, and write a call as `f a b`")
	}
}

func (p *parser) list() *Expr {
	first := p.peek()
	e := p.node(List, first, p.arguments()...)
	p.limit(len(e.Kids), e.Span)
	return e
}

func (p *parser) string() *Expr {
	t := p.next()
	p.limit(utf8.RuneCountInString(t.text), p.span(t))
	e := p.node(List, t)
	for _, r := range t.text {
		e.Kids = append(e.Kids, p.char(t, string(r)))
	}
	return e
}

func (p *parser) char(t *token, text string) *Expr {
	e := p.node(Char, t)
	e.Value, _ = utf8.DecodeRuneInString(text)
	return e
}

// number reads a numeral, or one of POT's ranges.
func (p *parser) number() *Expr {
	first := p.next()
	e := p.node(Number, first)
	e.Value = p.value(first)
	if p.dialect != POT || !p.accept(tRange) {
		return e
	}
	last := p.value(p.expect(tNumber, "the end of the range"))
	e.Kind, e.Span = Range, p.since(first)
	e.Kids = []*Expr{{Kind: Number, Span: e.Span, Value: last}}
	return e
}

func (p *parser) value(t *token) int32 {
	value, err := strconv.Atoi(t.text)
	if err != nil {
		value = term.MaxNesting + 1
	}
	p.limit(value, p.span(t))
	return int32(value)
}
