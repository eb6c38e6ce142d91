package parse

import (
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
)

func (p *parser) node(kind ast.Kind, start int32, kids ...*ast.Node) *ast.Node {
	return &ast.Node{Kind: kind, Span: p.since(start), Kids: kids}
}

func (p *parser) detailed(kind ast.Kind, start int32, detail ast.Detail, kids ...*ast.Node) *ast.Node {
	return &ast.Node{Kind: kind, Span: p.since(start), Kids: kids, Detail: &detail}
}

// name takes the next token as a variable or a constructor.
func (p *parser) name() *ast.Node {
	t := p.next()
	n := &ast.Node{Kind: ast.Var, Span: p.span(t), Name: t.Text, Qualifier: t.Qualifier, Builtin: t.Text == ":"}
	if t.Kind == lex.Upper || t.Kind == lex.Colon {
		n.Kind = ast.Con
	}
	return n
}

func (p *parser) expr() *ast.Node { return p.annotated(p.chain()) }

func (p *parser) annotated(e *ast.Node) *ast.Node {
	if !p.accept("::") {
		return e
	}
	return p.detailed(ast.Annotated, e.Span.Start, ast.Detail{Scheme: p.scheme()}, e)
}

func (p *parser) atOperator() bool {
	t := p.peek()
	return t.Kind == lex.Operator || t.Kind == lex.Colon || t.Is("`")
}

func (p *parser) operator() *ast.Node {
	if !p.accept("`") {
		return p.name()
	}
	if kind := p.peek().Kind; kind != lex.Lower && kind != lex.Upper {
		p.unexpected("a name between the backquotes")
	}
	name := p.name()
	p.expect("`")
	return name
}

// chain reads operands and operators. It stops before the operator of a left section.
func (p *parser) chain() *ast.Node {
	p.enter()
	defer p.leave()
	start := p.raw().Start
	var kids []*ast.Node
	for links := 0; ; links++ {
		if at := p.raw().Start; p.acceptWord("-") {
			kids = append(kids, p.node(ast.Minus, at))
		}
		operand := p.operand()
		if !p.atOperator() || p.atLeftSection() {
			if kids == nil {
				return operand
			}
			return p.node(ast.Chain, start, append(kids, operand)...)
		}
		if kids = append(kids, operand, p.operator()); links > 2*maxDepth {
			p.fail(operand.Span, "this chain of operators is longer than the limit of %d", 2*maxDepth)
		}
	}
}

func (p *parser) atLeftSection() bool {
	if p.is("`") {
		return p.ahead(3).Is(")")
	}
	return p.ahead(1).Is(")")
}

func (p *parser) operand() *ast.Node {
	start := p.raw().Start
	if e := p.keyworded(); e != nil {
		return e
	}
	head := p.atom()
	if !p.startsAtom(p.peek()) && !p.is("do") && !p.is("\\") {
		return head
	}
	kids := append(make([]*ast.Node, 0, 3), head)
	for p.startsAtom(p.peek()) {
		kids = append(kids, p.atom())
	}
	if p.is("do") || p.is("\\") {
		kids = append(kids, p.keyworded())
	}
	return p.node(ast.App, start, kids...)
}

// keyworded reads an expression that a keyword opens, or returns nil.
func (p *parser) keyworded() *ast.Node {
	start := p.raw().Start
	switch {
	case p.accept("\\"):
		return p.lambda(start)
	case p.accept("let"):
		return p.letIn(start, p.localDecls())
	case p.accept("if"):
		return p.conditional(start)
	case p.accept("case"):
		selector := p.expr()
		p.expect("of")
		return p.detailed(ast.Case, start, ast.Detail{Clauses: p.alternatives()}, selector)
	case p.accept("do"):
		var stmts []ast.Stmt
		p.blockFrom(p.margin, func() { stmts = append(stmts, p.stmt(p.expr)) })
		if n := len(stmts); n == 0 || stmts[n-1].Value == nil || stmts[n-1].Pattern != nil {
			p.fail(p.file.Span(int(start), int(start)+len("do")), "a `do` block must end in an expression, such as `return x`")
		}
		return p.detailed(ast.Do, start, ast.Detail{Stmts: stmts})
	}
	return nil
}

