package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// go.mod names the oldest Go that will do, which lacks every later fix.
func TestThePagesWorkflowTakesTheLatestPatchOfOurGo(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	release := regexp.MustCompile(`(?m)^go (\d+\.\d+)`).FindStringSubmatch(read("../go.mod"))[1]
	for _, want := range []string{"go-version: " + release + ".x, check-latest: true", "run: go run ./build site", "path: " + distDir} {
		if !strings.Contains(read("../docs/hosting.md"), want) {
			t.Errorf("the workflow in docs/hosting.md lacks %q", want)
		}
	}
}
