package infer

import (
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// topLevel types the functions of a module, and goes on after an error.
func (p *Program) topLevel(m *module, decls []*ast.Decl) {
	var defs []*definition
	named := map[string]*definition{}
	p.each(m, decls, ast.Value, func(c *checker, d *ast.Decl) {
		def := &definition{Binding: c.global(d.Name), decl: d}
		c.define(values, d.Name, &entity{binding: def.Binding, decl: d})
		named[def.Name], defs = def, append(defs, def)
	})
	p.each(m, decls, ast.Signature, func(c *checker, d *ast.Decl) {
		if c.attempt(func() { c.sign(d, named) }) {
			return
		}
		for _, name := range d.Names {
			if def := named[name.Name]; def != nil {
				def.Refusal, def.Vague = c.refusal, true
			}
		}
	})
	for _, group := range p.checker(m).groups(defs) {
		c := p.checker(m)
		// The free variables of main are inputs if it holds the goal, and then it is typed again.
		c.quiet = group[0].Name == "main" && len(group[0].decl.Clauses[0].Patterns) == 0
		c.globalGroup(group, func() { c.group(group) })
	}
}

// checkGlobal types a method or a function of the library, whose scheme is known.
func (c *checker) checkGlobal(b *typed.Binding, d *ast.Decl, scoped []*typed.Type) {
	if !c.uses("ScopedTypeVariables") {
		scoped = nil
	}
	c.globalGroup([]*definition{{b, d, &ast.Scheme{}}}, func() {
		c.checkAgainst(b.Scheme, scoped, func() { b.Body = c.body(b, d) })
	})
}

func (c *checker) globalGroup(group []*definition, check func()) {
	c.owner = group[0].Binding
	c.refuse(c.owner.Refusal)
	if c.attempt(check) {
		c.deferred = append(c.deferred, c.wanted...)
		return
	}
	for _, d := range group {
		if d.Refusal = c.refusal; d.signature == nil {
			d.Scheme, d.Vague = anyType(), true
		}
	}
	if c.float != nil {
		for _, b := range c.mono {
			c.floating[b] = c.float
		}
	}
}

// Close gives their defaults to the types that the monomorphism restriction kept open. The first goal does so by itself.
func (p *Program) Close() {
	for b, refusal := range p.floating {
		c := p.checker(p.root)
		c.attempt(func() {
			if c.openVariable(wanted{t: b.Scheme.Type, at: b.Span}) != nil {
				b.Refusal = refusal // GHC would make it a Double
			}
		})
	}
	c := p.checker(p.root)
	c.wanted, p.deferred, p.floating = p.deferred, nil, map[*typed.Binding]*typed.Refusal{}
	c.attempt(func() {
		c.settle(0, func(*typed.Type) bool { return true }, func(v *typed.Type, on []wanted) *typed.Type {
			if p.vague { // what is refused might have decided it
				return c.nearestFit(v, on, typed.Integer.Con)
			}
			return c.standardDefault(v, on)
		})
	})
	if c.refusal != nil {
		p.Report.Errorf(c.refusal.Span, "%s", c.refusal.Message)
	}
}
