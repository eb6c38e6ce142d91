package job

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/syntax"
)

// A Branch is a part of a residual that its check did not reach. Its place in the residual's text is
// counted as a [Diagnostic]'s is. It has none if it shares its text with a branch that was reached, or only fails.
type Branch struct {
	Function  string `json:"function,omitempty"` // that it is in; absent in the goal
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"endLine,omitempty"`
	EndColumn int    `json:"endColumn,omitempty"`
}

// A fork is one kid of one case or if.
type fork struct {
	term *term.Term
	kid  int
}

// locate finds in text, which is p in the style, the outermost of p's branches with the given numbers.
func locate(unreached []int, p *term.Program, text string, style syntax.Style) []Branch {
	p = p.Map(unshared) // so that a term stands for one place
	all := new(eval.Machine).Load(p).Branches
	missed, inside := map[fork]bool{}, map[*term.Term]bool{}
	var outermost []eval.Branch
	for _, i := range unreached {
		b := all[i]
		if missed[fork{b.Term, b.Kid}] = true; !inside[b.Term] {
			outermost = append(outermost, b)
			b.Term.Kids[b.Kid].Walk(func(t *term.Term) bool { inside[t] = true; return true })
		}
	}
	spans := map[fork][]span{}
	if l := syntax.List(p, style); l.Text == text {
		spans = spansOf(missed, l.Places)
	}
	file, seen := &source.File{Text: text}, map[span]bool{}
	var located []Branch
	for _, b := range outermost {
		own := spans[fork{b.Term, b.Kid}]
		if own == nil {
			located = append(located, Branch{Function: b.In.String()})
		}
		for _, s := range own {
			if at := (Branch{Function: b.In.String()}); !seen[s] {
				at.Line, at.Column = file.Position(s.start)
				at.EndLine, at.EndColumn = file.Position(s.end)
				seen[s], located = true, append(located, at)
			}
		}
	}
	slices.SortStableFunc(located, func(a, b Branch) int { return a.Line - b.Line })
	return located
}

type span struct{ start, end int32 }

// spansOf returns the text of each missed branch, unless that also stands for another, as a wildcard's may.
func spansOf(missed map[fork]bool, places []listing.Place) map[fork][]span {
	reached, spans := map[span]bool{}, map[fork][]span{}
	for _, p := range places {
		if p.Kind == listing.Branch && !missed[fork{p.Term, p.Kid}] {
			reached[span{int32(p.Start), int32(p.End)}] = true
		}
	}
	for _, p := range places {
		if s, f := (span{int32(p.Start), int32(p.End)}), (fork{p.Term, p.Kid}); p.Kind == listing.Branch && !reached[s] {
			spans[f] = append(spans[f], s)
		}
	}
	return spans
}

func unshared(t *term.Term) *term.Term {
	if !t.Has(term.Case) && !t.Has(term.If) {
		return t
	}
	kids := make([]*term.Term, len(t.Kids))
	for i, kid := range t.Kids {
		kids[i] = unshared(kid)
	}
	return t.With(kids...)
}
