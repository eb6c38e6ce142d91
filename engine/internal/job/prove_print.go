package job

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/calculation"
	"residua/engine/internal/notation/syntax"
)

// comparisons are the operators for an if, by its branches.
var comparisons = map[string]string{"TrueFalse": " == ", "FalseTrue": " /= "}

// proofPrinter writes a term on one line. A comparison is written a == b, which only Haskell's printer does by itself.
func proofPrinter(unit *syntax.Unit) calculation.Printer {
	const longest = 400
	return func(t *term.Term, loops func(term.Symbol) *term.Term) string {
		style := unit.Style()
		style.Limit, style.Loops, style.Grouped = longest, loops, true
		style.Name = func(v *term.Term) string { return v.Sym.String() }
		var spell func(int, *term.Term) *term.Term
		spell = func(_ int, part *term.Term) *term.Term {
			if !part.Has(term.If) || unit.Legend != nil || t.Size() > longest {
				return part
			}
			operator := ""
			if part.Kind == term.If && part.Loose() == 0 {
				operator = comparisons[part.Kids[2].Sym.String()+part.Kids[3].Sym.String()]
			}
			if operator == "" {
				return part.Map(spell)
			}
			text := syntax.Show(spell(0, part.Kids[0]), style) + operator + syntax.Show(spell(0, part.Kids[1]), style)
			if part != t {
				text = "(" + text + ")"
			}
			return term.NewVar(term.Intern(text), 0)
		}
		return syntax.Show(spell(0, t), style)
	}
}
