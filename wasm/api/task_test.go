package api

import (
	"regexp"
	"testing"
)

const reverse = `{"hint": {}, "source": "rev xs where rev Nil = Nil; rev (Cons x xs) = snoc (rev xs) x; ` +
	`snoc Nil y = Cons y Nil; snoc (Cons x xs) y = Cons x (snoc xs y);"}`

func ignore([]byte) {}

func timeless(reply []byte) string {
	return regexp.MustCompile(`"micros":\d+`).ReplaceAllString(string(reply), "")
}

func TestATaskRepliesAsACallDoesWhereverAnEarlierOneWasAbandoned(t *testing.T) {
	want := timeless(Call("transform", []byte(reverse), ignore))
	for _, slices := range []int{0, 1, 5, 40} {
		task := Start("transform", []byte(reverse), ignore, 0)
		for i := range slices {
			if reply := task.Continue(); reply != nil {
				t.Fatalf("it ended after %d slices, with %s", i, reply)
			}
		}
		task.Abandon()
	}
	task := Start("transform", []byte(reverse), ignore, 0)
	reply := task.Continue()
	for reply == nil {
		reply = task.Continue()
	}
	if got := timeless(reply); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
