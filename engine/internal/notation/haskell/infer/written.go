package infer

import (
	"maps"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// A kind is known here by its arity: how many arguments a type still lacks.
const anyArity = -1

type synonym struct {
	decl      *ast.Decl
	home      *module
	params    []*typed.Type
	body      *typed.Type
	refusal   *typed.Refusal
	expanding bool
}

// A typeScope is the variables of a written type.
type typeScope struct {
	named  map[string]*typed.Type
	bound  []*typed.Type // those that it introduced, in order
	closed bool          // it may introduce no more
}

func (c *checker) typeScope() *typeScope {
	s := &typeScope{named: maps.Clone(c.tyvars)}
	if s.named == nil {
		s.named = map[string]*typed.Type{}
	}
	return s
}

func (c *checker) rigid(s *typeScope, name string) *typed.Type {
	v := &typed.Type{Level: c.level + 1, Rigid: &typed.Rigid{Name: name, Arity: anyArity}}
	s.named[name], s.bound = v, append(s.bound, v)
	return v
}

// parameters returns the scope of a declaration's right side.
func (c *checker) parameters(params []*ast.Node) *typeScope {
	s := c.typeScope()
	for _, param := range params {
		if s.named[param.Name] != nil {
			fail(param.Span, "the parameter %s is named twice", quote(param.Name))
		}
		c.rigid(s, param.Name)
	}
	s.closed = true
	return s
}

// scheme converts a signature. Its variables are those that s introduces.
func (c *checker) scheme(s *typeScope, written *ast.Scheme) typed.Scheme {
	t := c.written(s, written.Type, 0)
	c.context(s, slices.DeleteFunc(slices.Clone(written.Context), func(n *ast.Node) bool { return c.appliedConstraint(s, n) }), s.bound)
	return typed.Scheme{Vars: s.bound, Type: t}
}

// context gives the variables their classes.
func (c *checker) context(s *typeScope, constraints []*ast.Node, own []*typed.Type) {
	for _, constraint := range constraints {
		head, args := constraint.Spine()
		if head.Kind == ast.LeftOut {
			c.written(s, head, anyArity)
			continue
		}
		class := c.className(head)
		switch {
		case class == nil:
		case len(args) != 1:
			fail(constraint.Span, "the class %s takes one type, as in `%s a`", quote(class.Name), class.Name)
		case args[0].Kind != ast.Var || s.named[args[0].Name] != nil && !slices.Contains(own, s.named[args[0].Name]):
			c.refuse(refusal(constraint.Span, "the constraint "+describe(constraint.Span), "the extension FlexibleContexts"))
		case s.named[args[0].Name] == nil && slices.ContainsFunc(constraints, func(n *ast.Node) bool { return len(n.Kids) > 2 }):
			// Another constraint, such as MonadState s m, may decide it, and is refused.
		case s.named[args[0].Name] == nil:
			fail(args[0].Span, "the type is ambiguous: %s is constrained, but does not occur after the `=>`", quote(args[0].Name))
		default:
			give(c.written(s, args[0], class.Var.Rigid.Arity), class)
		}
	}
}

// give puts a rigid variable in a class, and reports whether that is news.
func give(v *typed.Type, class *typed.Class) bool {
	if isGiven(v, class) {
		return false
	}
	v.Rigid.Given = append(slices.DeleteFunc(slices.Clone(v.Rigid.Given), class.Implies), class)
	return true
}

func isGiven(v *typed.Type, class *typed.Class) bool {
	return slices.ContainsFunc(v.Rigid.Given, func(given *typed.Class) bool { return given == class || given.Implies(class) })
}

// className returns nil if the class is left out.
func (c *checker) className(n *ast.Node) *typed.Class {
	if n.Kind != ast.Con {
		fail(n.Span, "expected a class here, such as `Eq`")
	}
	e := c.lookup(c.module, types, n)
	if e == nil {
		c.unknown(types, n, "the class ")
		return nil
	}
	if e.synonym != nil && c.uses("ConstraintKinds") {
		c.refuse(refusal(n.Span, "a synonym for constraints", "the extension ConstraintKinds"))
	} else if e.class == nil {
		fail(n.Span, "%s is a type, but a class is needed here", quote(n.Name))
	}
	return e.class
}

// written converts a type that must lack so many arguments.
func (c *checker) written(s *typeScope, n *ast.Node, arity int) *typed.Type {
	head, args := n.Spine()
	switch head.Kind {
	case ast.Var:
		return c.variableType(s, n, arity)
	case ast.LeftOut:
		c.refuse(refusal(head.Span, "this type", head.Name))
		return typed.Unknown
	case ast.Con:
	default:
		fail(n.Span, "only the field of a constructor can be marked strict")
	}
	e := c.lookup(c.module, types, head)
	switch {
	case e == nil:
		c.unknown(types, head, "the type ")
		for _, arg := range args {
			c.written(s, arg, anyArity)
		}
		return typed.Unknown
	case e.class != nil && c.uses("ConstraintKinds"):
		c.refuse(refusal(head.Span, "a class that stands for a type", "the extension ConstraintKinds"))
		return typed.Unknown
	case e.class != nil:
		fail(head.Span, "%s is a class, not a type; it belongs before a `=>`, as in `%s a => a`", quote(head.Name), head.Name)
	case e.synonym != nil:
		return c.expand(s, n, e.synonym, arity)
	}
	return c.applied(s, n, e.data.Type, args, arity)
}

// applied converts the application of t to args.
func (c *checker) applied(s *typeScope, n *ast.Node, t *typed.Type, args []*ast.Node, arity int) *typed.Type {
	var params []*typed.Type
	if head := t.Head(); head.Con != nil && head != typed.Unknown {
		had := len(t.Args())
		params = head.Con.Params[min(had, len(head.Con.Params)):]
		if lacks := len(params) - len(args); lacks < 0 || arity != anyArity && lacks != arity {
			name, all := n.Spine()
			given := len(all)
			if arity > 0 {
				fail(n.Span, "a type that still takes %s is needed here, but %s takes %s", source.Count(arity, "argument"), describe(n.Span), source.Count(max(lacks, 0), "argument"))
			}
			fail(n.Span, "the type %s takes %s, but is given %s", quote(name.Name), source.Count(given+lacks, "argument"), source.Count(given, "argument"))
		}
	}
	for i, arg := range args {
		lacks := anyArity
		if params != nil {
			lacks = params[i].Rigid.Arity
		}
		t = t.Apply(c.written(s, arg, lacks))
	}
	noteUse(t)
	return t
}

func noteUse(t *typed.Type) {
	if con := t.Head().Con; con != nil && con.Module == "" && t.Fun != nil {
		con.Uses = append(con.Uses, t)
	}
}

func (c *checker) variableType(s *typeScope, n *ast.Node, arity int) *typed.Type {
	head, args := n.Spine()
	v := s.named[head.Name]
	if v == nil && s.closed {
		fail(head.Span, "the type variable %s is not a parameter of this declaration%s", quote(head.Name), source.Suggest(head.Name, c.inScope(types, true)))
	} else if v == nil {
		v = c.rigid(s, head.Name)
	}
	if arity != anyArity && v.Rigid != nil {
		if v.Rigid.Arity == anyArity {
			v.Rigid.Arity = arity + len(args)
		} else if v.Rigid.Arity != arity+len(args) {
			fail(n.Span, "the type variable %s takes %s elsewhere, but %s here", quote(head.Name), source.Count(v.Rigid.Arity, "argument"), source.Count(arity+len(args), "argument"))
		}
	}
	return c.applied(s, n, v, args, anyArity)
}

func (c *checker) expand(s *typeScope, n *ast.Node, syn *synonym, arity int) *typed.Type {
	head, args := n.Spine()
	if syn.expanding {
		fail(head.Span, "the synonym %s is defined in terms of itself; a recursive type needs `data` or `newtype`", quote(head.Name))
	}
	c.defineSynonym(syn)
	c.refuse(syn.refusal)
	count := len(syn.decl.Params)
	if len(args) < count {
		fail(n.Span, "the synonym %s takes %s, but is given %s", quote(head.Name), source.Count(count, "argument"), source.Count(len(args), "argument"))
	}
	given := make([]*typed.Type, len(syn.params))
	for i, param := range syn.params {
		given[i] = c.written(s, args[i], param.Rigid.Arity)
	}
	return c.applied(s, n, c.substitute(n.Span, syn.body, syn.params, given), args[count:], arity)
}

func (p *Program) defineSynonym(syn *synonym) {
	if syn.body != nil {
		return
	}
	c := p.checker(syn.home)
	syn.expanding, syn.body = true, typed.Unknown
	c.attempt(func() {
		s := c.parameters(syn.decl.Params)
		syn.params, syn.body = s.bound, c.written(s, syn.decl.Scheme.Type, anyArity)
	})
	syn.expanding, syn.refusal = false, c.refusal
}
