package html

import (
	"fmt"
	"html/template"
	"net/url"
	"path/filepath"
	"strings"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/cmd/eris-prove/internal/words"
	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// A writer turns one file into blocks of prose and of code.
type writer struct {
	site   Site
	source Source
	style  pretty.Style
	view   view

	code    strings.Builder // the block being written
	answers strings.Builder // what goes under the present line
	anchors map[*env.Entry]string
}

func escape(text string) string { return template.HTMLEscapeString(terminal.Safe(text)) }

func span(class, text string) string {
	if class == "" {
		return escape(text)
	}
	return `<span class="` + class + `">` + escape(text) + "</span>"
}

// plain adds white space to the code. Answers wait for the end of their line.
func (w *writer) plain(text string) {
	if before, after, broken := strings.Cut(text, "\n"); broken && w.answers.Len() > 0 {
		w.code.WriteString(escape(before) + w.answers.String())
		w.answers.Reset()
		text = after
	}
	w.code.WriteString(escape(text))
}

func (w *writer) endCode() {
	if code := strings.Trim(w.code.String(), " \n") + w.answers.String(); code != "" {
		w.view.Blocks = append(w.view.Blocks, template.HTML(`<pre class="code">`+code+"</pre>"))
	}
	w.code.Reset()
	w.answers.Reset()
}

// gap writes what stands between two sentences. A comment is prose if it starts its line outside a proof.
func (w *writer) gap(from syntax.Pos, to int, inProof bool) {
	text, at := w.source.Text, from.Offset
	for _, token := range syntax.Tokenize(text[at:to], from) {
		space := text[at:token.Start.Offset]
		if w.plain(space); !inProof && (at == 0 || strings.Contains(space, "\n")) {
			w.endCode()
			w.view.Blocks = append(w.view.Blocks, comment(commentText(token.Raw)))
		} else {
			w.code.WriteString(span("comment", token.Raw))
		}
		at = token.End.Offset
	}
	w.plain(text[at:to])
}

var wordClasses = map[words.Class]string{
	words.Command: "command", words.Keyword: "keyword", words.Tactic: "tactic", words.Constant: "constant", words.Fact: "fact",
	words.Type: "type", words.Number: "literal", words.Quoted: "hypothesis", words.Comment: "comment", words.Credit: "credit",
}

func (w *writer) sentence(sentence syntax.Sentence, before, after *prover.State, outcome prover.Outcome) {
	if prover.Declares(sentence) {
		fmt.Fprintf(&w.code, `<span id="%s"></span>`, anchorAt(sentence.Span))
	}
	if proof, _ := after.Proof(); proof != nil {
		previous, _ := before.Proof()
		shown := goal.DisplayProof(pretty.Printer{Env: after.Env(), Style: w.style}, proof, previous)
		w.view.Goals = append(w.view.Goals, w.styled(shown, after.Env()))
		w.code.WriteString(`<span class="step">`)
	} else if outcome.Failed {
		w.code.WriteString(`<span class="failed">`)
	} else {
		w.code.WriteString("<span>")
	}
	at := sentence.Start.Offset
	for _, word := range words.Classify(sentence, w.site.Prover.Tactics(), before, after) {
		w.code.WriteString(escape(w.source.Text[at:word.Start.Offset]))
		text := w.source.Text[word.Start.Offset:word.End.Offset]
		switch {
		case word.Declares:
			w.code.WriteString(span("declared", text))
		case word.Entry != nil:
			w.code.WriteString(w.link(word.Entry, span(wordClasses[word.Class], text)))
		default:
			w.code.WriteString(span(wordClasses[word.Class], text))
		}
		at = word.End.Offset
	}
	w.code.WriteString(escape(w.source.Text[at:sentence.End.Offset]) + "</span>")
	w.answer(outcome)
}

func (w *writer) answer(outcome prover.Outcome) {
	for _, paragraph := range outcome.Output {
		w.answers.WriteString(span("answer", paragraph))
	}
	for _, d := range outcome.Diagnostics {
		if d.Severity == prover.Warning || d.Kind == fault.Unfinished {
			w.answers.WriteString(span("answer warning", d.Message))
		} else {
			w.answers.WriteString(span("answer error", d.Message))
		}
	}
}

var roleClasses = map[pretty.Role]string{
	pretty.Keyword: "keyword", pretty.Constant: "constant", pretty.TypeName: "type", pretty.Literal: "literal",
	pretty.Hypothesis: "hypothesis", pretty.Credit: "credit", pretty.Rule: "rule", pretty.Note: "comment",
}

var markClasses = map[pretty.Mark]string{pretty.Redex: "redex", pretty.Changed: "changed"}

func (w *writer) styled(text pretty.Text, e *env.Env) template.HTML {
	var b strings.Builder
	for start, end := 0, 0; start < len(text); start = end {
		var run strings.Builder
		for end = start; end < len(text) && text[end].Mark == text[start].Mark; end++ {
			run.WriteString(w.styledSpan(text[end], e))
		}
		if class, marked := markClasses[text[start].Mark]; marked {
			b.WriteString(`<mark class="` + class + `">` + run.String() + "</mark>")
		} else {
			b.WriteString(run.String())
		}
	}
	return template.HTML(b.String())
}

// styledSpan links only the user's own constants: the library's would cite half of it.
func (w *writer) styledSpan(s pretty.Span, e *env.Env) string {
	markup := span(roleClasses[s.Role], s.Text)
	if s.Role == pretty.Constant && !s.Label.Library {
		if entry, ok := e.Declared(env.Terms, s.Label); ok {
			return w.link(entry, markup)
		}
	}
	return markup
}

func anchorAt(declaration syntax.Span) string {
	return fmt.Sprintf("L%d-%d", declaration.Start.Line, declaration.Start.Column)
}

func pageURL(page string) string { return "./" + url.PathEscape(page) }

// link leads to the declaration: on this page, on another of the site, or else in this page's appendix.
func (w *writer) link(entry *env.Entry, markup string) string {
	target := "#" + anchorAt(entry.Span)
	if page, ok := w.pageOf(entry.Label); !ok {
		target = "#" + w.cite(entry)
	} else if page != w.source.Page {
		target = pageURL(page) + target
	}
	const longestTooltip = 400
	tooltip := []rune(sourceOf(entry))
	return fmt.Sprintf(`<a href="%s" title="%s">%s</a>`, escape(target), escape(string(tooltip[:min(len(tooltip), longestTooltip)])), markup)
}

func (w *writer) pageOf(label kernel.Label) (string, bool) {
	for _, source := range w.site.Sources {
		if !label.Library && filepath.Clean(source.Path) == filepath.Clean(label.File) {
			return source.Page, true
		}
	}
	return "", false
}

func sourceOf(entry *env.Entry) string {
	if entry.Source == "" {
		return entry.Label.Name
	}
	return entry.Source
}

func (w *writer) cite(entry *env.Entry) string {
	if _, cited := w.anchors[entry]; !cited {
		w.anchors[entry] = fmt.Sprintf("cited-%d", len(w.view.Cited)+1)
		w.view.Cited = append(w.view.Cited, citation{w.anchors[entry], filepath.Base(entry.Label.File), prose(entry.Doc), template.HTML(escape(sourceOf(entry)))})
	}
	return w.anchors[entry]
}
