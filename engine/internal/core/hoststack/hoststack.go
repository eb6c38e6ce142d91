// Package hoststack keeps deep recursion within a browser's call stack.
//
// Go's WebAssembly makes its calls on the host's stack, which holds some thousands
// of frames, but keeps each goroutine's state in its own memory. A goroutine that
// yields unwinds the host's stack entirely, and takes up only its innermost frame
// again. So a recursion that yields now and then can be as deep as it likes.
package hoststack

import "runtime"

// Relieve is called at every level of a recursion, with a number that changes by one a level.
func Relieve(level int) {
	const levels = 128
	if runtime.GOARCH == "wasm" && level%levels == levels-1 {
		runtime.Gosched()
	}
}
