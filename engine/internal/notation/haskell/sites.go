package haskell

import (
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
)

// A Site is where a function of the core program was written.
type Site struct {
	Definition source.Span   // with no File if the function has no text
	Module     string        // of the library, whose text Definition is in
	Derived    bool          // Definition is a data declaration
	Uses       []source.Span // of a library function: its name in the user's text
}

// Sites returns the site of each function, and under the zero name that of the goal.
func (u *Unit) Sites() map[term.Symbol]Site {
	uses := map[string][]source.Span{}
	for _, l := range u.typed.Labels() {
		if l.Span.File == u.root().File {
			name := l.Span.Text()
			uses[name] = append(uses[name], l.Span)
		}
	}
	sites := map[term.Symbol]Site{{}: {Definition: u.goal.Sides[0].Span}}
	for name, b := range u.lowered.Originals() {
		site := Site{Module: b.Module}
		if m := library.Find(b.Module); m != nil {
			if site.Uses = uses[name.String()]; b.Span.File != nil && b.Span.File.Text == m.Text {
				site.Definition = b.Span
			}
		}
		for _, m := range u.modules {
			if d := declaring(m.Decls, b.Span); d != nil && b.Module == "" {
				site.Definition, site.Derived = d.Span, d.Variants != nil
			}
		}
		sites[name] = site
	}
	return sites
}

// declaring returns the innermost declaration around a place: a method, and not its instance.
func declaring(decls []*ast.Decl, at source.Span) *ast.Decl {
	for _, d := range decls {
		if d.Span.File == at.File && d.Span.Start <= at.Start && at.Start < d.Span.End {
			if inner := declaring(d.Body, at); inner != nil {
				return inner
			}
			return d
		}
	}
	return nil
}
