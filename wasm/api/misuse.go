package api

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// misuse says in JavaScript's words which of the parameters has the wrong type.
func misuse(params reflect.Type, err error) error {
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok || wrong.Field == "" {
		return errors.New(`the request must be an object, such as { source: "..." }`)
	}
	wanted := cmp.Or(map[reflect.Kind]string{
		reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.String: "a string", reflect.Slice: "an array",
	}[wrong.Type.Kind()], "an object")
	key, field := innermostField(params, wrong.Field)
	if isCollection(field) && field.Kind() != wrong.Type.Kind() {
		return fmt.Errorf("each value in %q must be %s", key, wanted)
	}
	return fmt.Errorf("%q must be %s", key, wanted)
}

// innermostField follows a decoding error's path through the fields of t. Up to
// Go 1.26 the path also names embedded structs, and since then it has indices
// and maps' keys, which are the user's and may look like anything.
func innermostField(t reflect.Type, path string) (key string, field reflect.Type) {
	field = t
	for step := range strings.SplitSeq(path, ".") {
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		if t.Kind() != reflect.Struct {
			break
		}
		for _, f := range reflect.VisibleFields(t) {
			if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); strings.EqualFold(name, step) {
				key, field, t = name, f.Type, f.Type
			}
		}
	}
	return key, field
}

func isCollection(t reflect.Type) bool { return t.Kind() == reflect.Slice || t.Kind() == reflect.Map }
