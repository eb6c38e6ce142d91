package parse

// markOpeners finds the tokens that begin a definition, a branch or a signature.
func markOpeners(tokens []token, dialect Dialect) {
	for i := range tokens {
		if mayOpen(tokens, i) {
			tokens[i].opens = classify(tokens[i:], dialect)
		}
	}
}

func mayOpen(tokens []token, i int) bool {
	if tokens[i].first {
		return true
	}
	before := &tokens[i-1]
	return before.kind == tSemicolon || before.kind == tOpenBlock || before.is("where")
}

// classify looks along one line for patterns that end in =, -> or ::. That sign
// may also be the first of the next line, if that is
// not indented less. It runs before keywords are reserved.
func classify(line []token, dialect Dialect) opener {
	named, depth := line[0].kind == tLower, 0
	for i := range line {
		switch t := &line[i]; {
		case i > 0 && t.first && t.column < line[0].column:
			return opensNothing
		case i > 0 && depth == 0 && t.kind == tArrow:
			return opensBranch
		case i > 0 && depth == 0 && named && t.kind == tDefine:
			return opensDefinition
		case i > 0 && depth == 0 && t.kind == tBar && dialect == HLL:
			return classifyGuard(line[i+1:], named)
		case i > 0 && depth == 0 && named && t.kind == tHasType:
			return opensSignature
		case i > 0 && t.first, !inPattern(t, dialect) && (i > 0 || dialect != SLL || line[0].kind != tLower || line[1].kind != tOpen):
			return opensNothing
		}
		if depth += line[i].nesting(); depth < 0 {
			break
		}
	}
	return opensNothing
}

// classifyGuard looks past a guard for the sign that ends it.
func classifyGuard(guard []token, named bool) opener {
	depth := 0
	for i := range guard {
		switch t := &guard[i]; {
		case t.first, t.kind == tSemicolon, t.kind == tOpenBlock:
			return opensNothing
		case depth == 0 && t.kind == tArrow:
			return opensBranch
		case depth == 0 && t.kind == tDefine && named:
			return opensDefinition
		}
		depth += guard[i].nesting()
	}
	return opensNothing
}

func inPattern(t *token, dialect Dialect) bool {
	switch t.kind {
	case tLower:
		kind := keyword(t.text, dialect)
		return kind == tLower || definable(kind)
	case tClose, tCloseList, tComma, tColon, tAt:
		return true
	}
	return t.startsAtom()
}

// definable reports whether a program may take a keyword as the name of a function.
func definable(kind tokenKind) bool { return kind == tIf || kind == tDo }

func definedNames(tokens []token) map[string]bool {
	defined := map[string]bool{}
	for i := range tokens {
		if t := &tokens[i]; t.opens == opensDefinition {
			defined[t.text] = true
		}
	}
	return defined
}

// reserve turns words into keywords, except where the program uses them as names.
func (p *parser) reserve() {
	for i := range p.tokens {
		t := &p.tokens[i]
		if t.kind != tLower {
			continue
		}
		switch kind := keyword(t.text, p.dialect); {
		case kind == tLower:
		case p.dialect == HLL && definable(kind) && p.defined[t.text]:
		case p.dialect == SLL && p.defined[t.text] && isCall(p.tokens[i:], i > 0 && endsAtom(&p.tokens[i-1])):
		default:
			t.kind = kind
		}
	}
}

// isCall reports whether an SLL keyword is the name in a call. It is not if it
// follows an expression on its line, as in "then (x : xs)", or if it is the
// "if" of "if (a) == b".
func isCall(tokens []token, afterExpression bool) bool {
	if tokens[1].kind != tOpen || afterExpression && !tokens[0].first {
		return false
	}
	if tokens[0].opens == opensDefinition {
		return true
	}
	const farthest = 1000 // so that nested calls do not take quadratic time
	depth := 0
	for i := 1; i < min(len(tokens)-1, farthest); i++ {
		if depth == 1 && tokens[i].kind == tComma {
			return true
		}
		if depth += tokens[i].nesting(); depth == 0 {
			return !afterExpression && (!tokens[0].is("if") || tokens[i+1].kind != tEqual && !tokens[i+1].is("then"))
		}
	}
	return true
}

func endsAtom(t *token) bool {
	return t.kind == tClose || t.kind == tCloseList || t.startsAtom() && t.nesting() == 0
}

// usesSemicolons reports whether some line ends in a semicolon outside all brackets.
func usesSemicolons(tokens []token) bool {
	depth := 0
	for i := range len(tokens) - 2 {
		if depth += tokens[i].nesting(); depth == 0 && tokens[i].kind == tSemicolon && tokens[i+1].first {
			return true
		}
	}
	return false
}

// atBoundary reports whether the next token begins something new instead of
// being one more argument. At the margin that could be the goal; once the goal is
// past, a parenthesis there can only be an argument that lost its indentation.
func (p *parser) atBoundary() bool {
	t := p.peek()
	offside := p.brackets == 0 && t.column <= p.margin && (t.kind != tOpen || !p.pastGoal)
	return t.first && (t.opens != opensNothing || offside)
}
