package parse

import "residua/engine/internal/core/source"

// atHaskellItem reports whether a declaration starts here that only Haskell has.
// Its first word is not reserved, and a program may define a function of that name.
func (p *parser) atHaskellItem() bool {
	t, next := p.peek(), p.second()
	switch {
	case p.dialect != HLL:
		return false
	case t.is("class"), t.is("instance"), t.is("module"):
		return !p.defined[t.text] && (next.kind == tUpper || next.kind == tOpen)
	case t.is("type"):
		return next.kind == tUpper && t.opens == opensDefinition && !p.typeIsName()
	case t.is("infix"), t.is("infixl"), t.is("infixr"):
		return !p.defined[t.text] && next.kind == tNumber
	}
	return t.kind == tImport
}

// used reports whether word occurs other than at the start of a definition.
func (p *parser) used(word string) bool {
	for i := range p.tokens {
		if t := &p.tokens[i]; t.is(word) && t.opens != opensDefinition {
			return true
		}
	}
	return false
}

// haskellItem skips a module header or an import of the Prelude, and refuses the rest by name.
func (p *parser) haskellItem() {
	switch t := p.peek(); t.text {
	case "module":
		for p.peek().kind != tWhere && p.peek().kind != tEnd {
			p.next()
		}
	case "class", "instance":
		p.unsupported(t, "type classes are", "pass the operations as arguments")
	case "type":
		p.unsupported(t, "type synonyms are", "write the type out")
	case "import":
		if p.second().text == "Prelude" { // mostly there to hide what the program defines
			p.skipDeclaration(p.next().column)
			return
		}
		p.unsupported(t, "imports are", "define what the program uses")
	default:
		p.unsupported(t, "operators are", "define a named function")
	}
}

// refuseHaskell fails if t can only be a piece of Haskell.
func (p *parser) refuseHaskell(t *token) {
	switch {
	case t.kind == tDo, t.kind == tOperator && t.text == "<-":
		p.unsupported(t, "`do` notation is", "write the steps as function calls")
	case t.kind == tRange:
		p.unsupported(t, "ranges are", "list the elements")
	case t.kind == tHasType:
		p.unsupported(t, "type annotations inside expressions are", "types are inferred")
	case t.kind == tOperator, t.kind == tDot:
		p.unsupported(t, "operators, such as "+source.Quote(t.text)+", are", "only `:` and `==` are built in, so define a named function")
	}
}

func (p *parser) unsupported(at *token, feature, instead string) {
	p.fail(p.span(at), "Haskell's %s not supported here; %s, or read the program as Haskell (--dialect haskell)", feature, instead)
}

// signature skips "f, g :: type". Types are inferred, so it may name any.
func (p *parser) signature() {
	p.skipDeclaration(p.next().column)
}

// skipDeclaration skips to the end of a declaration that starts in the given column.
func (p *parser) skipDeclaration(column int32) {
	for depth := 0; ; p.next() {
		t := p.peek()
		ends := t.kind == tSemicolon || t.kind >= tCase || t.kind == tBad || t.kind == tEnd
		if depth += t.nesting(); ends || depth < 0 || t.first && (t.column <= column || t.opens == opensDefinition) {
			return
		}
	}
}
