package main

import (
	"flag"
	"log"
)

// benchCommand leaves the native timings to the program in build/bench, whose
// heap and start are free of this one's bundler and Graphviz.
func benchCommand(args []string) error {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	native := flags.Bool("native", false, "leave out the browser")
	programs := flags.String("programs", "", "time the programs in this `folder`, in place of the gallery")
	peer := flags.String("peer", "", "with -programs: a `table` of a peer's times, a line of FILE, a tab and milliseconds for each")
	strategy := flags.String("strategy", "hosc-1.5", "with -programs: the strategy's `name`")
	budget := flags.String("budget", "0", "with -programs: the `units` of work; the default if 0")
	parseFlags(flags, args)
	if *programs != "" {
		return run(nil, "go", "run", "./build/bench", "-programs", *programs, "-peer", *peer, "-strategy", *strategy, "-budget", *budget)
	}
	const cli, browserReport = ".cache/residua", ".cache/bench-browser.json"
	if err := run(nil, "go", "build", "-o", cli, "./engine/cmd/residua"); err != nil {
		return err
	}
	bench := []string{"run", "./build/bench", "-cli", cli}
	if !*native {
		log.Print("in Chromium")
		if err := playwright("bench"); err != nil {
			return err
		}
		bench = append(bench, "-browser", browserReport)
	}
	if err := run(nil, "go", bench...); err != nil {
		return err
	}
	return run(nil, "go", "test", "-run=^$", "-bench=KMP", "./engine/internal/super/strategy")
}
