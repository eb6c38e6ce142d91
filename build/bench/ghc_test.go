package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAProgramBecomesAModuleWithoutItsMain(t *testing.T) {
	dir := folderOf(t, map[string]string{"greet.lhs": `Prose.

> {-# LANGUAGE BangPatterns #-}
> module Main
>   (main) where
> import System.Environment
> import Data.Char
> -- benchmark: greet "a \" b" [1,2] -3
> main :: IO ()
> main = do
>   [name] <- getArgs
>
>   putStr name
> mainly = 1
`})
	all, err := benchmarks(dir, "")
	if err != nil {
		t.Fatal(err)
	}
	b := all[0]
	if b.name != "greet" || !slices.Equal(b.arguments, []string{`"a \" b"`, "[1,2]", "-3"}) {
		t.Errorf("got %+v", b)
	}
	mustSay(t, b.source, "#-}\nmodule Input (greet) where\n", "\n  import Data.Char\n", "\n  mainly = 1\n")
	for _, gone := range []string{"Prose", "Main", "System", "IO", "name"} {
		if strings.Contains(b.source, gone) {
			t.Errorf("%q is left in:\n%s", gone, b.source)
		}
	}
}

// The stand-ins keep GHC out of the quick tests: a module is a shell script, and compiling copies it.
func TestTheRaceComparesValuesAndGoesOnAfterAFailure(t *testing.T) {
	tools := folderOf(t, map[string]string{
		"ghc": `#!/bin/sh
			{ echo '#!/bin/sh'; grep '^echo' "$7.hs"; echo 'echo "(\"bytes allocated\", \"2500000\")" > "${3#-t}"'; } > "$7"; chmod +x "$7"`,
		"residua": `#!/bin/sh
			case "$4" in *=right) echo 'echo 42';; *=partial) echo 'echo 42'; exit 3;; *=wrong) echo 'echo 41';; *) echo no >&2; exit 1;; esac`,
	})
	programs := map[string]string{}
	for _, goal := range []string{"partial", "refused", "right", "wrong"} {
		programs[goal+".hs"] = "-- benchmark: " + goal + " 42\necho $6\n"
	}
	race := ghcRace{ghc: filepath.Join(tools, "ghc"), cli: filepath.Join(tools, "residua"), runs: 2, workDir: t.TempDir()}
	var out strings.Builder
	err := race.report(&out, folderOf(t, programs), "", "")
	if err == nil {
		t.Fatal("a wrong residual passes")
	}
	mustSay(t, err.Error(), "input:    42", "residual: 41")
	mustSay(t, out.String(), "| 2.5 | 2.5 |", ", partial |", "`refused` | not transformed", "`wrong` | the values differ", "on 2 of 4 programs")
}
