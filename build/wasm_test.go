package main

import (
	"strings"
	"testing"
)

// Every build shows that the probe passes a relinked module.
func TestTheProbeFailsAModuleThatDoesNotUnwind(t *testing.T) {
	t.Chdir("..")
	module, err := compileEngine()
	if err != nil {
		t.Fatal(err)
	}
	if err := probe(module); err == nil || !strings.Contains(err.Error(), "Maximum call stack size exceeded") {
		t.Errorf("got %v", err)
	}
}
