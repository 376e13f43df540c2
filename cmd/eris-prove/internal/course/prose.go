package course

import (
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/syntax"
)

// proseWidth is the longest line that is still easy to read.
const proseWidth = 90

// A typesetter writes the text of a course.
type typesetter struct {
	out   *terminal.Stream
	spell *strings.Replacer
}

func newTypesetter(out *terminal.Stream, ascii bool) typesetter {
	var pairs []string
	for _, symbol := range syntax.Symbols() {
		if ascii && symbol.ASCII != "" {
			pairs = append(pairs, symbol.Unicode, symbol.ASCII)
		}
	}
	return typesetter{out, strings.NewReplacer(pairs...)}
}

// prose writes paragraphs, each with a blank line after it. An indented one keeps its lines.
func (t typesetter) prose(text string) {
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		switch paragraph = strings.Trim(paragraph, "\n"); {
		case paragraph == "":
			continue
		case strings.HasPrefix(paragraph, "#"):
			heading, rest, _ := strings.Cut(paragraph, "\n")
			t.out.Line(t.spell.Replace(strings.TrimLeft(heading, "# "))+"\n", color.Bold)
			t.prose(rest)
			continue
		case strings.HasPrefix(paragraph, " "):
			t.out.Line(t.spell.Replace(paragraph))
		default:
			t.paragraph(paragraph)
		}
		t.out.Print("\n")
	}
}

// paragraph wraps text to the terminal. A code span is never broken, and loses its marks if it has a colour.
func (t typesetter) paragraph(text string, attributes ...color.Attribute) {
	width, column := min(t.out.Width()-1, proseWidth), 0
	for _, word := range words(t.spell.Replace(text)) {
		var plain, painted string
		for i, part := range strings.Split(word, "`") {
			look := attributes
			if i%2 == 1 {
				if look = []color.Attribute{color.FgCyan}; t.out.Paint("", look...) == "" {
					part = "`" + part + "`"
				}
			}
			plain, painted = plain+part, painted+t.out.Paint(part, look...)
		}
		size := runewidth.StringWidth(plain)
		if column > 0 && column+1+size > width {
			column = 0
			t.out.Print("\n")
		} else if column > 0 {
			column++
			t.out.Print(" ")
		}
		column += size
		t.out.Print(painted)
	}
	t.out.Print("\n")
}

// words splits at white space outside code spans.
func words(text string) (all []string) {
	inCode := false
	for field := range strings.FieldsSeq(text) {
		if inCode {
			all[len(all)-1] += " " + field
		} else {
			all = append(all, field)
		}
		inCode = inCode != (strings.Count(field, "`")%2 == 1)
	}
	return all
}

func (t typesetter) code(text string) {
	if text != "" {
		t.out.Line("  "+strings.ReplaceAll(t.spell.Replace(text), "\n", "\n  ")+"\n", color.FgCyan)
	}
}

func (t typesetter) note(text string) { t.paragraph(text, color.Faint) }

// rule starts a new screenful.
func (t typesetter) rule(label string) {
	line := "── " + label + " "
	line += strings.Repeat("─", max(min(t.out.Width()-1, proseWidth)-runewidth.StringWidth(line), 0))
	if t.spell.Replace("∗") != "∗" {
		line = strings.ReplaceAll(line, "─", "-")
	}
	t.out.Line("\n"+line+"\n", color.FgBlue, color.Bold)
}
