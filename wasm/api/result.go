package api

import (
	"reflect"

	"residua/engine"
)

// last is the newest result. Questions about it, which come at every click in
// the tree, need not compute it again.
var last struct {
	recipe transformParams
	result *engine.Result
}

type transformParams struct {
	engine.Request
	// With a hint, the progress begins with a preview, which is yet to be checked.
	Hint *engine.Hint `json:"hint,omitempty"`
}

func transform(params transformParams, report func(any)) (result *engine.Result, err error) {
	better := func(r *engine.Result) { report(r) }
	if params.Hint == nil {
		result, err = engine.Improve(params.Request, better)
	} else {
		result, err = engine.Follow(params.Request, *params.Hint, better)
	}
	if err == nil {
		last.recipe, last.result = recipeOf(params, result), result
	}
	return result, err
}

// recipeOf is the cheapest way to a result. If auto kept or rewrote the input, no strategy gives it, and that is its
// own request. Otherwise it names the strategy and the budget that the result reports, and asks for no check.
func recipeOf(params transformParams, result *engine.Result) transformParams {
	if result.Unchanged || result.Derivation != nil {
		if !params.NoCheck {
			params.Hint = nil // it only chose a preview
		}
		return params
	}
	if params.Strategy == "" || params.Strategy == "auto" {
		params.Choices = nil // auto has not followed them, but its winner would
	}
	params.Strategy, params.Budget, params.NoCheck, params.Hint = result.Strategy, result.Budget, true, nil
	return params
}

// A question is about the result of its recipe.
type question[Params any] struct {
	Recipe transformParams `json:"recipe"`
	Params Params          `json:"params"`
}

// onResult makes a method of a function on a result.
func onResult[Params, Value any](f func(*engine.Result, Params) (Value, error)) Method {
	method := plain(func(q question[Params]) (value Value, err error) {
		if last.result == nil || !reflect.DeepEqual(last.recipe, q.Recipe) {
			if _, err := transform(q.Recipe, func(any) {}); err != nil {
				return value, err
			}
		}
		engine.OnPause(nil) // what f works out stays with the result, and must be whole
		return f(last.result, q.Params)
	})
	method.Params, method.OnResult = reflect.TypeFor[Params](), true
	return method
}
