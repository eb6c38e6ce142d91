//go:build js && wasm

// Wasm is package engine for JavaScript. It defines one global function,
//
//	residuaCall(method, params, progress)
//
// which takes its parameters as JSON and returns {"value": ...} or
// {"error": ...} as JSON. A method that finds values on the way to its last
// passes them, as JSON, to the function progress.
package main

import (
	"runtime/debug"
	"syscall/js"

	"residua/wasm/api"
)

func main() {
	// Every collection is a pause: collect rarely while the heap is small, and
	// often before it reaches the 256 MB that a run may take.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(200 << 20)
	js.Global().Set("residuaCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		progress := func(value []byte) { args[2].Invoke(string(value)) }
		return string(api.Call(args[0].String(), []byte(args[1].String()), progress))
	}))
	select {}
}
