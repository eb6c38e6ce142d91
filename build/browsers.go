package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
)

// The settings that name the executables which the tests drive.
const (
	browserSetting = "RESIDUA_BROWSER" // Chromium
	firefoxSetting = "RESIDUA_FIREFOX"
	webKitSetting  = "RESIDUA_WEBKIT" // WebKitGTK's MiniBrowser
)

// installBrowser returns the path of a Chromium: the one in the setting or on
// PATH, else Playwright's own, else Debian's.
func installBrowser() (string, error) {
	if path := os.Getenv(browserSetting); path != "" {
		return exec.LookPath(path)
	}
	find := onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
	if path, err := find(); err == nil {
		return path, nil
	}
	path, first := playwrightBrowser()
	if first == nil {
		return path, nil
	}
	path, second := require("Chromium", find, "--no-install-recommends", "chromium", "fonts-liberation")
	if second != nil {
		return "", fmt.Errorf("no browser: install Chromium, or set %s to one\n%w", browserSetting, errors.Join(first, second))
	}
	return path, nil
}

func playwrightBrowser() (string, error) {
	log.Print("installing Playwright's Chromium")
	if err := npx(nil, "playwright", "install", "--no-shell", "chromium"); err != nil {
		return "", err
	}
	path, err := output(nil, "node", "--print", `require("playwright-core").chromium.executablePath()`)
	if err != nil || starts(path) {
		return path, err
	}
	// For anyone but root, Playwright would call sudo.
	if !canInstall() {
		return "", errors.New("the Chromium of Playwright lacks libraries; run: npx playwright install-deps chromium")
	}
	return path, npx(nil, "playwright", "install-deps", "chromium")
}

// installOtherBrowsers returns the settings for Firefox and WebKit. Playwright's
// builds of those are patched, so these are the ones that people have.
func installOtherBrowsers() (settings []string, err error) {
	for _, browser := range []struct {
		name, setting string
		find          func() (string, error)
		packages      []string
	}{
		{"Firefox", firefoxSetting, onPath("firefox-esr", "firefox"), []string{"firefox-esr"}},
		{"WebKit", webKitSetting, findWebKit, []string{"webkit2gtk-driver", "xvfb", "xauth"}},
	} {
		if os.Getenv(browser.setting) != "" {
			continue
		}
		path, err := require(browser.name, browser.find, browser.packages...)
		if err != nil {
			return nil, err
		}
		settings = append(settings, browser.setting+"="+path)
	}
	return settings, nil
}

func findWebKit() (string, error) {
	for _, program := range []string{"WebKitWebDriver", "xvfb-run", "xauth"} {
		if _, err := exec.LookPath(program); err != nil {
			return "", err
		}
	}
	found := slices.Concat(glob("/usr/lib/*/webkit*gtk-*/MiniBrowser"), glob("/usr/libexec/webkit*gtk-*/MiniBrowser"))
	if len(found) == 0 {
		return "", errors.New("WebKit has no MiniBrowser; set " + webKitSetting)
	}
	return found[0], nil
}
