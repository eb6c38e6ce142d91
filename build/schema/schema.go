// Package schema describes the engine's messages in JSON Schema, from which the
// build generates their TypeScript types. Nearly all of it is read off the Go
// types of the methods' parameters and values. The tables here add what those
// cannot say.
package schema

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/invopop/jsonschema"

	"residua/engine"
	"residua/engine/lessons"
	"residua/wasm/api"
)

// names holds the types that TypeScript knows by another name than Go.
var names = map[reflect.Type]string{
	reflect.TypeFor[api.Checked]():        "Summary",
	reflect.TypeFor[lessons.Comparison](): "LetterComparison",
}

// dialects are the values of every field named dialect.
var dialects = []any{"haskell", "hll", "sll", "pot"}

// narrowed holds the fields whose values are not those of their Go type.
var narrowed = map[string]*jsonschema.Schema{
	"Result.status":     oneOf(engine.Complete, engine.Partial),
	"Row.status":        oneOf(engine.Complete, engine.Partial, engine.Refuted),
	"Evaluation.status": oneOf(engine.Complete, engine.Partial, engine.Failed),
	"Proof.verdict":     oneOf(engine.Proved, engine.Refuted, engine.Unknown),
	"Proof.scope":       oneOf("all", "finite"),
	"Line.kind":         oneOf("case", "remark", "term", "equal"),
	"RunOptions.by":     oneOf("need", "name"),
	"RunParams.by":      oneOf("need", "name"),
	"Growth.shapes":     {AnyOf: []*jsonschema.Schema{{Type: "array", Items: &jsonschema.Schema{Type: "string"}}, {Type: "null"}}},
}

func oneOf(values ...any) *jsonschema.Schema { return &jsonschema.Schema{Type: "string", Enum: values} }

// Messages returns the schema of the plain methods, whose definitions include
// Questions, that of the methods on a result. It reads the types' comments from
// the source, so the working directory must be the repository's root.
func Messages() (*jsonschema.Schema, error) {
	d := describer{types: map[string]reflect.Type{}, definitions: jsonschema.Definitions{}}
	d.reflector = jsonschema.Reflector{Anonymous: true, Namer: d.name}
	for _, folder := range []string{"engine", "wasm"} {
		if err := d.reflector.AddGoComments("residua", folder); err != nil {
			return nil, err
		}
	}
	calls, questions := object(), object()
	for _, name := range slices.Sorted(maps.Keys(api.Methods)) {
		method, signature := api.Methods[name], object()
		require(signature, "params", d.describe(method.Params))
		require(signature, "value", d.describe(method.Value))
		if method.OnResult {
			require(questions, name, signature)
		} else {
			require(calls, name, signature)
		}
	}
	d.describe(reflect.TypeFor[engine.Cost]()) // it is only ever embedded
	d.narrow()
	d.definitions["Questions"] = questions
	calls.Definitions = d.definitions
	return calls, d.err
}

type describer struct {
	reflector   jsonschema.Reflector
	types       map[string]reflect.Type // by their names in TypeScript
	definitions jsonschema.Definitions
	err         error
}

func (d *describer) name(t reflect.Type) string {
	name := cmp.Or(names[t], t.Name())
	if name == "" || t.Kind() != reflect.Struct {
		return name
	}
	name = strings.ToUpper(name[:1]) + name[1:]
	if other, ok := d.types[name]; ok && other != t {
		d.err = fmt.Errorf("%v and %v are both named %s: give one another name in build/schema", other, t, name)
	}
	d.types[name] = t
	return name
}

func (d *describer) describe(t reflect.Type) *jsonschema.Schema {
	schema := d.reflector.ReflectFromType(t)
	maps.Copy(d.definitions, schema.Definitions)
	schema.Definitions, schema.Version = nil, ""
	return schema
}

func (d *describer) narrow() {
	unused := maps.Clone(narrowed)
	for name, definition := range d.definitions {
		for field := definition.Properties.Oldest(); field != nil; field = field.Next() {
			key := name + "." + field.Key
			switch {
			case narrowed[key] != nil:
				field.Value = narrowed[key]
				delete(unused, key)
			case field.Key == "dialect":
				field.Value = &jsonschema.Schema{Ref: "#/$defs/Dialect"}
			case field.Value.Ref != "":
				field.Value.Description = "" // with it, the generator would copy the type
			}
		}
	}
	d.definitions["Dialect"] = oneOf(dialects...)
	for key := range unused {
		d.err = errors.Join(d.err, fmt.Errorf("build/schema narrows %s, which no message has", key))
	}
}

func object() *jsonschema.Schema {
	return &jsonschema.Schema{Type: "object", Properties: jsonschema.NewProperties(), AdditionalProperties: jsonschema.FalseSchema}
}

func require(object *jsonschema.Schema, key string, value *jsonschema.Schema) {
	object.Properties.Set(key, value)
	object.Required = append(object.Required, key)
}
