package explain

import (
	"strings"
	"unicode/utf8"

	"residua/engine/internal/core/term"
)

const ellipsis = "…"

// A room is the space that a term has in a box.
type room struct {
	columns, lines int
	whole          int // a term that is no longer than this keeps its branches
}

var (
	compact = room{columns: 38, lines: 2, whole: 42}
	roomy   = room{columns: 60, lines: 4, whole: 240}
)

func (r room) size() int { return r.columns * r.lines }

// wrap breaks text at spaces into lines of about equal length.
func (r room) wrap(text string) (lines []string) {
	const slack = 6 // a line may overrun by this much, to spare another or to end at a space
	rest := []rune(text)
	for len(rest) > r.columns+slack {
		share := len(rest) / ((len(rest)-1)/r.columns + 1)
		end := breakNear(rest[:r.columns+slack], share)
		lines = append(lines, string(rest[:end]))
		rest = append([]rune("  "), []rune(strings.TrimLeft(string(rest[end:]), " "))...)
	}
	return append(lines, string(rest))
}

// breakNear picks a space near the column, the less nested the better, or else the line's end.
func breakNear(line []rune, column int) int {
	const perBracket = 4 // how many columns it is worth to leave one
	best, least, nesting := len(line), 0, 0
	for i, r := range line {
		switch r {
		case '(', '[', '{':
			nesting++
		case ')', ']', '}':
			nesting--
		}
		cost := max(i-column, 2*(column-i)) + perBracket*nesting
		if r == ' ' && i > column/2 && (best == len(line) || cost < least) {
			best, least = i, cost
		}
	}
	return best
}

func width(text string) int { return utf8.RuneCountInString(text) }

// clip cuts text to at most limit characters.
func clip(text string, limit int) string {
	if width(text) <= limit {
		return text
	}
	return strings.TrimRight(string([]rune(text)[:max(limit-1, 0)]), " ") + ellipsis
}

// gap stands for what an outline leaves out. The printer escapes this character in
// literals, so it cannot be mistaken for the user's text.
const gap = "\x00"

// fitted writes t in the room.
func (p printer) fitted(prefix string, t *term.Term, r room) []string {
	if text := prefix + p.show(t, r.size()); width(text) <= r.whole {
		return r.wrap(text)
	}
	return r.wrap(prefix + p.outlined(t, r.size()-width(prefix)))
}

// shortened writes t in at most limit characters.
func (p printer) shortened(t *term.Term, limit int) string {
	if text := p.show(t, limit); width(text) <= limit {
		return text
	}
	return p.outlined(t, limit)
}

// outlined writes t without its branches, which the edges below a box show anyway, and cuts
// off what still exceeds the limit.
func (p printer) outlined(t *term.Term, limit int) string {
	fuel := 2 * limit
	text := p.show(outline(t, &fuel), 4*limit)
	for _, left := range []string{"{ " + gap + " -> " + gap + "; }", gap + " -> " + gap, gap} {
		text = strings.ReplaceAll(text, left, ellipsis)
	}
	return clip(text, limit)
}

// outline returns t with gaps for its branches, and for all that follows when the fuel,
// counted in nodes, is used up.
func outline(t *term.Term, fuel *int) *term.Term {
	if !branches(t) {
		return t
	}
	if *fuel--; *fuel < 0 {
		return newGap()
	}
	if t.Kind == term.Case && len(t.Kids) > 1 {
		brand := term.NewBrand([]term.Pattern{{Con: term.Intern(gap)}})
		return term.NewCase(outline(t.Kids[0], fuel), brand, newGap())
	}
	return t.Map(func(i int, kid *term.Term) *term.Term {
		if t.Kind == term.If && i > 1 && len(kid.Kids) > 0 {
			return newGap()
		}
		return outline(kid, fuel)
	})
}

func branches(t *term.Term) bool { return t.Has(term.Case) || t.Has(term.If) }

func newGap() *term.Term { return term.NewCon(term.Intern(gap)) }
