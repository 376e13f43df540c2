package html

import (
	"bytes"
	"html/template"
	"path/filepath"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/util"

	"eris-prove/cmd/eris-prove/internal/exercise"
	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/syntax"
)

// markdown reads headings, lists, code and paragraphs, and no more. Links, images and raw HTML stay text, so
// a page loads nothing; and so does emphasis, since comments are full of * and _.
func markdown() goldmark.Markdown {
	return goldmark.New(goldmark.WithParser(parser.NewParser(
		parser.WithBlockParsers(
			util.Prioritized(parser.NewListParser(), 1), util.Prioritized(parser.NewListItemParser(), 2),
			util.Prioritized(parser.NewCodeBlockParser(), 3), util.Prioritized(parser.NewATXHeadingParser(), 4),
			util.Prioritized(parser.NewFencedCodeBlockParser(), 5), util.Prioritized(parser.NewParagraphParser(), 6)),
		parser.WithInlineParsers(util.Prioritized(parser.NewCodeSpanParser(), 1)))))
}

// comment is the prose of a comment. An exercise stands out, and its hints are folded away.
func comment(text string) template.HTML {
	e, isExercise := exercise.ParseComment(text)
	if !isExercise {
		return prose(text)
	}
	markup := `<div class="exercise">` + prose(e.Prose)
	if len(e.Without) > 0 {
		markup += prose("Do it without `" + strings.Join(e.Without, "`, `") + "`.")
	}
	for _, hint := range e.Hints {
		markup += "<details><summary>Hint</summary>" + prose(hint) + "</details>"
	}
	return markup + "</div>"
}

func prose(text string) template.HTML {
	var out bytes.Buffer
	if err := markdown().Convert([]byte(terminal.Safe(text)), &out); err != nil {
		return template.HTML("<p>" + escape(text) + "</p>")
	}
	return template.HTML(out.String())
}

// commentText strips a comment of its brackets, and of the margin that lines up under the opening one.
func commentText(raw string) string {
	lines := strings.Split(strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(raw, "(*"), "*)")), "\n")
	margin := len("(* ")
	for _, line := range lines[1:] {
		if text := strings.TrimLeft(line, " "); text != "" {
			margin = min(margin, len(line)-len(text))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(margin, len(lines[i])):]
	}
	return strings.Join(lines, "\n")
}

// title is the first line of the file's opening comment, or else its name.
func title(source Source) string {
	if text := strings.TrimSpace(source.Text); strings.HasPrefix(text, "(*") {
		first, _, _ := strings.Cut(commentText(syntax.Tokenize(text, syntax.Pos{})[0].Raw), "\n")
		if first = strings.TrimSpace(strings.TrimLeft(first, "#")); first != "" {
			return strings.TrimSuffix(terminal.Safe(first), ".")
		}
	}
	return filepath.Base(source.Path)
}
