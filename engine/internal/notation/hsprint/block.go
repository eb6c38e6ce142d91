package hsprint

import (
	"maps"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
)

// deepestLayout is how many blocks may nest by indentation. Deeper ones get
// braces, or the text would grow with the square of the depth.
const deepestLayout = 24

func (p *printer) braces() bool { return p.single || p.blocks >= deepestLayout }

// block writes the items of a case, a let or a where. Each calls next before it starts.
// Its breaks belong to the group that is open, and so indent from where the construct began.
func (p *printer) block(ownLine bool, items func(next func())) {
	first, braces := true, p.braces()
	switch {
	case braces:
		p.Text(" {")
	case ownLine:
		p.Break(indent)
		p.OpenBlock()
	default:
		p.Text(" ")
		p.OpenBlock()
	}
	p.blocks++
	items(func() {
		if braces && !first {
			p.Text(";")
		}
		if braces {
			p.Break(indent)
		} else if !first {
			p.Break(0)
			p.Force()
		}
		first = false
	})
	if p.blocks--; braces {
		p.Break(0)
		p.Text("}")
	} else {
		p.Close()
	}
}

func (p *printer) caseOf(t *term.Term) {
	p.Open()
	p.Text("case ")
	p.expression(t.Kids[0], operand)
	p.Text(" of")
	var alternatives []clause.Clause
	if p.single {
		alternatives = clause.Flat(t)
	} else {
		alternatives = p.rules.Case(t)
	}
	p.block(true, func(next func()) {
		for i := 0; i < len(alternatives) && !p.Cut(); i++ {
			c, depth := &alternatives[i], len(p.bound)
			next()
			start := p.Begin()
			p.bindAll(c)
			p.Text(p.pattern(c, c.Patterns[0], anywhere))
			p.rightSide("->", c.Body)
			p.End(start, c.Branches...)
			p.unbind(depth)
		}
	})
	p.Close()
}

func (p *printer) lambda(t *term.Term) form {
	if f, ok := p.section(t); ok {
		return f
	}
	return at(trailing, func() {
		c := p.clauses(t, true)[0]
		p.bindAll(&c)
		gap := `\`
		for _, pattern := range c.Patterns {
			if pattern.Strict && gap != " " { // \! would be an operator
				gap += " "
			}
			p.Text(gap + p.pattern(&c, pattern, argument))
			gap = " "
		}
		p.Text(" ->")
		p.hang(c.Body, anywhere)
	})
}

func (p *printer) clauses(t *term.Term, one bool) []clause.Clause {
	switch {
	case p.single:
		return clause.Flat(t)
	case one:
		return []clause.Clause{p.rules.Lambda(t)}
	}
	return p.rules.Function(t)
}

// equations writes the clauses of a function, each after a call of next.
func (p *printer) equations(sym term.Symbol, name string, value *term.Term, next func()) {
	mention := func(text string) {
		if sym == (term.Symbol{}) {
			p.Text(text)
		} else {
			p.Mention(sym, text)
		}
	}
	clauses := []clause.Clause{{Body: value}}
	if value.Kind == term.Lam {
		clauses = p.clauses(value, false)
	}
	for i := range clauses {
		c, depth := &clauses[i], len(p.bound)
		next()
		start := p.Begin()
		p.bindAll(c)
		if isOperator(name) && len(c.Patterns) == 2 {
			p.Text(p.pattern(c, c.Patterns[0], argument) + " ")
			mention(name)
			p.Text(" " + p.pattern(c, c.Patterns[1], argument))
		} else {
			mention(prefix(name))
			for _, pattern := range c.Patterns {
				p.Text(" " + p.pattern(c, pattern, argument))
			}
		}
		p.body(c.Body, sym != term.Symbol{})
		p.End(start, c.Branches...)
		p.unbind(depth)
	}
}

// body writes all that follows a clause's patterns. At the top level, the lets that it starts with become a where.
func (p *printer) body(t *term.Term, topLevel bool) {
	if !topLevel {
		p.rightSide("=", t)
		return
	}
	locals, t := p.locals(t)
	p.Open() // here, so that the where indents from the clause, and so ends any case
	defer p.Close()
	p.rightSide("=", t)
	if len(locals) > 0 {
		p.Break(indent)
		p.Force()
		p.Text("where")
		p.bindings(locals)
	}
}

// A local is one binding of a let.
type local struct {
	name   string // or pattern
	value  *term.Term
	scope  int // how many of the printer's bound variables value sees
	strict bool
}

// locals names the bindings of the lets that t starts with, and returns them and the body.
// No name shadows another, so they can all stand in one block.
func (p *printer) locals(t *term.Term) (all []local, body *term.Term) {
	for start := len(p.bound); (t.Kind == term.Let || t.Kind == term.Letrec && p.asComprehension(t) == nil) && (p.MaxLength == 0 || len(all) < p.MaxLength); {
		last, first := len(t.Kids)-1, len(p.bound)
		scope := first
		if t.Kind == term.Letrec {
			scope += last
		}
		if pattern, ok := p.bindParts(t); ok {
			all, t = append(all, local{name: pattern, value: t.Kids[0], scope: scope}), t.Kids[1]
			continue
		}
		if part := p.partOf(t.Kids[0]); t.Kind == term.Let && part != "" && t.Kids[1].Op() != number.Seq && first-1-int(t.Kids[0].Kids[0].Index) >= start {
			p.bound, t = append(p.bound, naming.Lease{Name: part}), t.Kids[1] // a variable of the pattern before it
			continue
		}
		for i, hint := range t.Hints(last) {
			all = append(all, local{name: p.bind(hint), value: t.Kids[i], scope: scope})
		}
		plain := t.Kind == term.Let && t.Kids[0].Kind != term.Lam && !p.single
		if t = t.Kids[last]; plain && t.Kind == term.Prim && t.Op() == number.Seq && t.Kids[0].Kind == term.Bound && t.Kids[0].Index == 0 {
			all[len(all)-1].strict, p.bangs, t = true, true, t.Kids[1]
		}
	}
	return all, t
}

func (p *printer) bindings(locals []local) {
	whole, parts := p.bound, p.parts
	write := func(next func()) {
		for i := 0; i < len(locals) && !p.Cut(); i++ {
			l := locals[i]
			p.bound, p.parts = whole[:l.scope:l.scope], maps.Clone(parts)
			maps.DeleteFunc(p.parts, func(level int, _ []naming.Lease) bool { return level >= l.scope })
			p.equations(term.Symbol{}, l.name, l.value, func() {
				if next(); l.strict {
					p.Text("!")
				}
			})
		}
	}
	if p.single && len(locals) == 1 {
		write(func() { p.Text(" ") })
	} else {
		p.block(false, write)
	}
	p.bound, p.parts = whole, parts
}

func (p *printer) let(t *term.Term) {
	p.Open()
	locals, body := p.locals(t)
	p.Text("let")
	p.bindings(locals)
	p.Break(0)
	p.Text("in ")
	p.expression(body, anywhere)
	p.Close()
}

// definition writes a top-level function under its signature, if it has one.
func (p *printer) definition(sym term.Symbol, name, signature string, equations func(next func())) listing.Listing {
	p.OpenBlock()
	start, first := p.Begin(), signature == ""
	if !first {
		p.Mention(sym, prefix(name))
		p.Text(" :: " + signature)
	}
	equations(func() {
		if !first {
			p.Break(0)
			p.Force()
		}
		first = false
	})
	p.End(start, listing.Place{Kind: listing.Definition, Name: sym})
	p.Close()
	return p.Flush(p.width)
}
