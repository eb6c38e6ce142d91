package hsprint

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/naming"
)

// A form is a way to write a term, and how tightly it holds together.
type form struct {
	legend.Fixity
	write func(in context)
}

// The levels beyond those of operators.
const (
	trailing    = -1 // a λ, case, if or let, which takes all that follows
	application = 10
	atom        = 11
)

func at(level int, write func()) form {
	return form{legend.Fixity{Level: level, Side: legend.Neither}, func(context) { write() }}
}

func (p *printer) token(text string) form { return at(atom, func() { p.Text(text) }) }

func (p *printer) form(t *term.Term) form {
	t = p.logical(t)
	if f, ok := p.idiom(t); ok {
		return f
	}
	if op, left, right, ok := p.infix(t); ok {
		return p.operation(t, op, left, right)
	}
	switch t.Kind {
	case term.Var:
		return p.token(p.variable(t))
	case term.Bound:
		if int(t.Index) >= len(p.bound) { // in a piece of a term
			return p.token("#" + strconv.Itoa(int(t.Index)-len(p.bound)))
		}
		return p.token(p.bound[len(p.bound)-1-int(t.Index)].Name)
	case term.Fun:
		return at(atom, func() { p.Mention(t.Sym, prefix(p.value(t.Sym))) })
	case term.Con:
		return p.constructor(t)
	case term.App:
		return p.application(t)
	case term.Prim:
		return p.primitive(t)
	case term.Lam:
		return p.lambda(t)
	case term.Let, term.Letrec:
		return at(trailing, func() { p.let(t) })
	}
	if _, ok := p.conditional(t); ok {
		return at(trailing, func() { p.ifThenElse(t) })
	}
	if fails(t) && !p.single {
		if !clause.OnlyFails(t) {
			return p.form(term.NewPrim(number.Seq, number.None, t.Kids[0], t.WithKid(0, term.NewCon(empty))))
		}
		return p.token(p.borrowed(prelude, "undefined"))
	}
	return at(trailing, func() { p.caseOf(t) })
}

// fails reports whether t is a case without branches.
func fails(t *term.Term) bool { return t.Kind == term.Case && len(t.Kids) == 1 }

// call is a name applied to arguments.
func (p *printer) call(name string, args []*term.Term) form {
	if len(args) == 0 {
		return p.token(name)
	}
	return at(application, func() { p.arguments(func() { p.Text(name) }, args) })
}

func (p *printer) arguments(head func(), args []*term.Term) {
	p.Open()
	head()
	for i := 0; i < len(args) && !p.Cut(); i++ {
		// A chain such as S (S (S n)) breaks only now and then.
		if arg := args[i]; i == len(args)-1 && (p.hangs(arg) || i == 0 && arg.Kind == term.Con && arg.Depth()%8 != 0) {
			p.Text(" ")
		} else {
			p.Fill(indent)
		}
		p.expression(args[i], argument)
	}
	p.Close()
}

// ranges gives the punctuation before each argument of the functions that a range stands for, and after the last.
var ranges = map[string][]string{
	"enumFrom": {"[", " ..]"}, "enumFromTo": {"[", " .. ", "]"},
	"enumFromThen": {"[", ", ", " ..]"}, "enumFromThenTo": {"[", ", ", " .. ", "]"},
}

func (p *printer) application(t *term.Term) form {
	head, args := t.Spine()
	if marks := ranges[head.Sym.String()]; len(marks) == len(args)+1 && p.isBorrowed(head.Sym) {
		return at(atom, func() {
			for i, arg := range args {
				p.Text(marks[i])
				p.expression(arg, operand)
			}
			p.Text(marks[len(args)])
		})
	}
	if op, ok := p.operatorOf(head); ok && len(args) == 1 && isOperator(op.name) {
		return p.leftSection(args[0], op)
	}
	if op, ok := p.operatorOf(head); ok && len(args) > 2 && isOperator(op.name) && (!p.single || p.grouped) { // (f . g) x
		head, args = term.NewApp(head, args[:2]...), args[2:]
	}
	return at(application, func() { p.arguments(func() { p.expression(head, applied) }, args) })
}

