// Package strategy holds the supercompilers. Each is a [tree.Control] in a file
// of its own, to be read beside its paper: given a leaf, it drives, folds,
// generalises or splits. [Run] builds the tree and keeps the guarantees that
// hold for all of them.
package strategy

import (
	"strconv"
	"strings"
	"sync"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/residual"
	"residua/engine/internal/super/tree"
)

// A strategy builds a tree, and says how to read its residual.
type strategy struct {
	name    string
	build   func(w *tree.Workshop, goal *term.Term) *tree.Builder // nil in the hierarchy, above level 0
	reading residual.Options
	level   int // its place in the hierarchy, if above 0
}

// The strategies, cheapest first.
var registry = sync.OnceValue(func() []strategy {
	return []strategy{
		level(0),
		{name: "residua", build: residua, reading: residual.Options{ByNeed: true}},
		{name: "hosc-1.5", build: by(hosc15)},
		{name: "hosc-1.1", build: by(hosc11)},
		{name: "hosc-1.0", build: by(hosc10)},
		{name: "omega", build: by(omega)},
		{name: "omega-memo-all", build: by(omegaMemoAll)},
		{name: "positive", build: positive, reading: residual.Options{States: true}},
		{name: "perfect", build: perfect, reading: residual.Options{States: true}},
		level(1), level(2), level(3),
	}
})

func by(control tree.Control) func(*tree.Workshop, *term.Term) *tree.Builder {
	return func(w *tree.Workshop, goal *term.Term) *tree.Builder { return tree.Build(w, goal, control) }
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
	for _, s := range registry() {
		if s.name == name {
			return s, true
		}
	}
	if digits, ok := strings.CutPrefix(name, "level-"); ok {
		if k, err := strconv.Atoi(digits); err == nil && k >= 0 && digits == strconv.Itoa(k) {
			return level(k), true
		}
	}
	return strategy{}, false
}
