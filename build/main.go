// Build makes, serves, tests and checks the site. Run it from the root of the
// repository, as "go run ./build COMMAND". Each command installs what it needs
// beyond Go and Node.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"
)

var commands = []struct {
	name, summary string
	run           func(args []string) error
}{
	{"serve", "build the site and serve it", serveCommand},
	{"site", "write the site to dist/", siteCommand},
	{"package", "write the npm package's files to dist/ and lib/", packageCommand},
	{"test", "run the Go tests, and those in Node and Chromium; --all adds the next three", testCommand},
	{"soak", "make 500 edits in Chromium, and watch the memory", suiteCommand(soakSuite)},
	{"browsers", "take Firefox and WebKit through the main path", suiteCommand(browsersSuite)},
	{"installs", "test each way of installing, from outside the checkout", suiteCommand(installsSuite)},
	{"e2e", "run test's share in Node and Chromium; for these four, arguments go to Playwright", suiteCommand(pageSuite)},
	{"bench", "time the gallery, a folder of programs against a peer, or residuals under GHC", benchCommand},
	{"conformance", "compare the Haskell library and exported residuals with GHC", conformanceCommand},
	{"types", "generate wasm/js/types.ts from the engine's Go types", typesCommand},
	{"rules", "count how often random programs fire each rule of the supercompiler", rulesCommand},
	{"lint", "run the linters and check that generated code is fresh", lintCommand},
	{"screenshot", "write docs/screenshot.png", suiteCommand(screenshotSuite)},
}

func main() {
	log.SetFlags(0)
	for _, command := range commands {
		if len(os.Args) < 2 || os.Args[1] != command.name {
			continue
		}
		if _, err := os.Stat("build/main.go"); err != nil {
			log.Fatal("build: run this from the root of the repository")
		}
		if err := command.run(os.Args[2:]); err != nil {
			log.Fatal("build: ", err)
		}
		return
	}
	log.Print("usage: go run ./build COMMAND\n\n")
	for _, command := range commands {
		log.Printf("  %-11s %s", command.name, command.summary)
	}
	os.Exit(2)
}

// parseFlags parses the arguments of a command that takes only flags, and
// exits on bad usage.
func parseFlags(flags *flag.FlagSet, args []string) {
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		os.Exit(0)
	}
	if err == nil && flags.NArg() > 0 {
		log.Printf("%s: unexpected argument %q", flags.Name(), flags.Arg(0))
	}
	if err != nil || flags.NArg() > 0 {
		os.Exit(2)
	}
}

// wasmTarget is the environment in which Go's tools work for the browser.
var wasmTarget = []string{"GOOS=js", "GOARCH=wasm"}

// run runs a program with additions to the environment, and shows its output.
func run(env []string, name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(cmd.Args, " "), err)
	}
	return nil
}

// output is like run, but returns what the program prints.
func output(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	return printed(cmd)
}

// filter returns what a program prints for an input.
func filter(input, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Stdin = strings.NewReader(input)
	return printed(cmd)
}

func printed(cmd *exec.Cmd) (string, error) {
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", strings.Join(cmd.Args, " "), err)
	}
	return strings.TrimSpace(string(text)), nil
}
