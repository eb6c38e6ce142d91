package main

import (
	"fmt"
	"slices"
	"strings"

	"residua/engine"
)

func overview() string {
	var text strings.Builder
	text.WriteString("Residua is a supercompiler for small lazy functional programs.\n\nusage: residua COMMAND [flags] FILE\n\n")
	for _, cmd := range commands {
		fmt.Fprintf(&text, "  %-11s%s\n", cmd.name, cmd.summary)
	}
	text.WriteString(`
FILE is a program in Haskell, HLL, SLL or POT, "-" for standard input, or a permalink.
"residua COMMAND --help" lists a command's flags; "residua --version" prints the version.

Exit codes: 0 done or proved, 1 bad input, 2 bad usage, 3 partial or unknown, 4 refuted.`)
	return text.String()
}

func (cmd command) usage() string {
	forms := make([]string, len(cmd.operands))
	for i, operands := range cmd.operands {
		forms[i] = fmt.Sprintf("residua %s [flags] %s", cmd.name, operands)
	}
	return strings.Join(forms, "\n       ")
}

func (cmd command) help() string {
	var text strings.Builder
	fmt.Fprintf(&text, "usage: %s\n\n%s.\n\nFlags:", cmd.usage(), cmd.summary)
	for _, o := range cmd.options {
		fmt.Fprintf(&text, "\n  %-22s  %s", o, o.summary)
	}
	if slices.ContainsFunc(cmd.options, func(o option) bool { return o.name == strategyFlag.name }) {
		text.WriteString("\n\nStrategies (also any higher level; hosc is hosc-1.5, and distill is level-2):")
		for _, s := range engine.Strategies() {
			fmt.Fprintf(&text, "\n  %-16s%s", s.Name, s.Summary)
		}
	}
	return text.String()
}
