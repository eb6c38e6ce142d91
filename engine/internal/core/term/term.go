// Package term is the core language that all notations read into.
//
// Terms are immutable, shared and locally nameless. A bound variable is a de
// Bruijn index, and its binder keeps the source name only as a hint for
// printing. A free variable is a Term of its own, compared by address. So
// substitution cannot capture, and α-equivalent terms have the same structure.
//
// Every node caches its size, depth, a hash, and summaries of the variables and
// symbols below it. Substitution skips the subterms that it cannot change, and
// most comparisons fail without a traversal.
package term

import (
	"math"
	"slices"
)

// MaxNesting is the deepest term that a program may hold. It keeps recursion
// over terms within the call stack that browsers give to WebAssembly.
const MaxNesting = 2000

// Kind says which construct a Term is, and so what its Kids are.
type Kind uint8

// The constructs of the core language.
const (
	Var    Kind = iota // a free variable, with Sym as its name hint
	Bound              // the variable of the Index-th enclosing binder, from 0
	Fun                // the program's function Sym
	Con                // the constructor Sym; Kids are all its fields
	Lam                // Kids: body
	App                // Kids: a head that is no App, then one or more arguments
	Case               // Kids: selector, then a branch for each of Brand's patterns
	If                 // if Kids[0] == Kids[1] then Kids[2] else Kids[3]
	Let                // Kids: value, body
	Letrec             // Kids: the values, then the body; all see every name
	Prim               // the primitive Sym; Kids are all its operands
)

// A Term is an expression. Build it with the New functions and never change it.
type Term struct {
	Kind  Kind
	kinds uint8 // one bit for each kind from Fun on, but App, that occurs in the term
	depth uint16
	Index int32
	size  int32
	loose int32 // how many enclosing binders the term needs
	hash  uint64
	vars  uint64 // one bit for each free variable, by serial number modulo 64
	syms  uint64 // one bit for each function, constructor, brand and construct
	Sym   Symbol
	Brand *Brand
	Kids  []*Term
}

// A Pattern is a constructor with name hints for its fields. In a branch, field
// i of n is the bound variable with index n-1-i.
type Pattern struct {
	Con    Symbol
	Fields []Symbol
}

// A Brand is the sequence of patterns of a case. Within a program, patterns
// stand in the order of Program.Constructors, so that equal sets are equal
// sequences. A Letrec keeps its names as the fields of a single pattern.
type Brand struct {
	Patterns []Pattern
	hash     uint64
}

// NewBrand returns the brand of the patterns, which it keeps.
func NewBrand(patterns []Pattern) *Brand {
	brand := &Brand{Patterns: patterns}
	for _, p := range patterns {
		brand.hash = mix(brand.hash+uint64(len(p.Fields))+1, p.Con.hash())
	}
	return brand
}

// Find returns the position of con's pattern, or -1.
func (b *Brand) Find(con Symbol) int {
	for i := range b.Patterns {
		if b.Patterns[i].Con == con {
			return i
		}
	}
	return -1
}

// NewVar returns a variable that differs from every other. The serial number
// only spreads variables over the cached summaries; it need not be unique.
func NewVar(name Symbol, serial int) *Term {
	return new(Term).becomeVar(name, serial)
}

func (t *Term) becomeVar(name Symbol, serial int) *Term {
	t.Kind, t.Sym, t.Index, t.size, t.depth, t.hash, t.vars = Var, name, int32(serial), 1, 1, 1, 1<<(serial%64)
	return t
}

// NewBound returns the variable of the index-th enclosing binder.
func NewBound(index int) *Term {
	if index < len(smallBound) {
		return smallBound[index]
	}
	return newBound(index)
}

func newBound(index int) *Term {
	return &Term{Kind: Bound, Index: int32(index), loose: int32(index) + 1, size: 1, depth: 1, hash: mix(2, uint64(index)<<8)}
}

