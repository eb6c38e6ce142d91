package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"residua/engine"
)

// print writes a line of the result. A failure to write is noticed once, by main.
func (c *call) print(format string, args ...any) { _, _ = fmt.Fprintf(c.stdout, format+"\n", args...) }

// say writes a line about the result.
func (c *call) say(format string, args ...any) { _, _ = fmt.Fprintf(c.stderr, format+"\n", args...) }

func (c *call) printText(text string) { c.print("%s", strings.TrimSuffix(text, "\n")) }

func (c *call) printJSON(value any) {
	encoder := json.NewEncoder(c.stdout)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(value) // the engine's results always encode
}

func (c *call) warn(warnings []engine.Diagnostic) { c.diagnose("warning: ", warnings) }

func (c *call) diagnose(prefix string, diagnostics []engine.Diagnostic) {
	for _, d := range diagnostics {
		if d.Note {
			c.say("note: %s", d.Message)
			continue
		}
		c.say("%s:%d:%d: %s%s", cmp.Or(c.paths[d.File], d.File), d.Line, d.Column, prefix, d.Message)
		if d.Excerpt != "" {
			c.say("    %s", strings.ReplaceAll(d.Excerpt, "\n", "\n    "))
		}
	}
}

func (c *call) note(notes []string) {
	for _, note := range notes {
		c.say("note: %s", note)
	}
}

func (c *call) tell(e *engine.Explanation) {
	for _, finding := range e.Findings {
		c.say("%s: %s", strings.ToLower(finding.Topic), finding.Text)
	}
	for _, f := range e.Functions {
		if f.Equation != "" {
			c.say("equation: %s (checked)", strings.TrimSuffix(f.Equation+", given "+f.Given, ", given "))
		}
	}
}

// unreached names branches by their places in the residual.
func unreached(branches []engine.Branch) string {
	const most = 12
	var names []string
	for _, b := range branches[:min(len(branches), most)] {
		place := "a branch"
		if b.Line > 0 {
			place = fmt.Sprintf("%d:%d", b.Line, b.Column)
		}
		names = append(names, place+" in "+cmp.Or(b.Function, "the goal"))
	}
	if len(branches) > most {
		names = append(names, fmt.Sprintf("and %d more, which --format json lists", len(branches)-most))
	}
	return strings.Join(names, ", ")
}
