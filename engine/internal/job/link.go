package job

import (
	"bytes"
	"cmp"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"residua/engine/internal/core/source"
)

// A Permalink is the state of the playground that a link holds. The request's
// Plain and NoCheck are not part of it.
type Permalink struct {
	Request
	Inputs map[string]string `json:"inputs,omitempty"` // for a run: an expression for each input, by name
	View   json.RawMessage   `json:"view,omitempty"`   // a JSON object that belongs to the page
}

const (
	linkPrefix = "#v1="
	// maxInflated leaves room for JSON, which spends up to six bytes on one of the source.
	maxInflated = 8 * source.MaxSize
)

var (
	errDamagedLink = errors.New("the link is cut off or damaged; ask for it again, and copy all of it")
	errLargeLink   = errors.New("the link holds more than the limit of 1 MiB of source")
)

// Link returns the URL fragment, from "#v1=" on, that holds p.
func Link(p Permalink) (string, error) {
	if _, err := strategyOf(p.Request); err != nil {
		return "", err
	}
	p.Source, p.Strategy, p.Plain, p.NoCheck = source.Decode(p.Source), cmp.Or(p.Strategy, "auto"), false, false
	files := make(map[string]string, len(p.Files))
	for name, raw := range p.Files {
		files[name] = source.Decode(raw)
	}
	p.Files = files

	var content, packed bytes.Buffer
	encoder := json.NewEncoder(&content)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(p); err != nil {
		return "", fmt.Errorf("the view is not JSON: %w", err)
	}
	text := bytes.TrimSpace(content.Bytes())
	if len(text) > maxInflated || p.tooLarge() {
		return "", &InputError{[]Diagnostic{{Line: 1, Column: 1, EndLine: 1, EndColumn: 1, Message: errLargeLink.Error()}}}
	}
	// None of these can fail: the level is valid, and a buffer takes all that is written.
	deflater, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = deflater.Write(text)
	_ = deflater.Close()
	return linkPrefix + base64.RawURLEncoding.EncodeToString(packed.Bytes()), nil
}

// ParseLink reads a permalink, given as a whole URL or as its fragment.
func ParseLink(link string) (Permalink, error) {
	if _, fragment, found := strings.Cut(link, "#"); found {
		link = fragment
	}
	// Mail programs break long lines, and some escape the equals sign.
	version, payload, found := strings.Cut(strings.Join(strings.Fields(unescape(link)), ""), "=")
	switch {
	case !found || len(version) < 2 || strings.TrimRight(version, "0123456789") != "v":
		return Permalink{}, errors.New("this is not a permalink: it has no " + linkPrefix)
	case version != "v1":
		return Permalink{}, fmt.Errorf("the link has format %s, which this version of Residua does not know", source.Quote(version))
	}
	packed := base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(base64Digits(payload)))
	content, err := io.ReadAll(io.LimitReader(flate.NewReader(packed), maxInflated+1))
	switch {
	case len(content) > maxInflated:
		return Permalink{}, errLargeLink
	case err != nil:
		return Permalink{}, errDamagedLink
	}
	return parseLinkContent(content)
}

// unescape undoes each %XX, and leaves any other percent sign alone.
func unescape(link string) string {
	var plain []byte
	for i := 0; i < len(link); i++ {
		b := link[i]
		if b == '%' && i+2 < len(link) {
			if code, err := strconv.ParseUint(link[i+1:i+3], 16, 8); err == nil {
				b, i = byte(code), i+2
			}
		}
		plain = append(plain, b)
	}
	return string(plain)
}

// base64Digits returns the digits with which a payload begins. What follows them
// is padding, or belongs to the sentence around the link.
func base64Digits(payload string) string {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
	payload = strings.NewReplacer("+", "-", "/", "_").Replace(payload)
	return strings.TrimSuffix(payload, strings.TrimLeft(payload, digits))
}

// parseLinkContent picks the keys itself, since decoding into a struct would take "Source" for "source".
func parseLinkContent(content []byte) (Permalink, error) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(content, &fields) != nil || !bytes.HasPrefix(fields["source"], []byte(`"`)) {
		return Permalink{}, errDamagedLink
	}
	var p Permalink
	for key, into := range map[string]any{
		"source": &p.Source, "strategy": &p.Strategy, "dialect": &p.Dialect, "goal": &p.Goal,
		"budget": &p.Budget, "files": &p.Files, "inputs": &p.Inputs, "view": &p.View,
	} {
		if value, present := fields[key]; present && json.Unmarshal(value, into) != nil {
			return Permalink{}, errDamagedLink
		}
	}
	if json.Unmarshal(fields["choices"], &p.Choices) != nil {
		p.Choices = nil // the program opens without them
	}
	if p.tooLarge() {
		return Permalink{}, errLargeLink
	}
	return p, nil
}

func (p *Permalink) tooLarge() bool {
	size := len(p.Source)
	for _, text := range p.Files {
		size += len(text)
	}
	return size > source.MaxSize
}
