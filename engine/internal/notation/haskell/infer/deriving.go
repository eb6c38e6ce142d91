package infer

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/derive"
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

// derive declares the instances that a module's deriving clauses ask for. Their
// contexts start empty, and grow until the fields of every type have what they need.
func (p *Program) derive(m *module, decls []*ast.Decl) {
	first := len(p.own)
	p.each(m, decls, ast.Data, func(_ *checker, d *ast.Decl) {
		for _, name := range d.Deriving {
			p.deriveOne(m, name, m.own[types][d.Name.Name].data)
		}
	})
	p.each(m, decls, ast.Deriving, func(c *checker, d *ast.Decl) {
		if name, args := d.Scheme.Type.Spine(); len(args) == 1 {
			if con := c.written(c.typeScope(), args[0], anyArity).Head().Con; con != nil && con.Decl != nil {
				p.deriveOne(m, name, con)
			}
		}
	})
	for grown := true; grown && !p.Report.Failed(); {
		grown = false
		for _, instance := range p.own[first:] {
			c := p.checker(m)
			c.refuse(instance.Refusal)
			c.attempt(func() { grown = c.growContext(instance) || grown })
			instance.Refusal = c.refusal
		}
	}
}

func (p *Program) deriveOne(m *module, name *ast.Node, data *typed.TypeCon) {
	c := p.checker(m)
	c.attempt(func() {
		head, _ := name.Spine()
		if head.Kind == ast.Con && c.lookup(m, types, head) == nil && slices.Contains([]string{"Typeable", "Data", "Generic", "Ix"}, head.Name) {
			return
		}
		if class := c.className(head); class != nil {
			c.derivedInstance(class, data, name.Span)
		}
	})
}

func (c *checker) derivedInstance(class *typed.Class, data *typed.TypeCon, at source.Span) *typed.Instance {
	arity := max(class.Var.Rigid.Arity, 0)
	if len(data.Params) < arity {
		fail(at, "%s cannot be derived for %s, which has no parameter", quote(class.Name), quote(data.Name))
	}
	s := c.typeScope()
	for _, param := range data.Params[:len(data.Params)-arity] {
		c.rigid(s, param.Rigid.Name).Rigid.Arity = param.Rigid.Arity
	}
	instance := &typed.Instance{Class: class, Head: typed.Scheme{Vars: s.bound, Type: data.Type.Apply(s.bound...)}, Span: at, Refusal: data.Refusal}
	switch obstacle := derive.Obstacle(class, data); {
	case obstacle == "":
	case data.Newtype && class.Name != "Read" && c.uses("GeneralizedNewtypeDeriving"), c.uses("GeneralisedNewtypeDeriving"):
		instance.Refusal = refusal(at, "deriving "+quote(class.Name), "the extension GeneralizedNewtypeDeriving")
	case c.uses("DeriveAnyClass") || arity > 0 && derive.Stock(class.Name):
		instance.Refusal = &typed.Refusal{Span: at, Message: fmt.Sprintf("Residua cannot derive %s here; write the instance out", quote(class.Name))}
	default:
		fail(at, "%s cannot be derived for %s: %s", quote(class.Name), quote(data.Name), obstacle)
	}
	report := c.Report
	c.setMethods(instance, data, func(method string) *ast.Decl {
		text := derive.Method(class.Name, method, data)
		if text == "" {
			return nil
		}
		file := &source.File{Name: "<deriving " + class.Name + ">", Text: text}
		if decls := parse.Declarations(file.Span(0, len(text)), report); len(decls) > 0 {
			return decls[0]
		}
		return nil
	})
	c.addInstance(instance)
	return instance
}

// growContext gives a derived instance's variables what its fields need, and reports whether that was more.
func (c *checker) growContext(instance *typed.Instance) (grown bool) {
	data := instance.Head.Type.Head().Con
	if instance.Refusal != nil {
		return false
	}
	need := func(t *typed.Type) {
		t = c.substitute(instance.Span, t, data.Params[:len(instance.Head.Vars)], instance.Head.Vars)
		c.reduce(wanted{class: instance.Class, t: t, at: instance.Span, name: "deriving " + instance.Class.Name}, func(w wanted) {
			if v := w.t.Find(); v.Rigid == nil {
				c.missing(w)
			} else if give(v, w.class) {
				grown = true
			}
		})
	}
	for _, con := range data.Constructors {
		for _, field := range con.Fields {
			if len(instance.Head.Vars) == len(data.Params) {
				need(field)
			} else {
				derive.Containers(field, data.Params[len(data.Params)-1], need)
			}
		}
	}
	return grown
}
