//go:build js && wasm

// Wasm is package engine for JavaScript. It defines one global function,
//
//	residuaCall(method, params, progress)
//
// which takes its parameters as JSON and returns {"value": ...} or
// {"error": ...} as JSON. A method that finds values on the way to its last
// passes them, as JSON, to the function progress.
//
// Given some milliseconds as a fourth argument, it stops after about that long if it is
// not done, and returns a function. Called with true, that goes on and returns in the
// same way. Called with false, it gives the call up. No other call may be made between.
package main

import (
	"runtime/debug"
	"syscall/js"
	"time"

	"residua/wasm/api"
)

func main() {
	// Every collection is a pause: collect rarely while the heap is small, and
	// often before it reaches the 256 MB that a run may take.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(200 << 20)
	var task *api.Task
	var resume js.Func
	advance := func() any {
		if reply := task.Continue(); reply != nil {
			return string(reply)
		}
		return resume
	}
	resume = js.FuncOf(func(_ js.Value, args []js.Value) any {
		if args[0].Bool() {
			return advance()
		}
		task.Abandon()
		return nil
	})
	js.Global().Set("residuaCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		name, params := args[0].String(), []byte(args[1].String())
		progress := func(value []byte) { args[2].Invoke(string(value)) }
		if len(args) < 4 {
			return string(api.Call(name, params, progress))
		}
		task = api.Start(name, params, progress, time.Duration(args[3].Int())*time.Millisecond)
		return advance()
	}))
	select {}
}
