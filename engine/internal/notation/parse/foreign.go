package parse

import (
	"slices"

	"residua/engine/internal/core/source"
)

// refuseForeign names the notation of a neighbouring tool, which would otherwise
// be blamed on Haskell piece by piece. It reports whether the text is in one.
func refuseForeign(file *source.File, tokens []token, report *source.Report) bool {
	head := 0 // the first token of the current line
	for i := range tokens {
		t := &tokens[i]
		if t.first {
			head = i
		}
		at := file.Span(int(tokens[head].start), int(t.end))
		switch line := tokens[head:i]; {
		case t.kind != tOperator || len(line) < 2:
		case t.text == ":=" && line[0].kind == tLower && line[1].kind == tOpen && line[0].end == line[1].start && line[len(line)-1].kind == tClose:
			report.Errorf(at, "this is Mazeppa's notation, which Residua does not read; the nearest is SLL, as in `f(x, y) = ...;`, or Haskell for its numbers")
			return true
		case t.text == "-" && len(line) == 2 && line[0].kind == tOpen && line[1].end == t.start && isSMTCommand(line[1].text+"-"+tokens[i+1].text):
			report.Errorf(file.Span(int(line[0].start), int(tokens[i+1].end)), "this is SMT-LIB, which Residua does not read; write the functions in Haskell, and each law as a `prop_` definition")
			return true
		}
	}
	return false
}

func isSMTCommand(word string) bool {
	return slices.Contains([]string{
		"check-sat", "declare-const", "declare-datatype", "declare-datatypes", "declare-fun", "declare-sort",
		"define-fun", "define-funs", "set-info", "set-logic", "set-option",
	}, word)
}
