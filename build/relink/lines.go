package relink

// Go's runtime describes each function in tables (runtime/symtab.go). The garbage
// collector needs some. Those that give files, lines and inlined calls serve only
// tracebacks, and are a tenth of the download. Without them a traceback still
// names its functions, and the command line gives a full one for the same input.
//
// Recover counts inlined calls too, to see that its caller was deferred. It does
// without them as long as Go inlines no function that recovers; see testdata/resume.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"regexp"
)

var le = binary.LittleEndian

// pcHeader is how the tables start: Go 1.20's magic number, and the sizes of an instruction and of a pointer.
var pcHeader = []byte{0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8}

// Offsets of fields, by the runtime's names.
const (
	nfunc, funcnameOffset, pctabOffset, pclnOffset = 8, 32, 56, 64 // of pcHeader
	gofunc                                         = 320           // of moduledata

	nameOff, pcsp, pcfile, npcdata, cuOffset, funcID, nfuncdata, pcdata = 4, 16, 20, 28, 32, 40, 43, 44 // of _func
)

// From internal/abi.
const (
	inlTreeIndex, argLiveIndex    = 2, 3    // among a function's pcdata
	inlTree, argInfo, argLiveInfo = 3, 5, 6 // among its funcdata
	inlinedCallSize               = 16
	noFuncdata                    = 1<<32 - 1
)

// dropLineTables zeroes what only tracebacks read, and packs the pc-value tables that are left.
func dropLineTables(memory []byte) error {
	header := bytes.Index(memory, pcHeader)
	if header < 0 {
		return errors.New("the runtime's tables are not found")
	}
	word := func(address int) int { return int(le.Uint64(memory[address:])) }
	part := func(field int) int { return header + word(header+field) }
	moduledata := bytes.Index(memory, le.AppendUint64(le.AppendUint64(nil, uint64(header)), uint64(part(funcnameOffset))))
	if moduledata < 0 || word(moduledata+gofunc) <= part(pclnOffset) || word(moduledata+gofunc) > len(memory) {
		return errors.New("the runtime's tables are not laid out as expected")
	}

	pctab := memory[part(pctabOffset):part(pclnOffset)]
	tables := packer{old: pctab, packed: []byte{0}, moved: map[uint32]uint32{0: 0}}
	functab := memory[part(pclnOffset):]
	funcnametab, names := memory[part(funcnameOffset):], []byte{0}
	for i := range word(header + nfunc) {
		record := functab[le.Uint32(functab[8*i+4:]):]
		tables.strip(record, memory[word(moduledata+gofunc):])
		name, _, _ := bytes.Cut(funcnametab[le.Uint32(record[nameOff:]):], []byte{0})
		le.PutUint32(record[nameOff:], uint32(len(names)))
		names = append(append(names, typeArguments.ReplaceAll(name, []byte("[...]"))...), 0)
	}
	clear(memory[part(funcnameOffset):part(pclnOffset)]) // the names of functions and files, and pctab
	copy(funcnametab, names)
	copy(pctab, tables.packed)
	return nil
}

// typeArguments is the part of a function's name that the runtime never prints.
var typeArguments = regexp.MustCompile(`\[.{3,}\]`)

// A packer collects the pc-value tables that stay. The offset 0 stands for no table.
type packer struct {
	old, packed []byte
	moved       map[uint32]uint32
}

// strip rewrites one function's record.
func (p *packer) strip(record, allFuncdata []byte) {
	tableCount := int(le.Uint32(record[npcdata:]))
	funcdata := record[pcdata+4*tableCount:][:4*int(record[nfuncdata])]
	p.keep(record[pcsp:])
	clear(record[pcfile:npcdata])  // pcfile and pcln
	clear(record[cuOffset:funcID]) // cuOffset and startLine
	for i := range tableCount {
		field := record[pcdata+4*i:][:4]
		if offset := le.Uint32(field); i == inlTreeIndex && offset != 0 {
			if _, last := p.read(offset); last >= 0 {
				clear(allFuncdata[le.Uint32(funcdata[4*inlTree:]):][:(last+1)*inlinedCallSize])
			}
		}
		if i == inlTreeIndex || i == argLiveIndex {
			clear(field)
		}
		p.keep(field)
	}
	for _, i := range []int{inlTree, argInfo, argLiveInfo} {
		if 4*i < len(funcdata) {
			le.PutUint32(funcdata[4*i:], noFuncdata)
		}
	}
}

// keep packs the table whose offset is in a field, and writes the new offset there.
func (p *packer) keep(field []byte) {
	offset := le.Uint32(field)
	if _, done := p.moved[offset]; !done {
		table, _ := p.read(offset)
		p.moved[offset], p.packed = uint32(len(p.packed)), append(p.packed, table...)
	}
	le.PutUint32(field, p.moved[offset])
}

// read returns a table and its largest value. A table is pairs of a change of value and a
// distance; the value starts at -1, and only the first change may be 0, which else ends it.
func (p *packer) read(offset uint32) (table []byte, largest int) {
	table = p.old[offset:]
	rest, value := reader(table), -1
	for largest = value; len(rest) == len(table) || rest[0] != 0; largest = max(largest, value) {
		zigzag := rest.number()
		value += zigzag>>1 ^ -(zigzag & 1)
		rest.number()
	}
	return table[:len(table)-len(rest)+1], largest
}
