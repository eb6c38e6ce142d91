package eval

import "slices"

// flatten adds value to the current side of a comparison, and moves on to
// its fields, to the other side, or to the branch.
func (m *Machine) flatten(value ref) (*node, ref) {
	if m.pop(); m.tracing() {
		m.traceSide(value)
	}
	if m.tag(value) == tagNumber {
		digits := m.refs(value)
		m.flat = append(m.flat, ^Con(len(digits)))
		for _, digit := range digits {
			m.flat = append(m.flat, Con(digit))
		}
		m.Work += len(digits) / 8
	} else {
		con, fields := m.open(value)
		m.flat = append(m.flat, con)
		for _, field := range slices.Backward(fields) {
			m.push(framePending, 0, field)
		}
	}
	f := m.pop()
	if f.kind == framePending {
		m.push(frameFlatten, 0, none)
		return nil, f.ref
	}
	n := m.code[f.info]
	if f.kind == frameDecide {
		return m.decide(n), f.ref
	}
	m.push(frameMark, int32(len(m.flat)), none)
	m.push(frameDecide, f.info, f.ref)
	m.push(frameFlatten, 0, none)
	return n.kids[1], f.ref
}

// decide compares the two sides on top of flat, and returns the branch of n.
func (m *Machine) decide(n *node) *node {
	middle := m.pop().info
	start := m.pop().info
	held := m.equal(m.flat[start:middle], m.flat[middle:], int(n.cost))
	if m.flat = m.flat[:start]; m.tracing() {
		m.traceEquality(n, int(start), int(middle), held)
	}
	if m.Cost.Comparisons += int(n.cost); held {
		return m.take(n.kids[2])
	}
	return m.take(n.kids[3])
}

// equal charges cost for each pair of constructors that it looks at.
func (m *Machine) equal(left, right []Con, cost int) bool {
	// A complete preorder is no prefix of another, so the indices are in range.
	for i := 0; i < len(left); i++ {
		m.Cost.Steps += cost
		if left[i] != right[i] {
			return false
		}
		if digits := int(^left[i]); digits > 0 { // a number: their count, complemented, and then they
			if !slices.Equal(left[i+1:][:digits], right[i+1:][:digits]) {
				return false
			}
			i += digits
		}
	}
	return true
}
