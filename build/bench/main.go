// Bench is the native half of "go run ./build bench", which documents its flags.
// docs/performance.md has the method and the figures.
package main

import (
	"cmp"
	"flag"
	"log"
	"os"
	"runtime/debug"

	"residua/engine"
)

func main() {
	debug.SetGCPercent(400) // as the command line does
	debug.SetMemoryLimit(200 << 20)
	log.SetFlags(0)
	var request engine.Request
	cli := flag.String("cli", "", "the path of the command line's executable")
	browser := flag.String("browser", "", "the report of the browser's half")
	folder := flag.String("programs", "", "a folder of programs")
	peer := flag.String("peer", "", "a table of a peer's times")
	flag.StringVar(&request.Strategy, "strategy", "", "the strategy for the folder")
	flag.IntVar(&request.Budget, "budget", 0, "the budget for the folder")
	ghc := flag.String("ghc", "", "the path of GHC")
	nofib := flag.String("nofib", "", "a checkout of nofib")
	only := flag.String("only", "", "a pattern for the names of the Haskell programs")
	runs := flag.Int("runs", 1, "how often to run a compiled program")
	flag.Parse()

	var err error
	switch {
	case *ghc != "":
		race := ghcRace{ghc: *ghc, cli: *cli, request: request, runs: *runs, workDir: ".cache/ghc"}
		err = race.report(os.Stdout, *folder, *nofib, *only)
	case *folder != "":
		request.Strategy = cmp.Or(request.Strategy, "hosc-1.5")
		err = timeFolder(os.Stdout, *folder, *peer, request)
	default:
		if err = timeProcesses(*cli); err == nil { // first, since a child's peak memory starts at its parent's
			err = timeGallery(*browser)
		}
	}
	if err != nil {
		log.Fatal("bench: ", err)
	}
}
