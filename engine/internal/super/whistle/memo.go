package whistle

// A memo remembers one bit for each pair of hashes. It is the innermost loop of
// the engine, where a map costs several times as much. Should two pairs collide,
// the whistle blows early or late, which never changes a residual's meaning.
type memo struct {
	slots []uint64 // the key with its lowest bit set to the answer, or 0
	count int
}

const (
	firstSlots = 1 << 7
	maxSlots   = 1 << 21
)

func pairKey(tag, a, b uint64) uint64 {
	key := (a*0x9e3779b97f4a7c15 + b + tag) * 0xbf58476d1ce4e5b9
	return (key^key>>32)&^1 | 1<<63
}

func (m *memo) slot(key uint64) *uint64 {
	mask := uint64(len(m.slots) - 1)
	i := key >> 1 & mask
	for m.slots[i] != 0 && m.slots[i]&^1 != key {
		i = (i + 1) & mask
	}
	return &m.slots[i]
}

func (m *memo) get(key uint64) (answer, known bool) {
	if m.count == 0 {
		return false, false
	}
	entry := *m.slot(key)
	return entry&1 != 0, entry != 0
}

func (m *memo) put(key uint64, answer bool) {
	if 2*m.count >= len(m.slots) {
		m.grow()
	}
	slot := m.slot(key)
	if *slot = key; answer {
		*slot |= 1
	}
	m.count++
}

func (m *memo) grow() {
	if len(m.slots) == maxSlots {
		clear(m.slots)
		m.count = 0
		return
	}
	old := m.slots
	m.slots = make([]uint64, max(firstSlots, 4*len(old)))
	for _, entry := range old {
		if entry != 0 {
			*m.slot(entry &^ 1) = entry
		}
	}
}
