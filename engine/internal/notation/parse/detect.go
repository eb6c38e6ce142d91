package parse

// The clues to a notation that a text can hold.
type clues struct {
	data, braces bool // HLL for certain
	hllSugar     bool // what HLL and SLL have and POT lacks
	higherOrder  bool // what HLL and POT have and SLL lacks
	juxtaposed   bool // f x, or a definition without parentheses
	tupledHead   bool // f(x, y) =
	calls        bool // f(x), or a comma between parentheses
	imports      bool
	main         bool
	bars         bool // between branches
	potTerms     bool // C(x), C (x, y) or 1..5
}

// detect names the notation. A text that fits several means the same in each, and counts as HLL.
func detect(tokens []token) Dialect {
	markOpeners(tokens, POT)
	c := gather(tokens)
	switch {
	case c.data || c.braces:
		return HLL
	case (c.imports || c.bars) && !c.hllSugar:
		return POT
	case !c.higherOrder && (c.tupledHead && !c.main || c.calls && !c.juxtaposed):
		return SLL
	case c.main && c.potTerms && !c.hllSugar:
		return POT
	}
	return HLL
}

func gather(tokens []token) clues {
	var c clues
	var brackets []int // the positions of the open ones
	inBranch := false
	for i := range len(tokens) - 1 {
		t, next := &tokens[i], &tokens[i+1]
		c.notePair(t, next)
		switch {
		case t.nesting() > 0:
			brackets = append(brackets, i)
		case t.nesting() < 0 && len(brackets) > 0:
			brackets = brackets[:len(brackets)-1]
		case t.kind == tComma && len(brackets) > 0:
			c.noteComma(tokens, brackets[len(brackets)-1])
		case t.kind == tArrow, t.kind == tDefine, t.opens == opensDefinition:
			inBranch = t.kind == tArrow
		case t.kind == tBar:
			c.bars = c.bars || inBranch && next.kind == tUpper
		}
	}
	return c
}

func (c *clues) notePair(t, next *token) {
	touchingCall := t.isName() && next.kind == tOpen && t.end == next.start
	switch {
	case (t.is("data") || t.is("newtype")) && next.kind == tUpper:
		c.data = true
	case t.is("of") && next.kind == tOpenBlock:
		c.braces = true
	case t.is("import") && next.kind == tUpper && next.text != "Prelude":
		c.imports = true
	case t.kind == tUpper && next.kind == tDot && t.end == next.start && !t.first && c.imports: // import Data.List
		c.imports = false
	case t.kind == tColon, t.kind == tEqual, t.kind == tHasType, t.kind == tChar, t.kind == tString, t.is("where") && !touchingCall:
		c.hllSugar = true
	case t.kind == tLambda, t.kind == tArrow:
		c.higherOrder = true
	case t.kind == tRange:
		c.potTerms = true
	case touchingCall:
		c.calls, c.potTerms = true, c.potTerms || t.kind == tUpper
	case t.opens == opensDefinition && next.kind != tOpen:
		c.juxtaposed, c.main = true, c.main || t.is("main")
	case endsAtom(t) && next.startsAtom() && !next.first && !isSLLKeyword(t) && !isSLLKeyword(next):
		c.juxtaposed = c.juxtaposed || !t.isName() || next.kind != tOpen
	}
}

func isSLLKeyword(t *token) bool { return t.kind == tLower && keyword(t.text, SLL) != tLower }

// noteComma looks at the name before the bracket that holds a comma.
func (c *clues) noteComma(tokens []token, bracket int) {
	if bracket == 0 || tokens[bracket].kind != tOpen || !tokens[bracket-1].isName() {
		return
	}
	name := &tokens[bracket-1]
	c.calls = true
	c.tupledHead = c.tupledHead || name.opens == opensDefinition && name.end == tokens[bracket].start
	c.potTerms = c.potTerms || name.kind == tUpper
}
