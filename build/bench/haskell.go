package main

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
)

// A benchmark is a Haskell program, one of its functions, and what to call that with.
type benchmark struct {
	name      string
	source    string // the module Input, which exports only the goal
	goal      string
	arguments []string // read at run time, so that neither compiler knows them
}

// ours are the small programs of Bolingbroke's CHSC, written anew for the ordinary Prelude.
//
//go:embed haskell/*.hs
var ours embed.FS

// nofib holds the goal that takes the place of main, for programs in nofib's folder "imaginary".
var nofib = []struct{ name, signature, definition, arguments string }{
	{"queens", "Int -> Int", "n = nsoln n", "12"},
	{"primes", "Int -> Int", "n = prime n", "4000"},
	{"tak", "Int -> Int -> Int -> Int", "x y z = tak x y z", "35 17 8"},
	{"exp3_8", "Integer -> Int", "n = int (3 ^^^ fromInteger n)", "9"},
	{"wheel-sieve1", "Int -> Int", "n = prime n", "150000"},
	{"wheel-sieve2", "Int -> Int", "n = prime n", "8000"},
	{"digits-of-e1", "Int -> [Integer]", "n = e n", "1000"},
	{"digits-of-e2", "Int -> String", "n = e n", "2000"},
	{"gen_regexps", "String -> Int", "r = sum (map ord (concat (expand r)))", `"[a-z][a-z][a-z][a-z][0-9]abcdefghij"`},
}

// benchmarks returns the programs in a folder, or ours if there is none, and then those of a checkout of nofib.
func benchmarks(folder, nofibFolder string) ([]benchmark, error) {
	files, _ := fs.Sub(ours, "haskell") // only a malformed name fails
	if folder != "" {
		files = os.DirFS(folder)
	}
	all, err := annotated(files)
	if err != nil || nofibFolder == "" {
		return all, err
	}
	files = os.DirFS(nofibFolder)
	for _, program := range nofib {
		found, _ := fs.Glob(files, "imaginary/"+program.name+"/Main.*hs")
		if len(found) == 0 {
			return nil, fmt.Errorf("%s has no imaginary/%s/Main.hs", nofibFolder, program.name)
		}
		code, err := readCode(files, found[0])
		if err != nil {
			return nil, err
		}
		source := inputModule(code, "benchmark", "benchmark :: "+program.signature, "benchmark "+program.definition)
		all = append(all, benchmark{program.name, source, "benchmark", argument.FindAllString(program.arguments, -1)})
	}
	return all, nil
}

var (
	annotation = regexp.MustCompile(`(?m)^\s*-- benchmark: +(\S+)(.*)`)
	// An argument is a string, or any other literal that is written without spaces.
	argument = regexp.MustCompile(`"(\\.|[^"])*"|\S+`)
)

// annotated reads programs that name their goal in a line such as "-- benchmark: tak 18 12 6".
func annotated(files fs.FS) (all []benchmark, err error) {
	names, _ := fs.Glob(files, "*.*hs")
	for _, name := range names {
		code, err := readCode(files, name)
		if err != nil {
			return nil, err
		}
		call := annotation.FindStringSubmatch(code)
		if call == nil {
			return nil, fmt.Errorf(`%s has no line "-- benchmark: FUNCTION ARGUMENTS"`, name)
		}
		all = append(all, benchmark{strings.TrimSuffix(name, path.Ext(name)), inputModule(code, call[1]), call[1], argument.FindAllString(call[2], -1)})
	}
	return all, nil
}

// readCode leaves out the prose of a literate file, and keeps the code in its columns.
func readCode(files fs.FS, name string) (string, error) {
	text, err := fs.ReadFile(files, name)
	if path.Ext(name) != ".lhs" {
		return string(text), err
	}
	var code strings.Builder
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, ">"); ok {
			code.WriteString(" " + rest)
		}
	}
	return code.String(), err
}

var (
	moduleHeader = regexp.MustCompile(`(?ms)^ *module\s.*?\bwhere\b`)
	pragmas      = regexp.MustCompile(`(?m)^ *\{-# *(LANGUAGE|OPTIONS).*\n`)
	firstCode    = regexp.MustCompile(`(?m)^( *)(import|main)\b`)
	// onlyForMain matches the start of main, and the imports that only main can use.
	onlyForMain = regexp.MustCompile(`^(main\s*(=|::)|import\s+(System\.|NofibUtils))`)
)

// inputModule makes a module of a program. It has no main, and has the extra declarations.
func inputModule(code, goal string, extra ...string) string {
	lines := append(pragmas.FindAllString(code, -1), "module Input ("+goal+") where\n")
	code = pragmas.ReplaceAllString(moduleHeader.ReplaceAllString(code, ""), "")
	margin := ""
	if first := firstCode.FindStringSubmatch(code); first != nil {
		margin = first[1]
	}
	dropping := false
	for line := range strings.Lines(code + "\n") {
		if rest, ok := strings.CutPrefix(line, margin); ok && rest == strings.TrimLeft(rest, " \t\r\n") {
			dropping = onlyForMain.MatchString(rest)
		}
		if !dropping {
			lines = append(lines, line)
		}
	}
	for _, declaration := range extra {
		lines = append(lines, margin+declaration+"\n")
	}
	return strings.Join(lines, "")
}

// driver returns a Main that prints the value of a module's function on the program's arguments.
func (b benchmark) driver(module, function string) string {
	var names, reads []string
	for i := range b.arguments {
		names, reads = append(names, fmt.Sprint("a", i)), append(reads, fmt.Sprintf("(read a%d)", i))
	}
	return fmt.Sprintf("import System.Environment (getArgs)\nimport qualified %s\n\nmain :: IO ()\nmain = do\n  [%s] <- getArgs\n  print (%s.%s %s)\n",
		module, strings.Join(names, ", "), module, function, strings.Join(reads, " "))
}
