// Package terminal writes to one stream for a person: colour, width, diagnostics and progress.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"golang.org/x/term"
)

const defaultWidth = 100

// A Stream is standard output or standard error. Colour is decided for each, since one may be a pipe.
type Stream struct {
	out      io.Writer
	file     *os.File // nil unless it is a terminal
	coloured bool
}

// New wraps a writer. Text is coloured on a terminal, unless NO_COLOR or TERM=dumb says otherwise.
func New(out io.Writer) *Stream {
	s := &Stream{out: out}
	if file, ok := out.(*os.File); ok && IsTerminal(file) {
		s.file, s.coloured = file, os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return s
}

// IsTerminal reports whether a person is at the other end of file.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// IsTerminal reports whether s is a terminal.
func (s *Stream) IsTerminal() bool { return s.file != nil }

// Width is the number of columns now.
func (s *Stream) Width() int {
	if s.file != nil {
		if width, _, err := term.GetSize(int(s.file.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return defaultWidth
}

// Paint gives text, made safe, in a colour if s has any.
func (s *Stream) Paint(text string, attributes ...color.Attribute) string {
	if text = Safe(text); !s.coloured || len(attributes) == 0 {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

// Print writes painted text. A reader who has gone away is not an error worth reporting.
func (s *Stream) Print(painted ...string) { _, _ = io.WriteString(s.out, strings.Join(painted, "")) }

// Line writes plain text and ends the line.
func (s *Stream) Line(text string, attributes ...color.Attribute) {
	s.Print(s.Paint(text, attributes...), "\n")
}

// Safe spells out control characters, and those that reorder text, so that a file cannot drive the terminal.
func Safe(text string) string { return spellOut(text, "<U+%04X>") }

// SafeJSON is [Safe] for JSON, whose meaning it keeps. Package json escapes only some of these characters.
func SafeJSON(text string) string { return spellOut(text, `\u%04x`) }

func spellOut(text, format string) string {
	isUnsafe := func(r rune) bool {
		return r != '\n' && r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	}
	if !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			fmt.Fprintf(&b, format, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
