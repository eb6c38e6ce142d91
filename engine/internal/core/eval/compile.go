package eval

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
)

// Code is a program or an input, compiled for one machine.
type Code struct {
	entry  *node
	*forks // of a program
}

type forks struct {
	// Branches are those of its cases and ifs, in an order that depends only on the program's structure.
	Branches []Branch
	first    int // in Machine.hits
}

// A Branch is a kid of a case or an if, in a definition or, if that is empty, in the goal.
type Branch struct {
	In   term.Symbol
	Term *term.Term
	Kid  int
}

type op uint8

const (
	opLocal    op = iota // slot a of the frame b links up
	opGlobal             // the global a, defined by kids[0]
	opConstant           // the constructor a, which has no fields
	opCon                // the constructor a
	opLambda             // a parameters over kids[0]
	opCall               // kids[0] is a global λ with one parameter for each other kid
	opApply
	opCase
	opIf
	opLet
	opLetrec
	opUnknown
	opSmall // a literal that fits 64 bits
	opLarge
	opPrim // the operation a on the type b
	opRaise
)

// A node is a compiled term. Its kids are laid out as the term's are.
type node struct {
	op      op
	cost    uint8       // 1 in a program, 0 in an input
	of      number.Type // of a small literal, whose halves are a and b
	branch  int32       // its place in Machine.hits, or 0
	id      int32
	a, b    int32
	kids    []*node
	unknown Unknown
	*extra
}

// extra is what only cases, large literals, orders and the unknowns inside functions need.
type extra struct {
	brand   *term.Brand
	cons    []Con
	scope   *scope
	literal number.Value
}

// A scope is the shape of an environment: one frame for each group of binders.
type scope struct {
	slots  int
	parent *scope
	alone  *extra // that has only this scope, for its unknowns to share
}

func (s *scope) extend(slots int) *scope {
	if slots == 0 {
		return s
	}
	return &scope{slots: slots, parent: s}
}

// Load compiles a program.
func (m *Machine) Load(p *term.Program) Code { return m.load(p, 1) }

// LoadInput compiles an input: a program without inputs, which runs free of cost.
func (m *Machine) LoadInput(p *term.Program) Code { return m.load(p, 0) }

// LoadUnknown returns an input that is yet to be chosen.
func (m *Machine) LoadUnknown(u Unknown) Code {
	n := m.newNode()
	n.op, n.unknown = opUnknown, u
	return Code{entry: n}
}

func (m *Machine) load(p *term.Program, cost uint8) Code {
	p = p.Reachable()
	c := compiler{Machine: m, cost: cost, forks: &forks{first: max(len(m.hits), 1)}, inputs: p.Inputs, defs: make(map[term.Symbol]global, len(p.Defs))}
	for i, def := range p.Defs {
		arity, _ := parameters(def.Body)
		c.defs[def.Name] = global{len(m.globals) + i, arity, m.newNode()}
	}
	m.globals = append(m.globals, make([]ref, len(p.Defs))...)
	for _, def := range p.Defs {
		c.in = def.Name
		c.fill(c.defs[def.Name].body, def.Body, nil)
	}
	m.widen(len(p.Inputs))
	c.in = term.Symbol{}
	code := Code{c.compile(p.Goal, &scope{slots: len(p.Inputs)}), c.forks}
	m.hits = append(m.hits, make([]int32, code.first+len(code.Branches)-len(m.hits))...)
	return code
}

// choose replaces the unknown n by its outermost construct, and reports whether that is a constructor.
func (m *Machine) choose(n *node) bool {
	m.chosen = n.unknown
	layer, parts := n.unknown.Choose(m.demand())
	var s *scope
	if n.extra != nil {
		s = n.scope
	}
	c := compiler{Machine: m, parts: parts}
	like, known := m.layers[layer]
	if !known {
		if c.fill(n, layer, s); layer.Kind != term.Con {
			return false
		}
		if m.layers == nil {
			m.layers = map[*term.Term]*node{}
		}
		m.layers[layer] = n
		return true
	}
	// Inputs are mostly a few constructors over and over, so those are compiled once.
	n.op, n.of, n.a, n.b, n.extra, n.kids = like.op, like.of, like.a, like.b, like.extra, m.links.Take(len(parts))
	for i := range parts {
		n.kids[i] = m.newNode()
		c.variable(n.kids[i], nil, s)
	}
	return true
}

func (m *Machine) newNode() *node {
	n := m.nodes.Next()
	n.id = int32(len(m.code))
	m.code = slab.Append(m.code, n)
	return n
}

