package parse

import (
	"strings"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
)

func (p *parser) scheme() *ast.Scheme {
	s := &ast.Scheme{Forall: p.forall()}
	for s.Type = p.functionType(); p.accept("=>"); s.Type = p.functionType() {
		if head, args := s.Type.Spine(); head.Builtin && head.Name[0] == '(' {
			s.Context = append(s.Context, args...)
		} else {
			s.Context = append(s.Context, s.Type)
		}
	}
	return s
}

func (p *parser) forall() bool {
	if !p.acceptWord("forall") && !p.acceptWord("∀") {
		return false
	}
	for !p.acceptWord(".") {
		p.typeAtom()
	}
	return true
}

// innerType reads a type within another, where a context or a forall is an extension.
func (p *parser) innerType() *ast.Node {
	start := p.raw().Start
	s := p.scheme()
	if s.Forall || s.Context != nil {
		return p.leftOut(start, "the extension RankNTypes")
	}
	if p.accept("::") { // kinds are inferred
		p.functionType()
	}
	return s.Type
}

func (p *parser) functionType() *ast.Node {
	p.enter()
	defer p.leave()
	start := p.raw().Start
	if p.forall() {
		p.scheme()
		return p.leftOut(start, "the extension RankNTypes")
	}
	t := p.infixType()
	if p.acceptWord("~") {
		p.typeApplication()
		t = p.leftOut(start, "the extension TypeFamilies")
	}
	if arrow := p.raw(); p.accept("->") {
		return p.node(ast.App, start, ast.Library(ast.Con, p.span(arrow), "->"), t, p.functionType())
	}
	return t
}

// infixType reads operators, which all bind tighter than -> and group to the right.
func (p *parser) infixType() *ast.Node {
	start, t := p.raw().Start, p.typeApplication()
	if !p.atTypeOperator() && !p.is("`") {
		return t
	}
	p.enter()
	defer p.leave()
	op := p.typeOperator()
	return p.node(ast.App, start, op, t, p.infixType())
}

func (p *parser) atTypeOperator() bool {
	t := p.peek()
	return t.Kind == lex.Colon || t.Kind == lex.Operator && (len(t.Text) > 1 || !strings.ContainsAny(t.Text, "!~*.-"))
}

// typeOperator reads one. Unlike that of a value, it is a constructor even without a colon.
func (p *parser) typeOperator() *ast.Node {
	op := p.operator()
	if lex.IsOperator(op.Name) {
		op.Kind = ast.Con
	}
	return op
}

func (p *parser) atTypeAtom() bool {
	t := p.peek()
	return t.Kind == lex.Lower || t.Kind == lex.Upper || t.Is("(") || t.Is("[") || t.Is("!") || t.Is("_")
}

func (p *parser) typeApplication() *ast.Node {
	start, head := p.raw().Start, p.typeAtom()
	if !p.atTypeAtom() {
		return head
	}
	kids := []*ast.Node{head}
	for p.atTypeAtom() {
		if kids = append(kids, p.typeAtom()); len(kids) > maxDepth {
			p.fail(head.Span, "this has more arguments than the limit of %d", maxDepth)
		}
	}
	return p.node(ast.App, start, kids...)
}

func (p *parser) typeAtom() *ast.Node {
	p.enter()
	defer p.leave()
	open := p.peek()
	switch {
	case open.Kind == lex.Lower || open.Kind == lex.Upper:
		return p.name()
	case p.accept("!"), p.acceptWord("!"):
		return p.node(ast.Bang, open.Start, p.typeAtom())
	case p.accept("_"):
		return p.leftOut(open.Start, "the extension PartialTypeSignatures")
	case p.acceptWord("*"):
		return p.leftOut(open.Start, "the extension KindSignatures")
	case p.accept("["):
		if p.accept("]") {
			return ast.Library(ast.Con, p.since(open.Start), "[]")
		}
		element := p.innerType()
		p.closing("]", open)
		return p.node(ast.App, open.Start, ast.Library(ast.Con, p.span(open), "[]"), element)
	case !p.accept("("):
		p.unexpected("a type")
	}
	return p.parenthesisedType(open)
}

func (p *parser) parenthesisedType(open *lex.Token) *ast.Node {
	var parts []*ast.Node
	switch {
	case p.accept("->"):
		p.closing(")", open)
		return ast.Library(ast.Con, p.since(open.Start), "->")
	case p.atTypeOperator():
		defer p.closing(")", open)
		return p.typeOperator()
	case p.is(","):
		for parts = append(parts, nil); p.accept(","); {
			parts = append(parts, nil)
		}
		p.closing(")", open)
	default:
		if p.commas(")", func() { parts = append(parts, p.innerType()) }); len(parts) == 1 {
			return parts[0]
		}
	}
	return p.tuple(open.Start, parts)
}

// declared reads the head of a data declaration or a synonym.
func (p *parser) declared(d *ast.Decl) {
	head := p.scheme().Type
	d.Name, d.Params = head.Spine()
	if d.Name.Kind != ast.Con || d.Name.Builtin {
		p.fail(d.Name.Span, "the name of a type starts with a capital letter")
	}
	for _, param := range d.Params {
		if param.Kind != ast.Var {
			p.fail(param.Span, "a type's parameters are variables, which start with a small letter")
		}
	}
}

func (p *parser) data(d *ast.Decl) {
	d.Kind, d.Newtype = ast.Data, p.next().Text == "newtype"
	p.declared(d)
	if p.is("where") || p.is("::") {
		p.refuse(d, "the extension GADTs")
		return
	}
	for more := p.accept("="); more; more = p.accept("|") {
		if p.forall() {
			p.refuse(d, "the extension ExistentialQuantification")
			return
		}
		d.Variants = append(d.Variants, p.variant())
	}
	if d.Newtype && (len(d.Variants) != 1 || len(d.Variants[0].Fields) != 1) {
		p.fail(d.Name.Span, "a newtype has exactly one constructor, with one field; use `data`")
	}
	for p.accept("deriving") {
		_ = p.acceptWord("stock") || p.acceptWord("anyclass") || p.accept("newtype")
		if p.accept("(") {
			p.commas(")", func() { d.Deriving = append(d.Deriving, p.typeApplication()) })
		} else {
			d.Deriving = append(d.Deriving, p.typeAtom())
		}
	}
}

func (p *parser) variant() (v ast.Variant) {
	left := p.typeApplication()
	if p.peek().Kind == lex.Colon || p.is("`") {
		return ast.Variant{Name: p.operator(), Infix: true, Fields: []*ast.Node{left, p.typeApplication()}}
	}
	if v.Name, v.Fields = left.Spine(); v.Name.Kind != ast.Con || v.Name.Builtin || v.Name.Qualifier != "" {
		p.fail(v.Name.Span, "expected a constructor, whose name starts with a capital letter")
	}
	if v.Fields != nil || !p.accept("{") {
		return v
	}
	margin := p.margin
	p.margin = 0
	p.commas("}", func() {
		for v.Labels = append(v.Labels, p.variable()); p.accept(","); {
			v.Labels = append(v.Labels, p.variable())
		}
		p.expect("::")
		for t := p.innerType(); len(v.Fields) < len(v.Labels); {
			v.Fields = append(v.Fields, t)
		}
	})
	p.margin = margin
	return v
}
