package number

import "testing"

func TestCharactersAreDescribedAsByGHC(t *testing.T) {
	for _, c := range []struct {
		op       Op
		of, want rune
	}{
		{ToUpper, 'a', 'A'}, {ToUpper, 'ß', 'ß'}, {ToUpper, 'ÿ', 'Ÿ'}, {ToLower, 'Я', 'я'}, {ToTitle, 'ǆ', 'ǅ'}, {ToLower, 0x10ffff, 0x10ffff},
		{IsUpper, 'ǅ', 1}, {IsLower, 'A', 0}, {IsAlpha, '語', 1}, {IsAlphaNum, '²', 1}, {IsSpace, '\n', 1}, {IsSpace, 0x85, 0},
		{IsSpace, 0xa0, 1}, {IsPunctuation, '_', 1}, {IsSymbol, '$', 1}, {IsPrint, ' ', 1}, {IsPrint, 0, 0},
		{Category, 0xd800, 27}, {Category, 0x1fae0, 29}, // the last came after Unicode 12.1
	} {
		if got, fault := c.op.Apply(Of(Char, int64(c.of)), Value{}); fault != OK || got != Of(c.op.Result(Char), int64(c.want)) {
			t.Errorf("%s %U is %v, want %d", c.op.Name(Char), c.of, got, c.want)
		}
	}
}
