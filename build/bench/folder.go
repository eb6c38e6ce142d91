package main

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"residua/engine"
)

// timeFolder times the programs that the peer's table names or, without a table,
// every file in the folder. Only complete results count in its figures, since the
// time of a partial one is that of the budget. It names those that it leaves out.
func timeFolder(out io.Writer, folder, table string, request engine.Request) error {
	names, peer, err := programsIn(folder, table)
	if err != nil {
		return err
	}
	ours := series{}
	var partial, refused []string
	for _, name := range names {
		if request.Source, request.Files, err = load(filepath.Join(folder, name)); err != nil {
			return err
		}
		result, millis, err := warm(request)
		if err != nil {
			fmt.Fprintf(out, "%s\trefused\t%s\n", name, firstLine(err.Error()))
			refused = append(refused, name)
			continue
		}
		fmt.Fprintf(out, "%s\t%s\t%d nodes\t%.3f ms\n", name, result.Status, result.Nodes, millis)
		if result.Status == engine.Complete {
			ours[name] = millis
		} else {
			partial = append(partial, name)
		}
	}
	listLeftOut(out, "partial", partial)
	listLeftOut(out, "refused", refused)
	if len(ours) == 0 {
		return fmt.Errorf("no program in %s has a complete result", folder)
	}
	fmt.Fprintf(out, "%d of %d complete; %s\n", len(ours), len(names), ours.describe("ms"))
	if peer != nil {
		maps.DeleteFunc(peer, func(name string, _ float64) bool { return ours[name] == 0 })
		fmt.Fprintln(out, "On those the peer takes", peer.against(ours))
	}
	return nil
}

func listLeftOut(out io.Writer, why string, names []string) {
	if len(names) > 0 {
		fmt.Fprintf(out, "%d %s, and left out of the figures: %s\n", len(names), why, strings.Join(names, ", "))
	}
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return line
}

func programsIn(folder, table string) (names []string, peer series, err error) {
	if table == "" {
		err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				names = append(names, name)
			}
			return err
		})
		return names, nil, err
	}
	peer, err = readTable(table)
	return slices.Sorted(maps.Keys(peer)), peer, err
}

// readTable skips the lines without a time, such as a heading or a time-out.
func readTable(path string) (series, error) {
	text, err := os.ReadFile(path)
	times := series{}
	for line := range strings.Lines(string(text)) {
		name, figure, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if millis, err := strconv.ParseFloat(figure, 64); err == nil && millis > 0 {
			times[name] = millis
		}
	}
	return times, err
}

// load returns a program and, if it has imports, the POT files beside it.
func load(path string) (source string, files map[string]string, err error) {
	text, err := os.ReadFile(path)
	if err != nil || len(engine.Imports(string(text))) == 0 {
		return string(text), nil, err
	}
	files = map[string]string{}
	folder := os.DirFS(filepath.Dir(path))
	names, _ := fs.Glob(folder, "*.pot") // only a malformed pattern fails
	for _, name := range names {
		imported, err := fs.ReadFile(folder, name)
		if err != nil {
			return "", nil, err
		}
		files[name] = string(imported)
	}
	return string(text), files, nil
}
