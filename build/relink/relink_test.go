package relink

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestDeepRecursionRunsOnASmallHostStack(t *testing.T) {
	path := filepath.Join(t.TempDir(), "deep.wasm")
	compile := exec.Command("go", "build", "-o", path, "./testdata/deep")
	compile.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	if output := runInNode(t, path); !strings.Contains(output, "Maximum call stack size exceeded") {
		t.Fatalf("the linker's own module does not overflow: %s", output)
	}

	linked, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	relinked, err := Module(linked, "main.")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, relinked, 0o644); err != nil {
		t.Fatal(err)
	}
	if got, want := runInNode(t, path), "1000000 500000500000 runtime error: index out of range [1] with length 1\nmain.main ?:0\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, err := Module(relinked); err == nil {
		t.Error("a module without names was accepted")
	}
}

// runInNode gives a module 200 KB of stack, less than any browser does, and returns what it prints.
func runInNode(t *testing.T, path string) string {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js")
	node := exec.Command("node", "--stack-size=200", runner, path)
	node.Env = []string{"PATH=" + os.Getenv("PATH")}
	output, err := node.CombinedOutput()
	if len(output) == 0 {
		t.Fatal(err)
	}
	return string(output)
}

func TestInitialMemory(t *testing.T) {
	// Out of order: 9 at address 5, then 7 and 8 at address 1.
	m := module{sections: map[byte]reader{dataSection: {2, 0, i32Const, 5, opEnd, 1, 9, 0, i32Const, 1, opEnd, 2, 7, 8}}}
	want := []byte{0, 7, 8, 0, 0, 9}
	if got, err := m.initialMemory(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestConstantIsNeverNegative(t *testing.T) {
	for n, want := range map[int][]byte{63: {0x3f}, 64: {0xc0, 0}, 128: {0x80, 1}, 8192: {0x80, 0xc0, 0}} {
		if got := constant(i32Const, n)[1:]; !bytes.Equal(got, want) {
			t.Errorf("%d: got %x, want %x", n, got, want)
		}
	}
}
