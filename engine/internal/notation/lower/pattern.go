package lower

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

// A pattern tests for a constructor, unless con is zero, and names the value.
type pattern struct {
	con    term.Symbol
	span   source.Span
	fields []*pattern
	names  []*binder
}

func (p *pattern) refutable() bool { return p.con != term.Symbol{} }

// A clause is a row of patterns and its lowered right-hand side.
type clause struct {
	head      source.Span
	patterns  []*pattern
	variables []*binder
	tests     int // how many of its patterns are refutable
	body      *node

	uses   int     // how many leaves of the decision tree it has
	shared *binder // the function that holds body, if that is too large to repeat
}

func (s *Scope) clause(c *parse.Clause) *clause {
	lowered := &clause{head: c.Head}
	for _, e := range c.Patterns {
		lowered.patterns = append(lowered.patterns, s.pattern(e, lowered))
	}
	lowered.body = s.expr(c.Body)
	s.unbind(lowered.variables...)
	return lowered
}

// pattern lowers one of c's patterns, and brings its variables into scope.
func (s *Scope) pattern(e *parse.Expr, c *clause) *pattern {
	if s.tooLarge {
		return &pattern{span: e.Span}
	}
	switch e.Kind {
	case parse.Var:
		return s.name(&pattern{span: e.Span}, e, c)
	case parse.As:
		return s.name(s.pattern(e.Kids[0], c), e, c)
	case parse.Char:
		return s.test(term.Char(e.Value), e.Span, c)
	case parse.Number:
		p := s.test(term.Intern(s.zero), e.Span, c)
		for n := int32(0); n < e.Value && !s.tooLarge; n++ {
			p = s.test(term.Intern(s.succ), e.Span, c, p)
		}
		return p
	case parse.Con:
		return s.constructorPattern(e, c)
	case parse.List, parse.Prefix:
		return s.listPattern(e, c)
	}
	s.report.Errorf(e.Span, "this is not a pattern: patterns are made of constructors, literals, variables and `_`")
	return &pattern{span: e.Span}
}

func (s *Scope) patterns(es []*parse.Expr, c *clause) []*pattern {
	patterns := make([]*pattern, len(es))
	for i, e := range es {
		patterns[i] = s.pattern(e, c)
	}
	return patterns
}

func (s *Scope) constructorPattern(e *parse.Expr, c *clause) *pattern {
	fields := s.patterns(e.Kids, c)
	switch con := s.constructor(e); {
	case con == nil:
	case con.Arity != len(fields):
		s.wrongFields(con, len(fields), e.Span)
	default:
		return s.test(con.Name, e.Span, c, fields...)
	}
	return &pattern{span: e.Span}
}

func (s *Scope) listPattern(e *parse.Expr, c *clause) *pattern {
	parts := s.patterns(e.Kids, c)
	if e.Kind == parse.List {
		parts = append(parts, s.test(term.Intern(nilName), e.Span, c))
	}
	p := parts[len(parts)-1]
	for _, element := range slices.Backward(parts[:len(parts)-1]) {
		p = s.test(term.Intern(consName), e.Span, c, element, p)
	}
	return p
}

func (s *Scope) test(con term.Symbol, span source.Span, c *clause, fields ...*pattern) *pattern {
	// Each test nests one case in the last.
	if c.tests++; c.tests > term.MaxNesting {
		s.report.Errorf(c.head, "%s", parse.TooDeep)
	}
	if c.tests > term.MaxNesting || !s.afford(branchCost, span) {
		return &pattern{span: span}
	}
	return &pattern{con: con, span: span, fields: fields}
}

func (s *Scope) name(p *pattern, e *parse.Expr, c *clause) *pattern {
	if e.Name == "_" {
		return p
	}
	if outer := s.locals[e.Name]; outer != nil && outer.clause == c {
		s.report.Errorf(nameSpan(e), "the variable %s is bound twice; give one of them another name, and compare them with `==` if need be", source.Quote(e.Name))
	}
	b := &binder{name: e.Name, span: nameSpan(e), clause: c}
	s.bind(b)
	c.variables, p.names = append(c.variables, b), append(p.names, b)
	return p
}

// hint chooses a name for a value from the patterns that match it: their own or,
// failing that, that of a last field, which is mostly the rest of the same thing.
func hint(patterns []*pattern) string {
	name := ""
	for _, p := range patterns {
		if len(p.names) > 0 {
			return p.names[0].name
		}
		if last := len(p.fields) - 1; name == "" && last >= 0 && len(p.fields[last].names) > 0 {
			name = p.fields[last].names[0].name
		}
	}
	if name == "" {
		return anonymous
	}
	return name
}

