package parse

import (
	"strconv"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
)

func (p *parser) startsAtom(t *lex.Token) bool {
	switch t.Kind {
	case lex.Lower, lex.Upper, lex.Integer, lex.Float, lex.Char, lex.String:
		return true
	case lex.Reserved:
		return t.Text == "(" || t.Text == "[" || t.Text == "_" || t.Text == "!" || t.Text == "~" || t.Text == "@"
	}
	return false
}

func (p *parser) atom() *ast.Node {
	p.enter()
	defer p.leave()
	e := p.simpleAtom()
	for i := 0; p.is("{") && i < maxDepth; i++ {
		e = p.record(e)
	}
	return e
}

func (p *parser) simpleAtom() *ast.Node {
	t := p.peek()
	if !p.startsAtom(t) {
		p.unexpected("an expression")
	}
	if t.Kind == lex.Lower || t.Kind == lex.Upper {
		return p.named(t)
	}
	switch p.next(); {
	case t.Kind == lex.Integer:
		return p.detailed(ast.Number, t.Start, ast.Detail{Value: t.Value()})
	case t.Kind == lex.Float:
		return p.leftOut(t.Start, FloatingPoint)
	case t.Kind == lex.Char:
		return p.detailed(ast.Char, t.Start, ast.Detail{Text: t.Runes()})
	case t.Kind == lex.String:
		return p.detailed(ast.String, t.Start, ast.Detail{Text: t.Runes()})
	case t.Is("("):
		return p.parenthesised(t)
	case t.Is("["):
		return p.bracketed(t)
	case t.Is("!"):
		return p.node(ast.Bang, t.Start, p.atom())
	case t.Is("~"):
		return p.node(ast.Lazy, t.Start, p.atom())
	case t.Is("@"):
		p.typeAtom()
		return p.leftOut(t.Start, "the extension TypeApplications")
	}
	return p.node(ast.Wildcard, t.Start)
}

// FloatingPoint is the Name of the LeftOut node for a number with a point.
const FloatingPoint = "floating point"

func (p *parser) leftOut(start int32, what string) *ast.Node {
	return &ast.Node{Kind: ast.LeftOut, Span: p.since(start), Name: what}
}

func (p *parser) named(t *lex.Token) *ast.Node {
	n := p.name()
	// Only f @T, with a space before and none after, applies to a type.
	if at := p.peek(); t.Kind == lex.Lower && at.Is("@") && (at.Start == t.End || p.ahead(1).Start > at.End) {
		p.next()
		n.Kind, n.Kids = ast.As, []*ast.Node{p.atom()}
		n.Span = p.since(t.Start)
	} else if t.Kind == lex.Lower && at.Kind == lex.Operator && at.Start == t.End && (at.Text == "@~" || at.Text == "@!") {
		p.next()
		mark := map[string]ast.Kind{"@~": ast.Lazy, "@!": ast.Bang}[at.Text]
		n.Kind, n.Kids = ast.As, []*ast.Node{p.node(mark, at.Start+1, p.atom())}
		n.Span = p.since(t.Start)
	}
	return n
}

func (p *parser) record(head *ast.Node) *ast.Node {
	var detail ast.Detail
	margin := p.margin
	p.next()
	p.margin = 0
	p.commas("}", func() {
		if detail.Rest = p.accept(".."); detail.Rest {
			return
		}
		label := p.variable()
		value := &ast.Node{Kind: ast.Var, Span: label.Span, Name: label.Name}
		if p.accept("=") {
			value = p.expr()
		}
		detail.Fields = append(detail.Fields, ast.Field{Label: label, Value: value})
	})
	p.margin = margin
	return p.detailed(ast.Record, head.Span.Start, detail, head)
}

// variable reads a name, or an operator in parentheses.
func (p *parser) variable() *ast.Node {
	if kind := p.ahead(1).Kind; p.is("(") && (kind == lex.Operator || kind == lex.Colon) {
		p.next()
		defer p.expect(")")
	} else if p.peek().Kind != lex.Lower {
		p.unexpected("a name")
	}
	return p.name()
}

