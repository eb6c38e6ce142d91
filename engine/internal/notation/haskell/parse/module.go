package parse

import (
	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
)

// File parses a module. After an error it goes on at the next top-level declaration.
func File(file *source.File, report *source.Report) *ast.Module {
	m := &ast.Module{File: file, Name: "Main"}
	p := &parser{file: file, report: report, opener: -1}
	m.Code, p.tokens, m.Extensions = lex.File(file.Text)
	p.refuseExtensions(m.Extensions)
	if !p.attempt(func() { p.header(m) }) {
		return m
	}
	p.body(m)
	return m
}

// Header parses the `module` line that a span holds.
func Header(at source.Span, report *source.Report) *ast.Module {
	return fragment(at, report, (*parser).header)
}

func (p *parser) header(m *ast.Module) {
	if !p.accept("module") {
		return
	}
	if m.Name = p.moduleName().Name; p.accept("(") {
		m.Exports = p.itemList()
	}
	p.expect("where")
}

func (p *parser) body(m *ast.Module) {
	margin, braces := p.raw().Column, p.accept("{")
	if braces {
		margin = 0
	}
	for p.margin = margin; !p.report.Full(); {
		start := p.at
		ok := p.attempt(func() { p.topItem(m, braces) })
		if !ok {
			p.at = min(max(p.at, start+1), len(p.tokens)-1)
			p.skipDeclaration()
		}
		closed := braces && ok && p.accept("}")
		if closed && p.raw().Kind != lex.End {
			p.attempt(func() { p.unexpected("the end of the module") })
		}
		if closed || p.raw().Kind == lex.End || braces && !ok {
			return
		}
	}
}

func (p *parser) topItem(m *ast.Module, braces bool) {
	if t := p.raw(); t.First && t.Kind != lex.End { // a stray indent at the top of a pasted text does no harm
		p.margin = min(p.margin, t.Column)
	}
	if !p.atItem() && !p.atGoalsWhere(m) {
		if p.raw().Kind != lex.End && (!braces || !p.is("}")) {
			p.misplaced()
		}
		return
	}
	if p.atGoalsWhere(m) { // the definitions of a goal that comes first, as in HLL
		p.next()
		p.block(func() { p.topDecl(m) })
	} else {
		p.topDecl(m)
	}
	t := p.raw()
	if ended := t.First && t.Column <= p.margin || t.Kind == lex.End || p.is(";") || braces && p.is("}"); !ended && !p.atGoalsWhere(m) {
		p.unexpected("the end of the declaration")
	}
}

func (p *parser) atGoalsWhere(m *ast.Module) bool {
	return p.raw().Is("where") && len(m.Decls) > 0 && m.Decls[len(m.Decls)-1].Kind == ast.Expression
}

func (p *parser) skipDeclaration() {
	for t := p.raw(); t.Kind != lex.End && (!t.First || t.Column > p.margin || continues(t)); t = p.raw() {
		p.next()
	}
}

// refuse skips the rest of a declaration that is outside the subset.
func (p *parser) refuse(d *ast.Decl, what string) {
	start := p.tokens[p.opener].Start
	d.Kind, d.Name = ast.Refused, p.leftOut(start, what)
	for p.at = p.opener; p.peek().Kind != lex.End; p.next() {
		if kind := p.peek().Kind; kind == lex.Lower || kind == lex.Upper || kind == lex.Colon {
			d.Names = append(d.Names, &ast.Node{Name: p.peek().Text})
		}
	}
}

func (p *parser) topDecl(m *ast.Module) {
	start := p.raw().Start
	d := &ast.Decl{}
	switch second := p.ahead(1); {
	case p.accept("import"):
		m.Imports = append(m.Imports, p.importDecl(start))
		return
	case (p.is("type") || p.is("data")) && (second.Text == "family" || second.Is("instance")):
		p.refuse(d, "the extension TypeFamilies")
	case p.is("foreign"):
		p.refuse(d, "the foreign function interface")
	case p.accept("default"):
		d.Kind = ast.Default
		p.expect("(")
		p.commas(")", func() { d.Params = append(d.Params, p.innerType()) })
	case p.is("data"), p.is("newtype"):
		p.data(d)
	case p.accept("type"):
		p.declared(d)
		p.expect("=")
		d.Kind, d.Scheme = ast.Synonym, &ast.Scheme{Type: p.innerType()}
	case p.accept("deriving"):
		p.expect("instance")
		d.Kind, d.Scheme = ast.Deriving, p.scheme()
	case p.is("class"), p.is("instance"):
		p.classOrInstance(d)
	default:
		m.Decls = p.binding(m.Decls, true)
		return
	}
	d.Span = p.since(start)
	m.Decls = append(m.Decls, d)
}

func (p *parser) classOrInstance(d *ast.Decl) {
	opener := p.opener
	if d.Kind = ast.Instance; p.next().Text == "class" {
		d.Kind = ast.Class
	}
	d.Scheme = p.scheme()
	name, args := d.Scheme.Type.Spine()
	if d.Name, d.Params = name, args; name.Kind != ast.Con || len(args) == 0 {
		p.fail(d.Scheme.Type.Span, "expected a class and a type, as in `Eq a`")
	}
	extension := ""
	if len(args) > 1 {
		extension = "the extension MultiParamTypeClasses"
	} else if p.accept("where") {
		p.block(func() {
			if p.is("type") || p.is("data") || p.is("default") {
				extension = map[bool]string{false: "the extension TypeFamilies", true: "the extension DefaultSignatures"}[p.is("default")]
				return
			}
			d.Body = p.binding(d.Body, false)
		})
	}
	if extension != "" {
		p.opener = opener
		p.refuse(d, extension)
	}
}

func (p *parser) moduleName() *ast.Node {
	if p.peek().Kind != lex.Upper {
		p.unexpected("the name of a module, each part with a capital letter")
	}
	n := p.name()
	return &ast.Node{Kind: ast.Con, Span: n.Span, Name: n.Written()}
}

func (p *parser) importDecl(start int32) (i ast.Import) {
	p.acceptWord("safe")
	i.Qualified = p.acceptWord("qualified")
	if p.peek().Kind == lex.String { // the package
		p.next()
	}
	i.Module = p.moduleName()
	i.Qualified = p.acceptWord("qualified") || i.Qualified
	if i.Alias = i.Module.Name; p.acceptWord("as") {
		i.Alias = p.moduleName().Name
	}
	if i.Hiding = p.acceptWord("hiding"); i.Hiding || p.is("(") {
		p.expect("(")
		i.Items = p.itemList()
	}
	i.Span = p.since(start)
	return i
}

func (p *parser) itemList() []ast.Item {
	items := []ast.Item{}
	p.commas(")", func() {
		for p.accept(",") {
			continue
		}
		if p.accept("module") {
			items = append(items, ast.Item{Name: p.moduleName(), Module: true})
			return
		}
		p.accept("type")
		item := ast.Item{Name: p.listedName()}
		if p.accept("(") {
			p.commas(")", func() {
				if p.accept("..") {
					item.All = true
				} else {
					item.Parts = append(item.Parts, p.listedName())
				}
			})
		}
		items = append(items, item)
	})
	return items
}

func (p *parser) listedName() *ast.Node {
	if p.peek().Kind == lex.Upper {
		return p.name()
	}
	return p.variable()
}
