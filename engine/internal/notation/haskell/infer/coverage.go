package infer

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/typed"
)

// A coverage splits clauses by their first patterns, again and again, to find a value that none
// matches and the clauses that no value reaches. Guards and views get the benefit of the doubt:
// they are taken to leave no gap, and to hide no later clause.
type coverage struct {
	reached []bool
	fuel    int // below zero, nothing is known
}

// A remainder is what is left to match of a clause.
type remainder struct {
	clause   int
	patterns []*typed.Pattern
	certain  bool // the clause applies if they match
}

// cover warns of a gap in the user's clauses, and of those that are never reached. The name is "" for a case.
func (c *checker) cover(at source.Span, name string, written []*ast.Clause, clauses []*typed.Clause) {
	if c.module != c.root || c.quiet || c.refusal != nil || len(clauses) == 0 || c.Report.Noisy() {
		return
	}
	if len(clauses) == 1 && !slices.ContainsFunc(clauses[0].Patterns, (*typed.Pattern).Refutable) {
		return
	}
	v, rows := coverage{make([]bool, len(clauses)), 1000}, make([]remainder, len(clauses))
	for i, clause := range clauses {
		rows[i] = remainder{i, clause.Patterns, slices.ContainsFunc(clause.Bodies, unconditional)}
		v.fuel += 16 * int(written[i].Span.End-written[i].Span.Start)
	}
	example, found := v.gap(rows, len(rows[0].patterns))
	if v.fuel < 0 {
		return
	}
	if subject := "this `case` has no branch"; found {
		if name != "" {
			subject = quote(name) + " has no clause"
		}
		c.Report.Warnf(at, "%s for %s, and would fail on it", subject, source.Quote(strings.Join(showEach(example), " ")))
	}
	for i, reached := range v.reached {
		if patterns := written[i].Patterns; !reached && len(patterns) > 0 {
			head := written[i].Span
			head.End = patterns[len(patterns)-1].Span.End
			c.Report.Warnf(head, "this is never reached: the earlier patterns match all that it does")
		}
	}
}

func unconditional(g typed.Guarded) bool {
	return !slices.ContainsFunc(g.Guards, func(s typed.Stmt) bool {
		return s.Value != nil && (s.Value.Binding == nil || s.Value.Binding.Module == "" || s.Value.Binding.Name != "otherwise")
	})
}

// gap marks the rows that some values reach, and returns patterns for values that reach none.
func (v *coverage) gap(rows []remainder, width int) (example []*typed.Pattern, found bool) {
	switch v.fuel -= (len(rows) + 1) * (width + 1); {
	case v.fuel < 0:
		return nil, false
	case len(rows) == 0:
		return wildcards(width), true
	case width == 0:
		for _, r := range rows {
			if v.reached[r.clause] = true; r.certain {
				break
			}
		}
		return nil, false
	}
	heads, groups, others := v.split(rows)
	for i, head := range heads {
		n := len(head.Kids)
		if inner, open := v.gap(groups[i], n+width-1); open && !found {
			shape := *head
			shape.Kids = inner[:n]
			example, found = append([]*typed.Pattern{&shape}, inner[n:]...), true
		}
	}
	if absent := absentFrom(heads); absent != nil {
		if inner, open := v.gap(others, width-1); open && !found {
			example, found = append([]*typed.Pattern{absent}, inner...), true
		}
	}
	return example, found
}

// split returns the different heads of the first patterns, what remains under each, and what under any other.
func (v *coverage) split(rows []remainder) (heads []*typed.Pattern, groups [][]remainder, others []remainder) {
	index := map[string]int{}
	add := func(i int, r remainder, fields []*typed.Pattern) {
		v.fuel--
		r.patterns = slices.Concat(fields, r.patterns)
		groups[i] = append(groups[i], r)
	}
	for _, r := range rows {
		p := r.patterns[0]
		for r.patterns = r.patterns[1:]; (p.Kind == typed.Named || p.Kind == typed.Bang) && len(p.Kids) > 0; {
			p = p.Kids[0]
		}
		switch {
		case v.fuel < 0:
			return nil, nil, nil
		case p.Kind != typed.Constructed && p.Kind != typed.Literal:
			r.certain = r.certain && p.Kind != typed.View
			for i, head := range heads {
				add(i, r, wildcards(len(head.Kids)))
			}
			others = append(others, r)
			continue
		case len(heads) > 0 && (p.Kind != heads[0].Kind || p.Con != nil && p.Con.Data != heads[0].Con.Data): // numerals of a data type
			v.fuel = -1
			continue
		}
		i, seen := index[headText(p)]
		if !seen {
			i, index[headText(p)], heads, groups = len(heads), len(heads), append(heads, p), append(groups, nil)
			for _, earlier := range others {
				add(i, earlier, wildcards(len(p.Kids)))
			}
		}
		add(i, r, p.Kids)
	}
	return heads, groups, others
}

func wildcards(n int) []*typed.Pattern { return slices.Repeat([]*typed.Pattern{anything}, n) }

// anyOther stands in an example for a number or a character that the clauses do not list.
var anyOther = &typed.Pattern{Kind: typed.Literal}

// absentFrom returns a pattern for values with none of the heads, or nil.
func absentFrom(heads []*typed.Pattern) *typed.Pattern {
	switch {
	case len(heads) == 0:
		return anything
	case heads[0].Kind == typed.Literal:
		return anyOther
	}
	all := heads[0].Con.Data.Constructors
	present := make([]bool, len(all))
	for _, head := range heads {
		present[head.Con.Index] = true
	}
	if i := slices.Index(present, false); i >= 0 {
		return anyFields(all[i])
	}
	return nil
}

func headText(p *typed.Pattern) string {
	switch {
	case p == anyOther:
		return "other"
	case p.Kind == typed.Constructed:
		return p.Con.Name
	case p.Kind != typed.Literal:
		return "_"
	case p.Value.Kind == typed.Character:
		return strconv.QuoteRune(p.Value.Text[0])
	}
	return p.Value.Span.Text()
}

func showEach(patterns []*typed.Pattern) (texts []string) {
	for _, p := range patterns {
		text, fields := headText(p), showEach(p.Kids)
		switch {
		case len(fields) == 0:
		case text[0] == '(':
			text = "(" + strings.Join(fields, ", ") + ")"
		case text == ":" && fields[1] == "[]":
			text = "[" + fields[0] + "]"
		case text == ":" && fields[1][0] == '[':
			text = "[" + fields[0] + ", " + fields[1][1:]
		case lex.IsOperator(text) && len(fields) == 2:
			text = "(" + fields[0] + " " + text + " " + fields[1] + ")"
		default:
			text = "(" + text + " " + strings.Join(fields, " ") + ")"
		}
		texts = append(texts, text)
	}
	return texts
}
