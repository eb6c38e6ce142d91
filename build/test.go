package main

import (
	"flag"
	"log"
	"slices"
)

// A suite is some projects of playwright.config.ts, and what they need beyond Chromium.
type suite struct {
	projects      []string
	site          bool // dist/
	otherBrowsers bool
}

var (
	pageSuite       = suite{projects: []string{"unit", "wasm", "e2e"}, site: true}
	soakSuite       = suite{projects: []string{"soak"}, site: true}
	browsersSuite   = suite{projects: []string{"firefox", "webkit"}, site: true, otherBrowsers: true}
	installsSuite   = suite{projects: []string{"installs"}}
	benchSuite      = suite{projects: []string{"bench"}, site: true}
	screenshotSuite = suite{projects: []string{"screenshot"}, site: true}

	wholeSuite = suite{
		projects: slices.Concat(pageSuite.projects, soakSuite.projects, browsersSuite.projects, installsSuite.projects),
		site:     true, otherBrowsers: true,
	}
)

func testCommand(args []string) error {
	flags := flag.NewFlagSet("test", flag.ContinueOnError)
	all := flags.Bool("all", false, "also run the tests of soak, browsers and installs")
	parseFlags(flags, args)
	log.Print("Go tests")
	if err := run(nil, "go", "test", "-timeout=30m", "./..."); err != nil {
		return err
	}
	log.Print("tests of what is built")
	if *all {
		return wholeSuite.run()
	}
	return pageSuite.run()
}

func suiteCommand(s suite) func(args []string) error {
	return func(args []string) error { return s.run(args...) }
}

// run prepares once what the projects need, and hands them to Playwright with the arguments.
func (s suite) run(args ...string) error {
	if err := installPackages(); err != nil {
		return err
	}
	browser, err := installBrowser()
	if err != nil {
		return err
	}
	env := []string{browserSetting + "=" + browser}
	if s.otherBrowsers {
		settings, err := installOtherBrowsers()
		if err != nil {
			return err
		}
		env = append(env, settings...)
	}
	if s.site {
		if err := writeSite(distDir); err != nil {
			return err
		}
	}
	// The projects come last, since that flag would take a file's name for one more.
	command := append([]string{"playwright", "test"}, args...)
	for _, project := range s.projects {
		command = append(command, "--project="+project)
	}
	return npx(env, command...)
}
