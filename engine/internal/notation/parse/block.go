package parse

// openEnded reads one of the forms that reach as far to the right as they can,
// or returns nil if none starts here.
func (p *parser) openEnded() *Expr {
	switch t := p.peek(); {
	case t.kind == tLambda && p.dialect == SLL:
		p.fail(p.span(t), "SLL is first order and has no lambdas")
	case t.kind == tLambda:
		return p.lambda()
	case t.kind == tCase:
		return p.caseOf()
	case t.kind == tLet, t.kind == tLetrec:
		return p.let()
	case t.kind == tIf:
		return p.conditional()
	}
	return nil
}

func (p *parser) lambda() *Expr {
	first := p.next()
	if t := p.peek(); t.kind == tCase {
		p.unsupported(t, "`\\case` is", "write `\\x -> case x of`")
	}
	clause := &Clause{}
	for p.peek().startsAtom() {
		clause.Patterns = append(clause.Patterns, p.atom())
	}
	if len(clause.Patterns) == 0 {
		p.unexpected("a parameter")
	}
	clause.Head = p.since(first)
	if !p.accept(tDot) {
		p.expect(tArrow, "`->` after the parameters")
	}
	clause.Body = p.body()
	e := p.node(Lambda, first)
	e.Block = &Block{Clauses: []*Clause{clause}}
	return e
}

func (p *parser) conditional() *Expr {
	first := p.next()
	// The two sides of a comparison are parts of the conditional itself.
	start := p.peek()
	condition := p.operators(start, p.condition())
	p.continueWith(tThen, "`then`")
	yes := p.expr()
	p.continueWith(tElse, "`else`")
	return p.node(If, first, condition, yes, p.expr())
}

func (p *parser) condition() *Expr {
	p.enter()
	e := p.application()
	p.leave()
	return e
}

// continueWith reads a keyword, before which a semicolon does no harm.
func (p *parser) continueWith(kind tokenKind, wanted string) {
	if p.afterSemicolon().kind == kind {
		p.accept(tSemicolon)
	}
	p.expect(kind, wanted)
}

func (p *parser) let() *Expr {
	first, kind := p.next(), Let
	if first.kind == tLetrec {
		kind = Letrec
	}
	// A line as far left as the enclosing definition ends the let, unless its first binding stands there too.
	defs := p.bindings(min(p.itemColumn, p.peek().column-1))
	if t := p.peek(); t.kind == tEnd || t.kind == tSemicolon || t.opens == opensDefinition || t.nesting() < 0 {
		p.fail(p.span(first), "this `%s` has no `in`", first.text)
	}
	p.expect(tIn, "`in`")
	e := p.node(kind, first, p.expr())
	e.Block = &Block{Defs: defs}
	return e
}

func (p *parser) caseOf() *Expr {
	first := p.next()
	selector := p.expr()
	p.expect(tOf, "`of`")
	block := &Block{}
	switch {
	case p.peek().kind == tOpenBlock:
		block.Clauses = p.bracedBranches()
	case p.dialect == POT:
		block.Clauses = p.barredBranches()
	default:
		block.Clauses = p.laidOutBranches()
	}
	e := p.node(Case, first, selector)
	e.Block = block
	return e
}

func (p *parser) branch() *Clause {
	first := p.peek()
	if !first.startsAtom() {
		p.unexpected("a pattern")
	}
	pattern := p.prefix(first, p.application())
	clause := &Clause{Head: pattern.Span, Patterns: []*Expr{pattern}}
	if p.dialect == HLL && p.peek().kind == tBar {
		clause.Body = p.guards(tArrow)
		return clause
	}
	p.expect(tArrow, "`->` after the pattern")
	clause.Body = p.body()
	return clause
}

func (p *parser) bracedBranches() (branches []*Clause) {
	b := p.open()
	for {
		separated := len(branches) == 0 || p.peek().first && p.peek().opens == opensBranch
		for p.accept(tSemicolon) {
			separated = true
		}
		t := p.peek()
		if t.kind == tArrow {
			p.fail(p.span(t), "expected `;` before the pattern of this branch")
		}
		if !separated || !t.startsAtom() || t.kind == tLower && t.opens == opensDefinition && t.column < max(p.outerCase, 1) {
			p.close(b)
			return branches
		}
		p.outerCase = t.column
		branches = append(branches, p.branch())
	}
}

func (p *parser) barredBranches() (branches []*Clause) {
	for more := true; more; more = p.accept(tBar) {
		branches = append(branches, p.branch())
	}
	if t := p.peek(); t.opens == opensBranch || t.kind == tArrow {
		p.fail(p.span(t), "expected `|` before this branch")
	}
	return branches
}

// laidOutBranches reads the branches of a case without braces. A branch goes to
// an enclosing case if it stands further left, or if this case has its
// constructor already and indentation does not tell.
func (p *parser) laidOutBranches() (branches []*Clause) {
	outer, column := p.outerCase, p.peek().column
	p.outerCase = column
	covered := map[string]bool{}
	for {
		branch := p.branch()
		if pattern := branch.Patterns[0]; isFlat(pattern) {
			covered[pattern.Name] = true
		}
		branches = append(branches, branch)
		t := p.afterSemicolon()
		if t.opens != opensBranch {
			break
		}
		if outer != none && (t.first && t.column < column || (!t.first || t.column <= outer) && covered[t.text]) {
			break
		}
		p.accept(tSemicolon)
	}
	if p.peek().kind == tSemicolon && p.second().kind == tClose {
		p.next()
	}
	p.outerCase = outer
	return branches
}

func isFlat(pattern *Expr) bool {
	for _, field := range pattern.Kids {
		if field.Kind != Var {
			return false
		}
	}
	return pattern.Kind == Con
}
