package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// userID is a variable so that tests can be root, or not.
var userID = os.Geteuid

// canInstall reports whether the build may install the system's packages. It never asks for more rights than it has.
func canInstall() bool {
	_, err := exec.LookPath("apt-get")
	return err == nil && userID() == 0
}

// aptInstall installs Debian's packages if it can, and otherwise says how.
func aptInstall(args ...string) error {
	if !canInstall() {
		return fmt.Errorf("on Debian, run: sudo apt-get install %s", strings.Join(args, " "))
	}
	log.Print("apt-get install ", strings.Join(args, " "))
	env := []string{"DEBIAN_FRONTEND=noninteractive"}
	patient := []string{"--quiet", "--yes", "-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=300"}
	// One unreachable source fails the update, though the packages may be in another.
	if err := run(env, "apt-get", append(patient, "update")...); err != nil {
		log.Print(err)
	}
	return run(env, "apt-get", slices.Concat(patient, []string{"install"}, args)...)
}

// require returns what find does, after installing the packages if that fails at first.
func require(what string, find func() (string, error), packages ...string) (string, error) {
	if path, err := find(); err == nil {
		return path, nil
	}
	if err := aptInstall(packages...); err != nil {
		return "", fmt.Errorf("%s is missing: %w", what, err)
	}
	return find()
}

// onPath finds the first of these programs that starts. Ubuntu's browsers may be stubs that only ask for a snap.
func onPath(names ...string) func() (string, error) {
	return func() (string, error) {
		for _, name := range names {
			if path, err := exec.LookPath(name); err == nil && starts(path) {
				return path, nil
			}
		}
		return "", fmt.Errorf("no working %s on PATH", names[0])
	}
}

func starts(program string) bool {
	return exec.Command(program, "--version").Run() == nil
}
