package infer

import (
	"strings"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
)

// resolve turns a chain of operators into applications, by precedence climbing.
func (c *checker) resolve(chain *ast.Node) *ast.Node {
	r := resolver{c, chain.Kids}
	whole := r.operand(nil, legend.Fixity{Side: legend.Neither, Level: -1})
	whole.Span = chain.Span
	return whole
}

type resolver struct {
	*checker
	rest []*ast.Node
}

var negation = legend.Fixity{Side: legend.Left, Level: 6}

// operand reads the right operand of op.
func (r *resolver) operand(op *ast.Node, fixity legend.Fixity) *ast.Node {
	left := r.rest[0]
	if r.rest = r.rest[1:]; left.Kind == ast.Minus {
		if fixity.Level >= negation.Level {
			fail(left.Span, "a negative number after %s needs parentheses, as in `(-1)`", describe(op.Span))
		}
		negated := r.operand(left, negation)
		left = &ast.Node{Kind: ast.Minus, Span: left.Span.To(negated.Span), Kids: []*ast.Node{negated}}
	}
	for len(r.rest) > 0 {
		next := r.rest[0]
		its := r.fixityOf(next)
		if its.Level == fixity.Level && (its.Side != fixity.Side || its.Side == legend.Neither) && r.refusal == nil {
			advice := "add parentheses"
			if strings.ContainsAny(op.Name, "<>") && its.Level == 4 && its.Side == fixity.Side {
				advice = "join two comparisons by `&&`"
			}
			fail(next.Span, "%s and %s bind equally tightly and do not group with each other; %s", describe(op.Span), describe(next.Span), advice)
		}
		if its.Level < fixity.Level || its.Level == fixity.Level && its.Side == legend.Left {
			break
		}
		r.rest = r.rest[1:]
		right := r.operand(next, its)
		left = ast.Apply(left.Span.To(right.Span), next, left, right)
	}
	return left
}

func (c *checker) fixityOf(op *ast.Node) legend.Fixity {
	if b := c.locals[op.Name]; b != nil && op.Qualifier == "" {
		return b.Fixity
	}
	switch e := c.lookup(c.module, values, op); {
	case e == nil:
		if c.inputs == nil {
			c.unknown(values, op, "")
		} else {
			c.refuse(c.whyLeftOut(op))
		}
		return legend.Default
	case e.con != nil:
		return e.con.Fixity
	default:
		return e.binding.Fixity
	}
}
