package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"residua/engine"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func mustSay(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestOnlyCompleteResultsEnterTheRatio(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"small.hll":  "id x where id y = y",
		"large.hll":  "times 40 40 where times Z m = Z; times (S n) m = add m (times n m); add Z m = m; add (S n) m = S (add n m)",
		"broken.hll": "f (",
		"all.tsv":    "file\tms\nsmall.hll\t7\nlarge.hll\t5000\nbroken.hll\t3000\nslow.hll\ttimeout\n",
		"none.tsv":   "large.hll\t5000\n",
	})
	request := engine.Request{Strategy: "hosc-1.5", Budget: 200}
	var out strings.Builder
	if err := timeFolder(&out, dir, filepath.Join(dir, "all.tsv"), request); err != nil {
		t.Fatal(err)
	}
	mustSay(t, out.String(), "1 of 3 complete", "in geometric mean (7 against", "on the sum (7 against",
		"1 partial, and left out of the figures: large.hll", "1 refused, and left out of the figures: broken.hll")

	if err := timeFolder(&out, dir, filepath.Join(dir, "none.tsv"), request); err == nil {
		t.Error("there is a ratio without a complete result")
	}
}
