package lower

import (
	"slices"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/typed"
)

// undefined is a failed match. As a branch of a case it is left out.
var undefined = eval.Undefined()

func (l *Lowerer) failure(what ...string) *term.Term {
	if l.Explain {
		return l.raise("Non-exhaustive patterns in " + strings.Join(what, ""))
	}
	return undefined
}

// function lowers the body of a definition, or a λ.
func (l *Lowerer) function(e *typed.Expr, what ...string) *term.Term {
	if e.Kind != typed.Function {
		return l.expr(e)
	}
	arity := 1
	if len(e.Clauses) > 0 {
		arity = len(e.Clauses[0].Patterns)
	}
	params, vars := make([]*place, arity), make([]*term.Term, arity)
	for i := range params {
		params[i] = l.newPlace()
		vars[i] = params[i].value
	}
	body := l.match(params, e.Clauses, l.failure(what...))
	for _, p := range params {
		p.settleName("x")
	}
	return l.Lambda(vars, body)
}

// caseOf lowers a match on an expression. A tuple that is written out is never built.
func (l *Lowerer) caseOf(selector *typed.Expr, match func(*place) *term.Term) *term.Term {
	var parts []*place
	var values []*term.Term
	named := func(e *typed.Expr) *place {
		value := l.expr(e)
		if value.Kind == term.Var {
			return &place{value: value}
		}
		parts, values = append(parts, l.newPlace()), append(values, value)
		return parts[len(parts)-1]
	}
	var whole *place
	if kids := selector.Kids; selector.Kind == typed.Apply && kids[0].Kind == typed.Construct && kids[0].Con.Name[0] == '(' && len(kids) == 1+len(kids[0].Con.Fields) {
		whole = &place{known: kids[0].Con}
		var fields []*term.Term
		for _, kid := range kids[1:] {
			whole.fields = append(whole.fields, named(kid))
			fields = append(fields, whole.fields[len(fields)].value)
		}
		whole.value = term.NewCon(l.constructor(whole.known), fields...)
	} else {
		whole = named(selector)
	}
	t := match(whole)
	for i, part := range slices.Backward(parts) {
		part.settleName("x")
		t = l.shareWork(part.value, values[i], t)
	}
	return t
}

// match lowers clauses on the places. If none applies, the result is failure.
func (l *Lowerer) match(places []*place, clauses []*typed.Clause, failure *term.Term) *term.Term {
	rows := make([]*row, len(clauses))
	for i, clause := range clauses {
		r := l.newRow(clause.Patterns)
		next := failure
		if i < len(clauses)-1 || failure.Size() > small {
			r.next = l.variable("fallback")
			next = r.next
		}
		r.body = l.let(clause.Where, func() *term.Term { return l.guarded(clause.Bodies, next) })
		if rows[i] = r; r.next != nil && !r.body.Mentions(r.next) {
			r.next = nil
		}
	}
	return l.decide(places, rows, failure)
}

func (l *Lowerer) matchOne(p *place, pattern *typed.Pattern, body func() *term.Term, failure *term.Term) *term.Term {
	r := l.newRow([]*typed.Pattern{pattern})
	r.body = body()
	return l.decide([]*place{p}, []*row{r}, failure)
}

// guarded lowers right-hand sides, of which the first whose guards hold is taken. The failure is small.
func (l *Lowerer) guarded(bodies []typed.Guarded, failure *term.Term) *term.Term {
	if len(bodies) == 1 {
		return l.guards(bodies[0].Guards, bodies[0].Body, failure)
	}
	terms, nexts := make([]*term.Term, len(bodies)), make([]*term.Term, len(bodies))
	for i, g := range bodies {
		if nexts[i] = failure; i < len(bodies)-1 {
			nexts[i] = l.variable("fallback")
		}
		terms[i] = l.guards(g.Guards, g.Body, nexts[i])
	}
	t := terms[len(bodies)-1]
	for i := len(bodies) - 2; i >= 0; i-- {
		t = l.shareText(nexts[i], t, terms[i])
	}
	return t
}

func (l *Lowerer) guards(guards []typed.Stmt, body *typed.Expr, failure *term.Term) *term.Term {
	if len(guards) == 0 {
		return l.expr(body)
	}
	g, rest := guards[0], func() *term.Term { return l.guards(guards[1:], body, failure) }
	switch {
	case g.Value == nil:
		return l.let(g.Bindings, rest)
	case g.Pattern == nil:
		return l.condition(l.expr(g.Value), rest(), failure)
	}
	return l.caseOf(g.Value, func(p *place) *term.Term { return l.matchOne(p, g.Pattern, rest, failure) })
}

// A row is a clause whose right side is lowered already, over variables of its own.
type row struct {
	patterns []*pattern
	vars     []*term.Term
	body     *term.Term
	next     *term.Term // stands in body for the later clauses, if its guards can fail
	tests    int        // in its patterns

	uses   int
	shared *term.Term // the name of body, if that is too large to repeat
}

// A pattern is a typed one whose expressions are lowered.
type pattern struct {
	kind     typed.PatternKind
	con      *typed.Constructor
	value    *term.Term // the variable, the literal, or the view's result on argument
	argument *term.Term
	kids     []*pattern
}

func (l *Lowerer) newRow(patterns []*typed.Pattern) *row {
	r := &row{}
	r.patterns = l.patterns(r, patterns)
	return r
}

func (l *Lowerer) patterns(r *row, patterns []*typed.Pattern) []*pattern {
	lowered := make([]*pattern, len(patterns))
	for i, p := range patterns {
		q := &pattern{kind: p.Kind, con: p.Con}
		switch p.Kind {
		case typed.Named:
			q.value = l.variable(p.Binding.Name)
			l.locals[p.Binding], r.vars = q.value, append(r.vars, q.value)
		case typed.Bang:
			l.noteSeq(p.Type)
		case typed.View:
			q.argument = l.variable("x")
			q.value = l.apply(p.Value, nil, q.argument)
		case typed.Literal:
			q.value = l.expr(p.Value)
		}
		if p.Kind != typed.Anything && p.Kind != typed.Named {
			r.tests++
		}
		if lowered[i], q.kids = q, l.patterns(r, p.Kids); p.Kind == typed.Literal && (q.value.Kind != term.Con || !q.value.Sym.IsChar() && !q.value.Sym.IsNumber()) {
			q.kind, q.argument = typed.View, l.variable("x")
			q.value = l.apply(p.Equal, nil, q.argument, q.value)
			q.kids = []*pattern{{kind: typed.Constructed, con: l.source.Type("Bool").Constructors[1]}}
		}
	}
	return lowered
}
