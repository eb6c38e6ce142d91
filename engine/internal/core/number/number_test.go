package number

import (
	"math"
	"math/big"
	"testing"
)

func TestDivisionRoundsAsHaskellDoes(t *testing.T) {
	for _, c := range []struct{ a, b, quot, rem, div, mod int64 }{
		{7, 2, 3, 1, 3, 1}, {-7, 2, -3, -1, -4, 1}, {7, -2, -3, 1, -4, -1}, {-7, -2, 3, -1, 3, -1}, {-6, 2, -3, 0, -3, 0},
	} {
		for op, want := range map[Op]int64{Quot: c.quot, Rem: c.rem, Div: c.div, Mod: c.mod} {
			if got, fault := op.Apply(Of(Int, c.a), Of(Int, c.b)); fault != OK || got != Of(Int, want) {
				t.Errorf("%s %d %d = %s, want %d", op.Name(Int), c.a, c.b, got, want)
			}
		}
	}
}

func TestIntegerIsExactAndIntWraps(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3, -1, 0, 1, 2, 1 << 32, math.MaxInt64}
	for op := Add; op <= Mod; op++ {
		for _, a := range edges {
			for _, b := range edges {
				exact, fault := op.Apply(Of(Integer, a), Of(Integer, b))
				if op.Divides() && b == 0 {
					if fault != ZeroDivisor {
						t.Errorf("%s %d 0 gives %s", op.Name(Integer), a, exact)
					}
					continue
				}
				want := op.large(big.NewInt(a), big.NewInt(b))
				wrapped, fault := op.Apply(Of(Int, a), Of(Int, b))
				overflows := op.Divides() && !want.IsInt64()
				if exact.Big().Cmp(want) != 0 || overflows != (fault == OutOfRange) || !overflows && wrapped != OfBig(Int, want) {
					t.Errorf("%s %d %d gives %s and %s, want %s", op.Name(Int), a, b, exact, wrapped, want)
				}
			}
		}
	}
}

func TestConversions(t *testing.T) {
	huge := OfBig(Integer, new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 70), big.NewInt(2)))
	if got, _ := ToInt.Apply(huge, Value{}); got != Of(Int, -2) {
		t.Errorf("2^70 - 2 as an Int is %s", got)
	}
	if got, _ := ToChar.Apply(Of(Int, 97), Value{}); got != Of(Char, 'a') {
		t.Errorf("chr 97 is %s", got)
	}
	if _, fault := ToChar.Apply(Of(Int, 0x110000), Value{}); fault != OutOfRange {
		t.Error("chr accepts a code past the last")
	}
}
