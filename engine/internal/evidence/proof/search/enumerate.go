package search

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/evidence/proof/trial"
)

// An explorer lists terms by size, as QuickSpec does. One with the same values in all tests
// as an earlier one is a conjecture, and is not built upon.
type explorer struct {
	*Prover
	signature
	terms   [][][]*sample // by size and by sort
	byValue map[uint64]*sample
	met     map[uint64]bool // the conjectures so far
	found   []kernel.Equation
	room    int // for terms of the current size
}

// A sample is a term, and its value in each test.
type sample struct {
	term   *term.Term
	values [fingerprint]*trial.Value
}

const (
	fingerprint = 20
	maxTerms    = 6000 // of one size
)

func (p *Prover) newExplorer(over signature, finite bool) *explorer {
	e := &explorer{Prover: p, signature: over, byValue: map[uint64]*sample{}, met: map[uint64]bool{}}
	e.terms = [][][]*sample{nil, make([][]*sample, len(e.sorts))}
	for sort, t := range e.sorts {
		count := 3
		if t.IsVar() || t.Name == term.Arrow {
			count = 2
		}
		for n := range count {
			s := &sample{term: p.variable(term.Symbol{}, finite)}
			for test := range s.values {
				s.values[test] = p.tester.Sample(t, !finite, test, 3*sort+n)
			}
			e.add(s, sort, func() *term.Term { return s.term })
		}
	}
	e.room = maxTerms
	e.build(1)
	return e
}

// upTo returns the new conjectures between terms up to a size, the most general of each size first.
func (e *explorer) upTo(size int) (all []kernel.Equation) {
	for len(e.terms) <= size && !e.exhausted() {
		e.terms, e.found, e.room = append(e.terms, make([][]*sample, len(e.sorts))), nil, maxTerms
		e.build(len(e.terms) - 1)
		slices.SortStableFunc(e.found, func(a, b kernel.Equation) int { return cmp.Compare(len(term.Vars(b[:]...)), len(term.Vars(a[:]...))) })
		all = append(all, e.found...)
	}
	return all
}

func (e *explorer) build(size int) {
	for i, op := range e.operations {
		// Each operation has its part of the room, and what it leaves goes to the next.
		left := e.room - e.room/(len(e.operations)-i)
		e.choose(op, nil, size-1, left)
	}
}

// choose goes through the ways to give op the rest of its operands, of the given size in all.
func (e *explorer) choose(op operation, chosen []*sample, size, until int) {
	rest := len(op.operands) - len(chosen)
	if rest == 0 {
		if size == 0 {
			e.combine(op, chosen)
		}
		return
	}
	for n := 1; n <= size-rest+1; n++ {
		if rest == 1 && n < size {
			continue
		}
		for _, operand := range e.terms[n][op.operands[len(chosen)]] {
			if e.room <= until || e.exhausted() {
				return
			}
			e.choose(op, append(chosen, operand), size-n, until)
		}
	}
}

func (e *explorer) combine(op operation, operands []*sample) {
	e.room--
	s, args, vague := &sample{}, make([]*trial.Value, len(operands)), 0
	for test := range s.values {
		for i, operand := range operands {
			args[i] = operand.values[test]
		}
		if s.values[test] = e.tester.Apply(op.value, args); !s.values[test].Known() {
			if vague++; vague > fingerprint/4 {
				return
			}
		}
	}
	e.add(s, op.result, func() *term.Term {
		kids := make([]*term.Term, len(operands))
		for i, operand := range operands {
			kids[i] = operand.term
		}
		return op.apply(kids)
	})
}

func (e *explorer) add(s *sample, sort int, build func() *term.Term) {
	key := uint64(sort)
	for _, v := range s.values {
		if key *= 0x9e3779b97f4a7c15; v.Known() {
			key ^= key>>29 + uint64(v.ID())
		}
	}
	e.work += 5
	s.term = build()
	earlier := e.byValue[key]
	if earlier == nil {
		size := len(e.terms) - 1
		e.byValue[key], e.terms[size][sort] = s, append(e.terms[size][sort], s)
		return
	}
	conjecture := kernel.Equation{s.term, earlier.term}
	if key := e.key(kernel.Goal{conjecture}); !e.met[key] {
		e.met[key], e.found = true, append(e.found, conjecture)
	}
}
