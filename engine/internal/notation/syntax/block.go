package syntax

import (
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

func (p *printer) caseOf(t *term.Term, at *marks) {
	p.Open()
	p.Text("case ")
	p.term(t.Kids[0], operand, at.kid(0))
	if p.Dialect == POT && len(t.Kids) > 1 {
		p.barredBranches(t, at)
	} else {
		p.bracedBranches(t, at)
	}
	p.Close()
}

func (p *printer) bracedBranches(t *term.Term, at *marks) {
	if len(t.Kids) == 1 {
		p.Text(" of {}")
		return
	}
	p.Text(" of {")
	for i := 1; i < len(t.Kids) && !p.Cut(); i++ {
		p.Break(indent)
		p.branch(t, i, anywhere, at)
		p.Text(";")
	}
	p.Break(0)
	p.Text("}")
}

func (p *printer) barredBranches(t *term.Term, at *marks) {
	p.Text(" of")
	for i := 1; i < len(t.Kids) && !p.Cut(); i++ {
		in := anywhere
		if i < len(t.Kids)-1 { // a case in it would take the next branch
			in = operand
		}
		if i == 1 {
			p.Break(2 * indent)
		} else {
			p.Break(indent)
			p.Text("| ")
		}
		p.branch(t, i, in, at)
	}
}

func (p *printer) branch(t *term.Term, i int, in place, at *marks) {
	body, depth := t.Kids[i], len(p.bound)
	if body.Kind == term.Case && len(body.Kids) > 1 {
		p.Force()
	}
	start := p.Begin()
	p.Text(p.pattern(t.Brand.Patterns[i-1]) + " ->")
	if p.Dialect == POT && i > 1 { // the line starts at the bar, left of the pattern
		p.Open()
		p.Break(2 * indent)
		p.term(body, in, at.kid(i))
		p.Close()
	} else {
		p.hang(body, in, at.kid(i))
	}
	p.End(start, listing.BranchOf(t, i))
	p.unbind(depth)
}

// pattern binds the variables of a pattern, and returns its text.
func (p *printer) pattern(pattern term.Pattern) string {
	fields := make([]string, len(pattern.Fields))
	for i, hint := range pattern.Fields {
		fields[i] = p.bind(hint)
	}
	switch name := p.symbol(pattern.Con); {
	case p.lists && name == nilName && len(fields) == 0 && p.Dialect != POT:
		return "[]"
	case p.lists && name == consName && len(fields) == 2 && p.Dialect != POT:
		return fields[0] + " : " + fields[1]
	case len(fields) == 0:
		return name
	case p.Dialect == SLL || p.Dialect == POT:
		return name + "(" + strings.Join(fields, ", ") + ")"
	default:
		return name + " " + strings.Join(fields, " ")
	}
}

// conditional writes a chain of "else if" as one group.
func (p *printer) conditional(t *term.Term, at *marks) {
	p.Open()
	for ; t.Kind == term.If && !p.Cut(); t, at = t.Kids[3], at.kid(3) {
		p.mark(at)
		p.Text("if ")
		p.term(t.Kids[0], operand, at.kid(0))
		p.Text(" == ")
		p.term(t.Kids[1], operand, at.kid(1))
		p.Text(" ")
		start := p.Begin()
		p.Text("then")
		p.hang(t.Kids[2], anywhere, at.kid(2))
		p.End(start, listing.BranchOf(t, 2))
		p.Break(0)
		defer p.End(p.Begin(), listing.BranchOf(t, 3))
		if p.Text("else"); t.Kids[3].Kind == term.If {
			p.Text(" ")
		}
	}
	p.hang(t, anywhere, at)
	p.Close()
}

// let writes a chain of lets as one group.
func (p *printer) let(t *term.Term, at *marks) {
	p.Open()
	for (t.Kind == term.Let || t.Kind == term.Letrec) && !p.Cut() {
		p.mark(at)
		if t.Kind == term.Let {
			// The name is taken before the value is written, but the value's indices do not count it.
			name := p.names.Variable(t.Sym.String())
			p.Text("let ")
			p.definition(name.Name, t.Kids[0], !p.Plain && p.Dialect != POT, at.kid(0))
			p.bound = append(p.bound, name)
		} else {
			p.recursiveDefinitions(t, at)
		}
		p.Text(" in")
		p.Break(0)
		last := len(t.Kids) - 1
		t, at = t.Kids[last], at.kid(last)
	}
	p.term(t, anywhere, at)
	p.Close()
}

func (p *printer) recursiveDefinitions(t *term.Term, at *marks) {
	hints := t.Hints(0)
	for _, hint := range hints {
		p.bind(hint)
	}
	if len(hints) == 1 {
		p.Text("letrec ")
		p.definition(p.boundName(0), t.Kids[0], !p.Plain, at.kid(0))
		return
	}
	p.Open()
	p.Text("letrec {")
	for i := range hints {
		p.Break(indent)
		p.definition(p.boundName(len(hints)-1-i), t.Kids[i], !p.Plain, at.kid(i))
		p.Text(";")
	}
	p.Break(0)
	p.Text("}")
	p.Close()
}

// definition writes "name = value", or "name x y = body" if asked to.
func (p *printer) definition(name string, value *term.Term, withParameters bool, at *marks) {
	p.Text(name)
	p.afterName(value, withParameters, at)
}

func (p *printer) afterName(value *term.Term, withParameters bool, at *marks) {
	outer, depth := p.Tag, len(p.bound)
	if withParameters && value.Kind == term.Lam {
		p.Text(" ")
		value, at = p.parameters(value, at)
	}
	p.Text(" =")
	p.hang(value, anywhere, at)
	p.Tag = outer
	p.unbind(depth)
}
