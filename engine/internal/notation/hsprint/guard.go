package hsprint

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
)

// A fork is one guard or one if. Driving leaves a test for each operand of && and ||, with
// the same branch twice, and a fork has them together again. So each side may be several branches.
type fork struct {
	condition *term.Term
	yes, no   []listing.Place
}

func branch(places []listing.Place) *term.Term { return places[0].Term.Kids[places[0].Kid] }

// forkOf returns t as a fork, unless it is no conditional or is written as logic.
func (p *printer) forkOf(t *term.Term) (fork, bool) {
	const nesting = 2 // of && within || within &&
	f, ok := p.joined(t, nesting)
	if !ok || !p.idiomatic() {
		return f, ok
	}
	// The side that ends comes first, so that the other goes on with more guards.
	if _, goesOn := p.branching(branch(f.yes)); goesOn && f.flipped().condition != nil {
		if _, also := p.branching(branch(f.no)); !also {
			return f.flipped(), true
		}
	}
	return f, true
}

// idiomatic reports whether the text is a whole program in Haskell's own terms.
func (p *printer) idiomatic() bool { return p.booleans && !p.single }

func (p *printer) joined(t *term.Term, nesting int) (fork, bool) {
	c, ok := p.branching(t)
	if !ok {
		return fork{}, false
	}
	f := fork{c.condition, []listing.Place{listing.BranchOf(t, c.yes)}, []listing.Place{listing.BranchOf(t, c.no)}}
	for more := nesting > 0 && p.idiomatic(); more; {
		if inner, ok := p.joined(branch(f.yes), nesting-1); ok && (f.and(inner) || f.and(inner.flipped())) {
			continue
		}
		inner, ok := p.joined(branch(f.no), nesting-1)
		if more = ok && f.or(inner); ok && !more {
			if other := f.flipped(); other.and(inner) {
				f, more = other, true
			}
		}
	}
	return f, true
}

// and takes in inner, the fork on f's yes, if the two have the same no.
func (f *fork) and(inner fork) bool {
	if f.condition == nil || inner.condition == nil || !term.Equal(branch(f.no), branch(inner.no)) {
		return false
	}
	*f = fork{chained(conjunction, f.condition, inner.condition), inner.yes, slices.Concat(f.no, inner.no)}
	return true
}

// or takes in inner, the fork on f's no, if the two have the same yes.
func (f *fork) or(inner fork) bool {
	if !term.Equal(branch(f.yes), branch(inner.yes)) {
		return false
	}
	*f = fork{chained(disjunction, f.condition, inner.condition), slices.Concat(f.yes, inner.yes), inner.no}
	return true
}

// chained returns left && right or left || right. What compare leaves, as in a /= b && a <= b, is one comparison.
func chained(op term.Symbol, left, right *term.Term) *term.Term {
	if order, ok := orders[[3]string{left.Sym.String(), op.String(), right.Sym.String()}]; ok && left.Kind == term.Con && slices.EqualFunc(left.Kids, right.Kids, term.Equal) {
		return term.NewCon(term.Intern(order), left.Kids...)
	}
	if left.Kind == term.Con && left.Sym == op {
		return term.NewCon(op, left.Kids[0], chained(op, left.Kids[1], right))
	}
	return term.NewCon(op, left, right)
}

var orders = map[[3]string]string{
	{"==", "||", "<="}: "<=", {"==", "||", "<"}: "<=", {"==", "||", ">="}: ">=", {"==", "||", ">"}: ">=",
	{"/=", "&&", "<="}: "<", {"/=", "&&", "<"}: "<", {"/=", "&&", ">="}: ">", {"/=", "&&", ">"}: ">",
}

var opposites = map[number.Op]term.Symbol{
	number.Less: term.Intern(">="), number.AtMost: term.Intern(">"), number.Greater: term.Intern("<="), number.AtLeast: term.Intern("<"),
}

// flipped returns f with the opposite comparison. It has no condition if it would take a not.
func (f fork) flipped() fork {
	other := fork{yes: f.no, no: f.yes}
	if c := f.condition; c.Kind == term.Con && c.Sym == equality {
		other.condition = term.NewCon(inequality, c.Kids...)
	} else if c.Op().Orders() {
		other.condition = term.NewCon(opposites[c.Op()], c.Kids...)
	}
	return other
}

// ifThenElse writes a chain of "else if" as one group.
func (p *printer) ifThenElse(t *term.Term) {
	p.Open()
	var ends []func()
	for f, ok := p.forkOf(t); ok && !p.Cut(); {
		p.Text("if ")
		p.expression(f.condition, operand)
		p.Text(" ")
		start := p.Begin()
		p.Text("then")
		p.hang(branch(f.yes), anywhere)
		p.End(start, f.yes...)
		p.Break(0)
		start, rest := p.Begin(), f.no
		ends = append(ends, func() { p.End(start, rest...) })
		p.Text("else")
		t = branch(rest)
		if f, ok = p.forkOf(t); ok {
			p.Tag &^= listing.Own
			p.Text(" ")
		}
	}
	p.hang(t, anywhere)
	for _, end := range ends {
		end()
	}
	p.Close()
}

// rightSide writes a sign and a body, or a chain of conditionals as guards.
func (p *printer) rightSide(sign string, t *term.Term) {
	f, ok := p.forkOf(t)
	if !ok || p.single {
		p.Text(" " + sign)
		p.hang(t, anywhere)
		return
	}
	p.Open()
	var rest []listing.Place
	for ; ok; f, ok = p.forkOf(branch(rest)) {
		p.guard(sign, f.condition, f.yes)
		rest = f.no
	}
	p.guard(sign, nil, rest)
	p.Close()
}

func (p *printer) guard(sign string, condition *term.Term, places []listing.Place) {
	p.Break(indent)
	p.Force()
	start := p.Begin()
	if p.Text("| "); condition == nil {
		p.Text(p.borrowed(prelude, "otherwise"))
	} else {
		p.expression(condition, operand)
	}
	p.Text(" " + sign)
	p.hang(branch(places), anywhere)
	p.End(start, places...)
}
