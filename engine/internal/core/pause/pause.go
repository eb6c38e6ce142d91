// Package pause lets a host that has one thread take its turn during long work.
//
// Nothing can interrupt running wasm, so a page that is sent a newer request could
// only throw its engine away. Instead, every loop that may run long passes a [Point]
// about once in a few hundred microseconds, and the host decides there what happens.
package pause

// Hook is called at every [Point], unless it is nil. It may block, or end its goroutine.
var Hook func()

// Point is a place at which work can wait, or be given up. Nothing that outlives the request may be half done.
func Point() {
	if Hook != nil {
		Hook()
	}
}
