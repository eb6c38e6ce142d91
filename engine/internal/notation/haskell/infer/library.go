package infer

import (
	"math"
	"slices"
	"strings"
	"sync"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

// The library is a program of its own, which all others share. It grows as they
// reach its parts, under a lock, and a part that it has handed out never changes.
var (
	shared     = &Program{Report: &source.Report{}, libraries: map[string]*module{}, instances: map[instanceKey][]*typed.Instance{}, work: math.MaxInt}
	sharedLock sync.Mutex
)

// visit takes the library's lock, unless p is the library and so holds it.
func (p *Program) visit() (leave func()) {
	if p == shared {
		return func() {}
	}
	sharedLock.Lock()
	return unlock
}

func unlock() { sharedLock.Unlock() }

// later returns work for lowering to ask for. It is done once, and under the lock if it is the library's.
func (p *Program) later(work func()) func() {
	return sync.OnceFunc(func() {
		if p == shared {
			sharedLock.Lock()
			defer unlock()
		}
		work()
	})
}

func (p *Program) libraryModule(name string) *module {
	defer p.visit()()
	if shared.libraries[name] == nil {
		index := library.Find(name)
		if index == nil {
			return nil
		}
		shared.libraries[name] = &module{name: name, index: index, own: [2]map[string]*entity{{}, {}}, fixities: index.Fixities, defaults: integer}
	}
	return shared.libraries[name]
}

// defined returns what the library's module m itself declares under the name, or nil.
func (p *Program) defined(m *module, space namespace, name string) *entity {
	defer p.visit()()
	if e := m.own[space][name]; e != nil {
		return e
	}
	entries := m.index.Values
	if space == types {
		entries = m.index.Types
	}
	if entry := entries[name]; entry != nil {
		shared.declareFromLibrary(m, entry.Decls())
	} else if m.name == library.Prelude {
		shared.declareBuiltin(m, space, name)
	}
	return m.own[space][name]
}

// fromLibrary returns what a name means in the library's module m, or nil.
func (p *Program) fromLibrary(m *module, space namespace, name string) *entity {
	if e := p.defined(m, space, name); e != nil {
		return e
	}
	for _, other := range library.Names() {
		if e := p.defined(p.libraryModule(other), space, name); e != nil && (other == library.Prelude || listed(e.home, e)) {
			return e
		}
	}
	return nil
}

// listed reports whether the library's module m exports e.
func listed(m *module, e *entity) bool {
	_, named := m.index.Exports[e.name]
	return named || m.index.Exports[e.parent]
}

// Function returns one of the library's functions.
func (p *Program) Function(name string) *typed.Binding {
	return p.fromLibrary(p.libraryModule(library.Prelude), values, name).binding
}

// Type returns one of the library's data types.
func (p *Program) Type(name string) *typed.TypeCon {
	return p.fromLibrary(p.libraryModule(library.Prelude), types, name).data
}

func (p *Program) class(name string) *typed.Class {
	return p.fromLibrary(p.libraryModule(library.Prelude), types, name).class
}

func (p *Program) listOf(element *typed.Type) *typed.Type { return p.Type("[]").Type.Apply(element) }

func (p *Program) declareFromLibrary(m *module, decls []*ast.Decl) {
	if decls[0].Kind != ast.Signature {
		p.declareTypes(m, decls)
		return
	}
	c, name := p.checker(m), decls[0].Names[0]
	b := c.global(name)
	e := c.define(values, name, &entity{binding: b, decl: decls[len(decls)-1]})
	b.Hidden, b.Primitive = !exportedAnywhere(e), len(decls) == 1
	b.Scheme = c.scheme(c.typeScope(), decls[0].Scheme)
	if !b.Primitive {
		p.postpone(m, b, decls[1])
	}
}

func exportedAnywhere(e *entity) bool { return Exporter(e.home.name, e.name, e.parent) != "" }

// Exporter returns a module that exports a name which the library defines in home, or "".
func Exporter(home, name, parent string) string {
	exports := func(module string) bool {
		list := library.Find(module).Exports
		_, named := list[name]
		return named || list[parent]
	}
	if exports(home) {
		return home
	}
	for _, other := range [...]string{"Data.List", "Data.Foldable", "Control.Applicative", "Control.Monad"} {
		if home == library.Prelude && library.Find(other) != nil && exports(other) {
			return other
		}
	}
	return ""
}

// declareBuiltin enters a type or a constructor that no Haskell text could declare.
func (p *Program) declareBuiltin(prelude *module, space namespace, name string) {
	for _, t := range [...]*typed.Type{typed.Arrow, typed.Int, typed.Integer, typed.Char} {
		if space == types && name == t.Con.Name {
			prelude.own[types][name] = &entity{data: t.Con, name: name, home: prelude}
		}
	}
	con := func(name string) *ast.Node { return &ast.Node{Kind: ast.Con, Name: name, Builtin: true} }
	d := &ast.Decl{Kind: ast.Data, Name: con(name)}
	switch {
	case name == "[]" || name == ":" && space == values:
		d.Name, d.Params = con("[]"), []*ast.Node{{Name: "a"}}
		list := &ast.Node{Kind: ast.App, Kids: []*ast.Node{d.Name, d.Params[0]}}
		d.Variants = []ast.Variant{{Name: d.Name}, {Name: con(":"), Infix: true, Fields: []*ast.Node{d.Params[0], list}}}
	case strings.HasPrefix(name, "("):
		d.Deriving = []*ast.Node{con("Eq"), con("Ord"), con("Show"), con("Read"), con("Bounded"), con("Enum")}
		for i := 0; name != "()" && i < len(name)-1; i++ {
			d.Params, d.Deriving = append(d.Params, &ast.Node{Name: strings.Repeat("a", i+1)}), d.Deriving[:5]
		}
		d.Variants = []ast.Variant{{Name: d.Name, Fields: d.Params}}
	default:
		return
	}
	p.declareFromLibrary(prelude, []*ast.Decl{d})
}

// libraryInstances returns the library's instance of one of its classes for one of its types, if it has one.
func (p *Program) libraryInstances(key instanceKey) []*typed.Instance {
	defer p.visit()()
	if _, known := shared.instances[key]; !known {
		shared.instances[key] = nil
		shared.declareLibraryInstance(key.class, key.con)
	}
	return shared.instances[key]
}

func (p *Program) declareLibraryInstance(class *typed.Class, con *typed.TypeCon) {
	for _, home := range [...]string{con.Module, class.Module} {
		if entry := library.Find(home).Instances[[2]string{class.Name, con.Name}]; entry != nil {
			p.checker(p.libraryModule(home)).declareInstance(entry.Decls()[0])
			return
		}
	}
	if con.Decl != nil && slices.ContainsFunc(con.Decl.Deriving, func(n *ast.Node) bool { return n.Name == class.Name }) {
		c := p.checker(p.libraryModule(con.Module))
		for instance := c.derivedInstance(class, con, con.Decl.Span); c.growContext(instance); {
			continue
		}
	}
}
