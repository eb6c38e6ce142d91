// Package collector tunes the garbage collector for a program that is mostly the engine.
package collector

import "runtime/debug"

// Tune collects rarely while the heap is small, and often before it reaches the
// 256 MB that a run may take. Terms are short-lived, and in wasm every collection is a pause.
func Tune() {
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(200 << 20)
}
