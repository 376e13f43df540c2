package terminal

import (
	"slices"
	"strings"

	"github.com/fatih/color"

	"eris-prove/prover/pretty"
)

var roleColours = map[pretty.Role][]color.Attribute{
	pretty.Keyword:    {color.FgMagenta},
	pretty.Hypothesis: {color.FgCyan},
	pretty.Credit:     {color.FgYellow},
	pretty.Rule:       {color.Faint},
	pretty.Note:       {color.Faint},
}

// The marks are bold or underlined too, for those who cannot tell the colours apart.
var markColours = map[pretty.Mark][]color.Attribute{
	pretty.Redex:   {color.Bold, color.Underline},
	pretty.Changed: {color.Bold, color.FgGreen},
}

// Text colours text that has been laid out, writes it, and ends the line.
func (s *Stream) Text(text pretty.Text) {
	var b strings.Builder
	for _, span := range text {
		b.WriteString(s.Paint(span.Text, slices.Concat(roleColours[span.Role], markColours[span.Mark])...))
	}
	s.Print(b.String(), "\n")
}
