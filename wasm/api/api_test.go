package api

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"residua/engine"
)

const twice = `"source": "twice f x where twice g y = g (g y);"`

// ask calls a method, and returns its progress and then its value.
func ask[Value any](t *testing.T, method, params string) (values []Value, refused failure) {
	t.Helper()
	var reply struct {
		Value Value
		Error failure
	}
	decode := func(text []byte, to any) {
		if err := json.Unmarshal(text, to); err != nil {
			t.Fatalf("%v in %s", err, text)
		}
	}
	decode(Call(method, []byte(params), func(text []byte) {
		var value Value
		decode(text, &value)
		values = append(values, value)
	}), &reply)
	return append(values, reply.Value), reply.Error
}

func TestMisuseNamesTheParameter(t *testing.T) {
	for _, c := range []struct{ method, params, want string }{
		{"transform", `"f x"`, `the request must be an object, such as { source: "..." }`},
		{"transform", `{"budget": "large"}`, `"budget" must be a whole number`},
		{"transform", `{"budget": 1.5}`, `"budget" must be a whole number`},
		{"transform", `{"nocheck": 1}`, `"noCheck" must be true or false`},
		{"transform", `{"files": ["A.pot"]}`, `"files" must be an object`},
		{"transform", `{"files": {"A.goal": 1}}`, `each value in "files" must be a string`},
		{"prove", `{"source": 1}`, `"source" must be a string`},
		{"run", `{"with": {"x": "Z"}}`, `"with" must be an array`},
		{"run", `{"with": ["Z"]}`, `each value in "with" must be an object`},
		{"run", `{"with": [{"name": "x", "value": 1}]}`, `"value" must be a string`},
		{"tree.dot", `{"recipe": {"goal": 1}}`, `"goal" must be a string`},
		{"tree.draw", `{"params": {"lower": ["1"]}}`, `each value in "lower" must be a whole number`},
		{"fly", `{}`, `no method is named "fly"`},
	} {
		if _, got := ask[any](t, c.method, c.params); got.Message != c.want || got.Fault {
			t.Errorf("%s %s: got %+v, want %s", c.method, c.params, got, c.want)
		}
	}
}

func TestPathsOfEitherReleaseOfGoNameOneField(t *testing.T) {
	for want, paths := range map[string][]string{
		"files": {"Request.files", "files.A.goal"},
		"with":  {"RunOptions.with", "with.0"},
		"value": {"RunOptions.with.value", "with.0.value"},
	} {
		for _, path := range paths {
			if got, _ := innermostField(reflect.TypeFor[runParams](), path); got != want {
				t.Errorf("%s: got %q, want %q", path, got, want)
			}
		}
	}
}

func TestABadProgramIsRefusedWithItsPlaceButStillChecked(t *testing.T) {
	const bad = `{"source": "f (x where f y = y"}`
	_, refused := ask[any](t, "transform", bad)
	if refused.Fault || len(refused.Diagnostics) == 0 || refused.Diagnostics[0].Line != 1 {
		t.Errorf("transform: %+v", refused)
	}
	checked, failed := ask[Checked](t, "check", bad)
	if failed.Message != "" || !reflect.DeepEqual(checked[0].Errors, refused.Diagnostics) {
		t.Errorf("check: %+v, %+v", checked, failed)
	}
}

func TestTransformReportsItsResultBeforeItReturnsIt(t *testing.T) {
	results, _ := ask[engine.Result](t, "transform", "{"+twice+"}")
	if n := len(results); n < 2 || results[n-1].Residual == "" || results[n-2].Residual != results[n-1].Residual {
		t.Errorf("got %+v", results)
	}
}

func TestAQuestionIsAboutItsRecipeNotTheLastResult(t *testing.T) {
	ask[any](t, "transform", `{"source": "Other x"}`)
	dot, _ := ask[string](t, "tree.dot", `{"recipe": {`+twice+`, "strategy": "hosc"}}`)
	if !strings.Contains(dot[0], "twice") || strings.Contains(dot[0], "Other") {
		t.Errorf("got %s", dot[0])
	}
}

func TestAnInputThatAutoKeptIsNotTakenForItsTreesResidual(t *testing.T) {
	const cyclic = `"source": "letrec o = A : o in Pair o x"`
	module := func(recipe string) string {
		modules, _ := ask[string](t, "result.haskell", `{"recipe": {`+recipe+`}}`)
		return modules[0]
	}
	results, _ := ask[engine.Result](t, "transform", "{"+cyclic+"}")
	kept := results[len(results)-1]
	atOnce := module(cyclic)
	ofTree := module(fmt.Sprintf(`%s, "strategy": %q, "budget": %d, "noCheck": true`, cyclic, kept.Strategy, kept.Budget))
	if later := module(cyclic); !kept.Unchanged || atOnce == "" || later != atOnce || ofTree == atOnce {
		t.Errorf("unchanged: %v\nat once:\n%s\nlater:\n%s\nof the tree:\n%s", kept.Unchanged, atOnce, later, ofTree)
	}
}

func TestAPanicIsAFault(t *testing.T) {
	Methods["panic"] = plain(func(struct{}) (int, error) { panic("the cause") })
	defer delete(Methods, "panic")
	if _, got := ask[any](t, "panic", "{}"); !got.Fault || got.Message != "the cause" {
		t.Errorf("got %+v", got)
	}
}
