package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/syntax"
)

// inputFault is an error about the whole of the value for an input.
func inputFault(name, format string, args ...any) Diagnostic {
	return Diagnostic{File: "<" + name + ">", Line: 1, Column: 1, EndLine: 1, EndColumn: 1, Message: fmt.Sprintf(format, args...)}
}

// inputTexts returns the text that is given for each input.
func inputTexts(unit *syntax.Unit, with []Binding) (texts []string, faults []Diagnostic) {
	inputs := unit.Program.Inputs
	texts = make([]string, len(inputs))
	for _, b := range with {
		switch i := slices.IndexFunc(inputs, func(v *term.Term) bool { return v.Sym.String() == b.Name }); {
		case i < 0:
			faults = append(faults, inputFault(b.Name, "the goal has no input %s%s", source.Quote(b.Name), whyInput(unit, b.Name)))
		case texts[i] != "":
			faults = append(faults, inputFault(b.Name, "%s is given twice", source.Quote(b.Name)))
		case strings.TrimSpace(b.Value) != "":
			texts[i] = b.Value
		}
	}
	for i, v := range inputs {
		if name := v.Sym.String(); texts[i] == "" {
			faults = append(faults, inputFault(name, "the input %s needs a value%s", source.Quote(name), whyInput(unit, name)))
		}
	}
	return texts, faults
}

// whyInput ends the message about an input that the user did not expect. A run shows no warnings, so it has the one about that name.
func whyInput(unit *syntax.Unit, name string) string {
	for _, w := range unit.Warnings {
		if strings.HasPrefix(w.Message, source.Quote(name)+" is not defined") {
			return ": " + w.Message
		}
	}
	if unit.Haskell != nil && !strings.Contains(unit.Haskell.Goal, "\n") {
		return "; the goal is " + source.Quote(unit.Haskell.Goal)
	}
	return ""
}

// readInputs returns a program for each text, in HLL, SLL or POT.
func readInputs(unit *syntax.Unit, texts []string, faults *[]Diagnostic) (programs []*term.Program) {
	values := make([]*term.Term, len(texts))
	for i, text := range texts {
		if text == "" {
			continue
		}
		name := unit.Program.Inputs[i].Sym.String()
		err := readInput(unit, text, values, i)
		if input, ok := errors.AsType[*InputError](err); ok {
			for _, d := range input.Diagnostics {
				d.File = strings.Replace(d.File, "<expression>", "<"+name+">", 1)
				*faults = append(*faults, d)
			}
		} else if err != nil {
			*faults = append(*faults, inputFault(name, "%s", err))
		}
	}
	for _, value := range values {
		programs = append(programs, &term.Program{Goal: value, Defs: unit.Program.Defs})
	}
	return programs
}

// readInput sets values[i], if its type fits the goal together with those already set.
func readInput(unit *syntax.Unit, text string, values []*term.Term, i int) error {
	value, err := unit.Expression(text)
	if err != nil {
		return inputError(err)
	}
	var rewriter term.Rewriter
	for _, v := range term.Vars(value) {
		if v.Sym != sample.Undefined.Sym {
			return fmt.Errorf("%s is not defined%s", source.Quote(v.Sym.String()), source.Suggest(v.Sym.String(), slices.Values(unit.Functions())))
		}
		value = rewriter.Substitute(value, []*term.Term{v}, []*term.Term{eval.Undefined()})
	}
	values[i] = value
	p := unit.Program.With(unit.Program.Goal, unit.Program.Defs)
	p.InputTypes, p.GoalType = nil, nil
	for k, v := range p.Inputs {
		if values[k] != nil {
			p.Goal = term.NewApp(rewriter.Lambda([]*term.Term{v}, p.Goal), values[k])
		}
	}
	if types.Check(p) != nil {
		values[i] = nil
		return fmt.Errorf("this does not fit the type of %s, which is %s", source.Quote(p.Inputs[i].Sym.String()), types.Show(unit.Program.InputTypes[i], nil))
	}
	return nil
}
