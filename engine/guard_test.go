package engine_test

import (
	"errors"
	"strings"
	"testing"

	"residua/engine"
)

func TestAPanicBecomesAnErrorWithALink(t *testing.T) {
	request := engine.Request{Source: "f x where f y = y", Strategy: "omega"}
	_, err := engine.Improve(request, func(*engine.Result) { panic("the cause") })
	fault, ok := errors.AsType[*engine.InternalError](err)
	if !ok || !strings.Contains(err.Error(), "the cause") || !strings.Contains(err.Error(), fault.Link) {
		t.Fatalf("got %v", err)
	}
	if held, err := engine.ParseLink(fault.Link); err != nil || held.Source != request.Source || held.Strategy != request.Strategy {
		t.Errorf("the link holds %+v, %v", held, err)
	}
}
