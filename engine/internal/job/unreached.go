package job

import (
	"cmp"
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

// A coverage is how much of a residual's text its check reached.
type coverage struct {
	branches, reached int
	unreached         []Branch
}

// locate finds in text, which is p in the style, the outermost of p's branches with the given numbers.
// It leaves out the library's functions that the text only calls, since they are the input's own.
func locate(unreached []int, p *term.Program, text string, style syntax.Style) (c coverage) {
	p = p.Map(unshared) // so that a term stands for one place
	all, l := new(eval.Machine).Load(p).Branches, syntax.List(p, style)
	missed, inside := map[fork]bool{}, map[*term.Term]bool{}
	for _, i := range unreached {
		missed[fork{all[i].Term, all[i].Kid}] = true
	}
	written, spans := writtenOut(all, l.Places), spansOf(missed, l.Places)
	if l.Text != text { // it had to be printed more densely
		spans = nil
	}
	file, names := &source.File{Text: text}, map[term.Symbol]string{}
	for _, at := range l.Places {
		if at.Kind == listing.Mention {
			names[at.Name] = l.Text[at.Start:at.End]
		}
	}
	for _, b := range all {
		if !written[b.In] {
			continue
		}
		if c.branches++; !missed[fork{b.Term, b.Kid}] {
			c.reached++
		} else if !inside[b.Term] {
			b.Term.Kids[b.Kid].Walk(func(t *term.Term) bool { inside[t] = true; return true })
			c.unreached = append(c.unreached, place(names[b.In], spans[fork{b.Term, b.Kid}], file)...)
		}
	}
	slices.SortFunc(c.unreached, func(a, b Branch) int {
		return cmp.Or(a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Function, b.Function))
	})
	c.unreached = slices.Compact(c.unreached)
	return c
}

func place(in string, spans []span, file *source.File) []Branch {
	places := slices.Repeat([]Branch{{Function: in}}, max(len(spans), 1))
	for i, s := range spans {
		places[i].Line, places[i].Column = file.Position(s.start)
		places[i].EndLine, places[i].EndColumn = file.Position(s.end)
	}
	return places
}

// writtenOut returns the functions that the text defines, with the goal.
func writtenOut(all []eval.Branch, places []listing.Place) map[term.Symbol]bool {
	written, placed := map[term.Symbol]bool{{}: true}, map[*term.Term]bool{}
	for _, p := range places {
		if placed[p.Term] = true; p.Kind == listing.Definition {
			written[p.Name] = true
		}
	}
	for _, b := range all {
		written[b.In] = written[b.In] || placed[b.Term]
	}
	return written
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
