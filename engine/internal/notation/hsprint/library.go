package hsprint

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/signature"
)

// inBase reports whether GHC has a module without further packages.
func inBase(module string) bool {
	return module == prelude || module == "Numeric" ||
		slices.ContainsFunc([]string{"Data.", "Control.", "Text."}, func(root string) bool { return strings.HasPrefix(module, root) })
}

// withoutLibrary returns p without the library functions that it can call by
// name, and their types. Source is the program that l belongs to. Those that are kept stay.
func withoutLibrary(p, source *term.Program, l *legend.Legend, kept map[term.Symbol]bool) (*term.Program, map[term.Symbol]signature.Import) {
	imports := map[term.Symbol]signature.Import{}
	if source == nil {
		return p, imports
	}
	callable := func(name term.Symbol) bool {
		f := l.Functions[name]
		return f.Portable && !kept[name] && inBase(f.Module) && nameable(f.Type, source, l)
	}
	same, overruns := unchanged(p, source), map[term.Symbol]bool{}
	images := twinsInLibrary(p, source, same, callable)
	for _, def := range p.Defs {
		image := cmp.Or(images[def.Name], term.NewFun(def.Name))
		if l.Functions[image.Sym].Counts && !staysSmall(p, source, same, def.Name) {
			delete(images, def.Name)
			overruns[def.Name] = true
		}
	}
	p = p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, images) })
	for _, image := range images {
		same[image.Sym] = true
	}
	byName := func(name term.Symbol) bool { return same[name] && callable(name) && !overruns[name] }
	p.Defs = slices.DeleteFunc(p.Defs, func(def term.Def) bool { return byName(def.Name) })
	reached := map[term.Symbol]bool{}
	for _, def := range p.Reachable().Defs {
		reached[def.Name] = true
	}
	p.Defs = slices.DeleteFunc(p.Defs, func(def term.Def) bool { return !reached[def.Name] })
	p.Calls(func(name term.Symbol, _ []*term.Term) {
		if byName(name) {
			imports[name] = importOf(l.Functions[name])
		}
	})
	return p, imports
}

// staysSmall reports whether the counting loop name can be written as a range wherever p calls it. Another
// loop may have been merged with it, and that one wraps at maxBound, where a range stops.
func staysSmall(p, source *term.Program, same map[term.Symbol]bool, name term.Symbol) bool {
	small := true
	visit := func(callee term.Symbol, args []*term.Term) {
		small = small && (callee != name || len(args) > 0 && isSmall(args[0]))
	}
	for _, def := range p.Defs {
		if def.Name != name && !same[def.Name] {
			def.Body.Calls(visit)
		}
	}
	if !term.Equal(p.Goal, source.Goal) {
		p.Goal.Calls(visit)
	}
	return small
}

func isSmall(t *term.Term) bool {
	const farthest = 1 << 33
	n, fits := t.Sym.Value().Int64()
	return t.Kind == term.Con && t.Sym.IsNumber() && fits && -farthest <= n && n <= farthest
}

// nameable reports whether a text can mention t, and has the library's instances for
// it. That is not so of a type that is private to the library, or that has other parameters than in the source.
func nameable(t *term.Type, source *term.Program, l *legend.Legend) bool {
	if data := source.DataType(t.Name); data != nil {
		if d := l.Data[t.Name]; d != nil && (d.Reshaped || data.Implied && !inBase(d.Module)) {
			return false
		}
	} else if name := t.Name.String(); !t.IsVar() && t.Name != term.Arrow && t.Name != empty && !isTuple(name) && !preludeNames[name] {
		return false
	}
	return !slices.ContainsFunc(t.Args, func(arg *term.Type) bool { return !nameable(arg, source, l) })
}

// ComparesByTip reports whether a program uses the === of the module Tip, which needs no instance of Eq.
func ComparesByTip(l *legend.Legend) bool {
	for _, f := range l.Functions {
		if f.Module == tip && f.Structural {
			return true
		}
	}
	return false
}

const tip = "Tip"

// unchanged returns the functions of p that are as in the source, with all that they call.
func unchanged(p, source *term.Program) map[term.Symbol]bool {
	bodies, same := make(map[term.Symbol]*term.Term, len(source.Defs)), map[term.Symbol]bool{}
	for _, def := range source.Defs {
		bodies[def.Name] = def.Body
	}
	calls := graph.Calls(p.Defs)
	for _, group := range graph.Components(calls) {
		for _, i := range group {
			same[p.Defs[i].Name] = true
		}
		if slices.ContainsFunc(group, func(i int) bool {
			was := bodies[p.Defs[i].Name]
			return was == nil || !term.Equal(was, p.Defs[i].Body) || slices.ContainsFunc(calls[i], func(j int) bool { return !same[p.Defs[j].Name] })
		}) {
			for _, i := range group {
				delete(same, p.Defs[i].Name)
			}
		}
	}
	return same
}

// twinsInLibrary finds the loops of p that have come out just as one of the
// library's, such as ++. Their types must follow from their text, so they call
// nothing else and compare nothing.
func twinsInLibrary(p, source *term.Program, same map[term.Symbol]bool, callable func(term.Symbol) bool) map[term.Symbol]*term.Term {
	self := term.NewFun(term.Symbol{})
	loop := func(def term.Def) *term.Term {
		alone := def.Body.Has(term.Fun) && !def.Body.Has(term.If)
		def.Body.Calls(func(name term.Symbol, _ []*term.Term) { alone = alone && name == def.Name })
		if !alone {
			return nil
		}
		return term.ReplaceFunctions(def.Body, map[term.Symbol]*term.Term{def.Name: self})
	}
	taken := map[term.Symbol]bool{}
	for _, def := range p.Defs {
		taken[def.Name] = !same[def.Name]
	}
	library, images := map[uint64][]term.Def{}, map[term.Symbol]*term.Term{}
	for _, def := range source.Defs {
		if body := loop(def); body != nil && callable(def.Name) && !taken[def.Name] {
			library[body.Hash()] = append(library[body.Hash()], term.Def{Name: def.Name, Body: body})
		}
	}
	for _, def := range p.Defs {
		if body := loop(def); body != nil && !same[def.Name] {
			if i := slices.IndexFunc(library[body.Hash()], func(d term.Def) bool { return term.Equal(d.Body, body) }); i >= 0 {
				images[def.Name] = term.NewFun(library[body.Hash()][i].Name)
			}
		}
	}
	return images
}
