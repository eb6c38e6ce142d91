package main

import (
	"errors"
	"flag"
)

func lintCommand(args []string) error {
	parseFlags(flag.NewFlagSet("lint", flag.ContinueOnError), args)
	if err := installPackages(); err != nil {
		return err
	}
	linter, err := installLinter()
	if err != nil {
		return err
	}
	return errors.Join(
		run(nil, "go", "tool", "templ", "generate", "-check", "-path", "web"),
		checkTypes(),
		run(nil, linter, "run", "--allow-parallel-runners", "./..."),
		run(wasmTarget, linter, "run", "--allow-parallel-runners", "./wasm"),
		npx(nil, "biome", "ci", "--error-on-warnings"),
		npx(nil, "tsc"),
		npx(nil, "tsc", "--project", "web/ui/offline"),
	)
}
