package parse

import "residua/engine/internal/core/source"

// definitions gathers clauses into functions.
type definitions struct {
	list   []*Def
	byName map[string]*Def
}

func (d *definitions) add(name Name, clause *Clause) {
	def := d.byName[name.Text]
	if def == nil {
		if d.byName == nil {
			d.byName = map[string]*Def{}
		}
		def = &Def{Name: name}
		d.byName[name.Text], d.list = def, append(d.list, def)
	}
	def.Clauses = append(def.Clauses, clause)
}

func (p *parser) module() *Module {
	m := &Module{File: p.file, Dialect: p.dialect, defined: p.defined}
	var defs definitions
	layout := !usesSemicolons(p.tokens)
	for p.peek().kind != tEnd && !p.report.Full() {
		start := p.at
		if !p.attempt(func() { p.item(m, &defs, layout) }) {
			p.skipItem(start)
		}
	}
	m.Defs = defs.list
	return m
}

// skipItem moves on, after an error, to the next line that starts a declaration.
func (p *parser) skipItem(start int) {
	line := start
	for !p.tokens[line].first {
		line--
	}
	for p.at = max(p.at, start+1); p.peek().kind != tEnd; p.at++ {
		t := p.peek()
		if t.first && t.column <= p.tokens[line].column && (t.opens == opensDefinition || t.kind == tData || p.atHaskellItem()) {
			return
		}
	}
}

func (p *parser) item(m *Module, defs *definitions, layout bool) {
	switch t := p.peek(); {
	case t.kind == tSemicolon, t.kind == tWhere, t.kind == tDot && p.second().first:
		p.next()
		return
	case t.kind == tImport && p.dialect == POT:
		if p.next(); len(defs.list) > 0 || m.Goal != nil {
			p.fail(p.span(t), "imports come before the definitions")
		}
		m.Imports = append(m.Imports, p.name(p.expect(tUpper, "the name of a module")))
		return
	case t.kind == tData:
		m.Data = append(m.Data, p.data())
	case p.atHaskellItem():
		p.haskellItem()
		return
	case t.opens == opensSignature:
		p.signature()
	case t.opens == opensDefinition:
		if p.itemColumn = t.column; layout {
			p.margin = t.column
		}
		p.pastGoal = p.pastGoal || t.is("main")
		p.definition(defs)
	default:
		p.goal(m, defs)
	}
	if t := p.peek(); !t.first && t.kind != tSemicolon && t.kind != tWhere && (t.kind != tDot || !p.second().first) {
		p.unexpected("`;` or a new line")
	}
}

// goal reads a bare expression, which may yet turn out to be the head of a definition.
func (p *parser) goal(m *Module, defs *definitions) {
	start := p.at
	e := p.expr()
	switch t := p.peek(); {
	case t.kind == tDefine && p.tokens[start].kind == tLower:
		p.at = start
		p.definition(defs)
	case t.kind == tDefine:
		p.fail(e.Span, "a definition starts with the name of a function, in lower case")
	case t.kind == tArrow:
		p.fail(e.Span, "this branch is outside any `case`")
	case !t.first && t.kind != tSemicolon && t.kind != tWhere && t.kind != tDot:
		p.unexpected("`where`, `=` or the end of the goal")
	case m.Goal != nil:
		p.fail(e.Span, "expected a definition, with `=`: the program already has its goal, on line %d", m.Goal.Span.Line())
	case p.dialect == POT && len(defs.list) > 0:
		p.fail(e.Span, "expected a definition, with `=`: in POT the goal is `main = ...`")
	default:
		m.Goal, p.pastGoal = e, true
	}
}

func (p *parser) definition(defs *definitions) {
	name := p.expect(tLower, "the name of a function or variable")
	clause := &Clause{}
	if p.dialect == SLL {
		if p.peek().kind != tOpen {
			p.unexpected("`(` and the parameters")
		}
		clause.Patterns = p.arguments()
	}
	for p.dialect != SLL && p.peek().startsAtom() {
		clause.Patterns = append(clause.Patterns, p.atom())
	}
	clause.Head = p.since(name)
	if p.dialect == HLL && p.peek().kind == tBar {
		clause.Body = p.guards(tDefine)
	} else {
		p.expect(tDefine, "`=`")
		clause.Body = p.body()
	}
	// After main, "where" introduces the program's own definitions.
	if p.dialect == HLL && name.text != "main" && p.peek().kind == tWhere && p.second().column > name.column {
		clause.Body = p.where(clause.Body, name.column)
	}
	defs.add(p.name(name), clause)
}

// body reads what follows = or ->, and does not take the next definition for it.
func (p *parser) body() *Expr {
	if t := p.peek(); t.first && t.opens != opensNothing {
		sign := p.span(&p.tokens[p.at-1])
		p.fail(sign, "expected an expression after this %s", source.Quote(sign.Text()))
	}
	return p.expr()
}

// guards reads "| a = x | otherwise = y" as a conditional.
func (p *parser) guards(sign tokenKind) *Expr {
	bar := p.next()
	p.enter()
	defer p.leave()
	condition := p.expr()
	p.expect(sign, "the value of this guard")
	value := p.body()
	if condition.Kind == Var && condition.Name == "otherwise" || condition.Kind == Con && condition.Name == "True" {
		return value
	}
	if p.peek().kind != tBar {
		p.unsupported(bar, "guards that fall through are", "end them with `| otherwise`")
	}
	return p.node(If, bar, condition, value, p.guards(sign))
}

// where reads the local definitions of a clause that starts in the given column.
func (p *parser) where(body *Expr, column int32) *Expr {
	keyword := p.next()
	p.enter()
	defer p.leave()
	defs := p.bindings(column)
	e := p.node(Letrec, keyword, body)
	e.Span, e.Block = body.Span, &Block{Defs: defs}
	return e
}

// bindings reads local definitions: between braces, or while they stand right of column.
func (p *parser) bindings(column int32) []*Def {
	var defs definitions
	braced := p.peek().kind == tOpenBlock
	var b bracket
	if braced {
		b, column = p.open(), none
	}
	outerCase := p.outerCase
	p.outerCase = none
	for more := true; more; more = p.atBinding(column) {
		switch t := p.peek(); {
		case t.opens == opensSignature || p.second().kind == tHasType:
			p.signature()
		case t.kind == tOpen || t.kind == tUpper || t.kind == tOpenList:
			p.unsupported(t, "pattern bindings are", "take the value apart with `case`")
		default:
			p.definition(&defs)
		}
	}
	if p.peek().kind == tSemicolon && (braced || p.second().kind == tIn) {
		p.next()
	}
	if p.outerCase = outerCase; braced {
		p.close(b)
	}
	return defs.list
}

// atBinding reports whether another local definition follows, and moves to it.
func (p *parser) atBinding(column int32) bool {
	t := p.afterSemicolon()
	if t.opens != opensDefinition && t.opens != opensSignature || t.first && t.column <= column {
		return false
	}
	p.accept(tSemicolon)
	return true
}

func (p *parser) afterSemicolon() *token {
	if p.peek().kind == tSemicolon {
		return p.second()
	}
	return p.peek()
}

// Imports returns the modules that a POT file imports, without reading further.
func Imports(file *source.File) (modules []string) {
	start, end := file.Code()
	l := lexer{text: file.Text[:end], at: start}
	for importing := false; ; {
		if l.skipSpace(); l.at == end {
			return modules
		}
		switch kind, text := l.scan(); {
		case importing && kind == tUpper:
			modules, importing = append(modules, text), false
		case kind == tLower && text == "import":
			importing = true
		case kind != tSemicolon:
			return modules
		}
	}
}