func (p *parser) lambda(start int32) *ast.Node {
	if p.accept("case") {
		clauses := p.alternatives()
		return ast.Lambda(p.since(start), clauses...)
	}
	patterns := []*ast.Node{p.atom()}
	for p.startsAtom(p.peek()) {
		patterns = append(patterns, p.atom())
	}
	p.expect("->")
	body := p.expr()
	return ast.Lambda(p.since(start), ast.Plain(p.since(start), body, patterns...))
}

func (p *parser) letIn(start int32, decls []*ast.Decl) *ast.Node {
	if first := &p.tokens[max(p.opener, 0)]; first.Start == start && first.Column == 1 && p.margin == 1 && !p.raw().Is("in") {
		p.fail(p.span(first), "this `let` has no `in`; at the top of a file, a definition needs neither")
	}
	p.expect("in")
	return p.detailed(ast.Let, start, ast.Detail{Decls: decls}, p.expr())
}

func (p *parser) conditional(start int32) *ast.Node {
	if p.is("|") {
		margin := p.margin
		p.margin = max(margin, p.raw().Column-1) // the guards of an outer one stand further left
		bodies := p.guarded("->")
		p.margin = margin
		return ast.Lambda(p.since(start), &ast.Clause{Span: p.since(start), Bodies: bodies})
	}
	kids := []*ast.Node{p.expr()}
	for _, word := range [...]string{"then", "else"} {
		if p.is(";") && p.ahead(1).Is(word) {
			p.next()
		}
		if t := p.raw(); t.Is(word) && t.Column == p.margin {
			p.opener = p.at // in a do block it may be lined up with the if
		}
		if word == "else" && p.peek().Kind == lex.End && !p.raw().Is(word) {
			p.fail(p.file.Span(int(start), int(start)+len("if")), "this `if` has no `else`; in Haskell both branches are needed")
		}
		p.expect(word)
		kids = append(kids, p.expr())
	}
	return p.node(ast.If, start, kids...)
}

func (p *parser) alternatives() (clauses []*ast.Clause) {
	p.block(func() { clauses = append(clauses, p.clause(p.raw().Start, "->", p.chain())) })
	if clauses == nil && !p.tokens[p.at-1].Is("}") {
		p.unexpected("an alternative, such as `x -> e`,")
	}
	return clauses
}

// clause reads what follows the patterns.
func (p *parser) clause(start int32, sign string, patterns ...*ast.Node) *ast.Clause {
	c := &ast.Clause{Patterns: patterns}
	if p.is("|") {
		c.Bodies = p.guarded(sign)
	} else {
		p.expect(sign)
		if p.is("|") {
			p.fail(p.span(p.raw()), "guards come before the `%s`, as in `f x | x > 0 %s 1`", sign, sign)
		}
		c.Bodies = []ast.Guarded{{Body: p.expr()}}
	}
	c.Where, c.Span = p.where(), p.since(start)
	return c
}

func (p *parser) where() []*ast.Decl {
	if !p.accept("where") {
		return nil
	}
	return p.localDecls()
}

func (p *parser) guarded(sign string) (bodies []ast.Guarded) {
	for p.accept("|") {
		guards := p.stmts(p.chain)
		p.expect(sign)
		bodies = append(bodies, ast.Guarded{Guards: guards, Body: p.expr()})
	}
	return bodies
}

func (p *parser) stmts(value func() *ast.Node) []ast.Stmt {
	stmts := []ast.Stmt{p.stmt(value)}
	for p.accept(",") {
		stmts = append(stmts, p.stmt(value))
	}
	return stmts
}

func (p *parser) stmt(value func() *ast.Node) ast.Stmt {
	if start := p.raw().Start; p.accept("let") {
		decls := p.localDecls()
		if t := p.raw(); t.Is("in") && t.Column == p.margin {
			p.opener = p.at
		}
		if !p.is("in") {
			return ast.Stmt{Decls: decls}
		}
		return ast.Stmt{Value: p.letIn(start, decls)}
	}
	e := value()
	if p.accept("<-") {
		return ast.Stmt{Pattern: e, Value: value()}
	}
	return ast.Stmt{Value: e}
}
