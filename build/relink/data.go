package relink

import (
	"bytes"
	"errors"
)

// shrinkData leaves one data segment in place of many. Go's linker omits each
// run of zeros by starting another segment, and the addresses of some 100,000
// segments cost far more after compression than the zeros would.
func (m *module) shrinkData() error {
	memory, err := m.initialMemory()
	if err != nil {
		return err
	}
	if err := dropLineTables(memory); err != nil {
		return err
	}
	oneSegmentAtZero := []byte{1, 0, i32Const, 0, opEnd}
	m.sections[dataSection] = appendSized(oneSegmentAtZero, memory)
	return nil
}

// initialMemory lays out the data segments at their addresses.
func (m *module) initialMemory() (memory []byte, err error) {
	section := m.sections[dataSection]
	for range section.number() {
		if !bytes.Equal(section.take(2), []byte{0, i32Const}) {
			return nil, errors.New("a data segment is not at a fixed address")
		}
		address := section.number()
		section.take(1) // opEnd
		content := section.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory, nil
}
