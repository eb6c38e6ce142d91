// Package infer resolves the names of a Haskell program and infers its types.
//
// Inference is Hindley-Milner with levels, as in package types. Classes follow
// Jones's "Typing Haskell in Haskell": using an overloaded name makes a constraint,
// and each group of definitions reduces its constraints by the instances, and then
// generalises, defers or defaults them. A variable that is generalised becomes rigid
// and carries its classes, so a scheme needs no context beside it.
//
// What is outside the subset does not stop inference. It gets a type that fits
// anything, and the definition gets a refusal, which counts if the goal reaches it.
//
// A declaration of the library is entered when its name is first looked up, and its
// body is typed when lowering first asks for it.
package infer

import (
	"fmt"
	"strings"

	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

// A Program is the user's modules, and as much of the library as they have reached.
type Program struct {
	Report *source.Report
	Hints  map[string]*ast.Node // values whose types the goal's inputs take, where they can

	root        *module
	modules     map[string]*module        // the user's
	libraries   map[string]*module        // in the shared program alone
	broken      map[string]*typed.Refusal // the user's that could not be parsed
	instances   map[instanceKey][]*typed.Instance
	own         []*typed.Instance // the user's, in order
	handWritten bool              // not all of those are derived

	deferred []wanted // on the types that the monomorphism restriction keeps open
	floating map[*typed.Binding]*typed.Refusal
	vague    bool // some definition is refused
	labels   []Label
	work     int
	nodes    slab.Slab[typed.Type]
}

// A Label is the type of a name in the text.
type Label struct {
	Span   source.Span
	Scheme typed.Scheme
	Of     *typed.Binding // if the name is being defined, and so has that binding's scheme
	Inside int            // labels with the same number share their type variables
}

// The bounds on inference. Types can be exponentially larger than their programs.
const (
	baseWork    = 2_000_000
	workPerByte = 20
	maxDepth    = 2500
	maxLabels   = 50_000
)

// New infers the modules, each of which comes after those that it imports. The last is the root.
func New(modules []*ast.Module, report *source.Report) *Program {
	p := &Program{
		Report: report, modules: map[string]*module{}, broken: map[string]*typed.Refusal{},
		instances: map[instanceKey][]*typed.Instance{}, floating: map[*typed.Binding]*typed.Refusal{}, work: baseWork,
	}
	for _, syntax := range modules {
		if p.broken[syntax.Name] = syntax.Broken; syntax.Broken != nil {
			continue
		}
		p.work += workPerByte * len(syntax.Code)
		p.root = p.newModule(syntax)
		p.check(p.root)
		p.modules[syntax.Name] = p.root
	}
	return p
}

// Labels returns the types of the names in the root module.
func (p *Program) Labels() []Label { return p.labels }

// A checker types one top-level declaration, or one group of them.
type checker struct {
	*Program
	module *module

	locals  map[string]*typed.Binding
	trail   []shadowed
	tyvars  map[string]*typed.Type // that scope over the current definition
	wanted  []wanted
	level   int
	depth   int
	serial  int
	owner   *typed.Binding
	refusal *typed.Refusal
	float   *typed.Refusal   // the first of floating point
	quiet   bool             // an error is only a refusal
	mono    []*typed.Binding // the global definitions without parameters or signature that it mentions

	inputs  *inputs        // set in a goal
	derived *typed.TypeCon // set in a derived method, whose text numbers the constructors
}

type shadowed struct {
	name    string
	binding *typed.Binding
}

func (p *Program) checker(m *module) *checker {
	return &checker{Program: p, module: m, serial: len(p.labels)}
}

// A fault is the panic that gives up on a declaration.
type fault source.Diagnostic

func fail(at source.Span, format string, args ...any) {
	panic(fault{Span: at, Message: fmt.Sprintf(format, args...)})
}

// attempt runs check, and reports its error unless that may be the echo of a refusal.
func (c *checker) attempt(check func()) (ok bool) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case fault:
			if c.refusal == nil && !c.quiet {
				c.Report.Errorf(r.Span, "%s", r.Message)
			}
			c.refuse((*typed.Refusal)(&r))
		default:
			panic(r)
		}
	}()
	check()
	return c.refusal == nil
}

func (c *checker) refuse(r *typed.Refusal) {
	if c.refusal == nil && r != nil {
		c.refusal, c.vague = r, true
	}
	if c.float == nil && r != nil && strings.Contains(r.Message, parse.FloatingPoint) {
		c.float = r
	}
}

func (c *checker) spend(at source.Span, work int) {
	if c.work -= work; c.work < 0 {
		c.work = baseWork / 100 // enough to go on with ordinary definitions
		fail(at, "a type here grows past the limit on the size of types")
	}
}

func (c *checker) enter(at source.Span) {
	if c.depth++; c.depth > maxDepth {
		fail(at, "this is nested deeper than the limit of %d", maxDepth)
	}
}

func (c *checker) leave() { c.depth-- }

func (c *checker) label(at source.Span, scheme typed.Scheme, of *typed.Binding) {
	if c.module == c.root && at.File == c.root.syntax.File && len(c.labels) < maxLabels {
		c.labels = append(c.labels, Label{at, scheme, of, c.serial})
	}
}

func (c *checker) bind(b *typed.Binding) {
	if c.locals == nil {
		c.locals = map[string]*typed.Binding{}
	}
	c.trail = append(c.trail, shadowed{b.Name, c.locals[b.Name]})
	c.locals[b.Name] = b
}

// release ends the scope of the locals bound since the trail was mark long.
func (c *checker) release(mark int) {
	for len(c.trail) > mark {
		last := c.trail[len(c.trail)-1]
		c.locals[last.name], c.trail = last.binding, c.trail[:len(c.trail)-1]
	}
}

func quote(text string) string {
	hint, _ := ast.Hint(text)
	return source.Quote(hint)
}
