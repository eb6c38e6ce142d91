// Package marked runs the readers' tests that are source files.
//
// A file holds programs, each after a line "== title". In a program, "‸" marks
// the place of a diagnostic, and its line ends with a part of the message: after
// "!!" for an error, and after "??" for a warning. The marks are removed before
// the program is read. Warnings are compared only if there is no error.
//
//	f list = P (‸lsit) (‸apend list);  !! did you mean `list`?  !! did you mean `append`?
package marked

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"residua/engine/internal/core/source"
)

// A Case is one program of a file, and what must be said of it.
type Case struct {
	Title, Source string
	fails         bool
	offsets       []int
	messages      []string
}

var expectation = regexp.MustCompile(`  (!!|\?\?) `)

// Cases reads a file of marked programs.
func Cases(t testing.TB, path string) (cases []Case) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, chunk := range strings.Split("\n"+source.Decode(string(content)), "\n== ")[1:] {
		title, text, _ := strings.Cut(chunk, "\n")
		c := Case{Title: title, fails: strings.Contains(text, "  !! ")}
		for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
			parts := expectation.Split(line, -1)
			pieces := strings.Split(parts[0], "‸")
			if len(pieces) != len(parts) {
				t.Fatalf("%s: the places and the messages do not pair up in: %s", path, line)
			}
			for _, before := range pieces[:len(pieces)-1] {
				c.Source += before
				c.offsets = append(c.offsets, len(c.Source))
			}
			c.Source += pieces[len(pieces)-1] + "\n"
			c.messages = append(c.messages, parts[1:]...)
		}
		cases = append(cases, c)
	}
	return cases
}

// Run holds what read reports of each program in the file against its marks.
func Run(t *testing.T, path string, read func(text string) (errors, warnings []source.Diagnostic)) {
	t.Helper()
	for _, c := range Cases(t, path) {
		t.Run(c.Title, func(t *testing.T) {
			got, warnings := read(c.Source)
			failed := len(got) > 0
			if !failed {
				got = warnings
			}
			if failed != c.fails || len(got) != len(c.messages) {
				t.Fatalf("failed: %t, with:\n%v", failed, source.Errors(got))
			}
			for i, d := range got {
				if at := c.offsets[i]; int(d.Span.Start) != at || !strings.Contains(d.Message, c.messages[i]) {
					t.Errorf("got %v\nwant %v", d, source.Diagnostic{Span: d.Span.File.Span(at, at), Message: c.messages[i]})
				}
			}
		})
	}
}
