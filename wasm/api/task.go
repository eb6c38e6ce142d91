package api

import (
	"runtime"
	"time"

	"residua/engine"
)

// A Task is a [Call] that runs for a slice of time and then waits, so that its host can read its messages.
// One task must have ended before the next starts.
type Task struct {
	orders  chan bool   // whether to go on
	replies chan []byte // nil at the end of a slice
}

// The clock is read at one in so many of the engine's pauses, since in wasm that is a call to JavaScript.
const pausesPerReading = 8

// Start returns a task that waits for its first slice.
func Start(name string, params []byte, progress func([]byte), slice time.Duration) *Task {
	t := &Task{make(chan bool), make(chan []byte)}
	var begun time.Time
	wait := func() {
		if !<-t.orders {
			runtime.Goexit()
		}
		begun = time.Now()
	}
	go func() {
		defer close(t.replies)
		wait()
		pauses := 0
		engine.OnPause(func() {
			if pauses++; pauses%pausesPerReading == 0 && time.Since(begun) >= slice {
				t.replies <- nil
				wait()
			}
		})
		defer engine.OnPause(nil)
		t.replies <- Call(name, params, progress)
	}()
	return t
}

// Continue runs the task for a slice. It returns the reply, or nil if there is more to do.
func (t *Task) Continue() []byte {
	t.orders <- true
	reply := <-t.replies
	if reply != nil {
		<-t.replies // until it has ended
	}
	return reply
}

// Abandon ends a task that has not replied.
func (t *Task) Abandon() {
	t.orders <- false
	<-t.replies
}
