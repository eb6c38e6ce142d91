package lower

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/typed"
)

func (l *Lowerer) expr(e *typed.Expr) *term.Term {
	l.spend(1)
	switch e.Kind {
	case typed.Number:
		return l.number(e)
	case typed.Character:
		return term.NewCon(term.Char(e.Text[0]))
	case typed.String:
		return l.string(e.Text)
	case typed.Failure:
		return l.raise(string(e.Text))
	case typed.Section:
		x, operand := l.variable("x"), l.variable("y")
		return l.shareWork(operand, l.expr(e.Kids[1]), l.Lambda([]*term.Term{x}, l.apply(e.Kids[0], nil, x, operand)))
	case typed.Function:
		return l.function(e, "lambda")
	case typed.Case:
		return l.caseOf(e.Kids[0], func(selector *place) *term.Term {
			return l.match([]*place{selector}, e.Clauses, l.failure("case"))
		})
	case typed.If:
		return l.condition(l.expr(e.Kids[0]), l.expr(e.Kids[1]), l.expr(e.Kids[2]))
	case typed.Let:
		return l.let(e.Bindings, func() *term.Term { return l.expr(e.Kids[0]) })
	case typed.List:
		return l.list(l.all(e.Kids))
	case typed.Comprehension:
		return l.comprehension(e.Kids[0], e.Stmts, l.list(nil))
	}
	return l.apply(e, nil)
}

func (l *Lowerer) all(exprs []*typed.Expr) []*term.Term {
	terms := make([]*term.Term, len(exprs))
	for i, e := range exprs {
		terms[i] = l.expr(e)
	}
	return terms
}

// apply lowers e applied to args, and then to more that are already lowered.
func (l *Lowerer) apply(e *typed.Expr, args []*typed.Expr, more ...*term.Term) *term.Term {
	switch {
	case e.Kind == typed.Apply:
		return l.apply(e.Kids[0], slices.Concat(e.Kids[1:], args), more...)
	case e.Kind == typed.Construct:
		return l.saturate(len(e.Con.Fields), append(l.all(args), more...), func(fields []*term.Term) *term.Term { return l.construct(e.Con, fields) })
	case e.Kind != typed.Use:
		return term.NewApp(l.expr(e), append(l.all(args), more...)...)
	case l.locals[e.Binding] != nil:
		return term.NewApp(l.locals[e.Binding], append(l.all(args), more...)...)
	case isPrelude(e.Binding, "$") && len(args) > 0 && len(args)+len(more) > 1:
		return l.apply(args[0], args[1:], more...)
	case isPrelude(e.Binding, "otherwise"):
		return term.NewCon(term.True)
	}
	t := l.resolve(e)
	if t.Binding == nil {
		return l.raise("No instance nor default method for class operation " + e.Binding.Name)
	}
	if arity, build := l.primitive(t); build != nil {
		return l.saturate(arity, append(l.all(args), more...), build)
	}
	return l.call(t, append(l.all(args), more...))
}

func isPrelude(b *typed.Binding, name string) bool {
	return b.Name == name && b.Module == "Prelude" && b.Global
}

// saturate builds something that takes exactly so many operands, under a λ for those that args lack.
func (l *Lowerer) saturate(arity int, args []*term.Term, build func([]*term.Term) *term.Term) *term.Term {
	if len(args) >= arity {
		return term.NewApp(build(args[:arity]), args[arity:]...)
	}
	vars := make([]*term.Term, arity)
	for i := range vars {
		vars[i] = l.variable(string(rune('x' + i%3)))
	}
	t := l.Lambda(vars[len(args):], build(vars))
	for i, arg := range slices.Backward(args) {
		t = l.shareWork(vars[i], arg, t)
	}
	return t
}

func (l *Lowerer) construct(con *typed.Constructor, fields []*term.Term) *term.Term {
	name := l.constructor(con)
	l.builds = l.builds || con.Data.Newtype
	var strict []int
	for i, field := range fields {
		if con.Form.Strict[i] {
			l.noteSeq(con.Fields[i])
		}
		if (con.Form.Strict[i] || con.Data.Newtype && l.StrictNewtypes) && field.Kind != term.Con && field.Kind != term.Lam {
			strict = append(strict, i)
		}
	}
	vars := slices.Clone(fields)
	for _, i := range strict {
		vars[i] = l.variable("x")
	}
	t := term.NewCon(name, vars...)
	for _, i := range slices.Backward(strict) {
		t = l.shareWork(vars[i], fields[i], term.NewPrim(number.Seq, number.None, vars[i], t))
	}
	return t
}

