package generate_test

import (
	"slices"
	"testing"

	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/notation/syntax"
)

func TestASeedNamesOneProgram(t *testing.T) {
	for _, mode := range slices.Concat(generate.Modes, generate.HaskellModes) {
		const seeds = 200
		distinct := map[string]bool{}
		for seed := range uint64(seeds) {
			text := mode.Program(seed)
			if distinct[text] = true; text != mode.Program(seed) {
				t.Fatalf("%s gives two programs for the seed %d", mode.Name, seed)
			}
		}
		if len(distinct) < seeds*9/10 {
			t.Errorf("%s gives only %d programs for %d seeds", mode.Name, len(distinct), seeds)
		}
	}
}

func TestProgramsAreWellFormed(t *testing.T) {
	for _, mode := range slices.Concat(generate.Modes, generate.HaskellModes) {
		for seed := range uint64(60) {
			text := mode.Program(seed)
			if _, err := syntax.Read(syntax.Input{Source: text, Dialect: syntax.Dialect(mode.Dialect())}); err != nil {
				t.Fatalf("%s %d: %v\n%s", mode.Name, seed, err, text)
			}
		}
	}
}
