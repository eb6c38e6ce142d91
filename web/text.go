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
