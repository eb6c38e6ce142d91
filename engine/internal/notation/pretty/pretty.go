// Package pretty breaks text into lines, in time linear in its length.
//
// As in Oppen's "Prettyprinting", a document is a sequence of text, breaks and
// nested groups, and a group's breaks are all taken unless it fits on the line.
// A break indents from the line on which its group began, not from the column,
// so long names never push a block to the right. The exception is a block of
// Haskell's layout rule, whose items must all start in one column.
package pretty

import (
	"strings"
	"unicode/utf8"
)

type kind uint8

const (
	text kind = iota
	point
	open
	block
	closing
	space // a break, or one space
	fill  // a break only if what follows would not fit
)

type item struct {
	kind   kind
	tag    uint8
	indent int8
	text   string
	start  int // the width of all before it, on one line
	end    int // of an open: the position of its closing; of a point: its offset, once rendered
}

// A Doc is a document under construction. The zero value is empty.
type Doc struct {
	// Tag is given to all that is added, and comes back in [Doc.Render].
	Tag uint8

	items []item
	open  []int
	width int
}

// neverFits is wider than any line.
const neverFits = 1 << 20

func (d *Doc) add(it item, width int) {
	it.start, it.tag = d.width, d.Tag
	d.items, d.width = append(d.items, it), d.width+width
}

// Text adds text that holds no line break.
func (d *Doc) Text(s string) { d.add(item{text: s}, utf8.RuneCountInString(s)) }

// Open starts a group.
func (d *Doc) Open() { d.begin(open) }

// OpenBlock starts a group whose own breaks return to the present column, and
// in which every other line starts further right.
func (d *Doc) OpenBlock() { d.begin(block) }

func (d *Doc) begin(k kind) {
	d.open = append(d.open, len(d.items))
	d.add(item{kind: k}, 0)
}

// Point names the present place in the text, for [Doc.Offset].
func (d *Doc) Point() int {
	d.add(item{kind: point}, 0)
	return len(d.items) - 1
}

// Offset returns how many bytes [Doc.Render] wrote before a point.
func (d *Doc) Offset(point int) int { return d.items[point].end }

// Close ends the innermost group.
func (d *Doc) Close() {
	last := len(d.open) - 1
	d.items[d.open[last]].end, d.open = len(d.items), d.open[:last]
	d.add(item{kind: closing}, 0)
}

// Break adds a space that becomes a new line if the group does not fit.
func (d *Doc) Break(indent int8) { d.add(item{kind: space, indent: indent}, 1) }

// Fill adds a space that becomes a new line if all up to the group's next break does
// not fit, or if the part before it took several lines.
func (d *Doc) Fill(indent int8) { d.add(item{kind: fill, indent: indent}, 1) }

// Force makes the open groups too wide for any line.
func (d *Doc) Force() { d.add(item{}, neverFits) }

// A group is what Render knows of one that is open.
type group struct {
	indent      int
	least, most int // the indentation of a line in it
	broken      bool
	block       bool
	outer       int // of a block: the indentation of the line on which it began
	line        int // on which its latest part began
}

// Render calls write with each piece of the text. A width of 0 means a single line.
func (d *Doc) Render(width int, write func(text string, tag uint8)) {
	// Deep nesting stops indenting, or the text would grow with the square of the depth.
	groups := []group{{most: width / 2}}
	column, indent, offset, line := 0, 0, 0, 0
	var reach []int
	if width > 0 {
		reach = d.reaches()
	}
	for i, it := range d.items {
		inner, piece := groups[len(groups)-1], it.text
		fits := width == 0 || column+reach[i]-it.start <= width
		switch {
		case it.kind == text:
			column += utf8.RuneCountInString(piece)
		case it.kind == point:
			d.items[i].end = offset
		case it.kind == open:
			groups = append(groups, group{indent: indent, least: inner.least, most: inner.most, broken: !fits, line: line})
		case it.kind == block:
			groups = append(groups, group{indent: column, least: column + 2, most: max(inner.most, column+8), broken: !fits, block: true, outer: indent})
			indent = column
		case it.kind == closing:
			if inner.block && !inner.broken {
				indent = inner.outer
			}
			groups = groups[:len(groups)-1]
		case !inner.broken || it.kind == fill && fits && inner.line == line:
			piece = " "
			column++
		default:
			if indent = inner.indent + int(it.indent); !inner.block {
				indent = max(min(indent, inner.most), inner.least)
			}
			piece, column = "\n"+strings.Repeat(" ", indent), indent
			line++
			groups[len(groups)-1].line = line
		}
		if offset += len(piece); piece != "" {
			write(piece, it.tag)
		}
	}
}

// reaches returns, for each open and each fill, where the text ends that it must fit on one line.
func (d *Doc) reaches() []int {
	reach := make([]int, len(d.items))
	nextBreak := d.width // at any depth
	ends := []int{d.width}
	for i := len(d.items) - 1; i >= 0; i-- {
		switch it, last := &d.items[i], len(ends)-1; it.kind {
		case closing:
			reach[i], ends = nextBreak, append(ends, nextBreak)
		case open, block:
			reach[i], ends = reach[it.end], ends[:last]
		case space, fill:
			reach[i], ends[last], nextBreak = ends[last], it.start, it.start
		}
	}
	return reach
}
