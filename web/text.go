package web

import (
	"regexp"
	"strings"
)

// A piece is a run of text with one look.
type piece struct {
	text  string
	class string // in a program
	code  bool   // in prose
	path  string // in prose: where it leads, from the site's root
}

// programToken has a group for each of tokenClasses. It is for our own programs, which have no
// block comments; what users type is highlighted by ui/code, in the same classes.
var programToken = regexp.MustCompile(`(?m)(--.*)` +
	`|(\d+|'(?:\\.|[^\\'])'|"(?:\\.|[^\\"])*")` +
	`|([\\λ]|\b(?:case|data|else|if|import|in|let|letrec|of|then|where)\b)` +
	`|([A-Z][\w']*)` +
	`|([a-z_][\w']*)` +
	`|(\S)`)

var tokenClasses = []string{"tok-comment", "tok-literal", "tok-keyword", "tok-constructor", "", "tok-punctuation"}

// definition matches a line from the name that it defines on.
var definition = regexp.MustCompile(`^[a-z][^=>\\;\n]*=[^=]`)

// tokens cuts a program into pieces for highlighting.
func tokens(program string) []piece {
	var pieces []piece
	add := func(text, class string) {
		if last := len(pieces) - 1; last >= 0 && pieces[last].class == class {
			pieces[last].text += text
		} else if text != "" {
			pieces = append(pieces, piece{text: text, class: class})
		}
	}
	done := 0
	for _, match := range programToken.FindAllStringSubmatchIndex(program, -1) {
		start, end, group := match[0], match[1], 1
		for match[2*group] < 0 {
			group++
		}
		class := tokenClasses[group-1]
		if class == "" && (start == 0 || program[start-1] == '\n') && definition.MatchString(program[start:]) {
			class = "tok-function"
		}
		add(program[done:start], "")
		add(program[start:end], class)
		done = end
	}
	add(program[done:], "")
	return pieces
}

var markup = regexp.MustCompile("`([^`]+)`" + `|\[([^\]]+)\]\(([^)]+)\)`)

// phrases cuts prose into pieces. Its only markup is `code` and [a link](path/).
func phrases(prose string) []piece {
	var pieces []piece
	done := 0
	for _, at := range markup.FindAllStringSubmatchIndex(prose, -1) {
		pieces = append(pieces, piece{text: prose[done:at[0]]})
		if at[2] >= 0 {
			pieces = append(pieces, piece{text: prose[at[2]:at[3]], code: true})
		} else {
			pieces = append(pieces, piece{text: prose[at[4]:at[5]], path: prose[at[6]:at[7]]})
		}
		done = at[1]
	}
	return append(pieces, piece{text: prose[done:]})
}

// anchor makes an id of a title.
func anchor(title string) string {
	return strings.ReplaceAll(strings.ToLower(title), " ", "-")
}
