// Package job takes one request from text to result. It alone joins the wings:
// notation reads the program, super transforms it, and evidence judges the outcome.
// Package engine publishes its types under the same names, so their fields and
// JSON keys are public.
package job

import (
	"fmt"
	"strings"
)

// A Request is a program and everything else that decides its result. Only
// Source is required.
type Request struct {
	Source   string            `json:"source"`
	Strategy string            `json:"strategy,omitempty"` // "auto" if empty
	Dialect  string            `json:"dialect,omitempty"`  // "haskell", "hll", "sll" or "pot"; detected if empty
	Goal     string            `json:"goal,omitempty"`     // replaces the program's own goal
	Budget   int               `json:"budget,omitempty"`   // units of work; the default if 0
	Files    map[string]string `json:"files,omitempty"`    // what imports may read, by file name
	Plain    bool              `json:"plain,omitempty"`    // print the residual as plain HLL
	NoCheck  bool              `json:"noCheck,omitempty"`  // do not test the residual against the input
	Choices  []Choice          `json:"choices,omitempty"`  // where a named strategy is overruled; those that do not fit are dropped
}

// A Diagnostic is an error or a warning about a place in the input.
type Diagnostic struct {
	// File is empty for Request.Source, a key of Request.Files, or the name of
	// another part of the request in angle brackets, such as "<goal>".
	File      string `json:"file,omitempty"`
	Line      int    `json:"line"`   // from 1
	Column    int    `json:"column"` // from 1, in code points
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"` // just past the last code point
	Message   string `json:"message"`
	Excerpt   string `json:"excerpt,omitempty"` // the source line, and under it a line that marks the place
	// Flag is the command line's remedy, such as "--goal" or "--dialect haskell", if
	// Message ends by naming one in parentheses. Another front end offers its own.
	Flag string `json:"flag,omitempty"`
	// Note is set on a warning that only says how the text was read, and asks for no change.
	Note bool `json:"note,omitempty"`
}

// An InputError is the error for a program that cannot be read or typed.
type InputError struct {
	Diagnostics []Diagnostic `json:"diagnostics"`
}

func (e *InputError) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = strings.TrimPrefix(fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, d.Message), ":")
	}
	return strings.Join(lines, "\n")
}