func (m *Machine) number(name term.Symbol, arity int) Con {
	c := term.Constructor{Name: name, Arity: arity}
	con, ok := m.conOf[c]
	if !ok {
		if m.conOf == nil {
			m.conOf = map[term.Constructor]Con{}
		}
		con = Con(len(m.cons))
		m.conOf[c], m.cons = con, append(m.cons, c)
		m.values = append(m.values, name.Value())
		if arity > 0 { // every number in a result gets a Con, and Start clears the cells
			m.cells = append(m.cells, make([]int, len(m.cons)-len(m.cells))...)
		}
		m.widen(arity)
	}
	return con
}

type compiler struct {
	*Machine
	cost   uint8
	forks  *forks
	in     term.Symbol
	defs   map[term.Symbol]global
	inputs []*term.Term
	parts  []Unknown
}

type global struct {
	index, arity int
	body         *node
}

func (c *compiler) compile(t *term.Term, s *scope) *node {
	n := c.newNode()
	c.fill(n, t, s)
	return n
}

func (c *compiler) fill(n *node, t *term.Term, s *scope) {
	*n = node{id: n.id, cost: c.cost, branch: n.branch}
	switch t.Kind {
	case term.Var:
		c.variable(n, t, s)
	case term.Bound:
		index := int(t.Index)
		for ; index >= s.slots; s = s.parent {
			index -= s.slots
			n.b++
		}
		n.op, n.a = opLocal, int32(s.slots-1-index)
	case term.Fun:
		def := c.defs[t.Sym]
		n.op, n.a, n.kids = opGlobal, int32(def.index), []*node{def.body}
	case term.Lam:
		arity, body := parameters(t)
		c.widen(arity)
		n.op, n.a, n.kids = opLambda, int32(arity), []*node{c.compile(body, s.extend(arity))}
	default:
		c.widen(len(t.Kids))
		n.kids = c.links.Take(len(t.Kids))
		for i, kid := range t.Kids {
			n.kids[i] = c.newNode()
			if c.cost > 0 && (t.Kind == term.Case && i > 0 || t.Kind == term.If && i > 1) {
				n.kids[i].branch = int32(c.forks.first + len(c.forks.Branches))
				c.forks.Branches = append(c.forks.Branches, Branch{c.in, t, i})
			}
			c.fill(n.kids[i], kid, s.extend(t.Binds(i)))
		}
		c.construct(n, t)
	}
}

// variable compiles a further part of an unknown, or one of the goal's inputs,
// which are the outermost frame.
func (c *compiler) variable(n *node, v *term.Term, s *scope) {
	if len(c.parts) > 0 {
		if n.op, n.unknown, c.parts = opUnknown, c.parts[0], c.parts[1:]; s != nil {
			if s.alone == nil {
				s.alone = &extra{scope: s}
			}
			n.extra = s.alone
		}
		return
	}
	for ; s.parent != nil; s = s.parent {
		n.b++
	}
	n.op, n.a = opLocal, int32(slices.Index(c.inputs, v))
}

func (c *compiler) construct(n *node, t *term.Term) {
	switch t.Kind {
	case term.Prim:
		n.op, n.a, n.b = opPrim, int32(t.Op()), int32(t.Operand())
		if t.Op() == number.Raise {
			n.op = opRaise
		} else if t.Op().Orders() {
			n.extra = &extra{cons: []Con{c.number(term.False, 0), c.number(term.True, 0)}}
		}
	case term.Con:
		if t.Sym.IsNumber() {
			v := t.Sym.Value()
			if small, fits := v.Int64(); fits {
				n.op, n.of, n.a, n.b = opSmall, v.Type, int32(small), int32(small>>32)
			} else {
				n.op, n.extra = opLarge, &extra{literal: v}
			}
			return
		}
		n.op, n.a = opCon, int32(c.number(t.Sym, len(t.Kids)))
		if len(t.Kids) == 0 {
			n.op = opConstant
		}
	case term.App:
		n.op = opApply
		if head := t.Kids[0]; head.Kind == term.Fun && c.defs[head.Sym].arity == len(t.Kids)-1 {
			n.op, n.kids[0] = opCall, c.defs[head.Sym].body
		}
	case term.Case:
		n.op, n.extra = opCase, &extra{brand: t.Brand, cons: make([]Con, len(t.Brand.Patterns))}
		for i, p := range t.Brand.Patterns {
			n.cons[i] = c.number(p.Con, len(p.Fields))
		}
	case term.If:
		n.op = opIf
	case term.Let:
		n.op = opLet
	default:
		n.op = opLetrec
	}
}

// parameters returns the number of λs that t starts with, and what is under them.
func parameters(t *term.Term) (count int, body *term.Term) {
	for ; t.Kind == term.Lam; t = t.Kids[0] {
		count++
	}
	return count, t
}
