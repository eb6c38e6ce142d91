package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxReported bounds the errors, and the warnings, that one reading reports.
const maxReported = 20

// A Diagnostic is an error or a warning about a place.
type Diagnostic struct {
	Span    Span
	Message string
	Note    bool // a warning that only says how the text was read
}

func (d Diagnostic) String() string {
	line, column := d.Span.File.Position(d.Span.Start)
	return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d: %s", d.Span.File.Name, line, column, d.Message), ":")
}

// Errors is the error for text that is not a program.
type Errors []Diagnostic

func (e Errors) Error() string {
	lines := make([]string, len(e))
	for i, d := range e {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// A Report collects diagnostics. The zero value is ready to use.
type Report struct {
	errors, warnings []Diagnostic
}

// Errorf records an error.
func (r *Report) Errorf(at Span, format string, args ...any) {
	r.errors = record(r.errors, Diagnostic{Span: at}, format, args)
}

// Warnf records a warning.
func (r *Report) Warnf(at Span, format string, args ...any) {
	r.warnings = record(r.warnings, Diagnostic{Span: at}, format, args)
}

// Notef records, among the warnings, a choice that was made for a text with nothing wrong in it.
func (r *Report) Notef(at Span, format string, args ...any) {
	r.warnings = record(r.warnings, Diagnostic{Span: at, Note: true}, format, args)
}

func record(list []Diagnostic, next Diagnostic, format string, args []any) []Diagnostic {
	if len(list) == maxReported || slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Span == next.Span }) {
		return list
	}
	next.Message = fmt.Sprintf(format, args...)
	return append(list, next)
}

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return len(r.errors) > 0 }

// Full reports whether further errors would be dropped.
func (r *Report) Full() bool { return len(r.errors) == maxReported }

// Noisy reports whether further warnings would be dropped.
func (r *Report) Noisy() bool { return len(r.warnings) == maxReported }

// Err returns the [Errors] in reading order, or nil.
func (r *Report) Err() error {
	if !r.Failed() {
		return nil
	}
	return Errors(inReadingOrder(r.errors))
}

// Warnings returns the warnings in reading order.
func (r *Report) Warnings() []Diagnostic { return inReadingOrder(r.warnings) }

func inReadingOrder(list []Diagnostic) []Diagnostic {
	return slices.SortedStableFunc(slices.Values(list), func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.File.Name, b.Span.File.Name), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}

// Quote sets a piece of the user's text off in a message, and shortens it if it is long.
func Quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return "`" + strings.Map(harmless, text) + "`"
}

// Count returns "no fields", "1 field", "2 fields" and so on.
func Count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
