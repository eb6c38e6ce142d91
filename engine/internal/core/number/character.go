package number

import (
	_ "embed" // for the tables
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The questions of Data.Char are operations, and not Haskell over a table, since
// driving would unroll the search of a table into every residual that asks one.

// characters has the answers of GHC 9.0, which knows Unicode 12.1; Go's own tables
// are of a later version. Each line goes through all the codes in pairs of a count
// and a value: the general category, then the distance to the upper case, to the
// lower case, and from the upper to the title case. The conformance run checks it.
//
//go:embed characters.txt
var characters string

// A table gives values[i] to the codes below ends[i].
type table struct{ ends, values []int32 }

const categories, uppers, lowers, titles = 0, 1, 2, 3

var tables = sync.OnceValue(func() (all []table) {
	for line := range strings.Lines(characters) {
		var t table
		end := 0
		for pair := range slices.Chunk(strings.Fields(line), 2) {
			count, _ := strconv.Atoi(pair[0])
			value, _ := strconv.Atoi(pair[1])
			end += count
			t.ends, t.values = append(t.ends, int32(end)), append(t.values, int32(value))
		}
		all = append(all, t)
	}
	return all
})

func lookUp(which int, code int64) int64 {
	t := tables()[which]
	i, _ := slices.BinarySearch(t.ends, int32(code)+1)
	return int64(t.values[i])
}

// The general categories, in the order of Data.Char's type, one bit for each.
const (
	capitals    = 1<<0 | 1<<2
	smalls      = 1 << 1
	letters     = 1<<5 - 1
	marks       = 1<<8 - 1<<5
	numbers     = 1<<11 - 1<<8
	punctuation = 1<<18 - 1<<11
	symbols     = 1<<22 - 1<<18
	spaces      = 1 << 22
)

var classes = map[Op]uint32{
	IsUpper: capitals, IsLower: smalls, IsAlpha: letters, IsAlphaNum: letters | numbers, IsSpace: spaces,
	IsPunctuation: punctuation, IsSymbol: symbols, IsPrint: letters | marks | numbers | punctuation | symbols | spaces,
}

// describe answers a question about the character with the code.
func (op Op) describe(code int64) int64 {
	switch {
	case op == Category:
		return lookUp(categories, code)
	case op == ToUpper:
		return code + lookUp(uppers, code)
	case op == ToLower:
		return code + lookUp(lowers, code)
	case op == ToTitle:
		return code + lookUp(uppers, code) + lookUp(titles, code)
	case op == IsSpace && '\t' <= code && code <= '\r':
		return 1
	}
	return int64(classes[op] >> lookUp(categories, code) & 1)
}