func (l *Lowerer) noteSeq(operand *typed.Type) {
	con := l.ground(operand).Head().Con
	l.forces = l.forces || con.Newtype || con == typed.Unknown.Con
}

func (l *Lowerer) number(e *typed.Expr) *term.Term {
	t := l.ground(e.Types[0])
	if kind := primitiveType(t); kind != number.None {
		return term.NewLiteral(number.OfBig(kind, e.Value))
	}
	from := &typed.Expr{Binding: l.source.Function("fromInteger"), Types: e.Types}
	return l.apply(from, nil, term.NewLiteral(number.OfBig(number.Integer, e.Value)))
}

func (l *Lowerer) string(text []rune) *term.Term {
	chars := make([]*term.Term, len(text))
	for i, r := range text {
		chars[i] = term.NewCon(term.Char(r))
	}
	return l.list(chars)
}

// piece is the most elements of a list that nest in one term. A longer one is a letrec of such pieces.
const piece = 500

func (l *Lowerer) list(elements []*term.Term) *term.Term {
	l.spend(len(elements))
	names := l.declare(l.source.Type("[]")).constructors
	var vars, values []*term.Term
	t := term.NewCon(names[0])
	for i, element := range slices.Backward(elements) {
		if t = term.NewCon(names[1], element, t); i > 0 && i%piece == 0 {
			vars, values = append(vars, l.variable("rest")), append(values, t)
			t = vars[len(vars)-1]
		}
	}
	return l.letrec(vars, values, t)
}

func (l *Lowerer) raise(message string) *term.Term {
	return term.NewPrim(number.Raise, number.None, l.string([]rune(message)))
}

var boolean = term.NewBrand([]term.Pattern{{Con: term.False}, {Con: term.True}})

// condition returns if test then yes else no.
func (l *Lowerer) condition(test, yes, no *term.Term) *term.Term {
	is := func(t *term.Term, truth term.Symbol) bool { return t.Kind == term.Con && t.Sym == truth }
	switch {
	case is(test, term.True):
		return yes
	case test.Kind == term.If && is(test.Kids[2], term.True) && is(test.Kids[3], term.False):
		return term.NewIf(test.Kids[0], test.Kids[1], yes, no)
	case test.Kind == term.If && is(test.Kids[2], term.False) && is(test.Kids[3], term.True):
		return term.NewIf(test.Kids[0], test.Kids[1], no, yes)
	case no == undefined:
		return term.NewCase(test, term.NewBrand([]term.Pattern{{Con: term.True}}), yes)
	}
	return term.NewCase(test, boolean, no, yes)
}

// comprehension lowers [element | stmts] ++ tail by Wadler's scheme: a loop for each generator, and no list between them.
func (l *Lowerer) comprehension(element *typed.Expr, stmts []typed.Stmt, tail *term.Term) *term.Term {
	list := l.source.Type("[]")
	if len(stmts) == 0 {
		return term.NewCon(l.constructor(list.Constructors[1]), l.expr(element), tail)
	}
	s, rest := stmts[0], stmts[1:]
	switch {
	case s.Value == nil:
		return l.let(s.Bindings, func() *term.Term { return l.comprehension(element, rest, tail) })
	case s.Pattern == nil:
		return l.condition(l.expr(s.Value), l.comprehension(element, rest, tail), tail)
	}
	hint := "x"
	if s.Pattern.Kind == typed.Named {
		hint = s.Pattern.Binding.Name
	}
	loop, whole, first, others := l.variable("each"), l.variable(hint+"s"), l.variable(hint), l.variable(hint+"s")
	source, next := l.expr(s.Value), term.NewApp(loop, others)
	step := l.matchOne(&place{value: first}, s.Pattern, func() *term.Term {
		if s.Pattern.Kind == typed.Named && l.counted[source] {
			l.counted[l.locals[s.Pattern.Binding]] = true
		}
		return l.comprehension(element, rest, next)
	}, next)
	brand := term.NewBrand([]term.Pattern{
		{Con: l.constructor(list.Constructors[0])},
		{Con: l.constructor(list.Constructors[1]), Fields: []term.Symbol{first.Sym, others.Sym}},
	})
	body := l.Lambda([]*term.Term{whole}, term.NewCase(whole, brand, tail, l.Close(step, first, others)))
	return l.letrec([]*term.Term{loop}, []*term.Term{body}, term.NewApp(loop, source))
}
