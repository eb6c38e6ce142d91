package lower

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// describe enters a new copy in the legend.
func (l *Lowerer) describe(name term.Symbol, t target) {
	b := t.called
	if b.Fixity != legend.Default {
		l.Legend.Fixities[name] = b.Fixity
	}
	if b.Module == "" || b.Hidden || t.Module == "" {
		return
	}
	parent := ""
	if b.Class != nil {
		parent = b.Class.Name
	} else if b.Record != nil {
		parent = b.Record.Name
	}
	f := legend.Function{Module: infer.Exporter(b.Module, b.Name, parent), Portable: true}
	var declared, resolved variables
	f.Declared = l.plainType(b.Scheme.Type, &declared, nil, nil)
	f.Type = l.plainType(b.Scheme.Type, &resolved, b.Scheme.Vars, t.at)
	for i, v := range b.Scheme.Vars {
		for _, class := range v.Rigid.Given {
			f.Portable = f.Portable && l.isStandard(class, t.at[i])
		}
		if len(v.Rigid.Given) > 0 {
			f.Constrained = append(f.Constrained, declared.number(v).Var)
		}
	}
	f.Structural = f.Portable && slices.Contains([]string{"==", "/=", "===", "=/="}, b.Name)
	l.Legend.Functions[name], l.Program.Library[name] = f, f.Portable
}

// isStandard reports whether t is in the class, and in those above it, by instances that GHC has too.
func (l *Lowerer) isStandard(class *typed.Class, t *typed.Type) bool {
	if !l.source.HasInstances() {
		return t.Head().Con == nil || !isPrivate(t.Head().Con)
	}
	type key struct {
		class *typed.Class
		t     *typed.Type
	}
	todo := []key{{class, t}}
	add := func(class *typed.Class, t *typed.Type) {
		if k := (key{class, t}); !slices.Contains(todo, k) {
			todo = append(todo, k)
		}
	}
	for i := 0; i < len(todo); i++ { //nolint:intrange // the list grows
		class, t := todo[i].class, todo[i].t
		instance, types := l.instanceOf(class, t)
		if instance == nil {
			continue
		}
		if instance.Own || isPrivate(t.Head().Con) || len(todo) > maxTypeSize {
			return false
		}
		for _, super := range class.Supers {
			add(super, t)
		}
		for k, v := range instance.Head.Vars {
			for _, given := range v.Rigid.Given {
				add(given, types[k])
			}
		}
		if data := t.Head().Con; data.Module == "" && len(t.Args()) == len(data.Params) { // derived, from the instances of its fields
			restore := l.assume(data.Params, t.Args())
			for _, con := range data.Constructors {
				for _, field := range con.Fields {
					add(class, l.ground(field))
				}
			}
			restore()
		}
	}
	return true
}

// Originals returns the definition that each function of the program is a copy of.
func (l *Lowerer) Originals() map[term.Symbol]*typed.Binding {
	originals := make(map[term.Symbol]*typed.Binding, len(l.globals))
	for key, name := range l.globals {
		originals[name.Sym] = key.binding
	}
	return originals
}
