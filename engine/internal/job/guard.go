package job

import (
	"fmt"

	"residua/engine/internal/core/pause"
)

// An InternalError is a fault in Residua, not in the request.
type InternalError struct {
	Cause string `json:"cause"`
	Link  string `json:"link,omitempty"` // the fragment of a permalink that reproduces it, if the request fits in one
}

func (e *InternalError) Error() string {
	message := "internal error: " + e.Cause + "\nThis is a fault in Residua, not in your program."
	if e.Link != "" {
		message += " Please report it with this link, which reproduces it:\n" + e.Link
	}
	return message
}

// guard turns a panic into an *InternalError. Every entry point starts with
//
//	defer guard(request, &err)
func guard(request Request, err *error) {
	if cause := recover(); cause != nil {
		link, _ := Link(Permalink{Request: request}) // a request that is too large goes without
		*err = &InternalError{Cause: fmt.Sprint(cause), Link: link}
	}
}

// OnPause has every request call f often as it works, or nothing if f is nil.
func OnPause(f func()) { pause.Hook = f }