var smallBound = func() (table [32]*Term) {
	for i := range table {
		table[i] = newBound(i)
	}
	return table
}()

// NewFun returns a reference to one of the program's functions.
func NewFun(name Symbol) *Term { return build(Fun, name, nil) }

// NewCon returns a constructor applied to all its fields.
func NewCon(name Symbol, fields ...*Term) *Term { return build(Con, name, nil, fields...) }

// NewLam returns λname.body, where body refers to name as index 0.
func NewLam(name Symbol, body *Term) *Term { return build(Lam, name, nil, body) }

// NewApp returns head applied to args, or head itself if there are none.
func NewApp(head *Term, args ...*Term) *Term {
	if len(args) == 0 {
		return head
	}
	first := []*Term{head}
	if head.Kind == App {
		first = head.Kids
	}
	t := allocate(len(first) + len(args))
	t.Kind = App
	copy(t.Kids[copy(t.Kids, first):], args)
	return t.seal()
}

// NewCase returns a case with one branch for each of brand's patterns.
func NewCase(selector *Term, brand *Brand, branches ...*Term) *Term {
	t := allocate(1 + len(branches))
	t.Kind, t.Brand, t.Kids[0] = Case, brand, selector
	copy(t.Kids[1:], branches)
	return t.seal()
}

// NewIf returns if left == right then yes else no.
func NewIf(left, right, yes, no *Term) *Term { return build(If, Symbol{}, nil, left, right, yes, no) }

// NewLet returns let name = value in body, where body refers to name as index 0.
func NewLet(name Symbol, value, body *Term) *Term { return build(Let, name, nil, value, body) }

// NewLetrec binds names to values, in the values and the body alike. The names
// are numbered like the fields of a pattern.
func NewLetrec(names []Symbol, values []*Term, body *Term) *Term {
	return build(Letrec, Symbol{}, NewBrand([]Pattern{{Fields: names}}), append(slices.Clip(values), body)...)
}

// With returns t's construct over other kids.
func (t *Term) With(kids ...*Term) *Term {
	if t.Kind == App {
		return NewApp(kids[0], kids[1:]...)
	}
	return build(t.Kind, t.Sym, t.Brand, kids...)
}

// WithKid returns t with its i-th kid replaced.
func (t *Term) WithKid(i int, kid *Term) *Term {
	changed := t.draft()
	changed.Kids[i] = kid
	return changed.seal()
}

// Map returns t with f applied to each kid, and t itself if none changed.
func (t *Term) Map(f func(i int, kid *Term) *Term) *Term {
	changed := t
	for i, kid := range t.Kids {
		if image := f(i, kid); image != kid {
			if changed == t {
				changed = t.draft()
			}
			changed.Kids[i] = image
		}
	}
	if changed == t {
		return t
	}
	return changed.seal()
}

// Binds returns how many variables t binds over its i-th kid.
func (t *Term) Binds(i int) int {
	switch {
	case t.Kind == Lam, t.Kind == Let && i == 1:
		return 1
	case t.Kind == Case && i > 0:
		return len(t.Brand.Patterns[i-1].Fields)
	case t.Kind == Letrec:
		return len(t.Kids) - 1
	}
	return 0
}

// Hints returns the names of the variables that t binds over its i-th kid, outermost first.
func (t *Term) Hints(i int) []Symbol {
	switch {
	case t.Binds(i) == 0:
		return nil
	case t.Kind == Case:
		return t.Brand.Patterns[i-1].Fields
	case t.Kind == Letrec:
		return t.Brand.Patterns[0].Fields
	}
	return []Symbol{t.Sym}
}

// Spine returns the head and arguments of an application, and any other term with none.
func (t *Term) Spine() (head *Term, args []*Term) {
	if t.Kind == App {
		return t.Kids[0], t.Kids[1:]
	}
	return t, nil
}

