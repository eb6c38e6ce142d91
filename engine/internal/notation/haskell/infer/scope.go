package infer

import (
	"slices"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

// A namespace is one of Haskell's two.
type namespace uint8

const (
	values namespace = iota
	types
)

// An entity is what a name means. One of its first five fields is set.
type entity struct {
	binding *typed.Binding
	con     *typed.Constructor
	data    *typed.TypeCon
	class   *typed.Class
	synonym *synonym

	name   string
	parent string // the type or class with which it is imported
	home   *module
	decl   *ast.Decl
}

type module struct {
	name     string
	syntax   *ast.Module     // of the user's
	index    *library.Module // of the library's
	own      [2]map[string]*entity
	imports  []imported
	fixities map[string]legend.Fixity
	defaults []*typed.Type
	found    map[reference]*entity
	refused  map[string]*typed.Refusal // by the names in the declarations that are left out
}

type reference struct {
	space           namespace
	qualifier, name string
}

type imported struct {
	ast.Import
	from   *module // nil if it is left out
	broken *typed.Refusal
}

var integer = []*typed.Type{typed.Integer}

func (p *Program) newModule(syntax *ast.Module) *module {
	m := &module{
		name: syntax.Name, syntax: syntax, own: [2]map[string]*entity{{}, {}}, defaults: integer,
		fixities: map[string]legend.Fixity{}, found: map[reference]*entity{}, refused: map[string]*typed.Refusal{},
	}
	implicit := !slices.Contains(syntax.Extensions, "NoImplicitPrelude")
	for _, i := range syntax.Imports {
		from := p.modules[i.Module.Name]
		if from == nil {
			from = p.libraryModule(i.Module.Name)
		}
		m.imports, implicit = append(m.imports, imported{i, from, p.broken[i.Module.Name]}), implicit && i.Module.Name != library.Prelude
	}
	if implicit {
		m.imports = append(m.imports, imported{Import: ast.Import{Alias: library.Prelude}, from: p.libraryModule(library.Prelude)})
	}
	return m
}

// library is the module's name if it is the library's, and otherwise "".
func (m *module) library() string {
	if m.index == nil {
		return ""
	}
	return m.name
}

func (m *module) fixity(name string) legend.Fixity {
	if fixity, declared := m.fixities[name]; declared {
		return fixity
	}
	return legend.Default
}

// lookup returns what a name means at the top level of m, or nil.
func (p *Program) lookup(m *module, space namespace, n *ast.Node) *entity {
	switch {
	case n.Builtin:
		return p.fromLibrary(p.libraryModule(library.Prelude), space, n.Name)
	case m.index != nil:
		return p.fromLibrary(m, space, n.Name)
	}
	if e := m.own[space][n.Name]; e != nil && (n.Qualifier == "" || n.Qualifier == m.name) {
		return e
	}
	key := reference{space, n.Qualifier, n.Name}
	found, cached := m.found[key]
	if cached {
		return found
	}
	for _, i := range m.imports {
		if !i.qualifies(n) {
			continue
		}
		switch e := p.offered(i, space, n.Name); {
		case e == nil || e == found:
		case found == nil || found.home.index != nil && e.home.index == nil:
			found = e
		case e.home.index == nil:
			fail(n.Span, "%s is ambiguous: both %s and %s define it", quote(n.Written()), found.home.name, e.home.name)
		}
	}
	m.found[key] = found
	return found
}

// qualifies reports whether the names that i brings may be written as n is.
func (i imported) qualifies(n *ast.Node) bool {
	return n.Qualifier == i.Alias || n.Qualifier == "" && !i.Qualified
}

// offered returns what an import brings under the name, or nil.
func (p *Program) offered(i imported, space namespace, name string) *entity {
	if i.from == nil {
		return nil
	}
	e := p.exported(i.from, space, name)
	// GHC's modules pass on much of the Prelude.
	if e == nil && i.from.index != nil && (i.Alias != i.from.name || i.Qualified || i.Items != nil && !i.Hiding) {
		e = p.exported(p.libraryModule(library.Prelude), space, name)
	}
	if e == nil || i.Items != nil && slices.ContainsFunc(i.Items, func(item ast.Item) bool { return names(item, e, i.Hiding) }) == i.Hiding {
		return nil
	}
	return e
}

// names reports whether an item of a list stands for e. Only in hiding does C alone mean a constructor.
func names(item ast.Item, e *entity, hiding bool) bool {
	if item.Name.Name == e.name && !item.Module && (e.con == nil || hiding) {
		return true
	}
	return item.Name.Name == e.parent && (item.All || slices.ContainsFunc(item.Parts, func(part *ast.Node) bool { return part.Name == e.name }))
}

func (p *Program) exported(m *module, space namespace, name string) *entity {
	if m.index != nil {
		e := p.defined(m, space, name)
		if _, named := m.index.Exports[name]; named && e == nil {
			return p.fromLibrary(m, space, name)
		} else if e == nil {
			e = p.defined(p.libraryModule(library.Prelude), space, name)
		}
		if e != nil && listed(m, e) {
			return e
		}
		return nil
	}
	if m.syntax.Exports == nil {
		return m.own[space][name]
	}
	e := p.lookup(m, space, &ast.Node{Name: name, Span: m.syntax.File.Span(0, 0)})
	if e != nil && slices.ContainsFunc(m.syntax.Exports, func(item ast.Item) bool { return names(item, e, false) || p.passesOn(m, item, space, e) }) {
		return e
	}
	return nil
}

// passesOn reports whether item is a `module M` that covers e.
func (p *Program) passesOn(m *module, item ast.Item, space namespace, e *entity) bool {
	return item.Module && (item.Name.Name == m.name && e.home == m ||
		slices.ContainsFunc(m.imports, func(i imported) bool { return i.Alias == item.Name.Name && p.offered(i, space, e.name) == e }))
}
