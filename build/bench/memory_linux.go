package main

import (
	"os"
	"syscall"
)

// peakMegabytes returns the largest resident size of a process that has ended.
func peakMegabytes(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}
