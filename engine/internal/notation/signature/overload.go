package signature

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

var list = term.Intern("[]")

// A site is a node whose type Haskell leaves to the context.
type site struct {
	at      int
	open    []*node    // the variables that the context must settle
	whole   *node      // the node's type
	exact   *term.Type // what that is in the core
	literal bool
	closed  bool // the node mentions no variable, so any type may be written on it
}

// primitive returns the type of a literal, or of an operand, as the pass sees it.
func (in *inference) primitive(of number.Type, at int, literal bool) *node {
	name := term.TypeOf(of)
	if !in.loose || literal && of == number.Char {
		return named(name)
	}
	v := in.fresh()
	v.numeric = literal
	in.sites = append(in.sites, site{at: at, open: []*node{v}, whole: v, exact: &term.Type{Name: name}, literal: literal})
	return v
}

func (in *inference) operation(t *term.Term, at int, want *node) {
	op, of := t.Op(), t.Operand()
	var operand, result *node
	switch {
	case op == number.Seq:
		in.check(t.Kids[0], in.fresh())
		in.check(t.Kids[1], want)
		return
	case op == number.Raise:
		operand, result = &node{fun: named(list), arg: named(term.CharType)}, want
	case op == number.ToInt && of == number.Integer:
		operand, result = named(term.IntegerType), in.primitive(number.Int, at, false)
	case op == number.ToInteger:
		operand, result = in.primitive(of, at+1, false), named(term.IntegerType)
	case op.Converts():
		operand, result = named(term.TypeOf(of)), named(term.TypeOf(op.Result(of)))
	case op.Orders():
		operand, result = in.primitive(of, at+1, false), in.use(in.constructors[term.True], at, true)
	default:
		operand = in.primitive(of, at+1, false)
		result = operand
	}
	in.unify(result, want)
	for _, kid := range t.Kids {
		in.check(kid, operand)
	}
}

func (in *inference) function(name term.Symbol, at int) *node {
	imported, isImport := in.imports[name]
	if !isImport {
		return in.use(in.functions[name], at, true)
	}
	// An instance may have lost track of which of its variables are the same.
	exact, vars := in.load(imported.Instance, map[int]*node{}), map[int]*node{}
	in.unify(exact, in.load(imported.Declared.Type, map[int]*node{}))
	if !in.loose || len(imported.Declared.Constrained) == 0 {
		return exact
	}
	s := site{at: at, whole: in.load(imported.Declared.Type, vars), exact: in.export(exact).Type}
	for _, i := range imported.Declared.Constrained {
		s.open = append(s.open, vars[i])
	}
	in.sites = append(in.sites, s)
	return s.whole
}

// leaveToUses lets a local definition be overloaded in its literals, as Haskell does.
// A literal is annotated after all if some use leaves its type open.
func (in *inference) leaveToUses(first int, values []*node) {
	visible := map[*node]bool{}
	for _, value := range values {
		in.variables(value, func(v *node) { visible[v] = v.level > in.level })
	}
	for _, s := range in.sites[first:] {
		if v := s.whole.find(); s.literal && visible[v] && v.origin == nil {
			v.level, v.origin = generic, &s
		}
	}
}

// settle annotates those of the sites from the first on that would now be
// generalised or defaulted wrongly. Literals go first, since 0 :: Int is the
// least to read, and often settles the rest.
func (in *inference) settle(first int) {
	for _, literals := range [...]bool{true, false} {
		for _, s := range in.sites[first:] {
			if s.literal == literals && in.unsettled(s) {
				exact := in.load(s.exact, map[int]*node{})
				in.annotations[s.at] = in.export(exact)
				in.variables(exact, func(v *node) { v.level++ })
				in.unify(s.whole, exact)
			}
		}
	}
	// Those whose variables belong further out are looked at again there.
	in.sites = in.sites[:first+len(slices.DeleteFunc(in.sites[first:], func(s site) bool {
		return !in.anyOpen(s, func(v *node) bool { return v.level <= in.level })
	}))]
}

func (in *inference) anyOpen(s site, test func(v *node) bool) (found bool) {
	for _, n := range s.open {
		in.variables(n, func(v *node) { found = found || !v.rigid && test(v) })
	}
	return found
}

// unsettled reports whether s has a variable that nothing outside can settle any
// more. A number defaults to Integer, so one that is to be an Integer may stay open.
func (in *inference) unsettled(s site) bool {
	integers := map[*node]bool{}
	findIntegers(s.whole, in.load(s.exact, map[int]*node{}), integers)
	return in.anyOpen(s, func(v *node) bool {
		integer, matters := integers[v]
		return v.level > in.level && v.level != generic && matters && (!integer || !v.numeric || !in.defaults)
	})
}

// findIntegers notes, for each variable of loose that exact gives a type, whether that is Integer.
func findIntegers(loose, exact *node, integers map[*node]bool) {
	switch loose = loose.find(); {
	case loose.isVar() && !exact.isVar():
		integers[loose] = exact.name == term.IntegerType
	case loose.fun != nil && exact.fun != nil:
		findIntegers(loose.fun, exact.fun, integers)
		findIntegers(loose.arg, exact.arg, integers)
	}
}

// settleComparisons deals with types that need Eq and that nothing determines.
// No value of such a type is ever built, so Int will do.
func (in *inference) settleComparisons() {
	for _, s := range in.comparisons {
		in.result.ComparesFunctions = in.result.ComparesFunctions || in.hasArrow(s.open[0])
		if !in.anyOpen(s, func(v *node) bool { return v.level != generic && !v.numeric }) {
			continue
		}
		if !s.closed && !s.whole.find().isVar() {
			in.result.Ambiguous = true
			continue
		}
		in.variables(s.open[0], func(v *node) {
			if !v.rigid && v.level != generic && !v.numeric {
				v.link = named(term.IntType)
			}
		})
		in.annotations[s.at] = in.export(s.whole)
	}
	in.comparisons = nil
}

func (in *inference) hasArrow(n *node) bool {
	n = in.step(n)
	return n.name == term.Arrow || n.fun != nil && (in.hasArrow(n.fun) || in.hasArrow(n.arg))
}
