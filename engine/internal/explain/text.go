package explain

import (
	"slices"
	"strings"
	"unicode/utf8"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
)

// How much is written of a term, in characters, and of a list of bindings.
const (
	briefLength   = 60 // within a sentence
	exhibitLength = 3000
	exhibitWidth  = 40
	mostExhibited = 12
)

// A printer writes the terms of one tree.
type printer struct {
	*lexicon
	style syntax.Style
	names names
	met   *[]term.Symbol // if not nil, it notes the functions that it writes
}

// prepared returns t as it is to be shown, and the style for so many characters of it.
func (p printer) prepared(t *term.Term, limit int) (*term.Term, syntax.Style) {
	p.style.Name, p.style.Limit = p.names.of, max(limit, 1)
	if len(p.owners) > 0 {
		p.style.Loops = func(name term.Symbol) *term.Term {
			if f := p.originals[name]; p.comprehension(f) {
				return p.renamed(p.definition(f), exhibitLength, p.meet)
			}
			return nil
		}
	}
	return p.renamed(t, limit, p.meet), p.style
}

// function names one in a sentence.
func (p printer) function(f term.Symbol) prose {
	if p.comprehension(f) {
		return words("the comprehension")
	}
	p.meet(f)
	return code(p.lexicon.of(f).String())
}

// show writes t on one line, cut off after limit characters.
func (p printer) show(t *term.Term, limit int) string {
	return syntax.Show(p.prepared(t, limit))
}

func (p printer) code(t *term.Term) prose { return code(p.shortened(t, briefLength)) }

// symbol names the constructor at the top of t.
func (p printer) symbol(t *term.Term) prose {
	if len(t.Kids) == 0 {
		return p.code(t)
	}
	return code(t.Sym.String())
}

func (p printer) codes(terms []*term.Term) (all []prose) {
	for _, t := range terms[:min(len(terms), mostListed+1)] {
		all = append(all, p.code(t))
	}
	return all
}

func (p printer) relation(left *term.Term, symbol string, right *term.Term, limit int) string {
	start := p.shortened(left, limit/2) + " " + symbol + " "
	return start + p.shortened(right, limit-width(start))
}

var relations = map[number.Op]string{number.NoOp: "≠", number.Less: "<", number.AtMost: "≤", number.Greater: ">", number.AtLeast: "≥"}

func (p printer) assumption(a *drive.Assumption, limit int) string {
	if op := a.Left.Op(); op.Orders() && a.Equal && (a.Right.Sym == term.True || a.Right.Sym == term.False) {
		if a.Right.Sym == term.False {
			op = op.Negation()
		}
		return p.relation(a.Left.Kids[0], relations[op], a.Left.Kids[1], limit)
	}
	if a.Equal {
		return p.relation(a.Left, "=", a.Right, limit)
	}
	return p.relation(a.Left, "≠", a.Right, limit)
}

// system writes constraints as the paper does: clauses joined by ∧, disequations by ∨.
func (p printer) system(r constraint.System, limit int) string {
	var text strings.Builder
	for i, clause := range r {
		if text.Len() > utf8.UTFMax*limit {
			break
		}
		if i > 0 {
			text.WriteString(" ∧ ")
		}
		var options []string
		for _, d := range clause[:min(len(clause), limit)] {
			if !clause.IsOrder() && d.Value.Kind == term.Var && p.names.of(d.Value) < p.names.of(d.Var) {
				d.Var, d.Value = d.Value, d.Var // the solver's order of variables would look arbitrary
			}
			options = append(options, p.relation(d.Var, relations[d.Order], d.Value, limit))
		}
		if joined := strings.Join(options, " ∨ "); len(clause) > 1 && len(r) > 1 {
			text.WriteString("(" + joined + ")")
		} else {
			text.WriteString(joined)
		}
	}
	return clip(text.String(), limit)
}

// A marking picks out parts of a term, by their paths in [lexicon.asShown] of it.
type marking struct {
	kind      string // of the marked Spans
	paths     [][]int
	ownTokens bool // mark the nodes at the paths, but not what is below them
}

// inBlocks returns a printer that breaks and indents lines. Without it they are left to wrap,
// which takes less room where terms are set side by side.
func (p printer) inBlocks() printer {
	p.style.Width = exhibitWidth
	return p
}

// marked writes t in full.
func (p printer) marked(t *term.Term, m marking) (text prose) {
	t, style := p.prepared(t, exhibitLength)
	for _, segment := range syntax.Marked(t, style, m.paths) {
		if segment.Own || segment.Within && !m.ownTokens {
			text = extend(text, segment.Text, m.kind)
		} else {
			text = extend(text, segment.Text, "")
		}
	}
	// Marks on indentation, or on the brackets around an unmarked part, would only be noise.
	if m.ownTokens {
		return trimMarks(text, " \n()")
	}
	return trimMarks(text, " \n")
}

// trimMarks unmarks the bare characters at either end of a mark, and of each line within it.
func trimMarks(text prose, bare string) (trimmed prose) {
	for _, span := range text {
		for line := range strings.Lines(span.Text) {
			start := len(line) - len(strings.TrimLeft(line, bare))
			end := max(len(strings.TrimRight(line, bare)), start)
			trimmed = extend(trimmed, line[:start], "")
			trimmed = extend(trimmed, line[start:end], span.Kind)
			trimmed = extend(trimmed, line[end:], "")
		}
	}
	return trimmed
}

func (p printer) exhibit(label string, t *term.Term, m marking) Exhibit {
	return Exhibit{Label: label, Code: p.marked(t, m)}
}

func (p printer) binding(v, value *term.Term) prose {
	return slices.Concat(prose{{Text: p.names.of(v), Kind: "differs"}}, words(" = "), p.marked(value, marking{}))
}

// bindings exhibits a substitution, but for the variables that stand for themselves.
func (p printer) bindings(label string, vars, values []*term.Term) Exhibit {
	exhibit, listed := Exhibit{Label: label}, 0
	for i, v := range vars {
		if v == values[i] {
			continue
		}
		if listed++; listed > 1 {
			exhibit.Code = append(exhibit.Code, words("\n")...)
		}
		if listed > mostExhibited {
			exhibit.Code = append(exhibit.Code, words(ellipsis)...)
			break
		}
		exhibit.Code = append(exhibit.Code, p.binding(v, values[i])...)
	}
	return exhibit
}
