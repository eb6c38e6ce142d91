package lower

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/parse"
)

// MaxNodes is the most nodes that a program may have once its literals and wildcards are expanded.
const MaxNodes = 600_000

// branchCost is what a pattern or a branch counts for: it takes the memory of several nodes.
const branchCost = 4

// renaming is the one kind of node that is no kind of term. It makes its binders
// stand for its atoms within its only kid.
const renaming term.Kind = 255

// A node is a core term with named variables and a place. One node may be the kid of several.
type node struct {
	kind    term.Kind
	depth   int32
	size    int32
	span    source.Span
	nameEnd int32 // the end of the name at the start of span, if there is one
	sym     term.Symbol
	ref     *binder // of a Bound
	kids    []*node
	*binding
}

// A binding is what a node holds beside its kids, if anything.
type binding struct {
	binders []*binder // of a Lam, Let, Letrec or renaming
	atoms   []*node   // of a renaming
	arms    []arm     // of a Case
	note    string    // why a Lam stands where the text has none
}

type arm struct {
	con    term.Symbol
	span   source.Span
	fields []*binder
}

// A binder is a local variable or an input.
type binder struct {
	name     string
	span     source.Span
	shadowed *binder
	input    *term.Term
	clause   *clause   // for a name that a pattern binds
	group    *letGroup // with index, for a name that a let defines
	index    int

	// While a node in its scope is converted, one of these says what it is.
	level int
	atom  *node
}

// build returns a node. Past the limit on nesting it reports that, and returns a
// stand-in, so that no later pass meets a deeper one.
func (s *Scope) build(kind term.Kind, span source.Span, b *binding, kids ...*node) *node {
	n := &node{kind: kind, span: span, binding: b, kids: kids, size: 1}
	for _, kid := range kids {
		n.depth, n.size = max(n.depth, kid.depth), min(n.size+kid.size, MaxNodes+1)
	}
	if kind != renaming {
		n.depth++
	}
	if n.depth > term.MaxNesting {
		if !s.tooLarge {
			s.report.Errorf(span, "%s", parse.TooDeep)
		}
		s.tooLarge = true
		return hole(span)
	}
	return n
}

// hole stands where an error was reported.
func hole(span source.Span) *node { return &node{kind: term.Con, span: span, size: 1, depth: 1} }

func reference(b *binder, span source.Span) *node {
	return &node{kind: term.Bound, ref: b, span: span, size: 1, depth: 1}
}

func (s *Scope) construct(con term.Symbol, span source.Span, fields ...*node) *node {
	n := s.build(term.Con, span, nil, fields...)
	n.sym = con
	return n
}

func (s *Scope) lambda(params []*binder, span source.Span, body *node) *node {
	for i := range slices.Backward(params) {
		body = s.build(term.Lam, span, &binding{binders: params[i : i+1]}, body)
	}
	return body
}

func (s *Scope) apply(span source.Span, head *node, args ...*node) *node {
	if len(args) == 0 {
		return head
	}
	return s.build(term.App, span, nil, append([]*node{head}, args...)...)
}

func (s *Scope) let(b *binder, value, body *node) *node {
	return s.build(term.Let, body.span, &binding{binders: []*binder{b}}, value, body)
}

// fits charges a whole definition or goal against the limit on nodes.
func (s *Scope) fits(n *node) {
	s.size += int(n.size)
	s.refuseIf(s.size > MaxNodes, n.span)
}

// afford does the same for what is about to be expanded, before it takes the memory.
func (s *Scope) afford(nodes int, at source.Span) bool {
	s.expanded += nodes
	s.refuseIf(s.expanded > MaxNodes, at)
	return !s.tooLarge
}

func (s *Scope) refuseIf(tooLarge bool, at source.Span) {
	if tooLarge && !s.tooLarge {
		s.tooLarge = true
		s.report.Errorf(at, "with its literals and wildcards written out, the program is larger than the limit of %d nodes", MaxNodes)
	}
}

