package relink

import "slices"

// Instructions.
const (
	opBlock      = 0x02
	opLoop       = 0x03
	opIf         = 0x04
	opEnd        = 0x0b
	br           = 0x0c
	brIf         = 0x0d
	brTable      = 0x0e
	opReturn     = 0x0f
	call         = 0x10
	callIndirect = 0x11
	localGet     = 0x20
	localSet     = 0x21
	localTee     = 0x22
	globalGet    = 0x23
	globalSet    = 0x24
	i32Load      = 0x28
	i64Store     = 0x37
	i64Store32   = 0x3e
	memorySize   = 0x3f
	i32Const     = 0x41
	i64Const     = 0x42
	f32Const     = 0x43
	f64Const     = 0x44
	i32GreaterU  = 0x4b
	i32Add       = 0x6a
	i32Sub       = 0x6b
	i64Or        = 0x84
	i64FromI32U  = 0xad
	prefixed     = 0xfc

	memoryCopy, memoryFill = 10, 11 // after the prefix
	noResult               = 0x40   // the type of a block
)

// An instruction names the blocks that it branches to, where the format counts
// them outwards. So blocks can be taken away.
type instruction struct {
	op        byte
	immediate reader         // but for a branch's labels
	labels    []*instruction // of a branch: what opens each target; of an end: what it closes
}

func (i *instruction) opens() bool { return i.op == opBlock || i.op == opLoop || i.op == opIf }

func (i *instruction) number() int {
	immediate := i.immediate
	return immediate.number()
}

// decode reads a function's code, which follows the declarations of its locals.
func decode(r reader) (code []*instruction) {
	open := []*instruction{nil} // the function's own block
	for len(r) > 0 {
		next := &instruction{op: r.take(1)[0]}
		labels := 0
		switch next.op {
		case br, brIf:
			labels = 1
		case brTable:
			labels = r.number() + 1
		case opEnd:
			next.labels, open = []*instruction{open[len(open)-1]}, open[:len(open)-1]
		default:
			next.immediate = r.immediate(next.op)
		}
		for range labels {
			next.labels = append(next.labels, open[len(open)-1-r.number()])
		}
		if next.opens() {
			open = append(open, next)
		}
		code = append(code, next)
	}
	return code
}

func (r *reader) immediate(op byte) reader {
	start, numbers := *r, 0
	switch {
	case op == f32Const:
		return r.take(4)
	case op == f64Const:
		return r.take(8)
	case op == prefixed:
		numbers = 1 + map[byte]int{memoryCopy: 2, memoryFill: 1}[start[0]]
	case op == callIndirect, i32Load <= op && op <= i64Store32:
		numbers = 2
	case op == call, opBlock <= op && op <= opIf, localGet <= op && op <= globalSet, memorySize <= op && op <= i64Const:
		numbers = 1
	}
	for range numbers {
		r.take(1 + slices.IndexFunc(*r, func(b byte) bool { return b < 0x80 }))
	}
	return start[:len(start)-len(*r)]
}

func appendCode(to []byte, code []*instruction) []byte {
	depth, depthOf := 0, map[*instruction]int{}
	for _, next := range code {
		to = append(append(to, next.op), next.immediate...)
		switch {
		case next.opens():
			depth++
			depthOf[next] = depth
		case next.op == opEnd:
			depth--
			continue
		case next.op == brTable:
			to = appendNumber(to, len(next.labels)-1)
		}
		for _, label := range next.labels {
			to = appendNumber(to, depth-depthOf[label])
		}
	}
	return to
}
