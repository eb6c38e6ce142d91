package source

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns raw as UTF-8 with line feeds and no byte-order mark. It reads
// UTF-8, UTF-16 and UTF-32, and any stray byte as Windows-1252, which extends Latin-1.
func Decode(raw string) string {
	text := raw
	if width, order := wideEncoding(raw); width > 1 {
		text = decodeWide([]byte(raw), width, order)
	} else if !utf8.ValidString(raw) {
		text = decodeLegacy(raw)
	}
	text = strings.TrimLeft(text, "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// wideEncoding goes by the byte-order mark or, without one, by where the zero
// bytes stand, since programs are mostly ASCII.
func wideEncoding(raw string) (width int, order binary.ByteOrder) {
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"):
		return 4, binary.LittleEndian
	case strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return 4, binary.BigEndian
	case strings.HasPrefix(raw, "\xff\xfe"):
		return 2, binary.LittleEndian
	case strings.HasPrefix(raw, "\xfe\xff"):
		return 2, binary.BigEndian
	}
	var zeros [2]int
	sample := min(len(raw), 512)
	for i := range sample {
		if raw[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > sample/4 && zeros[0] <= sample/16:
		return 2, binary.LittleEndian
	case zeros[0] > sample/4 && zeros[1] <= sample/16:
		return 2, binary.BigEndian
	}
	return 1, nil
}

func decodeWide(raw []byte, width int, order binary.ByteOrder) string {
	var units []uint16
	for ; len(raw) >= width; raw = raw[width:] {
		if width == 2 {
			units = append(units, order.Uint16(raw))
		} else {
			units = utf16.AppendRune(units, rune(order.Uint32(raw)))
		}
	}
	return string(utf16.Decode(units))
}

func decodeLegacy(raw string) string {
	windows := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	var text strings.Builder
	for raw != "" {
		r, size := utf8.DecodeRuneInString(raw)
		if r == utf8.RuneError && size == 1 {
			if r = rune(raw[0]); r < 0xa0 {
				r = windows[r-0x80]
			}
		}
		text.WriteRune(r)
		raw = raw[size:]
	}
	return text.String()
}

// Code returns the part of the text that is program: the inside of the first
// Markdown code fence if there is one, and otherwise all of it.
func (f *File) Code() (start, end int) {
	offset, opened := 0, false
	for line := range strings.Lines(f.Text) {
		trimmed := strings.TrimSpace(line)
		fence := strings.HasPrefix(trimmed, "```") || strings.HasPrefix(trimmed, "~~~")
		switch {
		case fence && opened:
			return start, offset
		case opened && strings.HasSuffix(trimmed, "```"):
			return start, offset + strings.LastIndex(line, "```")
		case fence && insideComment(f.Text[:offset]):
			return 0, len(f.Text)
		case fence:
			start, opened = offset+len(line), true
		}
		offset += len(line)
	}
	return start, len(f.Text)
}

func insideComment(before string) bool {
	return strings.Count(before, "{-") > strings.Count(before, "-}") || strings.Count(before, "/*") > strings.Count(before, "*/")
}
