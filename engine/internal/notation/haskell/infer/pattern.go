package infer

import (
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// function checks clauses against a type. The name is "" for a λ.
func (c *checker) function(at source.Span, name string, clauses []*ast.Clause, want *typed.Type) *typed.Expr {
	arity := 1
	if len(clauses) > 0 {
		arity = len(clauses[0].Patterns)
	}
	params, result := make([]*typed.Type, arity), want
	for i := range params {
		if params[i], result = c.asFunction(at, result); params[i] == nil {
			var p typed.Printer
			if name == "" {
				fail(at, "type mismatch: this is a function of %s, but `%s` is expected here", source.Count(arity, "argument"), p.Type(want))
			}
			fail(clauses[0].Patterns[i].Span, "this equation gives %s %s, but its type `%s` takes %s", quote(name), source.Count(arity, "parameter"), p.Type(want), source.Count(i, "argument"))
		}
	}
	checked := c.clauses(clauses, params, result)
	if name != "" && arity > 0 && len(clauses) > 0 {
		head := clauses[0].Span
		head.End = clauses[0].Patterns[arity-1].Span.End
		c.cover(head, name, clauses, checked)
	}
	return &typed.Expr{Kind: typed.Function, Span: at, Detail: &typed.Detail{Clauses: checked}}
}

func (c *checker) clauses(clauses []*ast.Clause, params []*typed.Type, result *typed.Type) []*typed.Clause {
	checked := make([]*typed.Clause, len(clauses))
	for i, clause := range clauses {
		outside := len(c.trail)
		checked[i] = &typed.Clause{Patterns: c.patterns(clause.Patterns, params), Where: c.local(clause.Where)}
		for _, guarded := range clause.Bodies {
			mark := len(c.trail)
			guards := c.stmts(guarded.Guards, func(t *typed.Type) *typed.Type { return t })
			checked[i].Bodies = append(checked[i].Bodies, typed.Guarded{Guards: guards, Body: c.expr(guarded.Body, result)})
			c.release(mark)
		}
		c.release(outside)
	}
	return checked
}

// stmts checks guards or qualifiers, and leaves their variables in scope. The type right of a <- is from(the pattern's).
func (c *checker) stmts(stmts []ast.Stmt, from func(*typed.Type) *typed.Type) (checked []typed.Stmt) {
	for _, s := range stmts {
		switch {
		case len(checked) > maxDepth:
			fail(c.module.syntax.File.Span(0, 0), "a clause or a comprehension has more guards in a row than the limit of %d", maxDepth)
		case s.Value == nil:
			checked = append(checked, typed.Stmt{Bindings: c.local(s.Decls)})
		case s.Pattern == nil:
			checked = append(checked, typed.Stmt{Value: c.expr(s.Value, c.Type("Bool").Type)})
		default:
			t := c.fresh()
			value := c.expr(s.Value, from(t))
			checked = append(checked, typed.Stmt{Value: value, Pattern: c.patterns([]*ast.Node{s.Pattern}, []*typed.Type{t})[0]})
		}
	}
	return checked
}

// patterns checks patterns that stand side by side, and binds their variables.
func (c *checker) patterns(patterns []*ast.Node, types []*typed.Type) []*typed.Pattern {
	m := matcher{c, len(c.trail)}
	return m.all(patterns, types)
}

type matcher struct {
	*checker
	mark int // of the trail before the patterns
}

func (m matcher) all(patterns []*ast.Node, types []*typed.Type) []*typed.Pattern {
	checked := make([]*typed.Pattern, len(patterns))
	for i, p := range patterns {
		checked[i] = m.pattern(p, types[i])
	}
	return checked
}

const patternMismatch = "the pattern %s has type `%s`, but the value that it matches has type `%s`"

func (m matcher) pattern(n *ast.Node, t *typed.Type) *typed.Pattern {
	m.enter(n.Span)
	defer m.leave()
	switch n.Kind {
	case ast.Wildcard:
		return anything
	case ast.Var, ast.As:
		return &typed.Pattern{Kind: typed.Named, Binding: m.named(n, t), Kids: m.all(n.Kids, []*typed.Type{t})}
	case ast.Lazy:
		return &typed.Pattern{Kind: typed.Lazy, Kids: m.all(n.Kids, []*typed.Type{t})}
	case ast.Bang:
		return &typed.Pattern{Kind: typed.Bang, Type: t, Kids: m.all(n.Kids, []*typed.Type{t})}
	case ast.Chain:
		return m.pattern(m.resolve(n), t)
	case ast.Con, ast.App, ast.Record:
		return m.constructed(n, t)
	case ast.List, ast.String:
		return m.list(n, t)
	case ast.Annotated:
		m.expectOf(n.Span, m.patternSignature(n.Scheme), t, patternMismatch)
		return m.pattern(n.Kids[0], t)
	case ast.View:
		seen := m.fresh()
		return &typed.Pattern{Kind: typed.View, Value: m.expr(n.Kids[0], t.To(seen)), Kids: m.all(n.Kids[1:], []*typed.Type{seen})}
	}
	return m.literalPattern(n, t)
}

func (m matcher) patternSignature(written *ast.Scheme) *typed.Type {
	t, _ := m.instantiate(written.Type.Span, "::", m.scheme(m.typeScope(), written))
	return t
}

func (m matcher) named(n *ast.Node, t *typed.Type) *typed.Binding {
	at := n.Span
	at.End = min(at.End, at.Start+int32(len(n.Name)))
	if n.Qualifier != "" {
		fail(n.Span, "a variable in a pattern takes no qualifier")
	}
	if m.locals[n.Name] != nil && slices.ContainsFunc(m.trail[m.mark:], func(s shadowed) bool { return s.name == n.Name }) {
		fail(at, "%s is bound twice in these patterns; to compare two values, give them two names and use a guard with `==`", quote(n.Name))
	}
	b := &typed.Binding{Name: n.Name, Span: at, Scheme: typed.Scheme{Type: t}, Fixity: legend.Default}
	if m.bind(b); at.Text() == n.Name {
		m.label(at, b.Scheme, nil)
	}
	return b
}

func (m matcher) literalPattern(n *ast.Node, t *typed.Type) *typed.Pattern {
	number := n
	if n.Kind == ast.Minus {
		number = n.Kids[0]
	}
	switch {
	case n.Kind == ast.Char:
		m.expectOf(n.Span, typed.Char, t, patternMismatch)
		return &typed.Pattern{Kind: typed.Literal, Value: m.expr(n, t)}
	case number.Kind != ast.Number && number.Kind != ast.LeftOut:
		fail(n.Span, "%s cannot stand in a pattern, which is built from constructors, literals and variables", describe(n.Span))
	}
	return &typed.Pattern{Kind: typed.Literal, Value: m.expr(n, t), Equal: m.expr(ast.Library(ast.Var, n.Span, "=="), t.To(t.To(m.Type("Bool").Type)))}
}

func (m matcher) list(n *ast.Node, t *typed.Type) *typed.Pattern {
	element := m.fresh()
	if n.Kind == ast.String {
		element = typed.Char
	}
	m.expectOf(n.Span, m.listOf(element), t, patternMismatch)
	elements := m.all(n.Kids, slices.Repeat([]*typed.Type{element}, len(n.Kids)))
	for i := 0; n.Kind == ast.String && i < len(n.Text); i++ {
		elements = append(elements, &typed.Pattern{Kind: typed.Literal, Value: &typed.Expr{Kind: typed.Character, Span: n.Span, Detail: &typed.Detail{Text: n.Text[i : i+1]}}})
	}
	if len(elements) > maxDepth {
		fail(n.Span, "this pattern is longer than the limit of %d", maxDepth)
	}
	variants := m.Type("[]").Constructors
	list := anyFields(variants[0])
	for _, p := range slices.Backward(elements) {
		list = &typed.Pattern{Kind: typed.Constructed, Con: variants[1], Kids: []*typed.Pattern{p, list}}
	}
	return list
}

func (m matcher) constructed(n *ast.Node, t *typed.Type) *typed.Pattern {
	head, args := n.Spine()
	if n.Kind == ast.Record {
		head = n.Kids[0]
	}
	switch {
	case head.Kind == ast.Var && head.Name == "+":
		fail(n.Span, "a pattern cannot add; Haskell 2010 has no n+k patterns, so name the number and subtract on the right")
	case head.Kind == ast.Var && strings.HasPrefix(strings.TrimLeft(n.Span.File.Text[n.Span.End:], " "), ":"):
		fail(head.Span, "%s cannot be applied in a pattern; if this defines it, a pattern with `:` needs parentheses, as in `%s (x : xs)`", describe(head.Span), head.Name)
	case head.Kind != ast.Con:
		fail(head.Span, "%s is not a constructor, so it cannot be applied in a pattern; to test a value, use a guard", describe(head.Span))
	}
	con := m.constructor(head)
	if con == nil {
		n.Binders(func(v *ast.Node) { m.named(v, typed.Unknown) })
		return anything
	}
	if n.Kind == ast.Record {
		args = m.inOrder(con, n, true)
	} else if len(args) != len(con.Fields) {
		advice := ""
		if len(args) == 0 {
			advice = "; a constructor with its fields needs parentheses around them all"
		}
		fail(n.Span, "the constructor %s has %s, but this pattern gives it %s%s", quote(con.Name), source.Count(len(con.Fields), "field"), source.Count(len(args), "field"), advice)
	}
	fields, result := m.fieldTypes(head, con)
	m.expectOf(n.Span, result, t, patternMismatch)
	return &typed.Pattern{Kind: typed.Constructed, Con: con, Kids: m.all(args, fields)}
}

func (c *checker) fieldTypes(at *ast.Node, con *typed.Constructor) (fields []*typed.Type, result *typed.Type) {
	result, _ = c.instantiate(at.Span, con.Name, con.Scheme)
	if at.Kind == ast.Con && !at.Builtin {
		c.label(at.Span, typed.Scheme{Type: result}, nil)
	}
	fields = make([]*typed.Type, len(con.Fields))
	for i := range fields {
		fields[i], result = result.Function()
	}
	return fields, result
}
