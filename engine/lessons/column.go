package lessons

import "residua/engine/internal/notation/syntax"

// columnWidth is how many characters fit when three programs stand side by side.
const columnWidth = 40

// Narrow prints a residual again with shorter lines.
func Narrow(residual string) (string, error) {
	unit, err := syntax.Read(syntax.Input{Source: residual})
	if err != nil {
		return "", err
	}
	style := unit.Style()
	style.Width = columnWidth
	text, _ := syntax.Print(unit.Program, style)
	return text, nil
}
