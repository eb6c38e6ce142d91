// Package relink fits a module that Go's linker has written to the browser. It
// makes the module smaller to download (data.go, lines.go) and lets it recurse as
// deeply as it could natively (stack.go). Neither changes what the module computes.
//
// It reads only as much of the binary format of the WebAssembly specification
// as Go's linker uses, and trusts its input to be well formed.
package relink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// Module returns the fitted module, without its table of names. The input must
// have one, so it cannot have been linked with -s. Recursion is unbounded if it
// passes through a function whose name starts with one of the prefixes.
func Module(linked []byte, prefixes ...string) ([]byte, error) {
	m := parse(linked)
	if err := errors.Join(m.unwindDeepCalls(prefixes), m.shrinkData()); err != nil {
		return nil, err
	}
	return m.encode(), nil
}

const (
	header = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	globalSection = 6
	codeSection   = 10
	dataSection   = 11
)

// Instructions.
const (
	opIf        = 0x04
	opEnd       = 0x0b
	opReturn    = 0x0f
	localGet    = 0x20
	globalGet   = 0x23
	globalSet   = 0x24
	i64Store    = 0x37
	i32Const    = 0x41
	i64Const    = 0x42
	i32GreaterU = 0x4b
	i32Add      = 0x6a
	i32Sub      = 0x6b
	i64Or       = 0x84
	i64FromI32U = 0xad
)

type module struct {
	order    []byte // the ids of the sections, but for the custom ones
	sections map[byte]reader
	names    reader // the custom section "name"
}

func parse(linked []byte) *module {
	m := &module{sections: map[byte]reader{}}
	for rest := reader(linked[len(header):]); len(rest) > 0; {
		id, content := rest.take(1)[0], rest.sized()
		if id != customSection {
			m.order, m.sections[id] = append(m.order, id), content
		} else if bytes.Equal(content.sized(), []byte("name")) {
			m.names = content
		}
	}
	return m
}

func (m *module) encode() []byte {
	encoded := []byte(header)
	for _, id := range m.order {
		encoded = appendSized(append(encoded, id), m.sections[id])
	}
	return encoded
}

// A reader is what is left to read.
type reader []byte

func (r *reader) take(n int) reader {
	taken := (*r)[:n:n]
	*r = (*r)[n:]
	return taken
}

// number reads a LEB128 that is not negative.
func (r *reader) number() int {
	value, size := binary.Uvarint(*r)
	r.take(size)
	return int(value)
}

func (r *reader) sized() reader { return r.take(r.number()) }

func appendNumber(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }

func appendSized(to, content []byte) []byte {
	return append(appendNumber(to, len(content)), content...)
}

// constant returns the instruction op for n, which is not negative, as a signed LEB128.
func constant(op byte, n int) []byte {
	const signBit, more = 0x40, 0x80
	code := appendNumber([]byte{op}, n)
	if last := len(code) - 1; code[last]&signBit != 0 {
		code[last] |= more
		code = append(code, 0)
	}
	return code
}
