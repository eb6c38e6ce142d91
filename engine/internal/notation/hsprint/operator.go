package hsprint

import (
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/listing"
)

// A context is what stands around an expression.
type context struct {
	level int
	side  legend.Side // an operator of this very level needs no parentheses if it associates to this side
	last  bool        // nothing follows that a trailing form could take
}

var (
	anywhere = context{trailing, legend.Neither, true}
	operand  = context{trailing, legend.Neither, false}
	applied  = context{application - 1, legend.Neither, false}
	argument = context{application, legend.Neither, false}
)

func (c context) admits(f form) bool {
	if f.Level == trailing {
		return c.last
	}
	return f.Level > c.level || f.Level == c.level && f.Side == c.side && c.side != legend.Neither
}

// blurs reports whether few readers could tell how f groups here. All know that of arithmetic and logic.
func (c context) blurs(f form) bool {
	const bind, comparison, list = 1, 4, 5
	return f.Level == list && (c.level == list || c.level == comparison) || f.Level == bind && c.level == bind ||
		f.Fixity == legend.Default && c.level == f.Level
}

// followed is the context of t before a comma or a keyword. Those end any trailing
// form, but a reader's eye would not see them end a block.
func (p *printer) followed(t *term.Term) context {
	if t.Has(term.Case) || t.Has(term.Let) || t.Has(term.Letrec) {
		return operand
	}
	return anywhere
}

// An operator is a name that is written between its operands.
type operator struct {
	legend.Fixity
	name     string
	function term.Symbol // if it is one
	marked   bool
}

func (op operator) left() context { return context{op.Level, op.sideIf(legend.Left), false} }

// right lets a λ or a case trail only after the likes of $, >>= and seq, as people do.
func (op operator) right(in context) context {
	return context{op.Level, op.sideIf(legend.Right), in.last && op.Level <= 1}
}

func (op operator) sideIf(side legend.Side) legend.Side {
	if op.Side == side {
		return side
	}
	return legend.Neither
}

// The constructors that stand for what the core says with a case or an if.
var (
	equality, inequality     = term.Intern("=="), term.Intern("/=")
	conjunction, disjunction = term.Intern("&&"), term.Intern("||")
	negation                 = term.Intern("not")
)

// builtin has the fixities of the primitives, and of those constructors.
var builtin = func() map[string]legend.Fixity {
	table := map[string]legend.Fixity{}
	for fixity, names := range map[legend.Fixity][]string{
		{Side: legend.Left, Level: 7}:    {"*", "quot", "rem", "div", "mod"},
		{Side: legend.Left, Level: 6}:    {"+", "-"},
		{Side: legend.Right, Level: 5}:   {":"},
		{Side: legend.Neither, Level: 4}: {"==", "/=", "<", "<=", ">", ">="},
		{Side: legend.Right, Level: 3}:   {"&&"},
		{Side: legend.Right, Level: 2}:   {"||"},
		{Side: legend.Right, Level: 0}:   {"seq"},
	} {
		for _, name := range names {
			table[name] = fixity
		}
	}
	return table
}()

// infix returns the parts of t, if it is written with an operator between two operands.
func (p *printer) infix(t *term.Term) (op operator, left, right *term.Term, ok bool) {
	if t.Kind == term.App && len(t.Kids) == 3 {
		op, ok = p.operatorOf(t.Kids[0])
		return op, t.Kids[1], t.Kids[2], ok
	}
	if len(t.Kids) != 2 || t.Kind != term.Con && t.Kind != term.Prim {
		return op, nil, nil, false
	}
	left, right = t.Kids[0], t.Kids[1]
	switch fixity, isBuiltin := builtin[t.Sym.String()]; {
	case t.Sym == cons:
		return operator{Fixity: fixity, name: ":"}, left, right, true
	case t.Sym == equality && p.deep && !left.Sym.IsChar() && !right.Sym.IsChar():
		p.comparesDeeply = true
		return operator{Fixity: fixity, name: "==="}, left, right, true
	case p.tip && (t.Sym == equality || t.Sym == inequality) && left.Sym.Value().Type == number.None && right.Sym.Value().Type == number.None:
		name := "=" + t.Sym.String()
		return operator{Fixity: legend.Fixity{Side: legend.Neither, Level: 3}, name: p.borrowed(tip, name)}, left, right, true
	case isBuiltin:
		return operator{Fixity: fixity, name: p.borrowed(prelude, t.Sym.String())}, left, right, true
	}
	op, ok = p.operatorNamed(t.Sym)
	return op, left, right, ok
}

