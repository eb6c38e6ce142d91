package parse

func (p *parser) data() *Data {
	keyword := p.next()
	p.margin = keyword.column
	d := &Data{Name: p.name(p.expect(tUpper, "the name of the type, with a capital"))}
	for p.peek().kind == tLower && !p.atBoundary() {
		d.Params = append(d.Params, p.name(p.next()))
	}
	if t := p.peek(); t.kind == tWhere {
		p.unsupported(t, "generalised data declarations are", "write `data T = A | B`")
	}
	p.expect(tDefine, "`=` and the constructors")
	for more := true; more; more = p.accept(tBar) {
		d.Variants = append(d.Variants, p.variant())
	}
	if p.peek().is("deriving") {
		p.next()
		p.skipDeclaration(keyword.column)
	}
	return d
}

func (p *parser) variant() Variant {
	v := Variant{Name: p.name(p.expect(tUpper, "the name of a constructor, with a capital"))}
	if t := p.peek(); t.kind == tOpenBlock {
		p.unsupported(t, "records are", "list the types of the fields")
	}
	v.Fields = p.typeArguments()
	return v
}

func (p *parser) typeArguments() (args []*Expr) {
	for p.peek().startsAtom() && !p.atBoundary() && !p.peek().is("deriving") {
		args = append(args, p.typeAtom())
	}
	return args
}

func (p *parser) typeExpr() *Expr {
	p.enter()
	defer p.leave()
	first := p.peek()
	e := p.typeAtom()
	if e.Kind == Con {
		e.Kids = append(e.Kids, p.typeArguments()...)
		e.Span = p.since(first)
	}
	if p.accept(tArrow) {
		return p.node(Arrow, first, e, p.typeExpr())
	}
	return e
}

func (p *parser) typeAtom() *Expr {
	switch t := p.peek(); t.kind {
	case tLower:
		return p.node(Var, p.next())
	case tUpper:
		return p.node(Con, p.next())
	case tOpen, tOpenList:
		b := p.open()
		e := p.typeExpr()
		p.refuseTuple()
		if p.close(b); t.kind == tOpenList {
			return p.node(List, t, e)
		}
		return e
	}
	p.unexpected("a type")
	return nil
}
