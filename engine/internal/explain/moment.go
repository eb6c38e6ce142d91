package explain

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

// momentLength is how much is written of each term of a moment, in characters.
const momentLength = 1000

// MomentWriter returns what writes the moments of a run of p, with the redex marked.
// Functions are called as they are in the text that listed makes of p, if that is not nil.
func MomentWriter(p *term.Program, style syntax.Style, listed *syntax.Listing) func(eval.Moment) []Span {
	images, functions := map[term.Symbol]*term.Term{}, map[string]bool{}
	for _, def := range p.Defs {
		functions[def.Name.String()] = true
	}
	if listed != nil {
		for f, name := range definedIn(*listed) {
			if functions[name] = true; name != f.String() {
				images[f] = term.NewFun(term.Intern(name))
			}
		}
	}
	return func(m eval.Moment) []Span {
		n := namerAvoiding(functions)
		for _, s := range m.Shared {
			n.name([]*term.Term{s.Var})
		}
		style.Name, style.Limit = n.names.of, momentLength
		var text prose
		write := func(t *term.Term) {
			for _, segment := range syntax.Marked(term.ReplaceFunctions(t, images), style, pathsTo(m.Redex, t)) {
				if segment.Within || segment.Own {
					text = extend(text, segment.Text, "redex")
				} else {
					text = extend(text, segment.Text, "")
				}
			}
		}
		write(m.Term)
		for i, s := range m.Shared {
			if i == mostExhibited {
				return extend(text, "\n  "+ellipsis, "")
			}
			if i == 0 {
				text = extend(text, "\nwhere", "")
			}
			text = extend(text, "\n  "+n.names.of(s.Var)+" = ", "")
			write(s.Value)
		}
		return text
	}
}

// pathsTo returns the path from t to part, or none.
func pathsTo(part, t *term.Term) [][]int {
	if t == part {
		return [][]int{nil}
	}
	for i, kid := range t.Kids {
		if part == nil || kid.Size() < part.Size() {
			continue
		}
		if paths := pathsTo(part, kid); paths != nil {
			return [][]int{slices.Insert(paths[0], 0, i)}
		}
	}
	return nil
}
