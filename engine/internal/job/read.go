package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/syntax"
)

// read reads and types the request's program. Beside an *InputError the unit
// still tells the notation and the imports.
func read(request Request) (*syntax.Unit, error) { return readProgram(request, syntax.Input{}) }

// readDefinitions is read for a proof, for which the program need not have a goal.
func readDefinitions(request Request) (*syntax.Unit, error) {
	return readProgram(request, syntax.Input{GoalOptional: true, Exact: true})
}

func readProgram(request Request, in syntax.Input) (*syntax.Unit, error) {
	in.Source, in.Dialect, in.Goal, in.Files = request.Source, syntax.Dialect(request.Dialect), request.Goal, request.Files
	if !slices.Contains([]syntax.Dialect{"", syntax.Haskell, syntax.HLL, syntax.SLL, syntax.POT}, in.Dialect) {
		return nil, fmt.Errorf("unknown dialect %q: the dialects are haskell, hll, sll and pot", request.Dialect)
	}
	unit, err := syntax.Read(in)
	return unit, inputError(err)
}

// Imports returns the names of the files that a text imports directly, such as
// "Nat.pot" or "Tree.hs". A request needs those that exist in its Files, and all that they import in turn.
func Imports(text string) []string { return syntax.Imports(text) }

// inputError turns the errors of package syntax into an *InputError, and leaves others alone.
func inputError(err error) error {
	if list, ok := errors.AsType[source.Errors](err); ok {
		return &InputError{diagnostics(list)}
	}
	return err
}

// finalFlag returns the flag with which a message ends, as in "… give a goal separately (--goal)".
func finalFlag(message string) string {
	start := strings.LastIndex(message, " (--")
	if start < 0 || !strings.HasSuffix(message, ")") {
		return ""
	}
	return message[start+len(" (") : len(message)-len(")")]
}

func diagnostics(list []source.Diagnostic) []Diagnostic {
	result := make([]Diagnostic, len(list))
	for i, d := range list {
		file := d.Span.File
		result[i] = Diagnostic{File: file.Name, Message: d.Message, Flag: finalFlag(d.Message), Note: d.Note}
		result[i].Line, result[i].Column = file.Position(d.Span.Start)
		result[i].EndLine, result[i].EndColumn = file.Position(d.Span.End)
		if file.Text != "" {
			result[i].Excerpt = d.Span.Excerpt()
		}
	}
	return result
}
