package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"residua/engine"
)

var verdictCodes = map[string]int{engine.Unknown: exitPartial, engine.Refuted: exitRefuted}

func (c *call) prove() (int, error) {
	if len(c.args) == 2 && c.args[0] == "-" && c.args[1] == "-" {
		return 0, errors.New("only one of the two programs can come from standard input")
	}
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	if len(c.args) == 1 {
		return c.proveLaws(request)
	}
	proof, err := c.proof(request)
	if err != nil {
		return 0, err
	}
	if c.warn(proof.Warnings); c.format == "json" {
		c.printJSON(proof)
	} else {
		c.print("%s\n%s", proof.Verdict, proof.Message)
		writeProof(c.print, proof, "")
		c.printResiduals(proof)
		c.note(proof.Notes)
	}
	return verdictCodes[proof.Verdict], nil
}

func (c *call) proof(left engine.Request) (*engine.Proof, error) {
	if len(c.args) == 3 {
		return engine.Prove(left, c.args[1], c.args[2])
	}
	right, err := c.load(c.args[1], "<right>")
	if err != nil {
		return nil, err
	}
	return engine.ProveGoals(left, right)
}

// proveLaws prints each verdict as it comes. The exit code is that of the worst.
func (c *call) proveLaws(request engine.Request) (code int, err error) {
	laws, err := engine.ProveLaws(request, func(soFar *engine.Laws) {
		if law := soFar.Laws[len(soFar.Laws)-1]; c.format != "json" {
			c.print("%s: %s\n  %s", law.Name, law.Proof.Verdict, strings.TrimPrefix(law.Statement+"\n  "+law.Proof.Message, "\n  "))
			for _, note := range law.Proof.Notes {
				c.print("  %s", note)
			}
			writeProof(c.print, law.Proof, "  ")
			c.print("")
		}
	})
	if err != nil {
		return 0, err
	}
	if laws.Total == 0 {
		return 0, errors.New("the file has no laws: define some whose names start with prop_, or give the two sides of an equation")
	}
	counts := map[string]int{}
	for _, law := range laws.Laws {
		counts[law.Proof.Verdict]++
		code = max(code, verdictCodes[law.Proof.Verdict])
	}
	if c.warn(laws.Warnings); c.format == "json" {
		c.printJSON(laws)
	} else {
		c.print("%d proved, %d refuted, %d unknown", counts[engine.Proved], counts[engine.Refuted], counts[engine.Unknown])
	}
	return code, nil
}

// sayDerivation goes with the notes, so that the standard output stays a program.
func (c *call) sayDerivation(d *engine.Derivation) {
	if d == nil || c.format == "json" {
		return
	}
	for _, definition := range d.Definitions {
		c.say("new function: %s", definition)
	}
	for _, law := range d.Lemmas {
		c.say("\n%s: %s\n  %s", law.Name, law.Statement, law.Proof.Message)
		writeProof(c.say, law.Proof, "  ")
	}
	if len(d.Lemmas) > 0 {
		c.say("")
	}
}

func writeProof(write func(format string, args ...any), proof *engine.Proof, margin string) {
	if proof.Stuck != "" {
		write("\n%sThe induction is stuck at\n%s  %s", margin, margin, proof.Stuck)
	}
	for i, lemma := range proof.Lemmas {
		if write(""); i > 0 || margin == "" {
			write("%s%s: %s", margin, lemma.Name, lemma.Statement)
		}
		write("%s%s", margin, lemma.Method)
		for _, line := range layOut(lemma.Lines) {
			write("%s  %s", margin, line)
		}
	}
}

// layOut writes the lines of a proof, with the reasons in a column where there is room.
func layOut(lines []engine.Line) []string {
	const widest = 64
	texts, column := make([]string, len(lines)), 0
	for i, line := range lines {
		texts[i] = strings.Repeat("  ", line.Depth) + map[string]string{"term": "  ", "equal": "= "}[line.Kind] + line.Text
		if width := utf8.RuneCountInString(texts[i]); line.Kind == "equal" && width <= widest {
			column = max(column, width)
		}
	}
	for i, line := range lines {
		if line.Reason != "" {
			texts[i] = fmt.Sprintf("%-*s  { %s }", column, texts[i], line.Reason)
		}
	}
	return texts
}

func (c *call) printResiduals(proof *engine.Proof) {
	switch {
	case proof.LeftResidual != "" && (proof.Verdict == engine.Unknown || proof.OfResiduals):
		c.printText("\n-- The left side's residual\n" + proof.LeftResidual + "\n-- The right side's residual\n" + proof.RightResidual)
	case proof.Residual != "":
		c.printText("\n-- The residual, which both sides mean\n" + proof.Residual)
	}
}
