package infer

import (
	"maps"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// A definition is a binding with its text.
type definition struct {
	*typed.Binding
	decl      *ast.Decl
	signature *ast.Scheme
}

// groups sorts definitions so that each comes after those whose types it needs. A signature breaks a cycle.
func (c *checker) groups(defs []*definition) (sorted [][]*definition) {
	if len(defs) == 1 {
		return [][]*definition{defs}
	}
	index, edges := make(map[string]int, len(defs)), make([][]int, len(defs))
	for i, d := range defs {
		if d.signature == nil {
			index[d.Name] = i
		}
	}
	for i := 0; i < len(defs) && len(index) > 0; i++ {
		ast.Free(defs[i].decl.Clauses, func(n *ast.Node) {
			if callee, found := index[n.Name]; found && (n.Qualifier == "" || n.Qualifier == c.module.name) {
				edges[i] = append(edges[i], callee)
			}
		})
	}
	for _, component := range graph.Components(edges) {
		group := make([]*definition, len(component))
		for k, i := range component {
			group[k] = defs[i]
		}
		sorted = append(sorted, group)
	}
	return sorted
}

// sign gives a signature to the definitions that it names.
func (c *checker) sign(d *ast.Decl, defs map[string]*definition) {
	for _, name := range d.Names {
		def := defs[name.Name]
		if def == nil {
			fail(name.Span, "%s has a signature, but no definition beside it%s", quote(name.Name), source.Suggest(name.Name, maps.Keys(defs)))
		}
		if def.signature != nil {
			fail(name.Span, "%s has two signatures", quote(name.Name))
		}
		def.signature, def.Scheme = d.Scheme, anyType()
		def.Scheme = c.scheme(c.typeScope(), d.Scheme)
		c.label(name.Span, def.Scheme, nil)
	}
}

func anyType() typed.Scheme { return typed.Scheme{Type: typed.Unknown} }

// local types the declarations of a let or a where, and leaves them in scope.
func (c *checker) local(decls []*ast.Decl) (bindings []*typed.Binding) {
	if len(decls) == 0 {
		return nil
	}
	var defs []*definition
	named := map[string]*definition{}
	for _, d := range decls {
		if d.Kind != ast.Value {
			continue
		}
		if named[d.Name.Name] != nil {
			fail(d.Name.Span, "%s is defined twice; the equations of a function must stand together", quote(d.Name.Name))
		}
		def := &definition{Binding: &typed.Binding{Name: d.Name.Name, Span: d.Name.Span, Fixity: legend.Default, Strict: d.Strict}, decl: d}
		named[def.Name], defs, bindings = def, append(defs, def), append(bindings, def.Binding)
		c.bind(def.Binding)
	}
	for _, d := range decls {
		if d.Kind == ast.Signature {
			c.sign(d, named)
		}
		for _, name := range d.Names {
			if d.Kind == ast.Fixity && named[name.Name] != nil {
				named[name.Name].Fixity = d.Fixity
			}
		}
	}
	for _, group := range c.groups(defs) {
		c.group(group)
	}
	return bindings
}

func (c *checker) group(defs []*definition) {
	if d := defs[0]; d.signature != nil {
		var scoped []*typed.Type
		if d.signature.Forall {
			scoped = d.Scheme.Vars
		}
		c.checkAgainst(d.Scheme, scoped, func() { d.Body = c.body(d.Binding, d.decl) })
		return
	}
	mark, restricted := len(c.wanted), false
	c.level++
	for _, d := range defs {
		d.Scheme = typed.Scheme{Type: c.fresh()}
		restricted = restricted || len(d.decl.Clauses[0].Patterns) == 0 && !c.quiet
	}
	for _, d := range defs {
		d.Body = c.body(d.Binding, d.decl)
	}
	c.level--
	c.generalise(defs, mark, restricted && !c.uses("NoMonomorphismRestriction"))
}

// checkAgainst runs check on something that has a signature. The scoped variables may be named in it.
func (c *checker) checkAgainst(s typed.Scheme, scoped []*typed.Type, check func()) {
	mark, tyvars := len(c.wanted), c.tyvars
	if len(scoped) > 0 {
		c.tyvars = c.typeScope().named
		for _, v := range scoped {
			c.tyvars[v.Rigid.Name] = v
		}
	}
	c.level++
	check()
	c.level--
	c.tyvars = tyvars
	if len(s.Vars) > 0 || c.level == 0 || len(c.wanted) > mark {
		c.settle(mark, func(v *typed.Type) bool { return v.Level > c.level }, c.standardDefault)
	}
}

func (c *checker) body(b *typed.Binding, d *ast.Decl) *typed.Expr {
	if _, invented := ast.Hint(b.Name); !invented {
		for _, name := range d.Names {
			c.label(name.Span, typed.Scheme{}, b)
		}
	}
	return c.function(d.Span, b.Name, d.Clauses, b.Scheme.Type)
}

// generalise gives a group its schemes. Under the monomorphism restriction, constrained variables stay open.
func (c *checker) generalise(defs []*definition, mark int, restricted bool) {
	c.simplify(mark)
	for _, w := range c.wanted[mark:] {
		if v := c.openVariable(w); v != nil && (restricted || v.Level <= c.level || !w.t.Head().IsOpen()) {
			c.variables(w.at, w.t, func(v *typed.Type) {
				if v.IsOpen() {
					v.Level = min(v.Level, c.level)
				}
			})
		}
	}
	var vars []*typed.Type
	general := map[*typed.Type]bool{}
	for _, d := range defs {
		c.variables(d.Span, d.Scheme.Type, func(v *typed.Type) {
			if v.IsOpen() && v.Level > c.level && !general[v] {
				general[v], vars = true, append(vars, v)
			}
		})
	}
	c.settle(mark, func(v *typed.Type) bool { return v.Level > c.level && !general[v] }, c.standardDefault)
	vars = slices.DeleteFunc(vars, func(v *typed.Type) bool { return v.Link != nil })
	for _, v := range vars {
		v.Rigid = &typed.Rigid{Arity: anyArity}
	}
	kept := slices.DeleteFunc(c.wanted[mark:], func(w wanted) bool {
		if v := w.t.Find(); general[v] {
			give(v, w.class)
		} else if general[v.Head()] && c.openVariable(w) == nil {
			c.giveApplied(w.at, w.class, v)
		} else if general[v.Head()] {
			c.missing(w)
		}
		return general[w.t.Head()]
	})
	c.wanted = c.wanted[:mark+len(kept)]
	for _, d := range defs {
		d.Scheme.Vars = vars
	}
}
