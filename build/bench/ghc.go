package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"residua/engine"
)

// A ghcRace sets Haskell programs against their residuals, both compiled by GHC.
type ghcRace struct {
	ghc, cli string
	request  engine.Request // for its strategy and budget
	runs     int
	workDir  string // the modules and executables stay here, for reading and profiling
}

// A lap is what a compiled program printed, and what that took.
type lap struct {
	value             string
	millis, megabytes float64
}

type outcome struct {
	input, residual lap
	transformMillis float64
	partial         bool
}

// report prints a table in Markdown. It goes on after a program that fails, and then fails itself.
func (r ghcRace) report(out io.Writer, folder, nofibFolder, only string) error {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	all, err := benchmarks(folder, nofibFolder)
	if err != nil {
		return err
	}
	if all = slices.DeleteFunc(all, func(b benchmark) bool { return !pattern.MatchString(b.name) }); len(all) == 0 {
		return errors.New("there is no Haskell program to compare")
	}
	fmt.Fprintln(out, "| Program | Input, ms | Residual, ms | Times as fast | Input, MB | Residual, MB | Transforming, ms |")
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|--:|--:|")
	speedups := series{}
	var failures []error
	for _, b := range all {
		o, err := r.race(b)
		if err != nil {
			fmt.Fprintf(out, "| `%s` | %s |\n", b.name, firstLine(err.Error()))
			failures = append(failures, fmt.Errorf("%s: %w", b.name, err))
			continue
		}
		speedups[b.name] = o.input.millis / o.residual.millis
		fmt.Fprintf(out, "| `%s` | %.0f | %.0f | %.2f | %.1f | %.1f | %.0f%s |\n", b.name, o.input.millis, o.residual.millis,
			speedups[b.name], o.input.megabytes, o.residual.megabytes, o.transformMillis, map[bool]string{true: ", partial"}[o.partial])
	}
	if len(speedups) > 0 {
		fmt.Fprintf(out, "\n%.2f times as fast in geometric mean, on %d of %d programs. The modules are in %s.\n",
			speedups.geometricMean(), len(speedups), len(all), r.workDir)
	}
	return errors.Join(failures...)
}

func (r ghcRace) race(b benchmark) (o outcome, err error) {
	dir := filepath.Join(r.workDir, b.name)
	input, err := r.compile(dir, "Input", b.source, b.driver("Input", b.goal))
	if err != nil {
		return o, fmt.Errorf("GHC refuses the input\n%w", err)
	}
	start := time.Now()
	exported, state, err := execute(r.cli, "transform", "--dialect=haskell", "--format=haskell", "--goal="+b.goal,
		"--strategy="+cmp.Or(r.request.Strategy, "auto"), fmt.Sprint("--budget=", cmp.Or(r.request.Budget, engine.DefaultBudget)), input+".hs")
	o.transformMillis, o.partial = millisSince(start), state.ExitCode() == exitPartial
	if err != nil && !o.partial {
		return o, fmt.Errorf("not transformed\n%w", err)
	}
	residual, err := r.compile(dir, "Residual", exported, b.driver("Residual", "goal"))
	if err != nil {
		return o, fmt.Errorf("GHC refuses the residual\n%w", err)
	}
	// They take turns, so that a change in the machine's load meets both.
	for range max(r.runs, 1) {
		if err := errors.Join(o.input.improve(input, b.arguments), o.residual.improve(residual, b.arguments)); err != nil {
			return o, fmt.Errorf("a run fails\n%w", err)
		}
		if o.input.value != o.residual.value {
			return o, fmt.Errorf("the values differ\ninput:    %.200s\nresidual: %.200s", o.input.value, o.residual.value)
		}
	}
	return o, nil
}

// compile returns the path of an executable, beside which is the module's source.
func (r ghcRace) compile(dir, module, source, driver string) (string, error) {
	dir = filepath.Join(dir, strings.ToLower(module))
	executable, main := filepath.Join(dir, module), filepath.Join(dir, "Main.hs")
	if err := errors.Join(os.MkdirAll(dir, 0o755), update(executable+".hs", source), update(main, driver)); err != nil {
		return "", err
	}
	_, _, err := execute(r.ghc, "-O2", "-v0", "-w", "-rtsopts", "-i"+dir, "-o", executable, main)
	return executable, err
}

// update leaves a file alone if it has that text, so that GHC does not compile it again.
func update(path, text string) error {
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	return os.WriteFile(path, []byte(text), 0o644)
}

var bytesAllocated = regexp.MustCompile(`"bytes allocated", "(\d+)"`)

// improve runs a compiled program once more, and keeps its least processor time.
func (l *lap) improve(executable string, arguments []string) error {
	statistics := executable + ".stats"
	value, state, err := execute(executable, append([]string{"+RTS", "-M4g", "-t" + statistics, "--machine-readable", "--RTS"}, arguments...)...)
	if err != nil {
		return err
	}
	text, err := os.ReadFile(statistics)
	found := bytesAllocated.FindSubmatch(text)
	if found == nil {
		return errors.Join(err, errors.New("no count of bytes in "+statistics))
	}
	allocated, err := strconv.ParseFloat(string(found[1]), 64)
	const resolution = time.Millisecond
	millis := max(state.UserTime()+state.SystemTime(), resolution).Seconds() * 1000
	*l = lap{value: value, millis: min(millis, cmp.Or(l.millis, millis)), megabytes: allocated / 1e6}
	return err
}

// execute returns what a program prints. It gives up on one that seems not to end.
func execute(program string, args ...string) (string, *os.ProcessState, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%.2000s", cmd, cmp.Or(ctx.Err(), err), stderr.Bytes())
	}
	return string(stdout), cmd.ProcessState, err
}
