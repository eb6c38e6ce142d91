package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"residua/engine"
)

// options are the values of the flags.
type options struct {
	engine.Request
	engine.RunOptions
	format  string
	base    string
	explain bool
}

// An option is a flag. One without a placeholder takes no value.
type option struct {
	name, placeholder, summary string
	set                        func(o *options, value string) error
}

const defaultBase = "http://127.0.0.1:8080/"

var (
	strategyFlag = option{"strategy", "S", "one of the strategies below (default auto)", func(o *options, value string) error {
		o.Strategy = value
		return nil
	}}
	goalFlag = option{"goal", "EXPR", "an expression to use in place of the program's goal", func(o *options, value string) error {
		o.Goal = value
		return nil
	}}
	budgetFlag = option{"budget", "N", "the units of work after which the result is partial", func(o *options, value string) (err error) {
		if o.Budget, err = strconv.Atoi(value); err != nil || o.Budget <= 0 {
			return errors.New("it takes a whole number above 0")
		}
		return nil
	}}
	plainFlag = option{"plain", "", "print plain ASCII HLL, for other tools to read", func(o *options, value string) (err error) {
		o.Plain, err = strconv.ParseBool(value)
		return err
	}}
	noCheckFlag = option{"no-check", "", "do not test or measure the residual", func(o *options, value string) (err error) {
		o.NoCheck, err = strconv.ParseBool(value)
		return err
	}}
	explainFlag = option{"explain", "", "say what was done, and what each residual function computes", func(o *options, value string) (err error) {
		o.explain, err = strconv.ParseBool(value)
		return err
	}}
	withFlag = option{"with", "x=EXPR", "a value for the input x; repeat it for each input", func(o *options, value string) error {
		name, expr, found := strings.Cut(value, "=")
		if name = strings.TrimSpace(name); !found || name == "" {
			return errors.New("it takes a name, = and an expression, as in --with 'xs=[1, 2]'")
		}
		o.With = append(o.With, engine.Binding{Name: name, Value: expr})
		return nil
	}}
	baseFlag = option{"base", "URL", "the address of the playground (default " + defaultBase + ")", func(o *options, value string) error {
		o.base, _, _ = strings.Cut(value, "#")
		return nil
	}}
	byFlag      = choice("by", "the order of evaluation (default need)", func(o *options) *string { return &o.By }, "need", "name")
	dialectFlag = choice("dialect", "the notation (default: detected from the text)", func(o *options) *string { return &o.Dialect }, "haskell", "hll", "sll", "pot")
)

func formatFlag(formats ...string) option {
	return choice("format", "what to print (default text)", func(o *options) *string { return &o.format }, formats...)
}

func choice(name, summary string, field func(*options) *string, values ...string) option {
	return option{name, strings.Join(values, "|"), summary, func(o *options, value string) error {
		if *field(o) = value; !slices.Contains(values, value) {
			return errors.New("it takes one of " + strings.Join(values, ", "))
		}
		return nil
	}}
}

func (o option) String() string { return strings.TrimSpace("--" + o.name + " " + o.placeholder) }

var errHelp = flag.ErrHelp

// parse reads flags from anywhere among the arguments, up to a "--".
func (c *call) parse(cmd command, args []string) error {
	c.base = defaultBase
	set := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, o := range cmd.options {
		define := set.Func
		if o.placeholder == "" {
			define = set.BoolFunc
		}
		define(o.name, o.summary, func(value string) error { return o.set(&c.options, value) })
	}
	var literal []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, literal = args[:i], args[i+1:]
	}
	for len(args) > 0 {
		if err := set.Parse(args); errors.Is(err, errHelp) {
			return err
		} else if err != nil { // package flag writes its flags with one dash
			return errors.New(strings.NewReplacer("flag provided but not defined: -", "unknown flag --", "flag -", "--", ": -", ": --").Replace(err.Error()))
		}
		if args = set.Args(); len(args) > 0 {
			c.args, args = append(c.args, args[0]), args[1:]
		}
	}
	if c.args = append(c.args, literal...); !slices.ContainsFunc(cmd.operands, func(form string) bool { return len(strings.Fields(form)) == len(c.args) }) {
		return fmt.Errorf("%s takes %s, but was given %q", cmd.name, strings.Join(cmd.operands, " or "), c.args)
	}
	return nil
}
