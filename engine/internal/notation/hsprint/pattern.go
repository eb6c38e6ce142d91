package hsprint

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/naming"
)

// bindAll names the variables of a clause that its body uses.
func (p *printer) bindAll(c *clause.Clause) {
	for _, v := range c.Vars {
		if v.Used {
			p.bind(v.Hint)
		} else {
			p.skip()
		}
	}
}

// pattern returns the text of a pattern of the clause that was bound last.
func (p *printer) pattern(c *clause.Clause, pattern clause.Pattern, in context) string {
	name := "_"
	if c.Names(pattern) {
		name = p.bound[len(p.bound)-len(c.Vars)+pattern.Level].Name
	}
	switch {
	case pattern.Strict:
		p.bangs = true
		return "!" + name
	case pattern.Con == term.Symbol{}:
		return name
	case name == "_":
		name = ""
	default:
		name, in = name+"@", argument
	}
	text, fixity := p.constructorPattern(c, pattern)
	if !in.admits(form{Fixity: fixity}) {
		text = "(" + text + ")"
	}
	return name + text
}

func (p *printer) constructorPattern(c *clause.Clause, pattern clause.Pattern) (string, legend.Fixity) {
	whole := legend.Fixity{Level: atom}
	join := func(patterns []clause.Pattern, in context, gap string) string {
		texts := make([]string, len(patterns))
		for i, field := range patterns {
			texts[i] = p.pattern(c, field, in)
		}
		return strings.Join(texts, gap)
	}
	con, fields := pattern.Con, pattern.Fields
	if elements := c.Elements(pattern, cons, empty); elements != nil {
		if slices.ContainsFunc(elements, func(e clause.Pattern) bool { return !e.Con.IsChar() || c.Names(e) }) {
			return "[" + join(elements, anywhere, ", ") + "]", whole
		}
		characters := make([]term.Symbol, len(elements))
		for i, e := range elements {
			characters[i] = e.Con
		}
		return naming.Quote('"', p.ascii, characters...), whole
	}
	switch {
	case con.IsChar():
		return naming.Quote('\'', p.ascii, con), whole
	case con.IsNumber():
		return con.String(), p.literal(con).Fixity
	case isTuple(con.String()):
		return "(" + join(fields, anywhere, ", ") + ")", whole
	case len(fields) == 0:
		return prefix(p.value(con)), whole
	}
	op, isInfix := p.operatorNamed(con)
	if con == cons {
		op.Fixity = builtin[":"]
	}
	if isInfix && len(fields) == 2 && isOperator(op.name) {
		return p.pattern(c, fields[0], op.left()) + " " + op.name + " " + p.pattern(c, fields[1], op.right(operand)), op.Fixity
	}
	return prefix(op.name) + " " + join(fields, argument, " "), legend.Fixity{Level: application, Side: legend.Neither}
}
