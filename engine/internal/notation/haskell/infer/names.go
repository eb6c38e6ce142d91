package infer

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/typed"
)

// A Name is something that the root module may mention.
type Name struct {
	Name    string
	Module  string // of the library, or "" for the user's
	Scheme  typed.Scheme
	Binding *typed.Binding // nil for a constructor
	Decl    *ast.Decl
}

// Resolve returns what a variable or a constructor means in the root module.
func (p *Program) Resolve(n *ast.Node) (name Name, found bool) {
	c := p.checker(p.root)
	c.quiet = true
	vague := p.vague
	c.attempt(func() {
		switch e := p.lookup(p.root, values, n); {
		case e == nil:
		case e.con != nil:
			name, found = Name{e.name, e.home.library(), e.con.Scheme, nil, e.decl}, true
		default:
			name, found = Name{e.name, e.home.library(), e.binding.Scheme, e.binding, e.decl}, true
		}
	})
	p.vague = vague
	return name, found
}

// Names returns the user's functions and constructors that the root module may mention without a qualifier, sorted.
func (p *Program) Names() (names []Name) {
	for _, m := range p.modules {
		for text, e := range m.own[values] {
			name, found := p.Resolve(&ast.Node{Name: text, Span: source.Span{File: m.syntax.File}})
			if _, invented := ast.Hint(text); found && !invented && name.Decl == e.decl {
				names = append(names, name)
			}
		}
	}
	slices.SortFunc(names, func(a, b Name) int { return cmp.Compare(a.Name, b.Name) })
	return names
}

// Text returns a declaration of the user's as it would stand in the first column of a residual's file, or "".
func (p *Program) Text(at source.Span) string {
	for _, m := range p.modules {
		if m.syntax.File == at.File {
			code := m.syntax.Code
			margin := code[strings.LastIndexByte(code[:at.Start], '\n')+1 : at.Start]
			return p.respelt(m, strings.ReplaceAll(code[at.Start:at.End], "\n"+margin, "\n"))
		}
	}
	return ""
}

// respelt returns a text of m without the qualifiers of the user's modules, which a residual joins
// into one, and with another name for a goal of the user's. Every word keeps its column, for the layout.
func (p *Program) respelt(m *module, text string) string {
	if !strings.Contains(text, ".") && !strings.Contains(text, "goal") {
		return text
	}
	tokens, _ := lex.Tokens(text, 0)
	spelt := []byte(text)
	for _, t := range tokens {
		name := t.Text
		own := t.Qualifier == "" || t.Qualifier == m.name || slices.ContainsFunc(m.imports, func(i imported) bool {
			return i.Alias == t.Qualifier && i.from != nil && i.from.index == nil
		})
		if t.Kind == lex.Lower && name == "goal" && p.definesGoal() {
			name = Aim
		}
		if own && (t.Qualifier != "" || name != t.Text) && !tokens[0].Is("import") {
			copy(spelt[t.Start:t.End], name+strings.Repeat(" ", len(t.Qualifier)+1))
		}
	}
	return string(spelt)
}

func (p *Program) definesGoal() bool {
	for _, m := range p.modules {
		if m.own[values]["goal"] != nil {
			return true
		}
	}
	return false
}

// Aim is what a residual calls a function or a field that the user has named goal.
const Aim = "aim'"
