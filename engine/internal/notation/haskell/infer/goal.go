package infer

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/typed"
)

// inputs are the free variables of a goal.
type inputs struct {
	named map[string]*typed.Binding
	list  []*typed.Binding
}

// input returns the input that an unknown name stands for, or nil if it cannot be one.
func (c *checker) input(n *ast.Node) *typed.Binding {
	if c.inputs == nil || n.Qualifier != "" || lex.IsOperator(n.Name) {
		return nil
	}
	b := c.inputs.named[n.Name]
	if b == nil {
		if c.whyLeftOut(n) != nil {
			return nil
		}
		b = &typed.Binding{Name: n.Name, Span: n.Span, Scheme: typed.Scheme{Type: &typed.Type{}}, Fixity: legend.Default}
		c.inputs.named[n.Name], c.inputs.list = b, append(c.inputs.list, b)
	}
	if n.Span.File == b.Span.File && n.Span.Start < b.Span.Start {
		b.Span = n.Span
	}
	return b
}

// Goal types expressions of one type, whose free variables are inputs. It returns nil after
// an error, which it reports, or with the refusal of something that they plainly need.
func (p *Program) Goal(sides ...*ast.Node) (*typed.Goal, *typed.Refusal) {
	c, goal := p.checker(p.root), &typed.Goal{Type: &typed.Type{}}
	c.inputs = &inputs{named: map[string]*typed.Binding{}}
	ok := c.attempt(func() {
		for _, side := range sides {
			first := len(c.inputs.list)
			goal.Sides = append(goal.Sides, c.expr(side, goal.Type))
			slices.SortStableFunc(c.inputs.list[first:], func(a, b *typed.Binding) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		}
		goal.Inputs = c.inputs.list
		if c.simplify(0); c.refusal == nil {
			c.takeHints(goal)
			c.closeWith(goal)
		}
	})
	if !ok {
		return nil, c.refusal
	}
	for _, b := range goal.Inputs {
		c.doubt(b, len(sides) == 1 && sides[0].Kind == ast.Var)
	}
	return goal, nil
}

// takeHints lets the values of overloaded inputs decide their types. What is wrong with a value is reported when it is read.
func (c *checker) takeHints(goal *typed.Goal) {
	for _, b := range goal.Inputs {
		name, _ := ast.Hint(b.Name)
		if value := c.Hints[name]; value != nil && len(c.wanted) > 0 {
			one := c.checker(c.module)
			if one.quiet = true; one.attempt(func() { one.expr(value, b.Scheme.Type); one.simplify(0) }) {
				c.wanted = append(c.wanted, one.wanted...)
			}
		}
	}
	c.simplify(0)
}

// closeWith settles the types that are still open. An overloaded input gets a note.
func (c *checker) closeWith(goal *typed.Goal) {
	shared := map[*typed.Type]bool{}
	for _, w := range c.deferred {
		c.variables(w.at, w.t, func(v *typed.Type) { shared[v] = true })
	}
	c.wanted = slices.DeleteFunc(c.wanted, func(w wanted) bool {
		if shared[w.t.Head()] {
			c.deferred = append(c.deferred, w)
		}
		return shared[w.t.Head()]
	})
	c.Close()
	var noted []*typed.Binding
	c.settle(0, func(*typed.Type) bool { return true }, func(v *typed.Type, on []wanted) *typed.Type {
		first := c.Type("()")
		for _, b := range goal.Inputs {
			c.variables(b.Span, b.Scheme.Type, func(u *typed.Type) {
				if u == v {
					first = typed.Integer.Con
				}
				// That a container is a list goes without saying.
				if u == v && on[0].class.Name != "Foldable" && on[0].class.Name != "Traversable" && !slices.Contains(noted, b) {
					noted = append(noted, b)
				}
			})
		}
		return c.nearestFit(v, on, first)
	})
	c.note(slices.DeleteFunc(slices.Clone(goal.Inputs), func(b *typed.Binding) bool { return !slices.Contains(noted, b) }))
}

func (c *checker) note(overloaded []*typed.Binding) {
	var (
		p     typed.Printer
		taken []string
	)
	for _, b := range overloaded {
		hint, _ := ast.Hint(b.Name)
		taken = append(taken, "`"+hint+" :: "+p.Type(b.Scheme.Type)+"`")
	}
	if taken != nil {
		c.Report.Notef(overloaded[0].Span, "Residua takes %s; a signature or an annotation chooses another type", strings.Join(taken, " and "))
	}
}

// doubt warns of an input that was probably meant to be a function that exists, as one that is the whole goal was.
func (c *checker) doubt(b *typed.Binding, alone bool) {
	param, _ := b.Scheme.Type.Function()
	if _, invented := ast.Hint(b.Name); param == nil && !alone || invented || len(b.Name) < 3 {
		return
	}
	n := &ast.Node{Name: b.Name, Span: b.Span}
	advice := c.advice(values, n)
	for _, i := range c.module.imports {
		if advice == "" && i.from == nil && i.mayBring(n) {
			advice = "; if it is meant to come from " + i.Module.Name + ", Residua cannot read that module"
		}
	}
	if advice != "" || alone {
		c.Report.Warnf(b.Span, "%s is not defined, so it is an input%s", quote(b.Name), advice)
	}
}

// Arguments types a value for each of a goal's inputs. Values that are nil are skipped. It
// also returns the function that shows the goal's result, or nil if that has no instance of Show.
func (p *Program) Arguments(goal *typed.Goal, given []*ast.Node) (arguments []*typed.Expr, show *typed.Expr) {
	// The goal's own types stay as they are, for the next run.
	c := p.checker(p.root)
	var vars, fresh []*typed.Type
	var copyOf func(t *typed.Type) *typed.Type
	copyOf = func(t *typed.Type) *typed.Type {
		if t = t.Find(); t.Fun != nil {
			return copyOf(t.Fun).Apply(copyOf(t.Arg))
		} else if !t.IsOpen() {
			return t
		}
		if !slices.Contains(vars, t) {
			vars, fresh = append(vars, t), append(fresh, &typed.Type{})
		}
		return fresh[slices.Index(vars, t)]
	}
	arguments = make([]*typed.Expr, len(given))
	for i, n := range given {
		one := p.checker(p.root)
		if n != nil && !one.attempt(func() { arguments[i] = one.expr(n, copyOf(goal.Inputs[i].Scheme.Type)); one.simplify(0) }) {
			p.report(one.refusal)
		}
		c.wanted = append(c.wanted, one.wanted...)
	}
	if p.Report.Failed() || !c.settleAll(typed.Integer.Con) {
		p.report(c.refusal)
		return nil, nil
	}
	c.quiet = true
	c.attempt(func() {
		show = c.expr(ast.Library(ast.Var, goal.Sides[0].Span, "show"), copyOf(goal.Type).To(c.listOf(typed.Char)))
	})
	if !c.settleAll(c.Type("()")) {
		show = nil
	}
	return arguments, show
}

func (c *checker) settleAll(first *typed.TypeCon) bool {
	return c.attempt(func() {
		c.settle(0, func(*typed.Type) bool { return true }, func(v *typed.Type, on []wanted) *typed.Type { return c.nearestFit(v, on, first) })
	})
}

func (p *Program) report(r *typed.Refusal) {
	if r != nil {
		p.Report.Errorf(r.Span, "%s", r.Message)
	}
}