func (p *parser) parenthesised(open *lex.Token) *ast.Node {
	if p.atOperator() && (p.peek().Text != "-" || p.peek().Qualifier != "" || p.ahead(1).Is(")")) {
		op := p.operator()
		if p.accept(")") {
			return op
		}
		operand := p.chain()
		p.closing(")", open)
		return p.node(ast.Section, open.Start, append([]*ast.Node{{Kind: ast.Wildcard, Span: op.Span}, op}, links(operand)...)...)
	}
	var parts []*ast.Node // nil where a tuple section leaves a gap
	for more := !p.is(")"); more; more = p.accept(",") {
		var part *ast.Node
		if !p.is(",") && !p.is(")") {
			part = p.component()
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 && p.atOperator() {
		op := p.operator()
		p.closing(")", open)
		return p.node(ast.Section, open.Start, append(links(parts[0]), op, &ast.Node{Kind: ast.Wildcard, Span: op.Span})...)
	}
	if p.closing(")", open); len(parts) == 1 {
		if e := parts[0]; e.Kind != ast.Var && e.Kind != ast.Con && e.Kind != ast.As {
			e.Enclosed, e.Span = true, p.since(open.Start)
		}
		return parts[0]
	}
	return p.tuple(open.Start, parts)
}

// links returns the operands and operators of a section's operand.
func links(e *ast.Node) []*ast.Node {
	if e.Kind == ast.Chain && !e.Enclosed {
		return e.Kids
	}
	return []*ast.Node{e}
}

func (p *parser) component() *ast.Node {
	e := p.expr()
	if p.accept("->") {
		return p.node(ast.View, e.Span.Start, e, p.expr())
	}
	return e
}

// maxTuple is GHC's limit.
const maxTuple = 62

func (p *parser) tuple(start int32, parts []*ast.Node) *ast.Node {
	at := p.since(start)
	if len(parts) > maxTuple {
		p.fail(at, "a tuple has at most %d parts", maxTuple)
	}
	var gaps []*ast.Node
	for i, part := range parts {
		if part == nil {
			parts[i] = &ast.Node{Kind: ast.Var, Span: at, Name: ast.Invented("x", strconv.Itoa(i))}
			gaps = append(gaps, parts[i])
		}
	}
	con := ast.Library(ast.Con, at, ast.Tuple(len(parts)))
	switch len(gaps) {
	case len(parts):
		return con
	case 0:
		return ast.Apply(at, con, parts...)
	}
	return ast.Lambda(at, ast.Plain(at, ast.Apply(at, con, parts...), gaps...))
}

func (p *parser) bracketed(open *lex.Token) *ast.Node {
	if p.accept("]") {
		return ast.Library(ast.Con, p.since(open.Start), "[]")
	}
	elements := []*ast.Node{p.component()}
	if p.accept("|") {
		stmts := p.stmts(p.expr)
		if p.is("|") {
			p.fail(p.span(p.raw()), "a second `|` needs the extension ParallelListComp, which is left out; use `zip`, or a comma")
		}
		p.closing("]", open)
		return p.detailed(ast.Comprehension, open.Start, ast.Detail{Stmts: stmts}, elements[0])
	}
	for p.accept(",") {
		elements = append(elements, p.component())
	}
	if len(elements) > 2 || !p.accept("..") {
		p.closing("]", open)
		return p.node(ast.List, open.Start, elements...)
	}
	name := [...]string{"enumFrom", "enumFromThen"}[len(elements)-1]
	if !p.is("]") {
		name, elements = name+"To", append(elements, p.expr())
	}
	p.closing("]", open)
	return ast.Apply(p.since(open.Start), ast.Library(ast.Var, p.since(open.Start), name), elements...)
}
