// Package docs has no code. Its tests replay the examples of the manual and of the README:
//
//	```proof          The blocks of a page, in order, are one file that must check.
//	```proof a.proof  A file for the page's transcripts to use. It may have mistakes.
//	```repl           The blocks of a page are one session. Lines after "name> " are the input, "....> "
//	                  goes on with a sentence, and the rest is what the piped REPL answers.
//	```console        If it starts with "$ eris-prove": calls, or "$ echo $?", and what they print. They run
//	                  beside copies of proofs/ and stdlib/, and PAGE.proof, which has the page's proof blocks.
//
// In an answer, a line of just "…" stands for any lines but an error of the REPL.
// go test ./docs -update rewrites the answers.
package docs

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

type page struct {
	path   string
	source []byte
	root   ast.Node
}

// A block is fenced code.
type block struct {
	file       string
	start, end int // the offsets of its content
	line       int
	text       string
}

func readPage(t *testing.T, path string) *page {
	t.Helper()
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	parser := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()
	return &page{path, source, parser.Parse(text.NewReader(source))}
}

// forEachPage runs a subtest, in parallel, for each page of the manual and for the README.
func forEachPage(t *testing.T, test func(t *testing.T, p *page)) {
	for _, pattern := range []string{"*.md", "../*.md"} {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			t.Run(stem(path), func(t *testing.T) {
				t.Parallel()
				test(t, readPage(t, path))
			})
		}
	}
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), ".md") }

// nodes lists the nodes of one type under root, in order.
func nodes[N ast.Node](root ast.Node) []N {
	var found []N
	for child := root.FirstChild(); child != nil; child = child.NextSibling() {
		if node, ok := child.(N); ok {
			found = append(found, node)
		}
		found = append(found, nodes[N](child)...)
	}
	return found
}

// plain is the text of a node, without its markup.
func (p *page) plain(node ast.Node) string {
	var b strings.Builder
	for _, piece := range nodes[*ast.Text](node) {
		b.Write(piece.Segment.Value(p.source))
	}
	return b.String()
}

func (p *page) blocks(language string) []block {
	var blocks []block
	for _, code := range nodes[*ast.FencedCodeBlock](p.root) {
		lines := code.Lines()
		if string(code.Language(p.source)) != language || lines.Len() == 0 {
			continue
		}
		_, file, _ := strings.Cut(string(code.Info.Segment.Value(p.source)), " ")
		start, end := lines.At(0).Start, lines.At(lines.Len()-1).Stop
		line := bytes.Count(p.source[:start], []byte("\n")) + 1
		blocks = append(blocks, block{file, start, end, line, string(p.source[start:end])})
	}
	return blocks
}

// script joins the proof blocks that name no file. Each stays on its line, so messages point into the page.
func (p *page) script() string {
	script := ""
	for _, b := range p.blocks("proof") {
		if b.file == "" {
			script += strings.Repeat("\n", b.line-1-strings.Count(script, "\n")) + b.text
		}
	}
	return script
}
