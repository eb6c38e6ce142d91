package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// machine makes PATH hold only these shell scripts, and returns the log of their calls.
func machine(t *testing.T, user int, scripts map[string]string) (calls func() string) {
	t.Helper()
	dir := t.TempDir()
	for name, script := range scripts {
		text := "#!/bin/sh\necho " + name + ` "$@" >> "$PATH/log"` + "\n" + script
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	for _, setting := range []string{browserSetting, firefoxSetting, webKitSetting} {
		t.Setenv(setting, "")
	}
	t.Setenv("PATH", dir)
	userID = func() int { return user }
	t.Cleanup(func() { userID = os.Geteuid })
	return func() string {
		text, _ := os.ReadFile(filepath.Join(dir, "log"))
		return string(text)
	}
}

func TestWithoutRootOrAptTheCommandIsOnlyPrinted(t *testing.T) {
	// Playwright's download succeeds, but its browser does not start.
	others := map[string]string{"sudo": "", "npx": "", "node": "echo /nowhere"}
	withApt := map[string]string{"sudo": "", "npx": "", "node": "echo /nowhere", "apt-get": ""}
	for user, scripts := range map[int]map[string]string{0: others, 1000: withApt} {
		calls := machine(t, user, scripts)
		_, chromium := installBrowser()
		_, firefox := installOtherBrowsers()
		for command, err := range map[string]error{"chromium fonts-liberation": chromium, "apt-get install firefox-esr": firefox} {
			if err == nil || !strings.Contains(err.Error(), command) {
				t.Errorf("user %d: got %v, want the command for %s", user, err, command)
			}
		}
		for _, forbidden := range []string{"sudo", "apt-get", "install-deps"} {
			if strings.Contains(calls(), forbidden) {
				t.Errorf("user %d ran:\n%s", user, calls())
			}
		}
	}
}

func TestRootInstallsWhatIsMissingOnce(t *testing.T) {
	calls := machine(t, 0, map[string]string{
		"sudo":        "",
		"apt-get":     `case "$*" in *update) exit 100;; *"install firefox-esr") : > "$PATH/installed";; esac`,
		"firefox-esr": `test -e "$PATH/installed"`,
	})
	t.Setenv(webKitSetting, "given")
	for range 2 {
		settings, err := installOtherBrowsers()
		if err != nil || len(settings) != 1 || !strings.HasSuffix(settings[0], "/firefox-esr") {
			t.Fatalf("got %v, %v", settings, err)
		}
	}
	if strings.Count(calls(), " install ") != 1 || strings.Contains(calls(), "sudo") {
		t.Errorf("ran:\n%s", calls())
	}
}
