package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"residua/engine"
)

// exitPartial is the command line's code for a result that is right but unfinished.
const exitPartial = 3

// timeProcesses measures the command line from outside: its start on a small
// file, and its memory on the programs that strain it most.
func timeProcesses(cli string) error {
	times, memory := series{}, series{}
	for i := range 101 {
		start := time.Now()
		state, err := transform(cli, "--no-check", "--strategy=hosc-1.5", "engine/examples/gallery/map-map.hll")
		if err != nil {
			return err
		}
		times[strconv.Itoa(i)], memory[strconv.Itoa(i)] = millisSince(start), peakMegabytes(state)
	}
	fmt.Printf("The whole process on a small file: median %.1f ms and %.1f MB\n", times.median(), memory.median())

	files, err := filepath.Glob("build/bench/testdata/*")
	if err != nil {
		return err
	}
	times, memory = series{}, series{}
	for _, file := range files {
		for _, strategy := range engine.Strategies() {
			start := time.Now()
			state, err := transform(cli, "--strategy="+strategy.Name, file)
			if err != nil {
				return err
			}
			key := filepath.Base(file) + " under " + strategy.Name
			times[key], memory[key] = millisSince(start), peakMegabytes(state)
		}
	}
	fmt.Printf("Programs that run away, with the check: %s; %s\n", times.describe("ms"), memory.describe("MB"))
	return nil
}

func transform(cli string, args ...string) (*os.ProcessState, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(cli, append([]string{"transform"}, args...)...)
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != exitPartial {
		return nil, fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return cmd.ProcessState, nil
}
