package parse

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/lex"
)

func (p *parser) localDecls() (decls []*ast.Decl) {
	p.block(func() { decls = p.binding(decls, false) })
	return decls
}

// binding adds to decls a fixity, a signature or an equation. At the top level it may be a bare expression.
func (p *parser) binding(decls []*ast.Decl, top bool) []*ast.Decl {
	start := p.raw().Start
	if p.is("infix") || p.is("infixl") || p.is("infixr") {
		return append(decls, p.fixity())
	}
	left := p.chain()
	if left.Kind == ast.Var && (p.is(",") || p.is("::")) {
		d := &ast.Decl{Kind: ast.Signature, Names: []*ast.Node{left}}
		for p.accept(",") {
			d.Names = append(d.Names, p.variable())
		}
		p.expect("::")
		d.Scheme = p.scheme()
		d.Span = p.since(start)
		if decls = append(decls, d); len(d.Names) > 1 || !p.is("=") {
			return decls
		}
	}
	if top && !p.is("=") && !p.is("|") {
		goal := p.annotated(left)
		return append(decls, &ast.Decl{Kind: ast.Expression, Span: p.since(start), Clauses: []*ast.Clause{ast.Plain(goal.Span, goal)}})
	}
	name, patterns := p.head(left)
	clause := p.clause(start, "=", patterns...)
	if name == nil {
		return append(decls, p.patternBinding(left, clause)...)
	}
	if n := len(decls); n > 0 && decls[n-1].Kind == ast.Value && decls[n-1].Name.Name == name.Name {
		last := decls[n-1]
		if had := len(last.Clauses[0].Patterns); had != len(patterns) {
			p.fail(left.Span, "this equation for %s has %s, but the first has %d", source.Quote(name.Name), source.Count(len(patterns), "parameter"), had)
		} else if had > 0 {
			last.Clauses, last.Names, last.Span = append(last.Clauses, clause), append(last.Names, name), last.Span.To(clause.Span)
			return decls
		}
	}
	return append(decls, &ast.Decl{Kind: ast.Value, Span: clause.Span, Name: name, Names: []*ast.Node{name}, Clauses: []*ast.Clause{clause}})
}

// head splits the left side of an equation into the function's name and its patterns. A pattern binding has no name.
func (p *parser) head(left *ast.Node) (name *ast.Node, patterns []*ast.Node) {
	switch left.Kind {
	case ast.Var:
		if left.Qualifier != "" {
			p.fail(left.Span, "a name that is being defined takes no qualifier")
		}
		return left, nil
	case ast.App:
		if name, patterns = p.head(left.Kids[0]); name != nil {
			return name, append(patterns, left.Kids[1:]...)
		}
	case ast.Chain:
		isOperator := false
		for i, kid := range left.Kids {
			if isOperator && kid.Kind == ast.Var {
				return kid, []*ast.Node{subchain(left.Kids[:i]), subchain(left.Kids[i+1:])}
			}
			isOperator = !isOperator && kid.Kind != ast.Minus
		}
	}
	return nil, nil
}

func subchain(kids []*ast.Node) *ast.Node {
	if len(kids) == 1 {
		return kids[0]
	}
	return &ast.Node{Kind: ast.Chain, Span: kids[0].Span.To(kids[len(kids)-1].Span), Kids: kids}
}

// maxBinders bounds a pattern binding, which is matched once for each of its variables.
const maxBinders = 200

// patternBinding names the right side, and defines each variable as a selection from it.
func (p *parser) patternBinding(pattern *ast.Node, clause *ast.Clause) []*ast.Decl {
	define := func(name *ast.Node, c *ast.Clause) *ast.Decl {
		return &ast.Decl{Kind: ast.Value, Span: clause.Span, Name: name, Names: []*ast.Node{name}, Clauses: []*ast.Clause{c}}
	}
	strict := pattern.Kind == ast.Bang
	if strict && pattern.Kids[0].Kind == ast.Var {
		d := define(pattern.Kids[0], clause)
		d.Strict = true
		return []*ast.Decl{d}
	}
	at, unique := pattern.Span, strconv.Itoa(int(pattern.Span.Start))
	whole := &ast.Node{Kind: ast.Var, Span: at, Name: ast.Invented("parts", unique)}
	selection := func(name, result *ast.Node) *ast.Decl {
		match := &ast.Node{Kind: ast.Case, Span: at, Kids: []*ast.Node{whole}, Detail: &ast.Detail{Clauses: []*ast.Clause{ast.Plain(at, result, pattern)}}}
		return define(name, ast.Plain(at, match))
	}
	decls := []*ast.Decl{define(whole, clause)}
	pattern.Binders(func(v *ast.Node) {
		name := &ast.Node{Kind: ast.Var, Span: v.Span, Name: v.Name}
		if decls = append(decls, selection(name, name)); len(decls) > maxBinders {
			p.fail(at, "this pattern binds more variables than the limit of %d", maxBinders)
		}
	})
	if strict || len(decls) == 1 {
		matched := selection(&ast.Node{Kind: ast.Var, Span: at, Name: ast.Invented("matched", unique)}, ast.Library(ast.Con, at, "()"))
		matched.Strict = strict
		decls = append(decls, matched)
	}
	return decls
}

func (p *parser) fixity() *ast.Decl {
	word := p.next()
	d := &ast.Decl{Kind: ast.Fixity, Fixity: legend.Default}
	d.Fixity.Side = legend.Side(slices.Index([]string{"infixl", "infixr", "infix"}, word.Text))
	if t := p.peek(); t.Kind == lex.Integer {
		if p.next(); len(t.Text) > 1 {
			p.fail(p.span(t), "a precedence is from 0 to 9")
		}
		d.Fixity.Level = int(t.Text[0] - '0')
	}
	for more := true; more; more = p.accept(",") {
		if !p.atOperator() {
			p.unexpected("an operator")
		}
		d.Names = append(d.Names, p.operator())
	}
	d.Span = p.since(word.Start)
	return d
}
