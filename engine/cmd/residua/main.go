// Command residua is the supercompiler on the command line. It only reads files
// and flags, calls package engine, and prints; run "residua --help" for the rest.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"residua/engine"
)

// The exit codes.
const (
	exitDone     = 0
	exitBadInput = 1
	exitBadUsage = 2
	exitPartial  = 3 // for prove: unknown
	exitRefuted  = 4
)

// A call is one run of a command.
type call struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	options
	args []string // what is not a flag, after the command's name

	// paths gives the path on disk for the File of a diagnostic.
	paths map[string]string
}

func main() {
	// Terms are short-lived: collect rarely while the heap is small, and often
	// before it reaches the 256 MB that a run may take.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(200 << 20)
	out := &checkedWriter{Writer: os.Stdout}
	code := (&call{stdin: os.Stdin, stdout: out, stderr: os.Stderr, paths: map[string]string{}}).main(os.Args[1:])
	if out.err != nil {
		fmt.Fprintln(os.Stderr, "residua:", out.err)
		code = exitBadInput
	}
	os.Exit(code)
}

// A checkedWriter remembers a failure, so that a full disk does not pass for success.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(text []byte) (int, error) {
	n, err := w.Writer.Write(text)
	if err != nil {
		w.err = err
	}
	return n, err
}

func (c *call) main(args []string) (code int) {
	if len(args) == 0 {
		c.say("%s", overview())
		return exitBadUsage
	}
	switch args[0] {
	case "--version", "-version", "version":
		c.print("residua %s", version())
		return exitDone
	case "--help", "-help", "-h", "help":
		if len(args) == 1 {
			c.print("%s", overview())
			return exitDone
		}
		args = []string{args[1], "--help"}
	}
	i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == args[0] })
	if i < 0 {
		c.say("residua: there is no command %q\n\n%s", args[0], overview())
		return exitBadUsage
	}
	cmd := commands[i]
	err := c.parse(cmd, args[1:])
	if errors.Is(err, errHelp) {
		c.print("%s", cmd.help())
		return exitDone
	}
	if err == nil {
		code, err = cmd.run(c)
	}
	if err != nil {
		return c.fail(cmd, err)
	}
	return code
}

// An unreadable is the error for a file or a link that gives no text.
type unreadable struct{ error }

// fail reports an error, and returns its exit code.
func (c *call) fail(cmd command, err error) int {
	var (
		input    *engine.InputError
		check    *engine.CheckError
		internal *engine.InternalError
	)
	switch {
	case errors.As(err, &input):
		c.diagnose("", input.Diagnostics)
		return exitBadInput
	case errors.As(err, &check):
		c.say("residua: %v", err)
		return exitRefuted
	case errors.As(err, &internal), errors.As(err, &unreadable{}):
		c.say("residua: %v", err)
		return exitBadInput
	}
	c.say("residua: %v\nusage: %s\nRun \"residua %s --help\" for more.", err, cmd.usage(), cmd.name)
	return exitBadUsage
}

// release is the version of Residua, as in package.json.
const release = "0.1.0"

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return release
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return fmt.Sprintf("%s (%.12s)", release, setting.Value)
		}
	}
	return release
}
