// Package strategy holds the supercompilers. Each is a [tree.Control] in a file
// of its own, to be read beside its paper: given a leaf, it drives, folds,
// generalises or splits. [Run] builds the tree and keeps the guarantees that
// hold for all of them.
package strategy

import (
	"strconv"
	"strings"

	"residua/engine/internal/tree"
)

// A strategy makes the control for one run, and may set the workshop up for it.
type strategy struct {
	name    string
	control func(w *tree.Workshop) tree.Control
	states  bool // see [residual.Options]
	level   int  // its place in the hierarchy, if above 0
}

// The strategies, cheapest first.
func registry() []strategy {
	return []strategy{
		{name: "hosc-1.5", control: fixed(hosc15)},
		{name: "hosc-1.1", control: fixed(hosc11)},
		{name: "hosc-1.0", control: fixed(hosc10)},
		{name: "omega", control: fixed(omega)},
		{name: "omega-memo-all", control: fixed(omegaMemoAll)},
		{name: "positive", control: positive, states: true},
		{name: "perfect", control: perfect, states: true},
	}
}

func fixed(control tree.Control) func(*tree.Workshop) tree.Control {
	return func(*tree.Workshop) tree.Control { return control }
}

// Names returns the strategies, cheapest first. Levels 0 to 3 stand for the hierarchy.
func Names() []string {
	var names []string
	for _, s := range registry() {
		names = append(names, s.name)
	}
	return names
}

// Canonical resolves an alias, and reports whether there is such a strategy.
func Canonical(name string) (string, bool) {
	s, ok := lookup(name)
	return s.name, ok
}

func lookup(name string) (strategy, bool) {
	switch name {
	case "hosc":
		name = "hosc-1.5"
	case "distill":
		name = "level-2"
	}
	if digits, ok := strings.CutPrefix(name, "level-"); ok {
		_, _ = strconv.Atoi(digits)
	}
	for _, s := range registry() {
		if s.name == name {
			return s, true
		}
	}
	return strategy{}, false
}
