package haskell

import (
	"slices"

	"residua/engine/internal/notation/haskell/ast"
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
	words     map[string]bool
}

func (u *Unit) support(l *lower.Lowerer) (s legend.Support) {
	g := gathering{u, map[string][]*ast.Decl{}, map[*ast.Decl]bool{}, map[string]bool{}}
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
		for _, name := range declaredBy(d) {
			g.declaring[name] = append(g.declaring[name], d)
		}
	}
	declared := l.Declarations()
	for _, d := range declared {
		g.take(d)
	}
	g.takeInstances(all)
	for _, d := range all {
		text := u.typed.Text(d.Span)
		if !g.taken[d] || slices.Contains(declared, d) {
			continue
		}
		if d.Kind != ast.Signature && d.Kind != ast.Fixity {
			s.Names = append(s.Names, declaredBy(d)...)
		}
		if !slices.Contains(s.Declarations, text) { // a pattern binding is several
			s.Declarations = append(s.Declarations, text)
		}
	}
	return s
}

func declaredBy(d *ast.Decl) (names []string) {
	nodes := d.Names
	switch d.Kind {
	case ast.Refused, ast.Instance:
		return nil
	case ast.Data, ast.Synonym, ast.Class:
		nodes = []*ast.Node{d.Name}
	}
	for _, variant := range d.Variants {
		nodes = append(append(nodes, variant.Name), variant.Labels...)
	}
	for _, member := range d.Body {
		nodes = append(nodes, member.Names...)
	}
	for _, n := range nodes {
		if _, invented := ast.Hint(n.Name); !invented && !slices.Contains(names, n.Name) {
			names = append(names, n.Name)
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
		if isType := d.Kind == ast.Data || d.Kind == ast.Synonym || d.Kind == ast.Signature; isType && t.Kind == lex.Lower || g.words[t.Text] {
			continue
		}
		g.words[t.Text] = true
		if f, found := g.typed.Resolve(&ast.Node{Name: t.Text}); found && f.Binding != nil && (f.Binding.Refusal != nil || f.Name == theMain) {
			continue
		}
		for _, other := range g.declaring[t.Text] {
			g.take(other)
		}
	}
}

// takeInstances takes those that show, or that deriving may rest on, and then any that their code may use.
func (g *gathering) takeInstances(all []*ast.Decl) {
	reached := func(n *ast.Node) bool {
		head, _ := n.Spine()
		return g.words[head.Name] || g.declaring[head.Name] == nil
	}
	for hasCode, more := false, true; more; {
		more = false
		for _, d := range all {
			if d.Kind != ast.Instance && d.Kind != ast.Deriving || g.taken[d] {
				continue
			}
			class, args := d.Scheme.Type.Spine()
			basic := slices.Contains([]string{"Show", "Read", "Eq", "Ord", "Enum", "Bounded"}, class.Name)
			if len(args) == 1 && reached(class) && reached(args[0]) && (basic || hasCode) && g.typed.IsSound(d) {
				g.take(d)
				hasCode, more = true, true
			}
		}
	}
}
