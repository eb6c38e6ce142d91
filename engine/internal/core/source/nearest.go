package source

import (
	"iter"
	"strings"
)

// Nearest returns the known name of which name is most likely a misspelling, or "".
// The order of the known names does not matter.
func Nearest(name string, known iter.Seq[string]) string {
	const longest = 40
	typed := []rune(strings.ToLower(name))
	if len(typed) > longest {
		return ""
	}
	best, least := "", min((len(typed)+1)/3, 3)
	for candidate := range known {
		if candidate == name || len(candidate) > len(name)+2*least || len(candidate) < len(typed)-least {
			continue
		}
		d := distance(typed, []rune(strings.ToLower(candidate)))
		if d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	return best
}

// Suggest returns the end of a message that offers the nearest known name, or "".
func Suggest(name string, known iter.Seq[string]) string {
	if nearest := Nearest(name, known); nearest != "" {
		return "; did you mean " + Quote(nearest) + "?"
	}
	return ""
}

// distance counts the insertions, deletions, replacements and swaps of neighbours from a to b.
func distance(a, b []rune) int {
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, old, row := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
