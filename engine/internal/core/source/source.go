// Package source holds program text and what is said about places in it.
//
// Text is decoded once, on the way in, so that every later phase sees UTF-8
// with plain line feeds. Those phases keep only byte offsets; lines, columns
// and excerpts are worked out for the few places that are reported.
package source

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxSize is the most text, in bytes, that a program and its imports may hold.
const MaxSize = 1 << 20

// A File is decoded text and the name under which its faults are reported.
type File struct {
	Name string
	Text string
	// Guessed is set if the text was not Unicode, and so was taken for Windows-1252.
	Guessed bool

	lineStarts []int
	last       cursor
}

// A cursor remembers one answer of Position, so that walking along a very long
// line does not count its beginning again at every step.
type cursor struct{ offset, line, column int }

// NewFile decodes raw.
func NewFile(name, raw string) *File {
	width, _ := wideEncoding(raw)
	return &File{Name: name, Text: Decode(raw), Guessed: width == 1 && !utf8.ValidString(raw)}
}

// A Span is the bytes of File from Start up to End.
type Span struct {
	File       *File
	Start, End int32
}

// Span returns the bytes from start up to end.
func (f *File) Span(start, end int) Span { return Span{f, int32(start), int32(end)} }

// To returns the span from the start of s to the end of t.
func (s Span) To(t Span) Span { return Span{s.File, s.Start, t.End} }

// Text returns the text that s covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Line returns the line on which s starts.
func (s Span) Line() int { return s.File.line(int(s.Start)) }

func (f *File) line(offset int) int {
	if f.lineStarts == nil {
		f.lineStarts = []int{0}
		for i := range len(f.Text) {
			if f.Text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	}
	line, _ := slices.BinarySearch(f.lineStarts, offset+1)
	return line
}

// Position returns the line and the column, in code points, of a byte offset. Both count from 1.
func (f *File) Position(offset int32) (line, column int) {
	to := int(offset)
	line = f.line(to)
	from := f.last
	if from.line != line || from.offset > to {
		from = cursor{f.lineStarts[line-1], line, 1}
	}
	f.last = cursor{to, line, from.column + utf8.RuneCountInString(f.Text[from.offset:to])}
	return line, f.last.column
}

// Excerpt returns the line on which s starts, shortened if it is long, and
// under it a line that marks s.
func (s Span) Excerpt() string {
	const reach = 60
	text := s.File.Text
	lineStart := strings.LastIndexByte(text[:s.Start], '\n') + 1
	rest, _, _ := strings.Cut(text[s.Start:], "\n")
	before, after := []rune(text[lineStart:s.Start]), []rune(rest)
	marked := utf8.RuneCountInString(rest[:min(len(rest), int(s.End-s.Start))])
	if len(before) > reach {
		before = append([]rune("..."), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after, marked = append(after[:reach], '.', '.', '.'), min(marked, reach)
	}
	margin := strings.Map(blank, string(before))
	return strings.Map(harmless, string(before)+string(after)) + "\n" + margin + strings.Repeat("^", max(marked, 1))
}

// blank returns white space as wide as r.
func blank(r rune) rune {
	switch {
	case r == '\t':
		return r
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return -1
	case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
		return '\u3000'
	}
	return ' '
}

// harmless keeps a stranger's control characters away from the terminal.
func harmless(r rune) rune {
	switch {
	case unicode.Is(unicode.Cf, r):
		return -1
	case r != '\t' && unicode.IsControl(r):
		return utf8.RuneError
	}
	return r
}
