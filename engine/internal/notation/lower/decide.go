package lower

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

// An occurrence is a value under examination: a parameter, a selector or a field of one.
type occurrence struct {
	node *node
	uses int
}

// A row is what remains of a clause: the tests still to pass, from left to
// right, and the values of the variables met so far.
type row struct {
	clause *clause
	tests  []test
	named  *naming
}

type test struct {
	value   *occurrence
	pattern *pattern
}

type naming struct {
	variable *binder
	value    *occurrence
	rest     *naming
}

// A decision is a leaf, which chooses a row, or a test of one value.
type decision struct {
	row

	value     *occurrence
	branches  []*branch
	otherwise *decision // for the other constructors, if any row takes them
}

type branch struct {
	arm
	fields []*occurrence
	rows   []row
	next   *decision
}

// expand returns r with the tests of patterns against values in place of its tests from i to j.
func (r row) expand(i, j int, values []*occurrence, patterns []*pattern) row {
	tests := slices.Clone(r.tests[:i])
	for k, p := range patterns {
		for _, variable := range p.names {
			r.named = &naming{variable, values[k], r.named}
		}
		if p.refutable() {
			tests = append(tests, test{values[k], p})
		}
	}
	r.tests = append(tests, r.tests[j:]...)
	return r
}

func (r row) testOf(value *occurrence) int {
	return slices.IndexFunc(r.tests, func(t test) bool { return t.value == value })
}

// decide builds the decision tree for rows, or returns nil if the fuel runs out.
// It always takes the first test of the first row, so it forces no value that
// matching clause by clause would not.
func (m *match) decide(rows []row, depth int) *decision {
	if len(rows[0].tests) == 0 {
		return &decision{row: rows[0]}
	}
	d := &decision{value: rows[0].tests[0].value}
	others := m.distribute(d, rows)
	if m.fuel < 0 || depth > term.MaxNesting {
		return nil
	}
	for _, b := range d.branches {
		if b.next, b.rows = m.decide(b.rows, depth+1), nil; b.next == nil {
			return nil
		}
	}
	if len(others) > 0 && !m.exhaustive(d) {
		if d.otherwise = m.decide(others, depth+1); d.otherwise == nil {
			return nil
		}
	}
	return d
}

// distribute gives d a branch for each constructor that rows test its value for,
// with the rows that may then match. It returns the rows that do not test it.
func (m *match) distribute(d *decision, rows []row) (others []row) {
	byName := map[term.Symbol]*branch{}
	for _, r := range rows {
		i := r.testOf(d.value)
		if m.fuel -= 1 + len(r.tests); m.fuel < 0 {
			return nil
		}
		if i < 0 {
			others = append(others, r)
			m.fuel -= len(d.branches)
			for _, b := range d.branches {
				b.rows = append(b.rows, r)
			}
			continue
		}
		p := r.tests[i].pattern
		b := byName[p.con]
		if b == nil {
			b = newBranch(p, others)
			m.fuel -= len(others)
			byName[p.con], d.branches = b, append(d.branches, b)
		}
		b.rows = append(b.rows, r.expand(i, i+1, b.fields, p.fields))
		for k, field := range b.arm.fields {
			if field.name == anonymous {
				field.name = hint(p.fields[k : k+1])
			}
		}
	}
	return others
}

func newBranch(p *pattern, earlier []row) *branch {
	b := &branch{arm: arm{con: p.con, span: p.span}, rows: slices.Clone(earlier)}
	for _, field := range p.fields {
		variable := &binder{name: anonymous}
		b.arm.fields, b.fields = append(b.arm.fields, variable), append(b.fields, &occurrence{node: reference(variable, field.span)})
	}
	return b
}

// exhaustive reports whether d has a branch for every value.
func (m *match) exhaustive(d *decision) bool {
	first := d.branches[0].con
	if first.IsChar() && m.typed || onlyCharacters(d) {
		return false
	}
	return len(d.branches) >= m.familySize(first)
}

