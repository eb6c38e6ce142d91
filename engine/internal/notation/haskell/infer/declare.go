package infer

import (
	"slices"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// each runs check on the declarations of a kind, and goes on after an error.
func (p *Program) each(m *module, decls []*ast.Decl, kind ast.DeclKind, check func(*checker, *ast.Decl)) {
	for _, d := range decls {
		if d.Kind == kind {
			c := p.checker(m)
			c.attempt(func() { check(c, d) })
		}
	}
}

// check types a module of the user's.
func (p *Program) check(m *module) {
	decls := m.syntax.Decls
	for _, d := range decls {
		for _, name := range d.Names {
			if d.Kind == ast.Fixity {
				m.fixities[name.Name] = d.Fixity
			} else if d.Kind == ast.Refused && m.refused[name.Name] == nil {
				m.refused[name.Name] = refusal(d.Name.Span, "this declaration", d.Name.Name)
			}
		}
	}
	p.declareTypes(m, decls)
	if p.Report.Failed() {
		return
	}
	p.each(m, decls, ast.Default, func(c *checker, d *ast.Decl) {
		m.defaults = nil
		for _, t := range d.Params {
			m.defaults = append(m.defaults, c.written(c.parameters(nil), t, 0))
		}
	})
	first := len(p.own)
	p.each(m, decls, ast.Instance, (*checker).declareInstance)
	p.derive(m, decls)
	if p.Report.Failed() {
		return
	}
	p.topLevel(m, decls)
	p.each(m, decls, ast.Class, (*checker).checkDefaults)
	for _, instance := range p.own[first:] {
		p.checkInstance(m, instance)
	}
}

// postpone leaves the typing of a definition that has a signature until its body is asked for.
func (p *Program) postpone(m *module, b *typed.Binding, d *ast.Decl) {
	b.Pending = p.later(func() { p.checker(m).checkGlobal(b, d, nil) })
}

func (c *checker) global(name *ast.Node) *typed.Binding {
	return &typed.Binding{Name: name.Name, Span: name.Span, Fixity: c.module.fixity(name.Name), Global: true, Module: c.module.library()}
}

func (c *checker) define(space namespace, name *ast.Node, e *entity) *entity {
	if c.module.own[space][name.Name] != nil {
		fail(name.Span, "%s is defined twice; the equations of a function must stand together", quote(name.Name))
	}
	e.name, e.home = name.Name, c.module
	c.module.own[space][name.Name] = e
	return e
}

// declareTypes enters data types, synonyms and classes, which may all mention each other.
func (p *Program) declareTypes(m *module, decls []*ast.Decl) {
	for _, kind := range [...]ast.DeclKind{ast.Data, ast.Synonym, ast.Class} {
		p.each(m, decls, kind, (*checker).nameType)
	}
	if m.index == nil && p.Report.Failed() {
		return
	}
	p.each(m, decls, ast.Data, (*checker).declareData)
	settleArities(m, decls)
	p.each(m, decls, ast.Synonym, func(_ *checker, d *ast.Decl) { p.defineSynonym(m.own[types][d.Name.Name].synonym) })
	p.each(m, decls, ast.Class, (*checker).declareSupers)
	p.each(m, decls, ast.Class, (*checker).declareMethods)
}

// settleArities finds the parameters that are only passed on, to a type that was declared further down.
func settleArities(m *module, decls []*ast.Decl) {
	var pass func(t *typed.Type) bool
	pass = func(t *typed.Type) (changed bool) {
		for i, arg := range t.Args() {
			if con := t.Head().Con; con != nil && i < len(con.Params) && arg.Rigid != nil && arg.Rigid.Arity == anyArity {
				arg.Rigid.Arity = con.Params[i].Rigid.Arity
				changed = changed || arg.Rigid.Arity != anyArity
			}
			changed = pass(arg) || changed
		}
		return changed
	}
	for changed := true; changed; {
		changed = false
		for _, d := range slices.Backward(decls) {
			if d.Kind != ast.Data {
				continue
			}
			data := m.own[types][d.Name.Name].data
			for _, con := range data.Constructors {
				open := slices.ContainsFunc(data.Params, func(v *typed.Type) bool { return v.Rigid.Arity == anyArity })
				changed = open && pass(con.Scheme.Type) || changed
			}
		}
	}
}

func (c *checker) nameType(d *ast.Decl) {
	if c.module.own[types][d.Name.Name] != nil {
		fail(d.Name.Span, "the type or class %s is declared twice", quote(d.Name.Name))
	}
	e := &entity{decl: d}
	switch d.Kind {
	case ast.Data:
		e.data = &typed.TypeCon{Name: d.Name.Name, Module: c.module.library(), Params: c.parameters(d.Params).bound, Newtype: d.Newtype, Decl: d}
		e.data.Type = &typed.Type{Con: e.data}
	case ast.Synonym:
		e.synonym = &synonym{decl: d, home: c.module}
	default:
		if d.Params[0].Kind != ast.Var {
			fail(d.Params[0].Span, "a class is declared over a type variable, as in `class %s a`", d.Name.Name)
		}
		e.class = &typed.Class{
			Name: d.Name.Name, Module: c.module.library(), Var: c.parameters(d.Params).bound[0],
			Methods: map[string]*typed.Binding{}, Defaults: map[string]*typed.Binding{},
		}
		e.class.Var.Rigid.Given = []*typed.Class{e.class}
	}
	c.define(types, d.Name, e)
}

func (c *checker) declareData(d *ast.Decl) {
	data := c.module.own[types][d.Name.Name].data
	s := &typeScope{named: map[string]*typed.Type{}, closed: true}
	for _, param := range data.Params {
		s.named[param.Rigid.Name] = param
	}
	whole := data.Type.Apply(data.Params...)
	for i, variant := range d.Variants {
		con := &typed.Constructor{Name: variant.Name.Name, Data: data, Index: i, Fixity: c.module.fixity(variant.Name.Name)}
		if con.Name == ":" {
			con.Fixity = legend.Fixity{Side: legend.Right, Level: 5}
		}
		if c.module.own[values][con.Name] != nil {
			fail(variant.Name.Span, "the constructor %s is declared twice", quote(con.Name))
		}
		c.define(values, variant.Name, &entity{con: con, parent: data.Name, decl: d})
		con.Form.Infix = variant.Infix
		for _, field := range variant.Fields {
			strict := field.Kind == ast.Bang
			if strict {
				field = field.Kids[0]
			} else if field.Kind == ast.App && field.Kids[0].Kind == ast.Bang {
				fail(field.Span, "put the type after the `!` in parentheses")
			}
			strict = strict || c.uses("StrictData") && !d.Newtype
			con.Fields, con.Form.Strict = append(con.Fields, c.written(s, field, 0)), append(con.Form.Strict, strict)
		}
		con.Scheme = typed.Scheme{Vars: data.Params, Type: whole}
		for _, field := range slices.Backward(con.Fields) {
			con.Scheme.Type = field.To(con.Scheme.Type)
		}
		c.label(variant.Name.Span, con.Scheme, nil)
		data.Constructors = append(data.Constructors, con)
		for k, label := range variant.Labels {
			c.declareField(con, k, label)
		}
	}
	data.Refusal = c.refusal
}

func (c *checker) uses(extension string) bool {
	return c.module.syntax != nil && slices.Contains(c.module.syntax.Extensions, extension)
}

// declareField adds a clause to the selector of a constructor's i-th field.
func (c *checker) declareField(con *typed.Constructor, i int, label *ast.Node) {
	data := con.Data
	e := c.module.own[values][label.Name]
	if e == nil {
		b := c.global(label)
		b.Scheme = typed.Scheme{Vars: data.Params, Type: data.Type.Apply(data.Params...).To(con.Fields[i])}
		b.Record, b.Body = data, &typed.Expr{Kind: typed.Function, Span: label.Span, Detail: &typed.Detail{}}
		e = c.define(values, label, &entity{binding: b, parent: data.Name, decl: data.Decl})
	}
	if e.binding.Record != data || slices.Contains(con.Form.Fields, label.Name) {
		fail(label.Span, "the field %s is declared twice; each field is a function, so it needs a name of its own", quote(label.Name))
	}
	if _, earlier := e.binding.Scheme.Type.Function(); c.unify(label.Span, earlier, con.Fields[i]) != unified {
		fail(label.Span, "the field %s has another type in an earlier constructor", quote(label.Name))
	}
	c.label(label.Span, e.binding.Scheme, nil)
	con.Form.Fields = append(con.Form.Fields, label.Name)
	pattern, field := anyFields(con), &typed.Binding{Name: label.Name}
	pattern.Kids[i] = &typed.Pattern{Kind: typed.Named, Binding: field}
	e.binding.Body.Clauses = append(e.binding.Body.Clauses, plain(&typed.Expr{Binding: field}, pattern))
}

var anything = &typed.Pattern{}

func anyFields(con *typed.Constructor) *typed.Pattern {
	return &typed.Pattern{Kind: typed.Constructed, Con: con, Kids: slices.Repeat([]*typed.Pattern{anything}, len(con.Fields))}
}

func plain(body *typed.Expr, patterns ...*typed.Pattern) *typed.Clause {
	return &typed.Clause{Patterns: patterns, Bodies: []typed.Guarded{{Body: body}}}
}
