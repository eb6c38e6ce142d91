package eval

import "residua/engine/internal/core/pause"

// A ref is the address of a cell or, if negative, a constructor without fields.
type ref = int32

// none is the empty environment, and no cell.
const none ref = 0

// A cell is a header, one number, and as many refs as the header says.
const (
	tagCon     = iota // a Con; its fields
	tagClosure        // a λ's node; its environment, then the arguments that it has so far
	tagThunk          // a node; its environment
	tagValue          // an evaluated thunk; its value
	tagStuck          // a thunk without a value: the Status, Loops while it is being evaluated; the Con at fault
	tagFrame          // nothing; the enclosing frame, then the variables
	tagNumber         // its type; its digits, which are no refs
	tagMoved          // during a collection: the new address

	tagBits = 3
	tagMask = 1<<tagBits - 1

	offInfo   = 1
	offFields = 2
	offEnv    = 2
	offSlots  = 3
)

// The bounds on Machine.Memory. With the stack and the collector's second space, the upper is about 150 MB.
const (
	minWords = 1 << 15
	maxWords = 12 << 20
)

type heap struct {
	words []ref
	spare []ref
	top   ref
	burst ref // no transition allocates more words
}

func constant(con Con) ref { return ^ref(con) }

// widen makes room for a transition that puts that many new thunks in one cell.
func (h *heap) widen(width int) {
	h.burst = max(h.burst, ref(2*offSlots*(width+2)))
}

func (h *heap) allocate(tag, info int32, refs int) ref {
	cell := h.top
	h.top += offFields + ref(refs)
	h.words[cell], h.words[cell+offInfo] = tag|int32(refs)<<tagBits, info
	return cell
}

// capture allocates a thunk or a closure.
func (h *heap) capture(tag int32, n *node, env ref) ref {
	cell := h.allocate(tag, n.id, 1)
	h.words[cell+offEnv] = env
	return cell
}

// overwrite turns a thunk into another kind of cell.
func (h *heap) overwrite(thunk ref, tag, info int32, content ref) {
	h.words[thunk], h.words[thunk+offInfo], h.words[thunk+offEnv] = tag|1<<tagBits, info, content
}

func (h *heap) tag(cell ref) int32 {
	if cell < 0 {
		return tagCon
	}
	return h.words[cell] & tagMask
}

func (h *heap) refs(cell ref) []ref {
	return h.words[cell+offFields:][:h.words[cell]>>tagBits]
}

// open returns the constructor and the fields of a constructed value.
func (h *heap) open(value ref) (Con, []ref) {
	if value < 0 {
		return Con(^value), nil
	}
	return Con(h.words[value+offInfo]), h.refs(value)
}

func (h *heap) cramped() bool { return int(h.top+h.burst) >= len(h.words) }

// reserve makes room for one transition, keeping the cell at live if there is
// one. It reports whether the run is still within its memory.
func (m *Machine) reserve(live *ref) bool {
	if !m.cramped() {
		return true
	}
	pause.Point()
	m.collect(live)
	// Keeping the heap mostly empty spreads the cost of a collection over many steps.
	used := int(m.top + m.burst)
	if size := max(minWords, min(4*(used+len(m.roots)+len(m.stack)), m.Memory), used+1); size > len(m.words)*5/4 || m.cramped() {
		m.spare = nil
		m.words = append(make([]ref, 0, size), m.words[:min(int(m.top), len(m.words))]...)[:size]
	}
	return used < m.Memory*3/4
}

// collect is Cheney's algorithm. It also drops the indirections of evaluated thunks.
func (m *Machine) collect(live *ref) {
	if len(m.spare) != len(m.words) {
		m.spare = make([]ref, len(m.words))
	}
	m.words, m.spare, m.top = m.spare, m.words, 1
	if live != nil {
		*live = m.move(*live)
	}
	m.moveAll(m.globals)
	m.moveAll(m.roots)
	for i := range m.stack {
		m.stack[i].ref = m.move(m.stack[i].ref)
	}
	for cell := ref(1); cell < m.top; {
		refs := m.refs(cell)
		if m.tag(cell) != tagNumber {
			m.moveAll(refs)
		}
		cell += offFields + ref(len(refs))
	}
	if m.tracing() {
		m.tracer.forward(m.spare)
	}
}

func (h *heap) moveAll(refs []ref) {
	for i, r := range refs {
		refs[i] = h.move(r)
	}
}

func (h *heap) move(cell ref) ref {
	old := h.spare
	if cell > 0 && old[cell]&tagMask == tagValue {
		cell = old[cell+offEnv]
	}
	if cell <= 0 {
		return cell
	}
	if old[cell]&tagMask != tagMoved {
		size := offFields + old[cell]>>tagBits
		copy(h.words[h.top:], old[cell:cell+size])
		old[cell], old[cell+offInfo] = tagMoved, h.top
		h.top += size
	}
	return old[cell+offInfo]
}