// Size is the size of HOSC 1.1, appendix B: every node but an application
// counts 1, however much is shared. It saturates.
func (t *Term) Size() int { return int(t.size) }

// Depth is the number of nodes on the longest path. It saturates.
func (t *Term) Depth() int { return int(t.depth) }

// Hash is the same for terms that are renamings of each other.
func (t *Term) Hash() uint64 { return t.hash }

// Loose returns how many enclosing binders t needs: 0 if it can stand alone.
func (t *Term) Loose() int { return int(t.loose) }

// HasVars reports whether t has a free variable.
func (t *Term) HasVars() bool { return t.vars != 0 }

// Has reports whether t has a subterm of the kind, which is none of Var, Bound and App.
func (t *Term) Has(kind Kind) bool { return t.kinds&kind.bit() != 0 }

// HasBinder reports whether t has a λ, case, let or letrec.
func (t *Term) HasBinder() bool {
	return t.kinds&(Lam.bit()|Case.bit()|Let.bit()|Letrec.bit()) != 0
}

func (k Kind) bit() uint8 { return kindBits[k] }

var kindBits = [...]uint8{Fun: 1, Con: 2, Lam: 4, Case: 8, If: 16, Let: 32, Letrec: 64, Prim: 128}

// MayFitIn is false only if t has a symbol that u lacks, or is larger or deeper.
// Then u is no instance of t, and t is not embedded in u.
func (t *Term) MayFitIn(u *Term) bool {
	return t.size <= u.size && t.syms&^u.syms == 0 && t.depth <= u.depth
}

func build(kind Kind, sym Symbol, brand *Brand, kids ...*Term) *Term {
	t := allocate(len(kids))
	t.Kind, t.Sym, t.Brand = kind, sym, brand
	copy(t.Kids, kids)
	return t.seal()
}

// draft returns a copy of t whose kids may be set until it is sealed.
func (t *Term) draft() *Term {
	d := allocate(len(t.Kids))
	d.Kind, d.Sym, d.Brand = t.Kind, t.Sym, t.Brand
	copy(d.Kids, t.Kids)
	return d
}

// allocate gets a node and its kids in one allocation.
func allocate(kids int) *Term {
	switch {
	case kids == 0:
		return new(Term)
	case kids <= 2:
		block := new(struct {
			Term
			kids [2]*Term
		})
		block.Kids = block.kids[:kids:kids]
		return &block.Term
	case kids <= 4:
		block := new(struct {
			Term
			kids [4]*Term
		})
		block.Kids = block.kids[:kids:kids]
		return &block.Term
	}
	return &Term{Kids: make([]*Term, kids)}
}

// seal fills in the cached fields.
func (t *Term) seal() *Term {
	hash, size := uint64(t.Kind), int64(1)
	switch t.Kind {
	case App:
		if t.Kids[0].Kind == App {
			return NewApp(t.Kids[0], t.Kids[1:]...)
		}
		size = 0
	case Fun, Con, Prim:
		hash = mix(hash, t.Sym.hash())
	case Case, Letrec:
		hash = mix(hash, t.Brand.hash)
	}
	syms, vars := uint64(1)<<(hash%64), uint64(0)
	if t.Kind == Con && t.Sym.IsNumber() {
		syms = 1 // one number may be embedded in another
	}
	kinds := t.Kind.bit()
	var depth uint16
	var loose int32
	for i, kid := range t.Kids {
		hash = mix(hash, kid.hash)
		size += int64(kid.size)
		kinds |= kid.kinds
		syms |= kid.syms
		vars |= kid.vars
		depth = max(depth, kid.depth)
		if kid.loose > loose {
			loose = max(loose, kid.loose-int32(t.Binds(i)))
		}
	}
	t.hash, t.kinds, t.syms, t.vars, t.loose = hash, kinds, syms, vars, loose
	t.size = int32(min(size, math.MaxInt32))
	t.depth = min(depth, math.MaxUint16-1) + 1
	return t
}
