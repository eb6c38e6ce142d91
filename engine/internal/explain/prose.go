package explain

import (
	"slices"
	"strconv"
	"strings"
)

// prose is a sentence, or part of one, with terms in it.
type prose = []Span

// say puts the parts for the %s of a format, in order. Only the format is scanned, so
// nothing that a user wrote is ever interpreted.
func say(format string, parts ...prose) (text prose) {
	for i, piece := range strings.Split(format, "%s") {
		if i > 0 {
			text = append(text, parts[i-1]...)
		}
		if piece != "" {
			text = append(text, Span{Text: piece})
		}
	}
	return text
}

func words(text string) prose { return prose{{Text: text}} }

func code(text string) prose { return prose{{Text: clip(text, briefLength), Kind: "code"}} }

// extend appends a piece, to the last span if that is of its kind.
func extend(text prose, piece, kind string) prose {
	switch last := len(text) - 1; {
	case piece == "":
	case last >= 0 && text[last].Kind == kind:
		text[last].Text += piece
	default:
		text = append(text, Span{Text: piece, Kind: kind})
	}
	return text
}

// mostListed is how many items a sentence lists.
const mostListed = 5

// list joins items as in "a, b and c".
func list(items []prose, conjunction string) (text prose) {
	if len(items) > mostListed {
		items = append(slices.Clip(items[:mostListed-1]), words("so on"))
		conjunction = "and"
	}
	for i, item := range items {
		switch {
		case i > 0 && i == len(items)-1:
			text = append(text, words(" "+conjunction+" ")...)
		case i > 0:
			text = append(text, words(", ")...)
		}
		text = append(text, item...)
	}
	return text
}

// clauses joins the parts of a sentence, which may hold lists of their own.
func clauses(parts []prose) prose {
	switch len(parts) {
	case 1:
		return parts[0]
	case 2:
		return say("%s, and %s", parts[0], parts[1])
	}
	return say("%s, %s", parts[0], clauses(parts[1:]))
}

// count writes "1 node" or "1,200 nodes".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return numeral(n) + " " + noun
}

func numeral(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
