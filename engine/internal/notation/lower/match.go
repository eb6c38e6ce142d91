package lower

import (
	"math"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

// A match compiles clauses with nested patterns into flat cases.
//
// A decision tree tests no value twice, but can be exponentially larger than
// its clauses. So it gets fuel in proportion to them, and if that runs out, the
// first half of the clauses is compiled alone and falls back on the second.
// What several branches lead to is repeated if it is small, and otherwise named.
type match struct {
	*Scope
	span, head source.Span
	subject    string // of the warning about a gap
	values     []*occurrence
	fuel       int
}

// maxRepeated is how many nodes the copies of one right-hand side may add.
const maxRepeated = 48

func (m *match) compile(clauses []*clause) *node {
	n := m.compileSome(clauses, nil, true)
	for _, c := range clauses {
		switch {
		case c.uses > 0 || m.tooLarge:
		case m.dialect == parse.SLL:
			m.report.Errorf(c.head, "this clause can never apply: the earlier clauses of the function match all that it does")
		case !m.quiet:
			m.report.Warnf(c.head, "this is never reached: the earlier patterns match all that it does")
		}
	}
	return n
}

// compileSome compiles clauses, all or some of the match's. If none of them
// matches, the value is that of the variable fallback, unless that is nil.
func (m *match) compileSome(clauses []*clause, fallback *binder, all bool) *node {
	if m.tooLarge {
		return hole(m.span)
	}
	tried := clauses
	if fallback != nil {
		tried = append(slices.Clip(clauses), &clause{body: reference(fallback, m.span)})
	}
	d := m.tree(tried, len(clauses) == 1)
	if d == nil {
		half, rest := len(clauses)/2, &binder{name: "next"}
		return m.let(rest, m.compileSome(clauses[half:], fallback, false), m.compileSome(clauses[:half], rest, false))
	}
	if all && !m.quiet && !m.report.Noisy() && d.value != nil {
		if example := map[*occurrence]*branch{}; m.gap(d, example) {
			m.report.Warnf(m.head, "%s for %s, and would fail on it", m.subject, showExample(m.values, example))
		}
	}
	return m.emitTree(d, tried)
}

// tree returns the decision tree, or nil if it is too large. That of a single clause never is.
func (m *match) tree(clauses []*clause, single bool) *decision {
	rows := make([]row, len(clauses))
	m.fuel = 1000
	for i, c := range clauses {
		rows[i] = row{clause: c}.expand(0, 0, m.values, c.patterns)
		m.fuel += 32 * (1 + c.tests)
	}
	if single {
		m.fuel = math.MaxInt
	}
	return m.decide(rows, 0)
}

func (m *match) emitTree(d *decision, clauses []*clause) *node {
	countUses(d)
	for _, c := range clauses {
		if tooLargeToRepeat(c.body, c.uses) {
			c.shared = &binder{name: "rest"}
		}
	}
	n := m.emit(d)
	for _, c := range slices.Backward(clauses) {
		if c.shared != nil {
			n = m.let(c.shared, m.lambda(c.variables, c.body.span, c.body), n)
		}
	}
	return n
}

func countUses(d *decision) {
	if d.value == nil {
		d.clause.uses++
	}
	for _, b := range d.branches {
		countUses(b.next)
	}
	if d.otherwise != nil {
		countUses(d.otherwise)
	}
}

func tooLargeToRepeat(n *node, copies int) bool {
	return n.depth > 1 && int(n.size)*(copies-1) > maxRepeated
}

func (m *match) emit(d *decision) *node {
	switch {
	case m.tooLarge:
		return hole(m.span)
	case d.value == nil:
		return m.emitLeaf(d.row)
	case d.otherwise != nil && onlyCharacters(d):
		return m.emitComparisons(d)
	}
	return m.emitCase(d)
}

func (m *match) emitLeaf(r row) *node {
	c := r.clause
	b := &binding{}
	for n := r.named; n != nil; n = n.rest {
		n.value.uses++
		b.binders, b.atoms = append(b.binders, n.variable), append(b.atoms, n.value.node)
	}
	body := c.body
	if c.shared != nil {
		args := make([]*node, len(c.variables))
		for i, variable := range c.variables {
			args[i] = reference(variable, variable.span)
		}
		body = m.apply(body.span, reference(c.shared, body.span), args...)
	}
	if r.named == nil || !m.afford(len(b.binders), m.span) {
		return body
	}
	return m.build(renaming, body.span, b, body)
}

// emitComparisons tests characters with ==, since no case could list all the others.
func (m *match) emitComparisons(d *decision) *node {
	n := m.emit(d.otherwise)
	for _, b := range slices.Backward(d.branches) {
		d.value.uses++
		n = m.build(term.If, m.span, nil, d.value.node, m.construct(b.con, b.span), m.emit(b.next), n)
	}
	return n
}

type emitted struct {
	arm
	body *node
}

func (m *match) emitCase(d *decision) *node {
	d.value.uses++
	branches := make([]emitted, 0, len(d.branches))
	for _, b := range d.branches {
		branches = append(branches, emitted{b.arm, m.emit(b.next)})
	}
	if d.otherwise == nil {
		return m.assemble(d.value, branches)
	}
	others, value := m.uncovered(d), m.emit(d.otherwise)
	body, shared := value, &binder{name: "other"}
	if tooLargeToRepeat(value, len(others)) {
		body = reference(shared, value.span)
	}
	end := len(m.span.File.Text)
	for _, con := range others {
		if !m.afford(branchCost+con.Arity, m.span) {
			break
		}
		// Its place is after all that the text has, where a fault is looked for last.
		a := arm{con: con.Name, span: m.span.File.Span(end, end)}
		for range con.Arity {
			a.fields = append(a.fields, &binder{name: anonymous})
		}
		branches = append(branches, emitted{a, body})
	}
	if body != value {
		return m.let(shared, value, m.assemble(d.value, branches))
	}
	return m.assemble(d.value, branches)
}

func (m *match) assemble(value *occurrence, branches []emitted) *node {
	slices.SortFunc(branches, func(a, b emitted) int { return m.compareConstructors(a.con, b.con) })
	b, kids := &binding{}, []*node{value.node}
	for _, branch := range branches {
		b.arms, kids = append(b.arms, branch.arm), append(kids, branch.body)
	}
	return m.build(term.Case, m.span, b, kids...)
}
