package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func testCommand(args []string) error {
	parseFlags(flag.NewFlagSet("test", flag.ContinueOnError), args)
	if err := installPackages(); err != nil {
		return err
	}
	log.Print("Go tests")
	if err := run(nil, "go", "test", "-timeout=30m", "./..."); err != nil {
		return err
	}
	log.Print("Go tests under wasm")
	if err := testUnderWasm(); err != nil {
		return err
	}
	log.Print("browser tests")
	if err := e2eCommand(nil); err != nil {
		return err
	}
	log.Print("installation tests")
	return installsCommand(nil)
}

// testUnderWasm runs the engine's tests in Node, but for those of the command
// line, which start processes.
func testUnderWasm() error {
	listed, err := output(wasmTarget, "go", "list", "./engine/...", "./wasm")
	if err != nil {
		return err
	}
	packages := slices.DeleteFunc(strings.Fields(listed), func(name string) bool { return strings.Contains(name, "/cmd/") })
	runner, err := wasmSupport("go_js_wasm_exec")
	if err != nil {
		return err
	}
	// Go's runner refuses an environment of more than a few kilobytes. A
	// downloaded toolchain's copy of it is not executable, hence bash.
	launcher := `env -i "PATH=` + os.Getenv("PATH") + `" bash "` + runner + `"`
	return run(wasmTarget, "go", append([]string{"test", "-short", "-timeout=30m", "-exec", launcher}, packages...)...)
}

func e2eCommand(args []string) error {
	return playwright("e2e", args...)
}

func installsCommand(args []string) error {
	return playwright("installs", args...)
}

func screenshotCommand(args []string) error {
	return playwright("screenshot", args...)
}

// playwright builds the site and runs a project of playwright.config.ts on it.
func playwright(project string, args ...string) error {
	if err := writeSite(distDir); err != nil {
		return err
	}
	browser, err := installBrowser()
	if err != nil {
		return err
	}
	return npx([]string{browserSetting + "=" + browser}, append([]string{"playwright", "test", "--project=" + project}, args...)...)
}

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

// wasmSupport returns the path of a file that the Go toolchain ships for wasm.
func wasmSupport(name string) (string, error) {
	root, err := output(nil, "go", "env", "GOROOT")
	return filepath.Join(root, "lib", "wasm", name), err
}
