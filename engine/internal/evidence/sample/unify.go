package sample

import (
	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
)

// solve returns edits that should turn the i-th test of a trace, or none.
func (s *Space) solve(trace *eval.Trace, i int) []edit {
	if s.arithmetical(&trace.Tests[i]) {
		return s.solveNumbers(trace, i)
	}
	return s.equate(trace, trace.Tests[i].Left, trace.Tests[i].Right)
}

// arithmetical reports whether test compares two numbers.
func (s *Space) arithmetical(test *eval.Test) bool {
	of := test.Left[0].Value.Type
	return test.Brand == nil && of != number.None && (of != number.Char || s.ordered)
}

// equate makes two values equal. Wherever they differ, the part of the input
// that was chosen later, and so has passed fewer tests, becomes the other side.
func (s *Space) equate(trace *eval.Trace, left, right []eval.Atom) (edits []edit) {
	for len(left) > 0 {
		if left[0].Constructor == right[0].Constructor && number.Compare(left[0].Value, right[0].Value) == 0 {
			left, right = left[1:], right[1:]
			continue
		}
		p, q := partOf(trace, left[0].Origin), partOf(trace, right[0].Origin)
		if p == nil || q != nil && right[0].Origin > left[0].Origin {
			p, left, right = q, right, left
		}
		if p == nil {
			return nil
		}
		value := new(part)
		if !s.spell(value, p.sort, right) {
			return nil
		}
		edits, left, right = append(edits, edit{p, value}), skip(left), skip(right)
	}
	return edits
}

// spell makes p the first value in atoms, if the sort has that.
func (s *Space) spell(p *part, of *sort, atoms []eval.Atom) bool {
	v := of.variant(atoms[0].Name)
	switch n, fits := atoms[0].Value.Int64(); {
	case v != nil && len(v.fields) == atoms[0].Arity:
		*p = *sketch(v.option())
	case fits && atoms[0].Value.Type != number.None && (of.counts() || s.takesAnyCharacter(of)):
		*p = *sketch(s.value(of, n))
		return true
	default:
		return false
	}
	p.parts, atoms = make([]part, len(v.fields)), atoms[1:]
	for i, field := range v.fields {
		if i > 0 {
			atoms = skip(atoms)
		}
		if !s.spell(&p.parts[i], field, atoms) {
			return false
		}
	}
	return true
}

// skip returns what follows the first value in atoms.
func skip(atoms []eval.Atom) []eval.Atom {
	for missing := 1; missing > 0; atoms = atoms[1:] {
		missing += atoms[0].Arity - 1
	}
	return atoms
}

// latest returns the part of the input that was chosen last, of those that test looks at.
func latest(trace *eval.Trace, test *eval.Test) *part {
	last := int32(0)
	for _, side := range [][]eval.Atom{test.Left, test.Right} {
		for _, a := range side {
			if trace.Origins[a.Origin].Part != nil {
				last = max(last, a.Origin)
			}
		}
	}
	return partOf(trace, last)
}

func partOf(trace *eval.Trace, origin int32) *part {
	p, _ := trace.Origins[origin].Part.(*part)
	return p
}

// others returns a few ways to begin p that it did not take.
func (s *Space) others(p *part) (others []option) {
	if p.sort.counts() {
		n, _ := p.layer.Sym.Value().Int64()
		return []option{s.value(p.sort, n+1)}
	}
	for i := range p.sort.variants { // from the next on, so that turning again finds a third
		v := p.sort.variants[(max(int(p.chosen.choice), 0)+1+i)%len(p.sort.variants)]
		if v != p.chosen.variant && len(others) < 3 {
			others = append(others, v.option())
		}
	}
	if s.takesAnyCharacter(p.sort) {
		others = append(others[:min(len(others), 1)], s.stray(p.sort, len(p.input.Choices)))
	}
	return others
}
