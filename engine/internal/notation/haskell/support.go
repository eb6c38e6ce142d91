package haskell

import (
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/lower"
)

// A gathering finds the declarations that some others reach. It goes by their words, so it may find a few too many.
type gathering struct {
	*Unit
	declaring map[string][]*ast.Decl // by each name that they declare or describe
	taken     map[*ast.Decl]bool
	reshaped  map[string]bool // the types that are printed with other parameters than their instances give them
}

func (u *Unit) support(l *lower.Lowerer) (s legend.Support) {
	g := gathering{u, map[string][]*ast.Decl{}, map[*ast.Decl]bool{}, map[string]bool{}}
	for name, data := range l.Legend.Data {
		if data.Reshaped {
			g.reshaped[name.String()] = true
		}
	}
	var all []*ast.Decl
	for _, m := range u.modules {
		all, s.Extensions = append(all, m.Decls...), append(s.Extensions, m.Extensions...)
		for _, i := range m.Imports {
			if text := u.typed.Text(i.Span); library.Find(i.Module.Name) != nil && !slices.Contains(s.Imports, text) {
				s.Imports = append(s.Imports, text)
			}
		}
	}
	for _, d := range all {
		for _, name := range append(typesOf(d), valuesOf(d)...) {
			g.declaring[name] = append(g.declaring[name], d)
		}
	}
	declared := l.Declarations()
	for _, d := range declared {
		g.take(d)
		g.reshaped[d.Name.Name] = g.reshaped[d.Name.Name] && len(d.Params) > 0
	}
	if i := slices.IndexFunc(all, func(d *ast.Decl) bool { return d.Kind == ast.Default }); g.takeInstances(all) && i >= 0 {
		g.take(all[i])
		s.Defaults = true
	}
	for _, d := range all {
		text := u.typed.Text(d.Span)
		if !g.taken[d] || slices.Contains(declared, d) {
			if standIn := g.standIn(d, text); standIn != "" {
				s.Declarations = append(s.Declarations, standIn)
			}
			continue
		}
		if d.Kind != ast.Signature && d.Kind != ast.Fixity {
			s.Names, s.Types = append(s.Names, valuesOf(d)...), append(s.Types, typesOf(d)...)
		}
		if !slices.Contains(s.Declarations, text) { // a pattern binding is several
			s.Declarations = append(s.Declarations, text)
		}
	}
	return s
}

func typesOf(d *ast.Decl) []string {
	if d.Kind == ast.Data || d.Kind == ast.Synonym || d.Kind == ast.Class {
		return []string{d.Name.Name}
	}
	return nil
}

