package lower

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

func (s *Scope) expr(e *parse.Expr) *node {
	if s.tooLarge {
		return hole(e.Span)
	}
	s.depth++
	n := s.form(e)
	s.depth--
	return n
}

func (s *Scope) form(e *parse.Expr) *node {
	switch e.Kind {
	case parse.Var:
		return s.variable(e, false)
	case parse.Con:
		return s.constructed(e, e.Kids, e.Span)
	case parse.Call:
		return s.call(e)
	case parse.App:
		return s.application(e)
	case parse.Lambda:
		return s.abstraction(e.Clauses, e.Span, "this lambda")
	case parse.Case:
		return s.caseOf(e)
	case parse.If:
		return s.conditional(e.Kids[0], e.Span, func() []*node { return s.exprs(e.Kids[1:]) })
	case parse.Equal:
		return s.conditional(e, e.Span, func() []*node {
			return []*node{s.construct(term.Intern(trueName), e.Span), s.construct(term.Intern(falseName), e.Span)}
		})
	case parse.Let, parse.Letrec:
		return s.letGroups(e)
	case parse.As:
		s.report.Errorf(e.Span, "`@` belongs in a pattern, not in an expression")
		return hole(e.Span)
	}
	return s.literal(e)
}

func (s *Scope) exprs(es []*parse.Expr) []*node {
	nodes := make([]*node, len(es))
	for i, e := range es {
		nodes[i] = s.expr(e)
	}
	return nodes
}

func (s *Scope) application(e *parse.Expr) *node {
	head, args := e.Kids[0], e.Kids[1:]
	switch c := s.constructors[head.Name]; {
	case head.Kind == parse.Var:
		return s.apply(e.Span, s.variable(head, true), s.exprs(args)...)
	case head.Kind == parse.Con && s.dialect == parse.HLL && c != nil && len(head.Kids) < c.Arity: // (Cons x) xs
		return s.constructed(head, slices.Concat(head.Kids, args), e.Span)
	}
	return s.apply(e.Span, s.expr(head), s.exprs(args)...)
}

// constructed lowers a constructor with its fields. With too few, it is a function.
func (s *Scope) constructed(e *parse.Expr, args []*parse.Expr, span source.Span) *node {
	c := s.constructor(e)
	fields := s.exprs(args)
	switch {
	case c == nil:
		return hole(span)
	case len(args) > c.Arity, len(args) < c.Arity && s.dialect != parse.HLL:
		s.wrongFields(c, len(args), span)
		return hole(span)
	case len(args) < c.Arity && !s.afford(branchCost*(c.Arity-len(args)), span):
		return hole(span)
	}
	params := make([]*binder, c.Arity-len(args))
	for i := range params {
		params[i] = &binder{name: anonymous}
		fields = append(fields, reference(params[i], span))
	}
	if len(params) > 0 {
		return s.partial(c, fields, params, span)
	}
	n := s.construct(c.Name, span, fields...)
	if span.Start == e.Span.Start {
		n.nameEnd = e.NameEnd
	}
	return n
}

// partial returns the function that takes a constructor's last fields. The given
// fields stay outside it, so that all its calls share their work.
func (s *Scope) partial(c *constructor, fields []*node, params []*binder, span source.Span) *node {
	values, names := slices.Clone(fields), make([]*binder, len(fields))
	for i, field := range fields {
		if len(field.kids) > 0 {
			names[i] = &binder{name: anonymous}
			fields[i] = reference(names[i], field.span)
		}
	}
	n := s.lambda(params, span, s.construct(c.Name, span, fields...))
	if n.binding != nil {
		n.note = fmt.Sprintf("%s has %s, but is given %s", source.Quote(c.Name.String()), source.Count(c.Arity, "field"), given(c.Arity-len(params)))
	}
	for i, name := range slices.Backward(names) {
		if name != nil {
			n = s.let(name, values[i], n)
		}
	}
	return n
}

// constructor looks up the constructor that e names, and reports it if there is none.
func (s *Scope) constructor(e *parse.Expr) *constructor {
	c := s.constructors[e.Name]
	if c == nil && !s.report.Full() {
		hint := source.Suggest(e.Name, maps.Keys(s.constructors))
		if hint == "" {
			hint = "; a program with a `data` declaration must declare them all"
		}
		s.report.Errorf(nameSpan(e), "the constructor %s is not declared%s", source.Quote(e.Name), hint)
	}
	return c
}

