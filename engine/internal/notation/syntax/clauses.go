package syntax

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
)

// clause writes the i-th clause of a function, on a line of its own.
func (w *writer) clause(i int, name term.Symbol, patterns string, body *term.Term, branches ...listing.Place) {
	if i > 0 {
		w.Break(0)
		w.Force()
	}
	start := w.Begin()
	w.Mention(name, w.symbol(name))
	w.Text(patterns + " =")
	w.hang(body, anywhere, nil)
	w.Text(";")
	w.End(start, branches...)
}

// tupledClauses writes a function of SLL. Its body has no binder, except perhaps one case on a parameter.
func (w *writer) tupledClauses(def term.Def) {
	w.Open()
	var params []string
	body := def.Body
	for ; body.Kind == term.Lam; body = body.Kids[0] {
		params = append(params, w.bind(body.Sym))
	}
	if body.Kind != term.Case {
		w.clause(0, def.Name, "("+strings.Join(params, ", ")+")", body)
	}
	for i := 1; body.Kind == term.Case && i < len(body.Kids); i++ {
		// The pattern takes the parameter's place, and may have its name.
		position, depth := len(params)-1-int(body.Kids[0].Index), len(w.bound)
		delete(w.names.Taken, params[position])
		matched := slices.Clone(params)
		matched[position] = w.pattern(body.Brand.Patterns[i-1])
		w.clause(i-1, def.Name, "("+strings.Join(matched, ", ")+")", body.Kids[i], listing.BranchOf(body, i))
		w.unbind(depth)
	}
	w.unbind(0)
	w.Close()
}

// equations writes a function of HLL as clauses with nested patterns.
func (w *writer) equations(def term.Def) {
	w.Open()
	for i, c := range w.rules.Function(def.Body) {
		for _, v := range c.Vars {
			if v.Used {
				w.bind(v.Hint)
			} else {
				w.bound = append(w.bound, naming.Lease{})
			}
		}
		w.clause(i, def.Name, " "+w.nestedPatterns(&c, c.Patterns, argument, " "), c.Body, c.Branches...)
		w.unbind(0)
	}
	w.Close()
}

func (w *writer) nestedPatterns(c *clause.Clause, patterns []clause.Pattern, in place, gap string) string {
	texts := make([]string, len(patterns))
	for i, pattern := range patterns {
		texts[i] = w.nestedPattern(c, pattern, in)
	}
	return strings.Join(texts, gap)
}

func (w *writer) nestedPattern(c *clause.Clause, pattern clause.Pattern, in place) string {
	name := ""
	switch {
	case c.Names(pattern) && pattern.Con == term.Symbol{}:
		return w.bound[pattern.Level].Name
	case c.Names(pattern):
		name, in = w.bound[pattern.Level].Name+"@", argument
	case pattern.Con == term.Symbol{}:
		return "_"
	}
	text, loosest, fields := w.symbol(pattern.Con), argument, pattern.Fields
	switch elements := c.Elements(pattern, term.Intern(consName), term.Intern(nilName)); {
	case w.lists && (elements != nil || text == nilName && len(fields) == 0):
		text = "[" + w.nestedPatterns(c, elements, anywhere, ", ") + "]"
	case w.lists && text == consName && len(fields) == 2:
		text, loosest = w.nestedPattern(c, fields[0], beforeColon)+" : "+w.nestedPattern(c, fields[1], operand), operand
	case len(fields) > 0:
		text, loosest = text+" "+w.nestedPatterns(c, fields, argument, " "), beforeColon
	}
	if in > loosest {
		text = "(" + text + ")"
	}
	return name + text
}
