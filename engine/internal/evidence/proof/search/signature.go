package search

import (
	"maps"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/proof/trial"
)

// A signature is what terms are built from: the types that a claim is about, with one
// type variable for all, and the operations between them.
type signature struct {
	sorts      []*term.Type
	operations []operation
}

// An operation is a function, a constructor or a primitive at one of its types.
type operation struct {
	model    *term.Term // a function or other closed term, or a construct over any kids
	value    *trial.Value
	operands []int // sorts
	result   int
}

func (op operation) apply(kids []*term.Term) *term.Term {
	if len(kids) > 0 && (op.model.Kind == term.Con || op.model.Kind == term.Prim) {
		return op.model.With(kids...)
	}
	return term.NewApp(op.model, kids...)
}

// The bounds on a signature.
const (
	maxSorts      = 7
	maxOperations = 40
)

func (p *Prover) newSignature(claim kernel.Goal, far bool) (s signature) {
	var parts []*term.Term
	claim = live(p.simplify(claim, nil).goal)
	for _, side := range claim.Sides() {
		subterms(side, nil, func(t *term.Term, _ []int) {
			if t.Kind != term.Con {
				parts = append(parts, t)
			}
		})
	}
	types, _ := p.infer(claim, parts)
	s = p.constructors(types)
	reached := p.Program.With(tuple(claim.Sides()...), p.Program.Defs).Reachable()
	p.offerParts(&s, reached.Goal)
	for _, def := range reached.Defs {
		p.offerParts(&s, def.Body)
	}
	if far {
		for _, def := range p.Program.Defs {
			p.offerParts(&s, term.NewFun(def.Name))
		}
	}
	return s
}

// constructors returns the signature that builds values of the types.
func (p *Prover) constructors(types []*term.Type) (s signature) {
	for _, t := range types {
		s.include(collapse(t))
	}
	for i := 0; i < len(s.sorts); i++ { //nolint:intrange // the list grows
		for _, v := range p.variants(s.sorts[i]) {
			for _, field := range v.Fields {
				s.include(field.Instantiate(s.sorts[i].Args))
			}
		}
	}
	for _, sort := range s.sorts {
		for _, v := range p.variants(sort) {
			p.offer(&s, term.NewCon(v.Name, slices.Repeat([]*term.Term{kernel.Undefined}, len(v.Fields))...), len(v.Fields))
		}
	}
	return s
}

func (p *Prover) variants(t *term.Type) []term.Variant {
	if data := p.Program.DataType(t.Name); data != nil {
		return data.Variants
	}
	return nil
}

func collapse(t *term.Type) *term.Type {
	plain := &term.Type{Name: t.Name}
	for _, arg := range t.Args {
		plain.Args = append(plain.Args, collapse(arg))
	}
	return plain
}

func (s *signature) include(t *term.Type) {
	if len(s.sorts) < maxSorts && !slices.ContainsFunc(s.sorts, func(u *term.Type) bool { return kernel.SameType(t, u) }) {
		s.sorts = append(s.sorts, t)
	}
}

// offerParts offers the recursive functions in t, its arithmetic, and the functions that it passes as arguments.
func (p *Prover) offerParts(s *signature, t *term.Term) {
	t.Walk(func(t *term.Term) bool {
		switch {
		case t.Kind == term.Fun && p.Recursive(t.Sym) && !kernel.IsUndefined(t):
			p.offer(s, t, p.Arity(t.Sym))
		case t.Op() == number.Add || t.Op() == number.Multiply:
			p.offer(s, t.With(kernel.Undefined, kernel.Undefined), 2)
		case t.Kind == term.Con && t.Sym.IsNumber() && t.Sym.Value().Bits() <= 1:
			p.offer(s, t, 0)
		case t.Kind == term.App:
			for _, arg := range t.Kids[1:] {
				if arg.Loose() == 0 && !arg.HasVars() && arg.Kind != term.Con {
					p.offer(s, arg, 0)
				}
				if arg.Kind == term.Fun && !kernel.IsUndefined(arg) {
					p.offer(s, arg, p.Arity(arg.Sym))
				}
			}
		}
		return true
	})
}

// offer adds an operation for each way in which the operands and the result of model can have the sorts.
func (p *Prover) offer(s *signature, model *term.Term, arity int) {
	if slices.ContainsFunc(s.operations, func(op operation) bool { return len(op.operands) == arity && term.Equal(op.model, model) }) {
		return
	}
	op := operation{model: model}
	vars := p.FreshAll(make([]term.Symbol, arity))
	types, ok := p.infer(kernel.Goal{{p.Yes, p.Yes}}, append(vars, op.apply(vars)))
	if !ok {
		return
	}
	if model.Kind == term.Con || model.Kind == term.Prim {
		op.value = p.tester.Head(model)
	} else {
		op.value = p.tester.Eval(model, nil, nil)
	}
	var assign func(sorts []int, bound map[int]*term.Type)
	assign = func(sorts []int, bound map[int]*term.Type) {
		if len(sorts) == len(types) {
			op.operands, op.result = slices.Clone(sorts[:arity]), sorts[arity]
			s.operations = append(s.operations, op)
			return
		}
		for sort, t := range s.sorts {
			if more := maps.Clone(bound); len(s.operations) < maxOperations && !p.exhausted() && matchType(types[len(sorts)], t, more) {
				p.work += 10
				assign(append(sorts, sort), more)
			}
		}
	}
	assign(nil, map[int]*term.Type{})
}

func matchType(general, t *term.Type, bound map[int]*term.Type) bool {
	if !general.IsVar() {
		return general.Name == t.Name && slices.EqualFunc(general.Args, t.Args, func(g, t *term.Type) bool { return matchType(g, t, bound) })
	}
	if bound[general.Var] == nil {
		bound[general.Var] = t
	}
	return kernel.SameType(bound[general.Var], t)
}

// maxSmall bounds the terms of one size and sort that termsOver lists.
const maxSmall = 150

// termsOver lists by size and sort the small terms that are built from the atoms, which are parts of g and count 1.
func (p *Prover) termsOver(s *signature, g kernel.Goal, atoms []*term.Term, limit int) [][][]*term.Term {
	terms := make([][][]*term.Term, limit+1)
	for size := range terms {
		terms[size] = make([][]*term.Term, len(s.sorts))
	}
	types, _ := p.infer(g, atoms)
	for i, t := range types {
		if sort := s.sortOf(t); sort >= 0 {
			terms[1][sort] = append(terms[1][sort], atoms[i])
		}
	}
	var choose func(op operation, size, left int, chosen []*term.Term)
	choose = func(op operation, size, left int, chosen []*term.Term) {
		if p.work++; len(chosen) < len(op.operands) {
			for n := 1; n <= left; n++ {
				for _, operand := range terms[n][op.operands[len(chosen)]] {
					choose(op, size, left-n, append(chosen, operand))
				}
			}
		} else if left == 0 && len(terms[size][op.result]) < maxSmall {
			terms[size][op.result] = append(terms[size][op.result], op.apply(chosen))
		}
	}
	for size := 1; size <= limit; size++ {
		for _, op := range s.operations {
			choose(op, size, size-1, nil)
		}
	}
	return terms
}

// sortOf returns the sort that a type is, or else the first that is an instance of it, or -1.
func (s *signature) sortOf(t *term.Type) int {
	if i := slices.IndexFunc(s.sorts, func(sort *term.Type) bool { return kernel.SameType(collapse(t), sort) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(s.sorts, func(sort *term.Type) bool { return !t.IsVar() && matchType(t, sort, map[int]*term.Type{}) })
}
