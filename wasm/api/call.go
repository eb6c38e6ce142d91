// Package api is package engine as methods that take and give JSON. It knows
// nothing of JavaScript, so it is tested natively, and the build reads the
// TypeScript types of the messages off its table of [Methods].
package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"residua/engine"
)

// A Method takes JSON, and may report earlier values before it returns its last.
type Method struct {
	Params, Value reflect.Type
	OnResult      bool // its parameters are a recipe and Params; see question
	run           func(params []byte, report func(any)) (any, error)
}

// plain makes a method of a function.
func plain[Params, Value any](f func(Params) (Value, error)) Method {
	return reporting(func(params Params, _ func(any)) (Value, error) { return f(params) })
}

// reporting makes a method of a function that reports its progress.
func reporting[Params, Value any](f func(Params, func(any)) (Value, error)) Method {
	run := func(text []byte, report func(any)) (any, error) {
		var params Params
		if err := json.Unmarshal(text, &params); err != nil {
			return nil, misuse(reflect.TypeFor[Params](), err)
		}
		return f(params, report)
	}
	return Method{Params: reflect.TypeFor[Params](), Value: reflect.TypeFor[Value](), run: run}
}

type failure struct {
	Message     string              `json:"message"`
	Diagnostics []engine.Diagnostic `json:"diagnostics,omitempty"`
	Fault       bool                `json:"fault,omitempty"` // the engine is to blame, not the request
}

// Call runs a method and returns its reply. It does not panic.
func Call(name string, params []byte, progress func([]byte)) (reply []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = encode(map[string]failure{"error": {Message: fmt.Sprint(cause), Fault: true}})
		}
	}()
	method, ok := Methods[name]
	if !ok {
		return refusal(fmt.Errorf("no method is named %q", name))
	}
	value, err := method.run(params, func(value any) { progress(encode(value)) })
	if err != nil {
		return refusal(err)
	}
	return encode(map[string]any{"value": value})
}

func refusal(err error) []byte {
	f := failure{Message: err.Error()}
	if input, ok := errors.AsType[*engine.InputError](err); ok {
		f.Diagnostics = input.Diagnostics
	}
	_, f.Fault = errors.AsType[*engine.CheckError](err)
	if internal, ok := errors.AsType[*engine.InternalError](err); ok {
		f = failure{Message: internal.Cause, Fault: true}
	}
	return encode(map[string]failure{"error": f})
}

func encode(value any) []byte {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return text
}
