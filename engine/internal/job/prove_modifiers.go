package job

import (
	"errors"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/notation/syntax"
)

// A modifier is a type with which QuickCheck narrows what it generates. In its texts, # is the value within.
type modifier struct{ variable, argument, premise string }

var modifiers = map[string]modifier{
	"Positive":     {"n", "(Positive #)", "# > 0"},
	"Negative":     {"n", "(Negative #)", "# < 0"},
	"NonNegative":  {"n", "(NonNegative #)", "# >= 0"},
	"NonZero":      {"n", "(NonZero #)", "# /= 0"},
	"NonEmptyList": {"xs", "(NonEmpty #)", "not (null #)"},
	"OrderedList":  {"xs", "(Ordered #)", "let { ordered (a : b : r) = a <= b && ordered (b : r); ordered _ = True } in ordered #"},
	"Fun":          {"f", "(Fun () #)", ""},
}

func modifierOf(unit *syntax.Unit, name term.Symbol) (m modifier, found bool) {
	if unit.Legend != nil && unit.Legend.Data[name] != nil && unit.Legend.Data[name].Module == "Test.QuickCheck" {
		m, found = modifiers[name.String()]
	}
	return m, found
}

// withoutModifiers returns a goal that calls the law with the values within its modifiers, under
// their premises, and the same as a function of those values. Without modifiers both are its name.
func withoutModifiers(unit *syntax.Unit, law string) (goal, function string) {
	p := unit.Program
	if !slices.ContainsFunc(p.InputTypes, func(t *term.Type) bool { _, found := modifierOf(unit, t.Name); return found }) {
		return law, law
	}
	taken := unit.Functions()
	for _, name := range unit.Haskell.Summary().Library {
		taken = append(taken, name.Name)
	}
	var variables, premises []string
	goal = law
	for i, input := range p.Inputs {
		m, found := modifierOf(unit, p.InputTypes[i].Name)
		if !found {
			m = modifier{input.Sym.String(), "#", ""}
		}
		for slices.Contains(taken, m.variable) {
			m.variable += "'"
		}
		taken, variables = append(taken, m.variable), append(variables, m.variable)
		if goal += " " + strings.ReplaceAll(m.argument, "#", m.variable); m.premise != "" {
			premises = append(premises, strings.ReplaceAll(m.premise, "#", m.variable))
		}
	}
	for _, premise := range slices.Backward(premises) {
		goal = "if (" + premise + ") then " + goal + " else True"
	}
	// The inputs of a goal come in the order in which it mentions them.
	goal = "(\\" + strings.Repeat("_ ", len(variables)) + "-> " + goal + ") " + strings.Join(variables, " ")
	return goal, "\\" + strings.Join(variables, " ") + " -> " + goal
}

// innerModifier returns an error if a modifier is left within an input, since tests would not respect it.
func innerModifier(unit *syntax.Unit) error {
	for _, data := range unit.Program.Data {
		if m, _ := modifierOf(unit, data.Name); m.premise != "" && proof.InputsHold(unit.Program, data.Name) {
			return errors.New(source.Quote(data.Name.String()) + " is understood only as the whole type of a parameter; state a premise with ==> instead")
		}
	}
	return nil
}
