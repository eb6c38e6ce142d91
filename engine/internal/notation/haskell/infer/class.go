package infer

import (
	"maps"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

func (c *checker) declareSupers(d *ast.Decl) {
	class := c.module.own[types][d.Name.Name].class
	for _, constraint := range d.Scheme.Context {
		head, args := constraint.Spine()
		if len(args) != 1 || args[0].Kind != ast.Var || args[0].Name != class.Var.Rigid.Name {
			fail(constraint.Span, "a superclass is applied to the class's own variable, %s", quote(class.Var.Rigid.Name))
		}
		if super := c.className(head); super != nil {
			if super.Implies(class) {
				fail(constraint.Span, "the class %s would be its own superclass", quote(class.Name))
			}
			class.Supers, class.Var.Rigid.Arity = append(class.Supers, super), super.Var.Rigid.Arity
		}
	}
}

func (c *checker) declareMethods(d *ast.Decl) {
	class := c.module.own[types][d.Name.Name].class
	c.tyvars = map[string]*typed.Type{class.Var.Rigid.Name: class.Var}
	for _, member := range d.Body {
		for _, name := range member.Names {
			if member.Kind == ast.Fixity {
				c.module.fixities[name.Name] = member.Fixity
			}
		}
	}
	for _, member := range d.Body {
		if member.Kind == ast.Signature {
			c.declareMethod(class, d, member)
		}
	}
	for _, member := range d.Body {
		if member.Kind == ast.Value {
			b := *c.method(class, member.Name)
			b.Class, b.Span, class.Defaults[b.Name] = nil, member.Name.Span, &b
			c.postpone(c.module, &b, member)
		}
	}
}

func (c *checker) declareMethod(class *typed.Class, d, signature *ast.Decl) {
	c.refusal = nil
	scheme := c.scheme(c.typeScope(), signature.Scheme)
	scheme.Vars = append([]*typed.Type{class.Var}, scheme.Vars...)
	mentioned := false
	c.variables(signature.Span, scheme.Type, func(v *typed.Type) { mentioned = mentioned || v == class.Var })
	if !mentioned {
		fail(signature.Span, "the type of a method must mention %s, or no call could tell which instance it means", quote(class.Var.Rigid.Name))
	}
	for _, name := range signature.Names {
		b := c.global(name)
		b.Scheme, b.Class, b.Refusal, b.Vague = scheme, class, c.refusal, c.refusal != nil
		e := c.define(values, name, &entity{binding: b, parent: class.Name, decl: d})
		class.Methods[b.Name], b.Hidden = b, b.Module != "" && !exportedAnywhere(e)
		c.label(name.Span, scheme, nil)
	}
}

func (c *checker) method(class *typed.Class, name *ast.Node) *typed.Binding {
	if class.Methods[name.Name] == nil {
		advice := source.Suggest(name.Name, maps.Keys(class.Methods))
		if e := c.lookup(c.module, values, name); e != nil && e.binding != nil && e.binding.Class != nil {
			advice = "; it belongs in an instance of " + quote(e.binding.Class.Name)
		}
		fail(name.Span, "%s is not a method of the class %s%s", quote(name.Name), quote(class.Name), advice)
	}
	return class.Methods[name.Name]
}

func (c *checker) checkDefaults(d *ast.Decl) {
	for _, member := range d.Body {
		if member.Kind == ast.Value {
			c.module.own[types][d.Name.Name].class.Defaults[member.Name.Name].Definition()
		}
	}
}
