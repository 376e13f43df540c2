// Package html writes .proof files as self-contained pages, with the goal after each sentence.
package html

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"path/filepath"
	"strings"

	"eris-prove/prover"
	"eris-prove/prover/env"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	css template.CSS
	//go:embed page.js
	script template.JS
)

// goalWidth is the number of columns that the panel of goals is wide.
const goalWidth = 60

// A Source is a file to make a page of.
type Source struct {
	Path, Text string
	Page       string // the page's name; all pages lie in one folder
}

// A Site is a set of pages that link to each other.
type Site struct {
	Prover  *prover.Prover
	Sources []Source
	ASCII   bool
}

// IndexPage is the name of the list of pages.
const IndexPage = "index.html"

// Name gives each source a page name of its own.
func Name(sources []Source) {
	taken := map[string]bool{IndexPage: len(sources) > 1}
	for i := range sources {
		stem := strings.TrimSuffix(filepath.Base(sources[i].Path), filepath.Ext(sources[i].Path))
		name := stem + ".html"
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d.html", stem, n)
		}
		sources[i].Page, taken[strings.ToLower(name)] = name, true
	}
}

// view is what the template shows. Only markup.go and prose.go make template.HTML, and both escape.
type view struct {
	Title, File string
	CSS         template.CSS
	Script      template.JS
	Blocks      []template.HTML
	Goals       []template.HTML
	Cited       []citation
	Index       string // the link back, if there are other pages
	Pages       []link // on the index
}

type citation struct {
	Anchor, File string
	Doc, Source  template.HTML
}

type link struct{ URL, Title, File string }

func (v view) render() ([]byte, error) {
	v.CSS, v.Script = css, script
	var page bytes.Buffer
	err := template.Must(template.New("page").Parse(layout)).Execute(&page, v)
	return page.Bytes(), err
}

// Page replays a source and gives its page. A mistake is shown on the page, and returned too.
func (s Site) Page(ctx context.Context, source Source) ([]byte, []prover.Diagnostic, error) {
	w := &writer{site: s, source: source, style: pretty.Style{Width: goalWidth, ASCII: s.ASCII}, anchors: map[*env.Entry]string{}}
	w.view = view{Title: title(source), File: filepath.Base(source.Path)}
	if len(s.Sources) > 1 {
		w.view.Index = IndexPage
	}
	state, outcome := s.Prover.Start(ctx, source.Path)
	diagnostics, at := outcome.Diagnostics, syntax.Pos{Line: 1, Column: 1}
	for _, sentence := range syntax.Split(source.Text) {
		next, outcome := state.Replay(ctx, sentence, w.style)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		w.gap(at, sentence.Start.Offset, state.InProof())
		w.sentence(sentence, state, next, outcome)
		state, at, diagnostics = next, sentence.End, append(diagnostics, outcome.Diagnostics...)
	}
	w.gap(at, len(source.Text), false)
	_, unended := state.End()
	w.answer(prover.Outcome{Diagnostics: unended})
	w.endCode()
	page, err := w.view.render()
	return page, append(diagnostics, unended...), err
}

// Index gives the page that lists the others.
func (s Site) Index() ([]byte, error) {
	v := view{Title: "Proofs"}
	for _, source := range s.Sources {
		v.Pages = append(v.Pages, link{pageURL(source.Page), title(source), filepath.Base(source.Path)})
	}
	return v.render()
}
