package relink

// Go's wasm makes its calls on the host's stack, which in a browser's worker
// holds only a few thousand frames. But it keeps every frame's state in its own
// memory too, so that it can switch goroutines: a function returns 1, all its
// callers return at once, and the runtime's loop (wasm_pc_f_loop) resumes at the
// address just below Go's stack pointer, on an empty host stack.
//
// A function can do that at its entry and name itself as the place to resume.
// Ours do so whenever the stack pointer has moved far from where it last
// happened, which bounds the host's stack whatever the depth of the recursion.

import "slices"

const (
	// From Go's cmd/link/internal/wasm and cmd/internal/obj/wasm.
	stackPointer  = 0      // the global
	resumePoint   = 0      // a function's parameter; an address is function<<16 | resume point
	firstFunction = 0x1000 // the number, in addresses, of the first function with a body

	// reach is how far, in bytes, the stack pointer may move between unwindings.
	reach = 8 << 10
)

// unwindIfFar is the code that a function starts with.
func unwindIfFar(function int, mark byte) []byte {
	const aligned, noOffset = 3, 0
	return slices.Concat(
		// if |SP - mark| > reach
		[]byte{globalGet, stackPointer, globalGet, mark, i32Sub}, constant(i32Const, reach), []byte{i32Add},
		constant(i32Const, 2*reach), []byte{i32GreaterU, opIf, noResult},
		// mark = SP
		[]byte{globalGet, stackPointer, globalSet, mark},
		// memory[SP - 8] = the address at which this function was entered
		[]byte{globalGet, stackPointer, i32Const, 8, i32Sub},
		constant(i64Const, function<<16), []byte{localGet, resumePoint, i64FromI32U, i64Or, i64Store, aligned, noOffset},
		// return 1
		[]byte{i32Const, 1, opReturn, opEnd},
	)
}

// addGlobal returns the index of a new variable of type i32.
func (m *module) addGlobal() byte {
	const i32, mutable = 0x7f, 1
	globals := m.sections[globalSection]
	count := globals.number()
	m.sections[globalSection] = slices.Concat(appendNumber(nil, count+1), globals, []byte{i32, mutable, i32Const, 0, opEnd})
	return byte(count)
}
