// Bench is the native half of "go run ./build bench", which documents its flags.
// docs/performance.md has the method and the figures.
package main

import (
	"flag"
	"log"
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
	flag.Parse()

	var err error
	if *folder != "" {
		err = timeFolder(*folder, *peer, request)
	} else if err = timeProcesses(*cli); err == nil { // first, since a child's peak memory starts at its parent's
		err = timeGallery(*browser)
	}
	if err != nil {
		log.Fatal("bench: ", err)
	}
}
