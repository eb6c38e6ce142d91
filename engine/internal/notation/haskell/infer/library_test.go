package infer

import (
	"testing"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

// A program types only the part of the library that it reaches, so this types all of it.
func TestTheLibraryIsWellTyped(t *testing.T) {
	p := New(nil, &source.Report{})
	define := func(b *typed.Binding) {
		if b != nil {
			if b.Definition(); b.Refusal != nil {
				t.Errorf("%s: %v", b.Name, b.Refusal)
			}
		}
	}
	var classes []*typed.Class
	var data []*typed.TypeCon
	for _, name := range library.Names() {
		m := p.libraryModule(name)
		for value := range m.index.Values {
			define(p.defined(m, values, value).binding)
		}
		for exported := range m.index.Exports {
			if p.exported(m, values, exported) == nil && p.exported(m, types, exported) == nil {
				t.Errorf("%s exports %s, which is nowhere defined", name, exported)
			}
		}
		for key := range m.index.Instances {
			class, con := p.fromLibrary(m, types, key[0]).class, p.fromLibrary(m, types, key[1]).data
			if data = append(data, con); p.Instances(class, con) == nil {
				t.Errorf("%s has an instance %v that cannot be found", name, key)
			}
		}
		for typeName := range m.index.Types {
			if e := p.defined(m, types, typeName); e.class != nil {
				classes = append(classes, e.class)
			} else if e.data != nil {
				data = append(data, e.data)
			}
		}
	}
	for _, class := range classes {
		for name := range class.Methods {
			define(class.Defaults[name])
			for _, con := range data {
				for _, instance := range p.Instances(class, con) {
					if define(instance.Method(name)); instance.Method(name) == nil && class.Defaults[name] == nil {
						t.Errorf("the instance %s %s lacks %s", class.Name, con.Name, name)
					}
				}
			}
		}
	}
	if err := shared.Report.Err(); err != nil {
		t.Error(err)
	}
}
