package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"eris-prove/syntax"
)

// A text maps places between the editor's lines, counted in UTF-16, and the decoded text that is checked,
// counted in characters with accents composed.
type text struct {
	lines   []string // as the editor has them
	decoded string
	starts  []int // of the decoded lines
}

func newText(raw string) (text, error) {
	decoded, err := syntax.Decode([]byte(raw))
	t := text{lines: strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(raw), "\n"), decoded: decoded, starts: []int{0}}
	for i := range len(decoded) {
		if decoded[i] == '\n' {
			t.starts = append(t.starts, i+1)
		}
	}
	return t, err
}

// walk goes along a line until stop says so, and gives how far it got in each measure.
func (t text) walk(line int, stop func(units, characters int) bool) (units, characters, bytes int) {
	rest := t.lines[line]
	if marked, ok := strings.CutPrefix(rest, "\uFEFF"); ok && line == 0 {
		rest, units = marked, 1
	}
	for rest != "" && !stop(units, characters) {
		size := norm.NFC.NextBoundaryInString(rest, true)
		composed := norm.NFC.String(rest[:size])
		for _, r := range rest[:size] {
			units += utf16.RuneLen(r)
		}
		characters, bytes, rest = characters+utf8.RuneCountInString(composed), bytes+len(composed), rest[size:]
	}
	return units, characters, bytes
}

func (t text) position(p syntax.Pos) position {
	line := min(max(p.Line-1, 0), len(t.lines)-1)
	units, _, _ := t.walk(line, func(_, characters int) bool { return characters >= p.Column-1 })
	return position{line, units}
}

func (t text) rangeOf(span syntax.Span) textRange {
	if span.End == (syntax.Pos{}) {
		span.End = span.Start
	}
	return textRange{t.position(span.Start), t.position(span.End)}
}

// offset is the place of p in the decoded text.
func (t text) offset(p position) int {
	if p.Line < 0 || p.Line >= min(len(t.lines), len(t.starts)) {
		return len(t.decoded)
	}
	_, _, bytes := t.walk(p.Line, func(units, _ int) bool { return units >= p.Character })
	return min(t.starts[p.Line]+bytes, len(t.decoded))
}

func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return uri
	}
	if drive := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(drive) != "" {
		return filepath.FromSlash(drive)
	}
	return filepath.FromSlash(parsed.Path)
}

func uriOf(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
