package infer

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// inOrder returns what a record gives for each field of con. One that it omits is a wildcard.
func (c *checker) inOrder(con *typed.Constructor, n *ast.Node, pattern bool) []*ast.Node {
	args := make([]*ast.Node, len(con.Fields))
	for _, field := range n.Fields {
		i := slices.Index(con.Form.Fields, field.Label.Name)
		if i < 0 {
			fail(field.Label.Span, "the constructor %s has no field %s%s", quote(con.Name), quote(field.Label.Name), source.Suggest(field.Label.Name, slices.Values(con.Form.Fields)))
		}
		if args[i] != nil {
			fail(field.Label.Span, "the field %s is given twice", quote(field.Label.Name))
		}
		args[i] = field.Value
	}
	for i := range args {
		switch {
		case args[i] != nil:
		case n.Rest && con.Form.Fields != nil && (pattern || c.locals[con.Form.Fields[i]] != nil):
			args[i] = &ast.Node{Kind: ast.Var, Span: n.Span, Name: con.Form.Fields[i]}
		default:
			args[i] = &ast.Node{Kind: ast.Wildcard, Span: n.Span}
		}
	}
	return args
}

func (c *checker) record(n *ast.Node, want *typed.Type) *typed.Expr {
	if n.Kids[0].Kind != ast.Con {
		return c.update(n, want)
	}
	con := c.constructor(n.Kids[0])
	if con == nil {
		return refused
	}
	fields, result := c.fieldTypes(n.Kids[0], con)
	e := building(n.Span, con)
	for i, arg := range c.inOrder(con, n, false) {
		if arg.Kind != ast.Wildcard || arg.Span != n.Span {
			e.Kids = append(e.Kids, c.expr(arg, fields[i]))
			continue
		}
		message := "Missing field in record construction"
		if con.Form.Fields != nil {
			message += " " + con.Form.Fields[i]
		}
		e.Kids = append(e.Kids, &typed.Expr{Kind: typed.Failure, Span: n.Span, Detail: &typed.Detail{Text: []rune(message)}})
	}
	c.expect(n.Span, result, want)
	return e
}

func building(at source.Span, con *typed.Constructor) *typed.Expr {
	return &typed.Expr{Kind: typed.Apply, Span: at, Kids: []*typed.Expr{{Kind: typed.Construct, Span: at, Con: con}}}
}

// update reads r {f = v} as a case that builds r again, with a branch for each constructor that has the fields.
func (c *checker) update(n *ast.Node, want *typed.Type) *typed.Expr {
	if len(n.Fields) == 0 {
		fail(n.Span, "an update needs at least one field")
	}
	label := n.Fields[0].Label
	e := c.lookup(c.module, values, label)
	if e == nil {
		c.unknown(values, label, "the field ")
		return refused
	} else if e.binding == nil || e.binding.Record == nil {
		fail(label.Span, "%s is not the field of a record", quote(label.Name))
	}
	c.refuse(e.binding.Record.Refusal)
	before, after := c.fresh(), c.fresh()
	update := &typed.Expr{Kind: typed.Case, Span: n.Span, Kids: []*typed.Expr{c.expr(n.Kids[0], before)}, Detail: &typed.Detail{}}
	given := map[*ast.Node]*typed.Expr{}
	for _, con := range e.binding.Record.Constructors {
		if !slices.ContainsFunc(n.Fields, func(f ast.Field) bool { return !slices.Contains(con.Form.Fields, f.Label.Name) }) {
			update.Clauses = append(update.Clauses, c.rebuild(n, con, before, after, given))
		}
	}
	if update.Clauses == nil {
		fail(n.Span, "no constructor has all these fields")
	}
	c.expect(n.Span, after, want)
	return update
}

func (c *checker) rebuild(n *ast.Node, con *typed.Constructor, before, after *typed.Type, given map[*ast.Node]*typed.Expr) *typed.Clause {
	old, oldWhole := c.fieldTypes(n, con)
	fields, whole := c.fieldTypes(n, con)
	c.expect(n.Kids[0].Span, before, oldWhole)
	c.expect(n.Span, whole, after)
	pattern, body := anyFields(con), building(n.Span, con)
	for i, arg := range c.inOrder(con, n, false) {
		if arg.Kind == ast.Wildcard && arg.Span == n.Span {
			kept := &typed.Binding{Name: con.Form.Fields[i]}
			c.expect(n.Span, old[i], fields[i])
			pattern.Kids[i], given[arg] = &typed.Pattern{Kind: typed.Named, Binding: kept}, &typed.Expr{Span: n.Span, Binding: kept}
		} else if given[arg] == nil {
			given[arg] = c.expr(arg, fields[i])
		}
		body.Kids = append(body.Kids, given[arg])
	}
	return plain(body, pattern)
}