func (s *Scope) wrongFields(c *constructor, count int, at source.Span) {
	where := ""
	if !s.typed {
		where = fmt.Sprintf(" on line %d", c.source.Line())
		if name := c.source.File.Name; c.source.File != at.File && name != "" {
			where += " of " + name
		}
	}
	remedy := ""
	if s.dialect == parse.POT && c.Arity == 0 {
		remedy = "; if what follows is another argument, write " + source.Quote("("+c.Name.String()+")")
	}
	s.report.Errorf(at, "the constructor %s has %s%s, but is given %s here%s", source.Quote(c.Name.String()), source.Count(c.Arity, "field"), where, given(count), remedy)
}

func given(count int) string {
	if count == 0 {
		return "none"
	}
	return strconv.Itoa(count)
}

// call lowers SLL's f(x, y), where f can only be a function and must get all its arguments.
func (s *Scope) call(e *parse.Expr) *node {
	g := s.globals[e.Name]
	args := s.exprs(e.Kids)
	switch {
	case g == nil && s.locals[e.Name] != nil:
		s.report.Errorf(nameSpan(e), "%s is a variable, and SLL is first order: only a defined function can be called", source.Quote(e.Name))
	case g == nil && !s.report.Full():
		s.report.Errorf(nameSpan(e), "the function %s is not defined%s", source.Quote(e.Name), source.Suggest(e.Name, maps.Keys(s.globals)))
	case g == nil:
	case len(g.Clauses[0].Patterns) != len(args):
		s.report.Errorf(e.Span, "the function %s takes %s, but is given %s", source.Quote(e.Name), source.Count(len(g.Clauses[0].Patterns), "argument"), given(len(args)))
	default:
		return s.apply(e.Span, g.reference(nameSpan(e)), args...)
	}
	return hole(e.Span)
}

// conditional lowers the condition before the outcomes, so that inputs are met in reading order.
func (s *Scope) conditional(condition *parse.Expr, span source.Span, outcomes func() []*node) *node {
	if condition.Kind == parse.Equal {
		return s.build(term.If, span, nil, append(s.exprs(condition.Kids), outcomes()...)...)
	}
	selector, branches := s.expr(condition), outcomes()
	arms := []arm{{con: term.Intern(trueName), span: condition.Span}, {con: term.Intern(falseName), span: condition.Span}}
	if s.compareConstructors(arms[0].con, arms[1].con) > 0 {
		slices.Reverse(arms)
		slices.Reverse(branches)
	}
	return s.build(term.Case, span, &binding{arms: arms}, selector, branches[0], branches[1])
}

func (s *Scope) literal(e *parse.Expr) *node {
	switch last := len(e.Kids) - 1; e.Kind {
	case parse.Number:
		return s.numeral(int(e.Value), e.Span)
	case parse.Char:
		return s.construct(term.Char(e.Value), e.Span)
	case parse.Range:
		var elements []*node
		for n := e.Value; n <= e.Kids[0].Value && s.afford(int(n), e.Span); n++ {
			elements = append(elements, s.numeral(int(n), e.Span))
		}
		return s.list(elements, s.construct(term.Intern(nilName), e.Span), e.Span)
	case parse.Prefix:
		operands := s.exprs(e.Kids)
		return s.list(operands[:last], operands[last], e.Span)
	}
	return s.list(s.exprs(e.Kids), s.construct(term.Intern(nilName), e.Span), e.Span)
}

func (s *Scope) list(elements []*node, rest *node, span source.Span) *node {
	if !s.afford(2*len(elements), span) {
		return hole(span)
	}
	cons := term.Intern(consName)
	for _, element := range slices.Backward(elements) {
		rest = s.construct(cons, span, element, rest)
	}
	return rest
}

// numeral shares all but its outermost node with the other numerals.
func (s *Scope) numeral(value int, span source.Span) *node {
	if len(s.numerals) == 0 {
		s.numerals = []*node{s.construct(term.Intern(s.zero), span)}
	}
	for n := len(s.numerals); n <= value; n++ {
		s.numerals = append(s.numerals, s.construct(term.Intern(s.succ), span, s.numerals[n-1]))
	}
	n := *s.numerals[value]
	n.span = span
	return &n
}
