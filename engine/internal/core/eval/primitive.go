package eval

import (
	"encoding/binary"
	"math/big"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A number's cell holds its type, and its digits in place of refs, so that the
// bound on the heap covers numbers too. One that fits 64 bits has exactly two
// digits; any other has its sign and then its magnitude, in three or more.
const smallDigits = 2

// maxDigits bounds a number at about five million decimal places.
const maxDigits = 1 << 19

func (h *heap) newSmall(t number.Type, n int64) ref {
	cell := h.allocate(tagNumber, int32(t), smallDigits)
	h.words[cell+offFields], h.words[cell+offFields+1] = int32(n), int32(n>>32)
	return cell
}

// newNumber may collect, so the caller holds no ref but on the stack.
func (m *Machine) newNumber(v number.Value) ref {
	small, fits := v.Int64()
	switch {
	case v.Type == number.Char:
		return constant(m.literal(v))
	case fits:
		return m.newSmall(v.Type, small)
	}
	size := (v.Bits() + 31) / 32
	if size > maxDigits || !m.reserveMore(size) {
		return m.stuck(OutOfMemory, none)
	}
	cell := m.allocate(tagNumber, int32(v.Type), 1+size)
	digits, bytes := m.refs(cell), v.Big().FillBytes(make([]byte, 4*size))
	digits[0] = int32(v.Big().Sign())
	for i := range size {
		digits[1+i] = int32(binary.BigEndian.Uint32(bytes[4*i:]))
	}
	return cell
}

type smallNumber struct {
	of number.Type
	n  int64
}

// literal returns the constructor that stands for v.
func (m *Machine) literal(v number.Value) Con {
	n, fits := v.Int64()
	if !fits {
		m.Work += number.Div.Work(v, v) // spelling it divides
		return m.number(term.Literal(v), 0)
	}
	con, known := m.smalls[smallNumber{v.Type, n}]
	if !known {
		if m.smalls == nil {
			m.smalls = map[smallNumber]Con{}
		}
		con = m.number(term.Literal(v), 0)
		m.smalls[smallNumber{v.Type, n}] = con
	}
	return con
}

func (m *Machine) reserveMore(words int) bool {
	m.burst += ref(words)
	defer func() { m.burst -= ref(words) }()
	return m.reserve(nil)
}

// stuck returns a cell that has no value.
func (h *heap) stuck(status Status, culprit ref) ref {
	cell := h.allocate(tagStuck, int32(status), 1)
	h.words[cell+offEnv] = culprit
	return cell
}

// operand returns the number or character in a cell, and otherwise a value of the type None.
func (m *Machine) operand(value ref) number.Value {
	if m.tag(value) == tagCon {
		con, _ := m.open(value)
		return m.values[con]
	}
	if m.tag(value) != tagNumber {
		return number.Value{}
	}
	return numberOf(number.Type(m.words[value+offInfo]), m.refs(value))
}

func numberOf[Digit ~int32](t number.Type, digits []Digit) number.Value {
	if len(digits) == smallDigits {
		return number.Of(t, int64(uint32(digits[0]))|int64(digits[1])<<32)
	}
	bytes := make([]byte, 0, 4*len(digits))
	for _, digit := range digits[1:] {
		bytes = binary.BigEndian.AppendUint32(bytes, uint32(digit))
	}
	n := new(big.Int).SetBytes(bytes)
	if digits[0] < 0 {
		n.Neg(n)
	}
	return number.OfBig(t, n)
}

// operate hands value to the primitive on top of the stack.
func (m *Machine) operate(value ref) (*node, ref) {
	f := m.pop()
	n, first := m.code[f.info], value
	switch op := number.Op(n.a); {
	case op == number.Seq:
		return n.kids[1], f.ref
	case f.kind == frameSecond:
		first = f.ref
	case !op.Converts():
		if m.accumulate(n, value) {
			return n.kids[1], f.ref
		}
		m.push(frameSecond, f.info, value)
		return n.kids[1], f.ref
	}
	if m.tracing() {
		return nil, m.traceOperation(n, first, value)
	}
	return nil, m.compute(n, m.operand(first), m.operand(value))
}

// accumulate turns a + (b + rest) into (a + b) + rest, so that the sum or the length of a long
// list needs no stack. It does so if a waits at the same node as b, and a + b fits 64 bits.
func (m *Machine) accumulate(n *node, b ref) bool {
	if number.Op(n.a) != number.Add || len(m.stack) < deepSum || m.tracing() {
		return false
	}
	waiting := &m.stack[len(m.stack)-1]
	if waiting.kind != frameSecond || waiting.info != n.id || !m.isSmall(waiting.ref) || !m.isSmall(b) {
		return false
	}
	x, y := m.operand(waiting.ref), m.operand(b)
	if x.Type != number.Type(n.b) || y.Type != x.Type {
		return false
	}
	sum, _ := number.Add.Apply(x, y)
	small, fits := sum.Int64()
	if fits {
		m.Cost.Steps += int(n.cost)
		waiting.ref = m.newSmall(sum.Type, small)
	}
	return fits
}

func (h *heap) isSmall(value ref) bool {
	return h.tag(value) == tagNumber && len(h.refs(value)) == smallDigits
}

// deepSum is the height of the stack from which sums are accumulated.
const deepSum = 1000

func (m *Machine) compute(n *node, a, b number.Value) ref {
	op := number.Op(n.a)
	if a.Type != number.Type(n.b) || b.Type != a.Type {
		return m.stuck(NotANumber, none)
	}
	// Charging first keeps one huge product from outlasting the fuel.
	if m.Work = min(m.Work+op.Work(a, b), m.limit); m.Work == m.limit {
		return m.stuck(OutOfFuel, none)
	}
	m.Cost.Steps += int(n.cost)
	if op.Orders() {
		m.Cost.Comparisons += int(n.cost)
		if op.Holds(a, b) {
			return constant(n.cons[1])
		}
		return constant(n.cons[0])
	}
	switch result, fault := op.Apply(a, b); fault {
	case number.ZeroDivisor:
		return m.stuck(ZeroDivisor, none)
	case number.OutOfRange:
		return m.stuck(OutOfRange, none)
	default:
		return m.newNumber(result)
	}
}
