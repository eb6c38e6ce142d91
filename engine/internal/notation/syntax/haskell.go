package syntax

import (
	"errors"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell"
)

// Haskell is the fourth notation, which has a reader of its own.
const Haskell Dialect = "haskell"

func readHaskell(in Input) (*Unit, error) {
	u, report := &Unit{Dialect: Haskell}, &source.Report{}
	texts := &shelf{files: in.Files, report: report}
	text := haskell.Input{File: texts.open("", in.Source), GoalOptional: in.GoalOptional, Explain: in.Explain, Exact: in.Exact}
	if strings.TrimSpace(in.Goal) != "" {
		text.Goal = texts.open("<goal>", in.Goal)
	}
	text.Values = map[string]*source.File{}
	for name, value := range in.Values {
		if len(value) <= source.MaxSize {
			text.Values[name] = source.NewFile("<"+name+">", value)
		}
	}
	if report.Failed() {
		return u, report.Err()
	}
	text.Open = func(name string) *source.File {
		raw, present := in.Files[name]
		if !present {
			return nil
		}
		u.Imports = append(u.Imports, name)
		return texts.open(name, raw)
	}
	u.Haskell = haskell.Read(text, report)
	if u.Warnings = report.Warnings(); report.Failed() {
		u.Missing = u.Haskell.Missing
		return u, report.Err()
	}
	u.Program, u.Legend = u.Haskell.Program, u.Haskell.Legend
	return u, nil
}

// detect reads a text in its own notation. What HLL, SLL or POT can read is theirs, as it was before
// there was Haskell. Any other text that is Haskell is read so, and the rest as what it most resembles.
func detect(in Input) (*Unit, error) {
	first, firstErr := readNative(in)
	if firstErr == nil {
		first.detected = &in
		if m := first.module; in.Goal != "" && m.Dialect == HLL && m.Goal == nil && haskell.Resemblance(m.File) > 0 {
			const message = "with this goal the text is HLL, whose numerals and lists are data; it can also be read as Haskell (--dialect haskell)"
			first.Warnings = append(first.Warnings, source.Diagnostic{Span: m.File.Span(0, 0), Message: message, Note: true})
		}
		return first, nil
	}
	if first.module == nil || first.module.Foreign {
		return first, firstErr
	}
	second, secondErr := readHaskell(in)
	switch {
	case second.Haskell == nil:
	case first.Missing != nil && second.Haskell.Missing != nil && haskell.Resemblance(first.module.File) <= 0:
		// POT without its imports, whose functions Haskell would take for inputs.
	case secondErr == nil, len(second.Imports) > len(first.Imports), resemblesHaskell(first, firstErr, second.Haskell.Parsed):
		return second, secondErr
	}
	return first, firstErr
}

func resemblesHaskell(first *Unit, err error, parsed bool) bool {
	score := haskell.Resemblance(first.module.File)
	switch list, _ := errors.AsType[source.Errors](err); {
	case first.parsed && !parsed: // HLL skips much of a signature, and needs a goal
		return first.goal == nil && score > 0
	case first.parsed && first.goal == nil && len(first.module.Defs)+len(first.module.Data) == 0:
		return true // a new program starts in Haskell
	case score != 0 || !parsed || first.Dialect != HLL:
		return score > 0
	default:
		return !first.parsed || first.goal == nil && len(first.module.Data) > 0 || slices.ContainsFunc(list, func(d source.Diagnostic) bool { return haskell.InPrelude(d.Span.Text()) })
	}
}

// haskellEquation is [Unit.Equation] for Haskell.
func (u *Unit) haskellEquation(left, right string) (l, r *term.Program, err error) {
	report := &source.Report{}
	texts := &shelf{report: report}
	files := []*source.File{texts.open("<left>", left), texts.open("<right>", right)}
	if report.Failed() {
		return nil, nil, report.Err()
	}
	sides := u.Haskell.Equation(report, files...)
	if report.Failed() {
		return nil, nil, report.Err()
	}
	u.Program, u.Legend, u.Warnings = u.Haskell.Program, u.Haskell.Legend, append(u.Warnings, report.Warnings()...)
	return sides[0], sides[1], nil
}

// equationAsHaskell reads the program again, as Haskell, for sides that its own notation cannot read.
func (u *Unit) equationAsHaskell(left, right string) (l, r *term.Program) {
	if u.detected == nil {
		return nil, nil
	}
	again, err := readHaskell(*u.detected)
	if err != nil {
		return nil, nil
	}
	if l, r, err = again.haskellEquation(left, right); err == nil {
		*u = *again
	}
	return l, r
}

func (u *Unit) haskellExpression(text string) (*term.Term, error) {
	report := &source.Report{}
	var t *term.Term
	if file := (&shelf{report: report}).open("<expression>", text); file != nil {
		t = u.Haskell.Expression(file, report)
	}
	return t, report.Err()
}

// Arguments reads a Haskell expression for each of the goal's inputs, as a program. A fault in that for x is in the file
// "<x>". It also returns the function that shows the goal's result, if that has an instance of Show.
func (u *Unit) Arguments(texts []string) (values []*term.Program, show *term.Program, err error) {
	report := &source.Report{}
	files, shelf := make([]*source.File, len(texts)), &shelf{report: report}
	for i, text := range texts {
		files[i] = shelf.open("<"+u.Program.Inputs[i].Sym.String()+">", text)
	}
	if !report.Failed() {
		values, show = u.Haskell.Arguments(files, report)
	}
	return values, show, report.Err()
}
