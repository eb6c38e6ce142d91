package infer

import (
	"strconv"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// refused stands for an expression that is left out. It is never lowered.
var refused = &typed.Expr{Kind: typed.Failure}

// expr checks that n has the type want. Passing the expected type down makes a
// mismatch show at the smallest expression that is to blame.
func (c *checker) expr(n *ast.Node, want *typed.Type) *typed.Expr {
	c.enter(n.Span)
	defer c.leave()
	switch n.Kind {
	case ast.Var, ast.Con:
		e, t := c.name(n)
		c.expect(n.Span, t, want)
		return e
	case ast.Number, ast.Char, ast.String:
		return c.literal(n, want)
	case ast.Chain:
		return c.expr(c.resolve(n), want)
	case ast.Minus:
		return c.expr(ast.Apply(n.Span, ast.Library(ast.Var, n.Span, "negate"), n.Kids[0]), want)
	case ast.App:
		return c.application(n, want)
	case ast.Section:
		return c.section(n, want)
	case ast.Function:
		return c.function(n.Span, "", n.Clauses, want)
	case ast.Record:
		return c.record(n, want)
	case ast.Do:
		return c.do(n.Stmts, want)
	case ast.Annotated:
		return c.annotated(n, want)
	case ast.LeftOut:
		c.refuse(refusal(n.Span, describe(n.Span), n.Name))
		return refused
	}
	return c.compound(n, want)
}

func (c *checker) compound(n *ast.Node, want *typed.Type) *typed.Expr {
	defer c.release(len(c.trail))
	e := &typed.Expr{Span: n.Span, Detail: &typed.Detail{}}
	switch n.Kind {
	case ast.If:
		e.Kind, e.Kids = typed.If, []*typed.Expr{c.expr(n.Kids[0], c.Type("Bool").Type), c.expr(n.Kids[1], want), c.expr(n.Kids[2], want)}
	case ast.Case:
		selector := c.fresh()
		e.Kind, e.Kids = typed.Case, []*typed.Expr{c.expr(n.Kids[0], selector)}
		e.Clauses = c.clauses(n.Clauses, []*typed.Type{selector}, want)
		if n.Kids[0].Span.Start > n.Span.Start { // written as a case, and no pattern binding
			c.cover(n.Span.File.Span(int(n.Span.Start), int(n.Kids[0].Span.End)), "", n.Clauses, e.Clauses)
		}
	case ast.Let:
		e.Kind, e.Bindings = typed.Let, c.local(n.Decls)
		e.Kids = []*typed.Expr{c.expr(n.Kids[0], want)}
	case ast.List, ast.Comprehension:
		element := c.fresh()
		fits := c.unify(n.Span, c.listOf(element), want) == unified
		if e.Kind = typed.List; n.Kind == ast.Comprehension {
			e.Kind, e.Stmts = typed.Comprehension, c.stmts(n.Stmts, c.listOf)
		}
		for _, kid := range n.Kids {
			e.Kids = append(e.Kids, c.expr(kid, element))
		}
		if !fits { // the message is clearer once the elements are known
			c.expect(n.Span, c.listOf(element), want)
		}
	case ast.Bang:
		fail(n.Span, "%s is a pattern, and cannot stand in an expression; a condition is negated by `not`", describe(n.Span))
	default:
		fail(n.Span, "%s is a pattern, and cannot stand in an expression", describe(n.Span))
	}
	return e
}

// name returns a variable or a constructor, and its type at this use.
func (c *checker) name(n *ast.Node) (e *typed.Expr, t *typed.Type) {
	e = &typed.Expr{Span: n.Span}
	var scheme typed.Scheme
	if n.Kind == ast.Con {
		if e.Kind, e.Con = typed.Construct, c.constructor(n); e.Con == nil {
			return e, typed.Unknown
		}
		scheme = e.Con.Scheme
	} else {
		if e.Binding = c.variable(n); e.Binding == nil {
			return e, typed.Unknown
		}
		scheme = e.Binding.Scheme
	}
	if scheme.Type == nil { // a record's wildcard hid the dependency
		fail(n.Span, "%s is used before its type is known; give it a signature", quote(n.Name))
	}
	if t, e.Types = c.instantiate(n.Span, n.Name, scheme); !n.Builtin && !strings.Contains(n.Name, " ") {
		c.label(n.Span, typed.Scheme{Type: t}, nil)
	}
	if e.Con != nil && e.Con.Data.Module == "" {
		noteUse(e.Con.Data.Type.Apply(e.Types...))
	}
	return e, t
}

// variable returns nil for a name that is left out.
func (c *checker) variable(n *ast.Node) *typed.Binding {
	if b := c.locals[n.Name]; b != nil && n.Qualifier == "" && !n.Builtin {
		return b
	}
	e := c.lookup(c.module, values, n)
	if e == nil {
		if b := c.input(n); b != nil {
			return b
		}
		c.unknown(values, n, "")
		return nil
	}
	b := e.binding
	if b.Vague {
		c.refuse(b.Refusal)
	}
	if b.Record != nil {
		c.refuse(b.Record.Refusal)
	}
	if b.Module == "" && e.decl.Kind == ast.Value && len(e.decl.Clauses[0].Patterns) == 0 && b.Scheme.Type != nil {
		c.mono = append(c.mono, b)
	}
	return b
}

// constructor returns nil for one that is left out.
func (c *checker) constructor(n *ast.Node) *typed.Constructor {
	if number, numbered := strings.CutPrefix(n.Name, "C'"); numbered && c.derived != nil {
		i, _ := strconv.Atoi(number)
		return c.derived.Constructors[i]
	}
	e := c.lookup(c.module, values, n)
	if e == nil {
		c.unknown(values, n, "the constructor ")
		return nil
	}
	c.refuse(e.con.Data.Refusal)
	return e.con
}

func (c *checker) literal(n *ast.Node, want *typed.Type) *typed.Expr {
	e := &typed.Expr{Span: n.Span, Detail: &typed.Detail{Value: n.Value, Text: n.Text}}
	switch n.Kind {
	case ast.Char:
		e.Kind = typed.Character
		c.expect(n.Span, typed.Char, want)
	case ast.String:
		if e.Kind = typed.String; c.uses("OverloadedStrings") && c.unify(n.Span, c.listOf(typed.Char), want) != unified {
			c.refuse(refusal(n.Span, "this string", "the extension OverloadedStrings"))
		}
		c.expect(n.Span, c.listOf(typed.Char), want)
	default:
		if e.Kind, e.Types = typed.Number, []*typed.Type{want}; want.Find() != typed.Int && want.Find() != typed.Integer {
			c.want(n.Span, "", c.class("Num"), want)
		}
	}
	return e
}

func (c *checker) application(n *ast.Node, want *typed.Type) *typed.Expr {
	var whole *typed.Type
	e := &typed.Expr{Kind: typed.Apply, Span: n.Span, Kids: make([]*typed.Expr, len(n.Kids))}
	if head := n.Kids[0]; head.Kind == ast.Var || head.Kind == ast.Con {
		e.Kids[0], whole = c.name(head)
	} else {
		whole = c.fresh()
		e.Kids[0] = c.expr(head, whole)
	}
	rest := whole
	for i, arg := range n.Kids[1:] {
		param, result := c.asFunction(arg.Span, rest)
		if param == nil {
			var p typed.Printer
			fail(arg.Span, "%s is given %s, but its type `%s` takes %s%s",
				describe(n.Kids[0].Span), source.Count(len(n.Kids)-1, "argument"), p.Type(whole), source.Count(i, "argument"), argumentAdvice(n.Kids[i], arg))
		}
		e.Kids[i+1], rest = c.expr(arg, param), result
	}
	c.expect(n.Span, rest, want)
	return e
}

func (c *checker) section(n *ast.Node, want *typed.Type) *typed.Expr {
	whole := c.resolve(n).Kids
	switch {
	case len(whole) == 3 && whole[2] == n.Kids[len(n.Kids)-1] && whole[2].Kind == ast.Wildcard:
		return c.expr(ast.Apply(n.Span, whole[0], whole[1]), want)
	case len(whole) != 3 || whole[1] != n.Kids[0] || whole[1].Kind != ast.Wildcard:
		fail(n.Span, "the operator of a section must bind less tightly than those in its operand; put the operand in parentheses")
	}
	left, right, result := c.fresh(), c.fresh(), c.fresh()
	op := c.expr(whole[0], left.To(right.To(result)))
	e := &typed.Expr{Kind: typed.Section, Span: n.Span, Kids: []*typed.Expr{op, c.expr(whole[2], right)}}
	c.expect(n.Span, left.To(result), want)
	return e
}

// annotated reads e :: t as let x :: t; x = e in x, unless t has no variables.
func (c *checker) annotated(n *ast.Node, want *typed.Type) *typed.Expr {
	b := &typed.Binding{Name: ast.Invented("x", ""), Span: n.Span, Scheme: c.scheme(c.typeScope(), n.Scheme)}
	if len(b.Scheme.Vars) == 0 {
		e := c.expr(n.Kids[0], b.Scheme.Type)
		c.expect(n.Span, b.Scheme.Type, want)
		return e
	}
	c.checkAgainst(b.Scheme, nil, func() { b.Body = c.expr(n.Kids[0], b.Scheme.Type) })
	t, types := c.instantiate(n.Span, "::", b.Scheme)
	c.expect(n.Span, t, want)
	return &typed.Expr{Kind: typed.Let, Span: n.Span, Detail: &typed.Detail{Bindings: []*typed.Binding{b}}, Kids: []*typed.Expr{{Span: n.Span, Binding: b, Types: types}}}
}

// call applies a function of the library, whose type at this use is t.
func (c *checker) call(at source.Span, name string, t *typed.Type, args ...*typed.Expr) *typed.Expr {
	head := c.expr(ast.Library(ast.Var, at, name), t)
	return &typed.Expr{Kind: typed.Apply, Span: at, Kids: append([]*typed.Expr{head}, args...)}
}

func (c *checker) do(stmts []ast.Stmt, want *typed.Type) *typed.Expr {
	s, rest := stmts[0], stmts[1:]
	if len(rest) == 0 {
		return c.expr(s.Value, want)
	}
	defer c.release(len(c.trail))
	c.enter(rest[len(rest)-1].Value.Span)
	defer c.leave()
	if s.Value == nil {
		bindings := c.local(s.Decls)
		body := c.do(rest, want)
		return &typed.Expr{Kind: typed.Let, Span: body.Span, Detail: &typed.Detail{Bindings: bindings}, Kids: []*typed.Expr{body}}
	}
	at, monad, result := s.Value.Span, c.fresh(), c.fresh()
	c.expectOf(at, monad.Apply(c.fresh()), want, "%s is a step of a `do` block, which has a type like `%s`, but `%s` is expected here")
	action := monad.Apply(result)
	first := c.expr(s.Value, action)
	if s.Pattern == nil {
		return c.call(at, ">>", action.To(want.To(want)), first, c.do(rest, want))
	}
	pattern := c.patterns([]*ast.Node{s.Pattern}, []*typed.Type{result})[0]
	next := &typed.Expr{Kind: typed.Function, Span: at, Detail: &typed.Detail{Clauses: []*typed.Clause{plain(c.do(rest, want), pattern)}}}
	if pattern.Refutable() {
		message := &typed.Expr{Kind: typed.String, Span: at, Detail: &typed.Detail{Text: []rune("Pattern match failure in do expression")}}
		next.Clauses = append(next.Clauses, plain(c.call(s.Pattern.Span, "fail", c.listOf(typed.Char).To(want), message), anything))
	}
	return c.call(at, ">>=", action.To(result.To(want).To(want)), first, next)
}
