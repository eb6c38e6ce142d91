package job

import (
	"errors"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for _, c := range []struct {
		file, name, value, by string
		want                  Evaluation
	}{
		{"nrev.hll", "xs", "[1, 2, 3]", "", Evaluation{Complete, "", "[3, 2, 1]", Cost{20, 6, 0}}},
		{"nrev.hll", "xs", "nrev (append [3] [2, 1])", "need", Evaluation{Complete, "", "[3, 2, 1]", Cost{20, 6, 0}}},
		{"nrev.hll", "xs", "[1, undefined]", "", Evaluation{Failed, "an undefined input was needed", "[undefined, 1]", Cost{12, 3, 0}}},
		{"kmp.sll", "u", "[A, A, A, B]", "", Evaluation{Complete, "", "True", Cost{35, 3, 6}}},
		{"trap-work.hll", "n", "3", "need", Evaluation{Complete, "", "True", Cost{29, 0, 0}}},
		{"trap-work.hll", "n", "3", "name", Evaluation{Complete, "", "True", Cost{79, 0, 0}}},
	} {
		got, err := Run(caseFile(t, c.file), RunOptions{[]Binding{{c.name, c.value}}, c.by})
		if err != nil || *got != c.want {
			t.Errorf("%s on %s: got %+v and the error %v, want %+v", c.file, c.value, got, err, c.want)
		}
	}
}

func TestRunShowsTheBeginningOfAnInfiniteResult(t *testing.T) {
	got, err := Run(caseFile(t, "iterate.hll"), RunOptions{})
	if err != nil || got.Status != Partial || !strings.HasPrefix(got.Value, "0 : 1 : 2 : 3 : ") || !strings.HasSuffix(got.Value, " : ...") || len(got.Value) > 1000 {
		t.Errorf("got %+v and the error %v", got, err)
	}
}

func TestRunRefusesBadInputs(t *testing.T) {
	for want, with := range map[string][]Binding{
		"<a>:1:1: the input `a` needs a value":                     {{"b", "1"}},
		"<c>:1:1: the goal has no input `c`":                       {{"a", "1"}, {"b", "1"}, {"c", "1"}},
		"<a>:1:1: `a` is given twice":                              {{"a", "1"}, {"b", "1"}, {"a", "2"}},
		"<b>:1:1: this does not fit the type of `b`, which is Nat": {{"a", "1"}, {"b", "'x'"}},
		"<b>:1:1: `plsu` is not defined":                           {{"a", "1"}, {"b", "plsu 1 1"}},
		"<b>:1:3: ":                                                {{"a", "1"}, {"b", "S (Z"}},
	} {
		_, err := Run(caseFile(t, "trap-product.hll"), RunOptions{With: with})
		if !errors.As(err, new(*InputError)) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
