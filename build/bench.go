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
	programs := flags.String("programs", "", "time the programs in this `folder`, in place of the gallery or of our Haskell programs")
	flags.String("peer", "", "with -programs: a `table` of a peer's times, a line of FILE, a tab and milliseconds for each")
	flags.String("strategy", "", "with -programs or -ghc: the strategy's `name` (default hosc-1.5, and auto with -ghc)")
	flags.Int("budget", 0, "with -programs or -ghc: the `units` of work; the default if 0")
	ghc := flags.Bool("ghc", false, "compile Haskell programs and their residuals with ghc -O2, and compare them")
	flags.String("nofib", "", "with -ghc: also take nine programs from the checkout of nofib in this `folder`")
	flags.String("only", "", "with -ghc: take only the programs whose names match this `regexp`")
	flags.Int("runs", 5, "with -ghc: report the best of this `number` of runs")
	parseFlags(flags, args)

	const cli, browserReport = ".cache/residua", ".cache/bench-browser.json"
	bench := []string{"run", "./build/bench", "-cli", cli}
	for _, name := range []string{"programs", "peer", "strategy", "budget", "nofib", "only", "runs"} {
		bench = append(bench, "-"+name, flags.Lookup(name).Value.String())
	}
	if *programs != "" && !*ghc {
		return run(nil, "go", bench...)
	}
	if err := run(nil, "go", "build", "-o", cli, "./engine/cmd/residua"); err != nil {
		return err
	}
	if *ghc {
		compiler, err := installGHC()
		if err != nil {
			return err
		}
		return run(nil, "go", append(bench, "-ghc", compiler)...)
	}
	if !*native {
		log.Print("in Chromium")
		if err := benchSuite.run(); err != nil {
			return err
		}
		bench = append(bench, "-browser", browserReport)
	}
	if err := run(nil, "go", bench...); err != nil {
		return err
	}
	return run(nil, "go", "test", "-run=^$", "-bench=KMP", "./engine/internal/super/strategy")
}
