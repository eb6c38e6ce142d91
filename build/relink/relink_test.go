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
	linked, relinked := runBoth(t, "./testdata/deep")
	if !strings.Contains(linked, "Maximum call stack size exceeded") {
		t.Fatalf("the linker's own module does not overflow: %s", linked)
	}
	if want := "1000000 500000500000 runtime error: index out of range [1] with length 1\nmain.main ?:0\n"; relinked != want {
		t.Errorf("got %q, want %q", relinked, want)
	}
}

func TestFunctionsResumeWhereTheyLeftOff(t *testing.T) {
	linked, relinked := runBoth(t, "./testdata/resume")
	for _, fault := range []string{"nil pointer", "divide by zero", "out of range", "recovered: guarded"} {
		if !strings.Contains(linked, fault) {
			t.Errorf("the program does not meet %q", fault)
		}
	}
	if relinked != linked {
		t.Errorf("got %s\nwant %s", relinked, linked)
	}
}

// runBoth returns what a program prints as Go's linker writes it, and when relinked.
func runBoth(t *testing.T, program string) (linked, relinked string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program.wasm")
	compile := exec.Command("go", "build", "-o", path, program)
	compile.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	linked = runInNode(t, path)

	module, err := os.ReadFile(path)
	if err == nil {
		module, err = Module(module, "main.")
	}
	if err == nil {
		err = os.WriteFile(path, module, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Module(module); err == nil {
		t.Error("a module without names was accepted")
	}
	return linked, runInNode(t, path)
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
