package verify

import "testing"

func TestAnInputThatWasCutOffRefutesOnlyByItsValues(t *testing.T) {
	const more = data + `data Stream = More Nat Stream;
all p xs = case xs of { [] -> True; x : r -> and (p x) (all p r); };
le m n = case m of { Z -> True; S j -> case n of { Z -> False; S k -> le j k; }; };
blank s = case s of { More x r -> More Z (blank r); };
zeros = More Z zeros;
`
	for _, c := range []struct {
		left, right string
		refuted     bool
	}{
		{`all (all (all (all (\n -> le n n)))) t`, `True`, false},
		{`blank s`, `zeros`, false},
		{`blank s`, `s`, true},
	} {
		_, l, r := equation(t, more, c.left, c.right)
		if found := Differ(l, r, Thorough); (found.Counterexample != nil) != c.refuted {
			t.Errorf("%s = %s: %+v", c.left, c.right, found)
		}
	}
}
