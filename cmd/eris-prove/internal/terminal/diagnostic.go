package terminal

import (
	"fmt"
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"eris-prove/prover"
	"eris-prove/syntax"
)

// Diagnostic writes file:line:column: message, then the line of source with carets under the place.
// With no file, the carets alone show the place.
func (s *Stream) Diagnostic(d prover.Diagnostic, source string) {
	colour, label := color.FgRed, ""
	if d.Severity == prover.Warning {
		colour, label = color.FgYellow, "warning: "
	}
	first, rest, more := strings.Cut(d.Message, "\n")
	place := ""
	if d.File != "" {
		place = fmt.Sprintf("%s:%d:%d: ", d.File, d.Span.Start.Line, d.Span.Start.Column)
		s.Print(s.Paint(place, color.Bold))
	}
	if first = label + first; s.IsTerminal() {
		first = fold(first, runewidth.StringWidth(place), s.Width())
	}
	s.Print(s.Paint(first, colour), "\n")
	if more {
		s.Line(rest)
	}
	if before, marked, after, ok := excerpt(source, d.Span, s.Width()-len(margin)-1); ok {
		s.Line(margin + before + marked + after)
		s.Print(margin, strings.Repeat(" ", runewidth.StringWidth(before)),
			s.Paint(strings.Repeat("^", max(runewidth.StringWidth(marked), 1)), colour, color.Bold), "\n")
	}
}

// fold breaks a line that starts at a column between its words, where the terminal would cut through them.
func fold(line string, column, width int) string {
	const indent = "  "
	var b strings.Builder
	for i, word := range strings.Split(line, " ") {
		size := runewidth.StringWidth(word)
		if i > 0 && column+1+size >= width {
			b.WriteString("\n" + indent)
			column = len(indent)
		} else if i > 0 {
			b.WriteString(" ")
			column++
		}
		b.WriteString(word)
		column += size
	}
	return b.String()
}

const margin = "  | "

// excerpt cuts the line on which span starts around it, and shortens it to a width.
func excerpt(source string, span syntax.Span, width int) (before, marked, after string, ok bool) {
	start := span.Start.Offset
	if source == "" || start > len(source) {
		return "", "", "", false
	}
	lineStart, lineEnd := strings.LastIndexByte(source[:start], '\n')+1, len(source)
	if i := strings.IndexByte(source[start:], '\n'); i >= 0 {
		lineEnd = start + i
	}
	end := min(max(span.End.Offset, start), lineEnd)
	shown := func(text string) string { return Safe(strings.ReplaceAll(text, "\t", "    ")) }
	before, marked, after = shown(source[lineStart:start]), shown(source[start:end]), shown(source[end:lineEnd])
	if runewidth.StringWidth(before+marked+after) > width {
		if excess := runewidth.StringWidth(before) - width/2; excess > 0 {
			before = runewidth.TruncateLeft(before, excess+len("..."), "...")
		}
		marked = runewidth.Truncate(marked, width-runewidth.StringWidth(before), "...")
		if room := width - runewidth.StringWidth(before+marked); room > len("...") {
			after = runewidth.Truncate(after, room, "...")
		} else {
			after = ""
		}
	}
	return before, marked, after, true
}
