// Package lower turns typed Haskell into the core, starting from a goal.
//
// Classes are resolved on the way, as in Jones's "Dictionary-free overloading by
// partial evaluation": an overloaded definition is copied once for each choice of types
// for its constrained variables, and within a copy every method's type names its
// instance. Other type variables stay polymorphic. A copy is spelt as its original is.
//
// Terms are built from the inside out, with free variables that each binder closes.
package lower

import (
	"fmt"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// Options choose between translations that mean the same.
type Options struct {
	// Exact makes every range of Int stop at maxBound, as a proof needs, and not only those that a run could take there.
	Exact bool
	// Explain makes a failed match an error that names its function. Otherwise it is a missing branch.
	Explain bool
	// Monomorphic copies a definition for the types of all its variables. That
	// unties recursion at several types, which the core's inference cannot follow.
	Monomorphic bool
	// StrictNewtypes makes a newtype's constructor as undefined as its field. Only seq can tell.
	StrictNewtypes bool
}

// A Lowerer adds to one core program whatever the expressions that it is given reach.
type Lowerer struct {
	Options
	Program *term.Program // without a goal
	Legend  *legend.Legend

	builds, forces bool // a newtype, and what might be one

	source *infer.Program
	term.Rewriter
	grounds
	declarations

	globals map[instance]*term.Term
	todo    []*copied
	copied  map[*typed.Binding]bool
	copies  int
	spelt   map[string]int                // how many symbols are spelt so
	locals  map[*typed.Binding]*term.Term // parameters and inputs
	lets    map[*typed.Binding]*scope
	counted map[*term.Term]bool // the ranges that cannot wrap, and the variables that run through them

	at     source.Span // the nearest place in the user's text
	inside string      // the name of the definition
	work   int
}

// An instance names a copy: a binding, and the types that matter to it, as one type.
type instance struct {
	binding *typed.Binding
	key     *typed.Type
}

// A copied is a definition at some types.
type copied struct {
	*typed.Binding
	types []*typed.Type
	name  *term.Term // a function, or the variable of a let
	value *term.Term
	at    source.Span
}

// maxWork bounds the nodes that lowering visits and builds.
const maxWork = 3_000_000

// New returns a Lowerer whose program is still empty.
func New(program *infer.Program, options Options) *Lowerer {
	l := &Lowerer{
		Options: options, Program: &term.Program{Library: map[term.Symbol]bool{}}, source: program,
		Legend:  &legend.Legend{Functions: map[term.Symbol]legend.Function{}, Data: map[term.Symbol]*legend.Data{}, Fixities: map[term.Symbol]legend.Fixity{}},
		globals: map[instance]*term.Term{}, spelt: map[string]int{}, locals: map[*typed.Binding]*term.Term{},
		lets:         map[*typed.Binding]*scope{},
		counted:      map[*term.Term]bool{},
		copied:       map[*typed.Binding]bool{},
		grounds:      grounds{bound: map[*typed.Type]*typed.Type{}, pairs: map[[2]*typed.Type]*typed.Type{}},
		declarations: declarations{data: map[*typed.TypeCon]*declared{}},
	}
	l.declare(program.Type("Bool"))
	return l
}

// NeedsStrictNewtypes reports whether what has been lowered could tell a lazy newtype from a true one.
func (l *Lowerer) NeedsStrictNewtypes() bool { return l.builds && l.forces && !l.StrictNewtypes }

// refused is the panic that ends lowering.
type refused source.Diagnostic

func (l *Lowerer) fail(format string, args ...any) {
	panic(refused{Span: l.at, Message: fmt.Sprintf(format, args...)})
}

func (l *Lowerer) spend(work int) {
	if l.work += work; l.work+l.Built/8 > maxWork {
		l.fail("once its classes and patterns are resolved, the program is larger than Residua's limit")
	}
}

// Goal lowers a goal as one program for each side. After an error the Lowerer is of no more use.
func (l *Lowerer) Goal(goal *typed.Goal) (sides []*term.Program, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refused:
			err = source.Errors{source.Diagnostic(r)}
		default:
			panic(r)
		}
	}()
	l.work, l.Built = 0, 0
	var (
		inputs, terms []*term.Term
		inputTypes    []*term.Type
		goalType      *term.Type
		variables     variables
	)
	for _, b := range goal.Inputs {
		l.at, l.locals[b] = b.Span, l.variable(b.Name)
		inputs, inputTypes = append(inputs, l.locals[b]), append(inputTypes, l.coreType(b.Scheme.Type, variables.number))
	}
	for _, side := range goal.Sides {
		if l.at, l.inside = side.Span, "case"; goal.Type != nil {
			goalType = l.coreType(goal.Type, variables.number)
		}
		terms = append(terms, l.bounded(l.expr(side)))
	}
	for len(l.todo) > 0 { // the newest first, so that a recursion without end soon meets its limit
		c := l.todo[len(l.todo)-1]
		l.todo = l.todo[:len(l.todo)-1]
		l.Program.Defs = append(l.Program.Defs, term.Def{Name: c.name.Sym, Body: l.bounded(l.define(c))})
	}
	for _, t := range terms {
		p := l.Program.With(t, l.Program.Defs)
		p.Inputs, p.InputTypes, p.GoalType = inputs, inputTypes, goalType
		sides = append(sides, p)
	}
	return sides, nil
}

func (l *Lowerer) bounded(t *term.Term) *term.Term {
	if t.Depth() > term.MaxNesting {
		l.fail("this is nested deeper than the limit of %d", term.MaxNesting)
	}
	l.spend(t.Size() / 4)
	return t
}

func (l *Lowerer) variable(name string) *term.Term {
	hint, _ := ast.Hint(name)
	return l.Fresh(term.Intern(hint))
}

// symbol returns a new symbol with the spelling. Types are counted apart, under a key of their own.
func (l *Lowerer) symbol(key, spelling string) term.Symbol {
	l.spelt[key]++
	return term.Intern(spelling).Copy(l.spelt[key] - 1)
}

// define lowers the body of a copy.
func (l *Lowerer) define(c *copied) *term.Term {
	if l.at = c.at; c.Module == "" && c.Global {
		l.at = c.Span
	}
	body := c.Definition()
	if c.Refusal != nil {
		panic(refused(*c.Refusal))
	}
	for i, v := range c.Scheme.Vars {
		l.bound[v] = c.types[i]
	}
	outside := l.inside
	defer func() { l.inside = outside }()
	if _, invented := ast.Hint(c.Name); !invented {
		l.inside = c.Name
	}
	return l.function(body, "function ", l.inside)
}