func (p *printer) primitive(t *term.Term) form {
	name := t.Sym.String()
	switch {
	case t.Op() == number.Raise && t.Kids[0].Size() < 50 && p.stringOf(t.Kids[0]) == `"Prelude.undefined"`:
		return p.token(p.borrowed(prelude, "undefined"))
	case t.Op() >= number.Category && t.Op().Describes():
		return p.call(p.borrowed(prelude, "fromEnum"), []*term.Term{term.NewCon(question(t), t.Kids...)})
	case name == "ord" || name == "chr" || t.Op().Describes():
		return p.call(p.borrowed("Data.Char", name), t.Kids)
	}
	return p.call(p.borrowed(prelude, name), t.Kids)
}

func (p *printer) constructor(t *term.Term) form {
	name := t.Sym.String()
	if scheme, annotated := p.annotations[t.Sym]; annotated {
		return at(atom, func() {
			p.Text("(")
			p.expression(t.Kids[0], operand)
			p.Text(" :: " + p.scheme(scheme) + ")")
		})
	}
	switch {
	case t.Sym.IsChar() || t.Sym.IsNumber():
		return p.literal(t.Sym)
	case t.Sym == comprehended:
		return p.comprehension(t)
	case t.Sym == negation:
		return p.call(p.borrowed(prelude, "not"), t.Kids)
	case len(t.Kids) == 1 && needed[name]: // a question
		return p.call(p.borrowed("Data.Char", name), t.Kids)
	case isTuple(name):
		return at(atom, func() { p.commas("(", t.Kids, ")") })
	}
	return p.call(prefix(p.value(t.Sym)), t.Kids)
}

func isTuple(name string) bool { return strings.HasPrefix(name, "(") }

var minus = legend.Fixity{Side: legend.Left, Level: 6}

func (p *printer) literal(value term.Symbol) form {
	if value.IsChar() {
		return p.token(naming.Quote('\'', p.ascii, value))
	}
	f := p.token(value.String())
	if strings.HasPrefix(value.String(), "-") {
		f.Fixity = minus
	}
	return f
}

func (p *printer) commas(open string, elements []*term.Term, closing string) {
	p.Open()
	p.Text(open)
	for i := 0; i < len(elements) && !p.Cut(); i++ {
		if i > 0 {
			p.Text(",")
			p.Fill(indent)
		}
		p.expression(elements[i], p.followed(elements[i]))
	}
	p.Text(closing)
	p.Close()
}

var cons, empty = term.Intern(":"), term.Intern("[]")

// cells returns the elements that t starts with, and the rest of it.
func (p *printer) cells(t *term.Term) (elements []*term.Term, rest *term.Term) {
	for ; t.Kind == term.Con && t.Sym == cons && (p.MaxLength == 0 || len(elements) <= p.MaxLength); t = t.Kids[1] {
		elements = append(elements, t.Kids[0])
	}
	return elements, t
}

// stringOf returns the string literal that t is, or "".
func (p *printer) stringOf(t *term.Term) string {
	if elements, rest := p.cells(t); rest.Sym == empty {
		return p.quoted(elements)
	}
	return ""
}

// quoted returns the elements as a string literal, or "" if they are not all characters.
func (p *printer) quoted(elements []*term.Term) string {
	if slices.ContainsFunc(elements, func(e *term.Term) bool { return !e.Sym.IsChar() }) {
		return ""
	}
	characters := make([]term.Symbol, len(elements))
	for i, e := range elements {
		characters[i] = e.Sym
	}
	return naming.Quote('"', p.ascii, characters...)
}

// list is "ab", [a, b] or a : b : rest.
func (p *printer) list(t *term.Term, op operator) form {
	if text := p.stringOf(t); text != "" {
		return p.token(text)
	}
	elements, rest := p.cells(t)
	if rest.Sym == empty {
		return at(atom, func() { p.commas("[", elements, "]") })
	}
	return form{op.Fixity, func(in context) {
		p.Open()
		if text := p.spelledOut(elements); text != "" {
			p.Text(text + " " + p.borrowed(prelude, "++"))
			p.Fill(indent)
			elements = nil
		}
		for i := 0; i < len(elements) && !p.Cut(); i++ {
			p.expression(elements[i], op.left())
			p.Text(" :")
			p.Fill(indent)
		}
		p.expression(rest, op.right(in))
		p.Close()
	}}
}
