package api

import (
	"reflect"

	"residua/engine"
)

// last is the newest result. Questions about it, which come at every click in
// the tree, need not compute it again.
var last struct {
	recipe engine.Request
	result *engine.Result
}

func transform(request engine.Request, report func(any)) (*engine.Result, error) {
	result, err := engine.Improve(request, func(better *engine.Result) { report(better) })
	if err == nil && (result.Unchanged || result.Derivation != nil) {
		last.recipe, last.result = request, result
	} else if err == nil {
		if request.Strategy == "" || request.Strategy == "auto" {
			request.Choices = nil // auto has not followed them, but its winner would
		}
		request.Strategy, request.Budget, request.NoCheck = result.Strategy, result.Budget, true
		last.recipe, last.result = request, result
	}
	return result, err
}

// A question is about the result of its recipe: a request that names the
// strategy and the budget that the result reports, and asks for no check. If auto
// kept or rewrote the input, no strategy gives the result: its recipe is its own request.
type question[Params any] struct {
	Recipe engine.Request `json:"recipe"`
	Params Params         `json:"params"`
}

// onResult makes a method of a function on a result.
func onResult[Params, Value any](f func(*engine.Result, Params) (Value, error)) Method {
	method := plain(func(q question[Params]) (value Value, err error) {
		if last.result == nil || !reflect.DeepEqual(last.recipe, q.Recipe) {
			if _, err := transform(q.Recipe, func(any) {}); err != nil {
				return value, err
			}
		}
		return f(last.result, q.Params)
	})
	method.Params, method.OnResult = reflect.TypeFor[Params](), true
	return method
}