func valuesOf(d *ast.Decl) (names []string) {
	nodes := d.Names
	switch d.Kind {
	case ast.Refused, ast.Instance:
		return nil
	case ast.Data, ast.Synonym, ast.Class:
		nodes = nil
	}
	for _, variant := range d.Variants {
		nodes = append(append(nodes, variant.Name), variant.Labels...)
	}
	for _, member := range d.Body {
		nodes = append(nodes, member.Names...)
	}
	for _, n := range nodes {
		name, invented := ast.Hint(n.Name)
		if name == "goal" {
			name = infer.Aim
		}
		if !invented && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (g *gathering) take(d *ast.Decl) {
	if g.taken[d] {
		return
	}
	g.taken[d] = true
	tokens, _ := lex.Tokens(g.typed.Text(d.Span), 0)
	for _, t := range tokens {
		// In a type, a small word is a variable or a field, and never one of the functions.
		if isType := d.Kind == ast.Data || d.Kind == ast.Synonym || d.Kind == ast.Signature; isType && t.Kind == lex.Lower || g.declaring[t.Text] == nil {
			continue
		}
		if f, found := g.typed.Resolve(&ast.Node{Name: t.Text}); found && f.Binding != nil && (f.Binding.Refusal != nil || f.Name == theMain) {
			continue
		}
		for _, other := range g.meant(d.Span.File, t.Text) {
			g.take(other)
		}
	}
}

// takeInstances takes those that show, or that deriving may rest on, and then any that their code may use.
func (g *gathering) takeInstances(all []*ast.Decl) (hasCode bool) {
	for more := true; more; {
		more = false
		for _, d := range all {
			if d.Kind != ast.Instance && d.Kind != ast.Deriving || g.taken[d] {
				continue
			}
			class, args := d.Scheme.Type.Spine()
			if len(args) == 1 && g.wants(d, class.Name, args[0], hasCode) && g.reaches(class) && g.reaches(args[0]) && g.typed.IsSound(d) && !g.callsRefused(d, map[*ast.Decl]bool{}) {
				g.take(d)
				hasCode, more = true, true
			}
		}
	}
	return hasCode
}

// wants reports whether anything that is taken may need the instance d, of the class for t.
func (g *gathering) wants(d *ast.Decl, class string, t *ast.Node, hasCode bool) bool {
	head, _ := t.Spine()
	switch {
	case basic[class] != "":
		return true
	case g.reshaped[head.Name]:
		return false
	case hasCode || d.Kind == ast.Deriving: // a derived method is called by its name
		return true
	}
	for other := range g.taken {
		derives := slices.ContainsFunc(other.Deriving, func(class *ast.Node) bool { return basic[class.Name] == "" })
		if derives && slices.Contains(further, class) && strings.Contains(other.Span.Text(), head.Name) {
			return true
		}
	}
	return false
}

// further are the classes that deriving rests on only where it goes beyond the basic ones.
var further = []string{"Functor", "Foldable", "Traversable", "Semigroup", "Monoid", "Num", "Real", "Integral"}

// basic has a method for each class that deriving may rest on.
var basic = map[string]string{"Show": "show", "Read": "readsPrec", "Eq": "(==)", "Ord": "compare", "Enum": "toEnum", "Bounded": "minBound"}

func (g *gathering) reaches(t *ast.Node) bool {
	head, _ := t.Spine()
	decls := slices.DeleteFunc(slices.Clone(g.meant(head.Span.File, head.Name)), func(d *ast.Decl) bool { return !slices.Contains(typesOf(d), head.Name) })
	return len(decls) == 0 || slices.ContainsFunc(decls, func(d *ast.Decl) bool { return g.taken[d] })
}

// meant returns the declarations that a word of a file may mean: the file's own, if it has any.
func (g *gathering) meant(file *source.File, word string) []*ast.Decl {
	if own := slices.DeleteFunc(slices.Clone(g.declaring[word]), func(d *ast.Decl) bool { return d.Span.File != file }); len(own) > 0 {
		return own
	}
	return g.declaring[word]
}

// callsRefused reports whether d's code leads to a function that needs something which is left out.
func (g *gathering) callsRefused(d *ast.Decl, seen map[*ast.Decl]bool) (found bool) {
	seen[d] = true
	for _, member := range append([]*ast.Decl{d}, d.Body...) {
		ast.Free(member.Clauses, func(n *ast.Node) {
			if f, known := g.typed.Resolve(n); known && f.Module == "" && f.Binding != nil && f.Decl != nil && !seen[f.Decl] {
				found = found || f.Binding.Refusal != nil || g.callsRefused(f.Decl, seen)
			}
		})
	}
	return found
}

// standIn returns a failing instance for one that cannot be copied, if others may rest on it. Otherwise it returns "".
func (g *gathering) standIn(d *ast.Decl, text string) string {
	if d.Kind != ast.Instance || basic[d.Name.Name] == "" {
		return ""
	}
	t, _ := d.Params[0].Spine()
	needed := d.Name.Name == "Eq"
	for other := range g.taken {
		needed = needed || other.Kind == ast.Data && other.Name.Name != t.Name && strings.Contains(other.Span.Text(), t.Name)
	}
	head, _, _ := strings.Cut(text, "where")
	if !needed || !g.reaches(t) || g.declaring[t.Name] == nil {
		return ""
	}
	return strings.TrimSpace(head) + " where\n  " + basic[d.Name.Name] + ` = error "this instance needs what Residua leaves out"`
}
