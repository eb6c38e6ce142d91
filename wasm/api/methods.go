package api

import (
	"errors"

	"residua/engine"
	"residua/engine/lessons"
)

// Methods holds all that JavaScript can ask. After a change, run "go run ./build types".
var Methods = map[string]Method{
	"strategies": plain(strategies),
	"check":      plain(check),
	"transform":  reporting(transform),
	"compare":    reporting(compare),
	"run":        plain(run),
	"prove":      plain(prove),
	"proveLaws":  reporting(proveLaws),

	"result.run":     onResult(runBoth),
	"result.steps":   onResult(stepBoth),
	"result.haskell": onResult(exportHaskell),

	"tree.draw":    onResult(drawTree),
	"tree.step":    onResult(explainStep),
	"tree.inspect": onResult(inspectNode),
	"tree.explain": onResult(explainResult),
	"tree.origins": onResult(listOrigins),
	"tree.dot":     onResult(wholeDOT),

	"lesson.kmp": plain(lessons.KMP),
}

func strategies(struct{}) ([]engine.Strategy, error) { return engine.Strategies(), nil }

// Checked is what reading and typing tell; beside errors, only the notation, the warnings and the imports.
type Checked struct {
	*engine.Summary
	Errors []engine.Diagnostic `json:"errors"`
}

// check answers even if the text has errors, since an editor still needs its notation.
func check(request engine.Request) (Checked, error) {
	summary, err := engine.Check(request)
	if input, ok := errors.AsType[*engine.InputError](err); ok && summary != nil {
		return Checked{summary, input.Diagnostics}, nil
	}
	return Checked{summary, []engine.Diagnostic{}}, err
}

func compare(request engine.Request, report func(any)) (*engine.Comparison, error) {
	return engine.Compare(request, func(soFar *engine.Comparison) { report(soFar) })
}

type proveParams struct {
	engine.Request
	Left  string `json:"left"`
	Right string `json:"right"`
}

func prove(params proveParams) (*engine.Proof, error) {
	return engine.Prove(params.Request, params.Left, params.Right)
}

func proveLaws(request engine.Request, report func(any)) (*engine.Laws, error) {
	return engine.ProveLaws(request, func(soFar *engine.Laws) { report(soFar) })
}

type runParams struct {
	engine.Request
	engine.RunOptions
}

func run(params runParams) (*engine.Evaluation, error) {
	return engine.Run(params.Request, params.RunOptions)
}

func exportHaskell(result *engine.Result, _ struct{}) (string, error) { return result.Haskell() }

type bothRuns struct {
	Input    *engine.Evaluation `json:"input"`
	Residual *engine.Evaluation `json:"residual"`
}

func runBoth(result *engine.Result, options engine.RunOptions) (both bothRuns, err error) {
	both.Input, both.Residual, err = result.Run(options)
	return both, err
}

type bothSteppings struct {
	Input    *engine.Stepping `json:"input"`
	Residual *engine.Stepping `json:"residual"`
}

func stepBoth(result *engine.Result, options engine.RunOptions) (both bothSteppings, err error) {
	both.Input, both.Residual, err = result.Steps(options)
	return both, err
}
