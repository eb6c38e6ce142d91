// Package relink fits a module that Go's linker has written to the browser. It
// makes the module smaller to download (data.go, lines.go, returns.go) and faster
// (jumps.go), and lets it recurse as deeply as it could natively (stack.go).
// None of that changes what the module computes.
//
// It reads only as much of the binary format of the WebAssembly specification
// as Go's linker uses, and trusts its input to be well formed.
package relink

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
)

// Module returns the fitted module, without its table of names. The input must
// have one, so it cannot have been linked with -s. Recursion is unbounded if it
// passes through a function whose name starts with one of the prefixes.
func Module(linked []byte, prefixes ...string) ([]byte, error) {
	m := parse(linked)
	if err := errors.Join(m.rewriteCode(prefixes), m.shrinkData()); err != nil {
		return nil, err
	}
	return m.encode(), nil
}

func (m *module) rewriteCode(prefixes []string) error {
	bodies := m.sections[codeSection]
	count := bodies.number()
	first, names := m.functionNames()
	if len(names) != count {
		return errors.New("the module does not name its functions")
	}
	deferreturn := first + slices.Index(names, "runtime.deferreturn")
	mark := m.addGlobal()
	section := appendNumber(nil, count)
	for i, name := range names {
		body := bodies.sized()
		locals := body.locals()
		code := decode(body)
		if dispatch(code) >= 0 {
			code = straighten(code, slices.ContainsFunc(code, func(i *instruction) bool { return i.op == call && i.number() == deferreturn }))
			if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
				code = append(decode(unwindIfFar(firstFunction+i, mark)), code...)
			}
			locals, code = splitReturnAddresses(firstFunction+i, locals, code)
		}
		section = appendSized(section, appendCode(locals, code))
	}
	m.sections[codeSection] = section
	return nil
}

const (
	header = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	globalSection = 6
	codeSection   = 10
	dataSection   = 11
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

// functionNames returns the names of the functions that have bodies, in order, and the first one's index.
func (m *module) functionNames() (first int, names []string) {
	if m.names == nil {
		return 0, nil
	}
	section := m.names[1:] // Go writes one subsection, that of the functions
	table := section.sized()
	for i := range table.number() {
		first = table.number() - i
		names = append(names, string(table.sized()))
	}
	return first, names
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

// locals reads the declarations with which a function's body starts.
func (r *reader) locals() reader {
	start := *r
	for range r.number() {
		r.number() // how many
		r.take(1)  // of which type
	}
	return slices.Clip(start[:len(start)-len(*r)])
}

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
