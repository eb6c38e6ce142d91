// Package examples is the gallery: small programs, grouped by the idea that they show.
//
// An example is two files in gallery/. One is the program, which the command
// line reads as it stands. The other, NAME.md, is a header of "key: value"
// lines, a blank line, and an account of what to notice. The header's claims
// say in a testable form what the account says in words, and this package's
// tests hold them against the engine; claims_test.go lists the forms of a claim.
package examples

import (
	"embed"
	"fmt"
	"path"
	"strings"

	"residua/engine"
)

// A Group is the examples of one idea, the simplest first.
type Group struct {
	Title    string
	Summary  string
	Examples []Example
}

// An Example is a program and what to notice about it. In its prose, code stands between backquotes.
type Example struct {
	Name    string // as in the address examples/NAME/
	File    string // the program's file name, whose extension is its notation
	Title   string
	Summary string   // one sentence
	Account []string // paragraphs
	Paper   string   // where the program was published, if it was

	Request     engine.Request    // the source, and the strategy that shows the point
	Contrast    string            // another strategy to set beside that one, if any
	Beside      bool              // the playground opens with both residuals
	Inputs      map[string]string // a value for each of the goal's inputs, for a run
	Left, Right string            // an equation to settle, if any

	claims []string
}

// Dialect returns the notation that the example's file is in.
func (e Example) Dialect() string {
	if path.Ext(e.File) == ".hs" {
		return "haskell"
	}
	return strings.TrimPrefix(path.Ext(e.File), ".")
}

// RunOptions returns the example's inputs for [engine.Run], in the order of the names.
func (e Example) RunOptions(names []string) (options engine.RunOptions) {
	for _, name := range names {
		options.With = append(options.With, engine.Binding{Name: name, Value: e.Inputs[name]})
	}
	return options
}

//go:embed gallery
var gallery embed.FS

// Groups returns the gallery in reading order.
func Groups() []Group {
	groups := make([]Group, len(contents))
	for i, entry := range contents {
		groups[i] = Group{Title: entry.title, Summary: entry.summary}
		for file := range strings.FieldsSeq(entry.files) {
			example, err := load(file)
			if err != nil {
				panic(err) // the files are embedded, so the tests have read these very ones
			}
			groups[i].Examples = append(groups[i].Examples, example)
		}
	}
	return groups
}

// All returns the examples of every group.
func All() []Example {
	var all []Example
	for _, group := range Groups() {
		all = append(all, group.Examples...)
	}
	return all
}

func load(file string) (Example, error) {
	e := Example{Name: strings.TrimSuffix(file, path.Ext(file)), File: file}
	source, err := readText(file)
	if err != nil {
		return e, err
	}
	e.Request = engine.Request{Source: source, Strategy: "auto"}
	notes, err := readText(e.Name + ".md")
	if err != nil {
		return e, err
	}
	blocks := strings.Split(strings.TrimSpace(notes), "\n\n")
	for line := range strings.SplitSeq(blocks[0], "\n") {
		if !e.set(line) {
			return e, fmt.Errorf("%s.md: cannot read the header line %q", e.Name, line)
		}
	}
	for _, paragraph := range blocks[1:] {
		e.Account = append(e.Account, strings.ReplaceAll(paragraph, "\n", " "))
	}
	return e, nil
}

// readText undoes what a checkout on Windows may have done to the ends of lines.
func readText(name string) (string, error) {
	text, err := gallery.ReadFile("gallery/" + name)
	return strings.ReplaceAll(string(text), "\r\n", "\n"), err
}

// set takes in one line of the header, and reports whether it could.
func (e *Example) set(line string) bool {
	key, value, ok := strings.Cut(line, ": ")
	switch key {
	case "title":
		e.Title = value
	case "summary":
		e.Summary = value
	case "paper":
		e.Paper = value
	case "strategy":
		e.Request.Strategy = value
	case "contrast", "beside":
		e.Contrast, e.Beside = value, key == "beside"
	case "claim":
		e.claims = append(e.claims, value)
	case "equation":
		e.Left, e.Right, ok = strings.Cut(value, " = ")
	case "input":
		if e.Inputs == nil {
			e.Inputs = map[string]string{}
		}
		var name string
		name, value, ok = strings.Cut(value, " = ")
		e.Inputs[name] = value
	default:
		return false
	}
	return ok
}
