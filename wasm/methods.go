//go:build js && wasm

package main

var methods = map[string]method{}