// operatorOf returns the operator that the head of an application is, if any.
func (p *printer) operatorOf(head *term.Term) (op operator, ok bool) {
	mark := isMarked(head)
	if mark {
		head = head.Kids[0]
	}
	if head.Kind != term.Fun {
		return op, false
	}
	op, ok = p.operatorNamed(head.Sym)
	op.function, op.marked = head.Sym, mark
	return op, ok
}

// operatorNamed takes a name for an operator if it is spelt as one, or if it is the likes of the library's elem.
func (p *printer) operatorNamed(sym term.Symbol) (op operator, ok bool) {
	fixity, declared := p.Fixities[sym]
	if !declared {
		fixity = legend.Default
	}
	name := p.value(sym)
	return operator{Fixity: fixity, name: name}, isOperator(name) || declared && p.isBorrowed(sym)
}

func (p *printer) operator(op operator) {
	outer, text := p.Tag, op.name
	if !isOperator(text) {
		text = "`" + text + "`"
	}
	if op.marked {
		p.Tag = listing.Own | listing.Within
	}
	if op.function == (term.Symbol{}) {
		p.Text(text)
	} else {
		p.Mention(op.function, text)
	}
	p.Tag = outer
}

func (p *printer) operation(t *term.Term, op operator, left, right *term.Term) form {
	switch {
	case t.Kind == term.Con && t.Sym == cons:
		return p.list(t, op)
	case t.Kind == term.Prim && t.Op() == number.Subtract && left.Sym.IsNumber() && left.Sym.String() == "0" && !right.Sym.IsNumber():
		return form{minus, func(context) {
			p.Text("-")
			p.expression(right, op.right(operand))
		}}
	}
	return form{op.Fixity, func(in context) {
		if chained := in.level == op.Level; !chained { // a chain breaks as one group
			p.Open()
			defer p.Close()
		}
		p.expression(left, op.left())
		if op.right(in).last && p.hangs(right) {
			p.Text(" ")
		} else {
			p.Fill(indent)
		}
		p.operator(op)
		p.Text(" ")
		p.expression(right, op.right(in))
	}}
}

func (p *printer) leftSection(left *term.Term, op operator) form {
	return at(atom, func() {
		p.Text("(")
		p.expression(left, op.left())
		p.Text(" ")
		p.operator(op)
		p.Text(")")
	})
}

// section returns a λ as (+ 1), (2 *), (+) or Just, if it is one of those.
func (p *printer) section(t *term.Term) (f form, ok bool) {
	body, lambdas := t.Peel(3)
	is := func(t *term.Term, index int32) bool { return t.Kind == term.Bound && t.Index == index }
	body = p.logical(body)
	op, left, right, isInfix := p.infix(body)
	switch {
	case !isInfix:
		_, annotated := p.annotations[body.Sym]
		if body.Kind != term.Con || len(body.Kids) != lambdas || isMarked(body) || annotated || needed[body.Sym.String()] {
			return f, false
		}
		for i, field := range body.Kids {
			if !is(field, int32(lambdas-1-i)) {
				return f, false
			}
		}
		return p.token(prefix(p.value(body.Sym))), true
	case body.Kind == term.App: // which may be evaluated before it has both operands
		return f, false
	case lambdas == 2:
		return p.token(prefix(op.name)), is(left, 1) && is(right, 0)
	case lambdas == 1 && is(right, 0) && !is(left, 0) && len(left.Kids) == 0:
		return at(atom, func() { p.skip(); p.leftSection(left, op).write(anywhere) }), true
	}
	return at(atom, func() {
		p.skip()
		p.Text("(")
		p.operator(op)
		p.Text(" ")
		p.expression(right, op.right(operand))
		p.Text(")")
	}), lambdas == 1 && is(left, 0) && !is(right, 0) && len(right.Kids) == 0 && op.name != "-"
}