// function lowers all the clauses of a definition.
func (s *Scope) function(def *parse.Def) *node {
	first, name := def.Clauses[0], source.Quote(def.Name.Text)
	for _, c := range def.Clauses[1:] {
		switch {
		case len(c.Patterns) != len(first.Patterns):
			s.report.Errorf(c.Head, "%s has %s here, but %s on line %d", name, source.Count(len(c.Patterns), "parameter"), given(len(first.Patterns)), first.Head.Line())
		case len(c.Patterns) == 0:
			s.report.Errorf(c.Head, "%s is defined twice, first on line %d", name, first.Head.Line())
		}
	}
	return s.abstraction(def.Clauses, first.Head.To(first.Body.Span), name)
}

// abstraction lowers clauses to a function of as many parameters as each has patterns.
func (s *Scope) abstraction(written []*parse.Clause, span source.Span, subject string) *node {
	clauses := s.clauses(written)
	if s.report.Failed() {
		return hole(span)
	}
	params := make([]*binder, len(clauses[0].patterns))
	values := make([]*occurrence, len(params))
	for i := range params {
		params[i] = &binder{name: hint(column(clauses, i))}
		values[i] = &occurrence{node: reference(params[i], span)}
	}
	m := &match{Scope: s, span: span, head: written[0].Head, subject: subject + " has no clause", values: values}
	return s.lambda(params, span, m.compile(clauses))
}

func (s *Scope) clauses(written []*parse.Clause) []*clause {
	clauses := make([]*clause, len(written))
	for i, c := range written {
		clauses[i] = s.clause(c)
	}
	return clauses
}

func column(clauses []*clause, i int) []*pattern {
	patterns := make([]*pattern, len(clauses))
	for j, c := range clauses {
		patterns[j] = c.patterns[i]
	}
	return patterns
}

func (s *Scope) caseOf(e *parse.Expr) *node {
	selector, clauses := s.expr(e.Kids[0]), s.clauses(e.Clauses)
	s.refuseForgottenField(e.Clauses, clauses)
	if s.report.Failed() || len(clauses) == 0 {
		return s.build(term.Case, e.Span, &binding{}, selector)
	}
	value := &occurrence{node: selector}
	m := &match{Scope: s, span: e.Span, head: nameSpan(e), subject: "this `case` has no branch", values: []*occurrence{value}}
	if selector.kind == term.Bound {
		return m.compile(clauses)
	}
	// The selector gets a name, which it keeps unless one test is all that needs it.
	b := &binder{name: hint(column(clauses, 0))}
	value.node = reference(b, selector.span)
	n := m.compile(clauses)
	if value.uses == 1 {
		if inlined := s.inline(n, value.node, selector); inlined != nil {
			return inlined
		}
	}
	return s.let(b, selector, n)
}

// inline puts selector for the variable on which the match n starts, or returns
// nil if it starts otherwise. Lets of shared right-hand sides may come first.
func (s *Scope) inline(n, variable, selector *node) *node {
	kids := slices.Clone(n.kids)
	switch n.kind {
	case term.Case, term.If:
		if kids[0] != variable {
			return nil
		}
		kids[0] = selector
	case term.Let:
		if kids[1] = s.inline(kids[1], variable, selector); kids[1] == nil {
			return nil
		}
	default:
		return nil
	}
	return s.build(n.kind, n.span, n.binding, kids...)
}

// refuseForgottenField reports a branch that is a constructor with only some of
// its fields, if the other branches are variables. Anywhere else the missing field
// shows as a type error, but variables would quietly become functions too.
func (s *Scope) refuseForgottenField(written []*parse.Clause, clauses []*clause) {
	others := slices.DeleteFunc(slices.Clone(clauses), func(c *clause) bool { return c.body.kind == term.Bound && c.body.ref.group == nil })
	if len(others) != 1 || len(clauses) == 1 {
		return
	}
	e := written[slices.Index(clauses, others[0])].Body
	if c := s.constructors[e.Name]; s.typed && e.Kind == parse.Con && c != nil && 0 < len(e.Kids) && len(e.Kids) < c.Arity {
		s.report.Errorf(e.Span, "the constructor %s has %s, but is given %d here; if this branch is meant to be a function, write a lambda",
			source.Quote(e.Name), source.Count(c.Arity, "field"), len(e.Kids))
	}
}
