package residual

import (
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// namesake returns the function to name the loop from n to its repetition after. A test
// comes from the last function that was unfolded on the way round. Any other term is
// named after the first function in it that calls itself or, failing that, the first.
func namesake(n, repetition *tree.Node, ds *drive.Definitions) (name term.Symbol) {
	loops := func(f term.Symbol) (found bool) {
		ds.Body(f).Calls(func(callee term.Symbol, _ []*term.Term) { found = found || callee == f })
		return found && isWord(f)
	}
	for at := repetition; !n.Rule.Transient() && at != nil && at != n; at = at.Parent {
		if at.Rule == drive.Unfold {
			if head, _ := at.Redex().Spine(); head.Kind == term.Fun && loops(head.Sym) {
				return head.Sym
			}
		}
	}
	found, tries := false, 8
	n.Term.Walk(func(t *term.Term) bool {
		if t.Kind == term.Fun && !found && tries > 0 && isWord(t.Sym) {
			if tries, found = tries-1, loops(t.Sym); found || name == (term.Symbol{}) {
				name = t.Sym
			}
		}
		return !found && tries > 0 && t.Has(term.Fun)
	})
	return name
}

// isWord reports whether a number can be put after the name, which is not so for an operator.
func isWord(name term.Symbol) bool {
	first, _ := utf8.DecodeRuneInString(name.String())
	return unicode.IsLetter(first) || first == '_'
}

// Renumbered returns r with its new functions numbered from 1, without the gaps left
// by those that were inlined or thrown away. A function that does the goal's whole job
// is named after the goal, and one that came out as it was written gets its name back.
func (r Residual) Renumbered() Residual {
	ds := r.tidier.ds
	renamed, taken := unchanged(r.Program, ds), map[term.Symbol]bool{}
	counts, authors := map[term.Symbol]int{}, newAuthors(ds, r.Functions)
	functions := make(map[term.Symbol]*tree.Node, len(r.Functions))
	defs := make([]term.Def, len(r.Program.Defs))
	for i, def := range r.Program.Defs {
		name := def.Name
		if original := renamed[name]; original != nil {
			name = original.Sym
		} else if ds.Added(name) {
			stem := r.stem(name, authors)
			for name = (term.Symbol{}); name == (term.Symbol{}) || taken[name] || ds.InSource(name); {
				counts[stem]++
				name = drive.Numbered(stem, counts[stem])
			}
			if name != def.Name {
				renamed[def.Name] = term.NewFun(name)
			}
		}
		if node := r.Functions[def.Name]; node != nil {
			functions[name] = node
		}
		defs[i], taken[name] = term.Def{Name: name, Body: def.Body}, true
	}
	p := r.Program.With(r.Program.Goal, defs)
	if len(renamed) > 0 {
		p = p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, renamed) })
	}
	return Residual{p, functions, r.raw, r.tidier}
}

func (r Residual) stem(name term.Symbol, authors *authors) term.Symbol {
	ds := r.tidier.ds
	goal, _ := ds.Program().Goal.Spine()
	entry, args := r.Program.Goal.Spine()
	whole := entry.Sym == name && !slices.ContainsFunc(args, func(arg *term.Term) bool { return arg.Has(term.Fun) })
	if goal.Kind == term.Fun && isWord(goal.Sym) && (whole || len(r.Program.Defs) == 1) {
		return goal.Sym
	}
	return authors.of(ds.Stem(name), r.Functions[name])
}

// unchanged returns, for each new function that is one of the input's but for its name, that one.
func unchanged(p *term.Program, ds *drive.Definitions) map[term.Symbol]*term.Term {
	originals, bodies := map[term.Symbol]*term.Term{}, map[term.Symbol]*term.Term{}
	for _, def := range p.Defs {
		bodies[def.Name] = def.Body
	}
	claimed := map[term.Symbol]bool{}
	for _, def := range p.Defs {
		stem := ds.Stem(def.Name)
		if body := ds.Body(stem); stem != def.Name && body != nil && body.Size() == def.Body.Size() && bodies[stem] == nil && !claimed[stem] {
			originals[def.Name], claimed[stem] = term.NewFun(stem), true
		}
	}
	for count := -1; count != len(originals); {
		count = len(originals)
		assumed := maps.Clone(originals)
		maps.DeleteFunc(originals, func(name term.Symbol, original *term.Term) bool {
			return !term.Equal(term.ReplaceFunctions(bodies[name], assumed), ds.Body(original.Sym))
		})
	}
	return originals
}
