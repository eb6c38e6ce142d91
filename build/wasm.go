package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
)

// coldPackages take little of a transformation's time. They are compiled without
// inlining, whose copies and tables compress badly.
var coldPackages = []string{
	"compress/...", "encoding/...", "fmt", "internal/strconv", "os", "reflect", "strconv", "syscall/...", "time",
	"residua/wasm", "residua/engine",
	"residua/engine/internal/explain", "residua/engine/internal/lower", "residua/engine/internal/parse",
	"residua/engine/internal/proof", "residua/engine/internal/source", "residua/engine/internal/syntax",
}

func (s *site) addEngine() error {
	// The file stays, so that Go need not link it again while nothing changes.
	const path = ".cache/engine.wasm"
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}
	for _, pattern := range coldPackages {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if err := run(wasmTarget, "go", append(args, "./wasm")...); err != nil {
		return err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if module, err = joinDataSegments(module); err != nil {
		return err
	}
	s.addAsset("engine.wasm", module)
	return nil
}

// From the binary format of the WebAssembly specification.
const (
	headerSize  = 8
	dataSection = 11
	i32Const    = 0x41
	endOfExpr   = 0x0b
)

// joinDataSegments gives a module one data segment in place of many. Go's linker
// leaves out each run of zeros by starting another segment, and the addresses of
// some 70,000 segments cost far more after compression than the zeros would.
func joinDataSegments(module []byte) ([]byte, error) {
	joined := bytes.Clone(module[:headerSize])
	for rest := wasmReader(module[headerSize:]); len(rest) > 0; {
		id := rest.take(1)[0]
		section := rest.take(rest.number())
		if id == dataSection {
			memory, err := initialMemory(section)
			if err != nil {
				return nil, err
			}
			oneSegmentAtZero := []byte{1, 0, i32Const, 0, endOfExpr}
			section = appendSized(oneSegmentAtZero, memory)
		}
		joined = appendSized(append(joined, id), section)
	}
	return joined, nil
}

// initialMemory returns memory as a data section leaves it.
func initialMemory(section wasmReader) ([]byte, error) {
	var memory []byte
	for range section.number() {
		if !bytes.Equal(section.take(2), []byte{0, i32Const}) {
			return nil, errors.New("the wasm has a data segment that is not at a fixed address")
		}
		address := section.number()
		section.take(1) // endOfExpr
		content := section.take(section.number())
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory, nil
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}

// A wasmReader is what is left to read of a module that the linker has just written.
type wasmReader []byte

func (r *wasmReader) take(n int) []byte {
	taken := (*r)[:n]
	*r = (*r)[n:]
	return taken
}

// number reads a LEB128 that is not negative.
func (r *wasmReader) number() int {
	value, size := binary.Uvarint(*r)
	r.take(size)
	return int(value)
}