func onlyCharacters(d *decision) bool {
	return !slices.ContainsFunc(d.branches, func(b *branch) bool { return !b.con.IsChar() })
}

func (m *match) familySize(con term.Symbol) int {
	if m.typed {
		return len(m.Program.Data[m.constructors[con.String()].data].Variants)
	}
	return len(m.Program.Constructors) + len(m.characters)
}

// uncovered returns the constructors for which d has no branch. Without types
// a value may be any that the program mentions.
func (m *match) uncovered(d *decision) []term.Constructor {
	var family []term.Constructor
	switch first := d.branches[0].con; {
	case !m.typed:
		family = slices.Clone(m.Program.Constructors)
		for _, char := range m.characters {
			family = append(family, term.Constructor{Name: char})
		}
	case !first.IsChar():
		for _, v := range m.Program.Data[m.constructors[first.String()].data].Variants {
			family = append(family, term.Constructor{Name: v.Name, Arity: len(v.Fields)})
		}
	}
	covered := make(map[term.Symbol]bool, len(d.branches))
	for _, b := range d.branches {
		covered[b.con] = true
	}
	return slices.DeleteFunc(family, func(c term.Constructor) bool { return covered[c.Name] })
}

// compareConstructors gives the order of a case's branches: that of the
// program's constructors, then characters by code point.
func (s *Scope) compareConstructors(a, b term.Symbol) int {
	order := func(con term.Symbol) int {
		if c := s.constructors[con.String()]; c != nil {
			return c.order
		}
		return len(s.Program.Constructors)
	}
	return cmp.Or(cmp.Compare(order(a), order(b)), strings.Compare(a.String(), b.String()))
}

// gap finds values that no row of d matches, and records their constructors in example.
func (m *match) gap(d *decision, example map[*occurrence]*branch) bool {
	if d.value == nil {
		return false
	}
	if d.otherwise == nil {
		if missing, found := m.missing(d); found {
			example[d.value] = &branch{arm: arm{con: missing.Name}, fields: make([]*occurrence, missing.Arity)}
			return true
		}
	}
	for _, b := range d.branches {
		if example[d.value] = b; m.gap(b.next, example) {
			return true
		}
	}
	delete(example, d.value)
	return d.otherwise != nil && m.gap(d.otherwise, example)
}

// missing returns a constructor that d should have a branch for. Without types
// only the constructors of literals are known to belong together.
func (m *match) missing(d *decision) (term.Constructor, bool) {
	if first := d.branches[0].con; m.typed && !first.IsChar() && !m.exhaustive(d) {
		return m.uncovered(d)[0], true
	}
	for _, pair := range [][2]string{{nilName, consName}, {falseName, trueName}, {m.zero, m.succ}} {
		i := slices.Index(pair[:], d.branches[0].con.String())
		if !m.typed && i >= 0 && len(d.branches) == 1 && m.constructors[pair[1-i]] != nil {
			return m.constructors[pair[1-i]].Constructor, true
		}
	}
	return term.Constructor{}, false
}

// showExample writes values as patterns, with the constructors that example gives them.
func showExample(values []*occurrence, example map[*occurrence]*branch) string {
	var text strings.Builder
	var write func(values []*occurrence, nested bool)
	write = func(values []*occurrence, nested bool) {
		for i, value := range values {
			if i > 0 {
				text.WriteByte(' ')
			}
			switch b := example[value]; {
			case b == nil:
				text.WriteByte('_')
			case len(b.fields) == 0:
				text.WriteString(b.con.String())
			case nested:
				text.WriteByte('(')
				write(values[i:i+1], false)
				text.WriteByte(')')
			default:
				text.WriteString(b.con.String() + " ")
				write(b.fields, true)
			}
		}
	}
	write(values, len(values) > 1)
	return source.Quote(text.String())
}
