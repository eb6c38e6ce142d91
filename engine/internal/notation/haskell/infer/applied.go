package infer

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// A function's context may constrain the application of a variable, as Eq (f a) does. The variable at its head carries it.

// appliedConstraint enters a constraint of a signature if it is of that kind, over the signature's own variables.
func (c *checker) appliedConstraint(s *typeScope, constraint *ast.Node) (entered bool) {
	name, args := constraint.Spine()
	if name.Kind != ast.Con || len(args) != 1 || args[0].Kind != ast.App {
		return false
	}
	own, class := s.bound, c.className(name)
	if class == nil {
		return true
	}
	t := c.written(s, args[0], class.Var.Rigid.Arity)
	entered = t.Head().Rigid != nil
	if c.variables(constraint.Span, t, func(v *typed.Type) { entered = entered && slices.Contains(own, v) }); entered {
		c.giveApplied(constraint.Span, class, t)
	}
	return entered
}

func (c *checker) giveApplied(at source.Span, class *typed.Class, t *typed.Type) {
	if head := t.Head().Rigid; !isApplied(class, t) {
		head.Applied = append(head.Applied, typed.Constraint{Class: class, Type: t})
		c.variables(at, t, func(v *typed.Type) { v.Rigid.Mentioned = true })
	}
}

// isApplied reports whether the rigid variable at the head of t is given that t is in the class.
func isApplied(class *typed.Class, t *typed.Type) bool {
	return slices.ContainsFunc(t.Head().Rigid.Applied, func(given typed.Constraint) bool {
		return (given.Class == class || given.Class.Implies(class)) && typed.Same(given.Type, t)
	})
}