// convert returns the core term for n, under level binders, and its origin if the program is typed.
func (s *Scope) convert(n *node, level int) (*term.Term, *types.Origin) {
	if n.kind == renaming {
		for i, b := range n.binders {
			b.atom = n.atoms[i]
		}
		t, origin := s.convert(n.kids[0], level)
		return t, declare(origin, n.binders, level)
	}
	origin := s.origin(n)
	var few [4]*term.Term
	kids := few[:0]
	for i, kid := range n.kids {
		binders := n.bindersOver(i)
		introduced := binders
		if n.kind == term.Letrec && i > 0 { // all its kids have the same
			introduced = nil
		}
		for j, b := range introduced {
			b.level, b.atom = level+j, nil
		}
		t, kidOrigin := s.convert(kid, level+len(binders))
		switch kids = append(kids, t); {
		case origin == nil:
		case n.kind == term.App && i == 0 && t.Kind == term.App: // the core joins the two
			origin.Kids = append(origin.Kids, kidOrigin.Kids...)
		default:
			origin.Kids = append(origin.Kids, declare(kidOrigin, introduced, level+len(binders)))
		}
	}
	return n.term(kids, level), origin
}

func (n *node) bindersOver(kid int) []*binder {
	switch {
	case n.kind == term.Lam, n.kind == term.Letrec, n.kind == term.Let && kid == 1:
		return n.binders
	case n.kind == term.Case && kid > 0:
		return n.arms[kid-1].fields
	}
	return nil
}

func (n *node) term(kids []*term.Term, level int) *term.Term {
	switch last := len(kids) - 1; n.kind {
	case term.Bound:
		return n.ref.term(level)
	case term.Fun:
		return term.NewFun(n.sym)
	case term.Lam:
		return term.NewLam(term.Intern(n.binders[0].name), kids[0])
	case term.App:
		return term.NewApp(kids[0], kids[1:]...)
	case term.Case:
		patterns := make([]term.Pattern, len(n.arms))
		for i, a := range n.arms {
			patterns[i] = term.Pattern{Con: a.con, Fields: hints(a.fields)}
		}
		return term.NewCase(kids[0], term.NewBrand(patterns), kids[1:]...)
	case term.If:
		return term.NewIf(kids[0], kids[1], kids[2], kids[3])
	case term.Let:
		return term.NewLet(term.Intern(n.binders[0].name), kids[0], kids[1])
	case term.Letrec:
		return term.NewLetrec(hints(n.binders), kids[:last], kids[last])
	}
	return term.NewCon(n.sym, kids...)
}

func (b *binder) term(level int) *term.Term {
	for b.atom != nil {
		b = b.atom.ref
	}
	if b.input != nil {
		return b.input
	}
	return term.NewBound(level - 1 - b.level)
}

func hints(binders []*binder) []term.Symbol {
	names := make([]term.Symbol, len(binders))
	for i, b := range binders {
		names[i] = term.Intern(b.name)
	}
	return names
}

func (s *Scope) origin(n *node) *types.Origin {
	if !s.typed {
		return nil
	}
	origin := &types.Origin{Span: n.span, NameEnd: n.nameEnd, Kids: make([]*types.Origin, 0, len(n.kids))}
	if n.binding != nil && (n.note != "" || n.arms != nil) {
		detail := origin.Detail()
		detail.Note = n.note
		for _, a := range n.arms {
			detail.Patterns = append(detail.Patterns, a.span)
		}
	}
	return origin
}

// declare tells origin of the binders that the text names.
func declare(origin *types.Origin, binders []*binder, level int) *types.Origin {
	for _, b := range binders {
		if origin != nil && b.span.File != nil {
			origin.Detail().Binders = append(origin.Detail().Binders, types.Binder{Span: b.span, Variable: b.term(level)})
		}
	}
	return origin
}
