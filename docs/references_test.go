package docs

import (
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"

	"eris-prove/prover/env"
	"eris-prove/syntax"
)

func TestLinks(t *testing.T) {
	forEachPage(t, func(t *testing.T, p *page) {
		for _, link := range nodes[*ast.Link](p.root) {
			p.follow(t, string(link.Destination))
		}
		for _, image := range nodes[*ast.Image](p.root) {
			p.follow(t, string(image.Destination))
		}
	})
}

func (p *page) follow(t *testing.T, destination string) {
	t.Helper()
	target, err := url.Parse(destination)
	if err != nil {
		t.Errorf("%s: %v", p.path, err)
		return
	}
	if target.IsAbs() {
		return
	}
	path := p.path
	if target.Path != "" {
		path = filepath.Join(filepath.Dir(p.path), target.Path)
	}
	if _, err := os.Stat(path); err != nil {
		t.Errorf("%s links to %s, which does not exist", p.path, destination)
	} else if target.Fragment != "" && !slices.Contains(readPage(t, path).anchors(), target.Fragment) {
		t.Errorf("%s links to %s, but there is no such heading", p.path, destination)
	}
}

var punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)

func (p *page) anchors() []string {
	var anchors []string
	for _, heading := range nodes[*ast.Heading](p.root) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(p.plain(heading)), ""), " ", "-"))
	}
	return anchors
}

var (
	identifier = regexp.MustCompile(`^\pL[\pL\pN_']*[\pL\pN']$`)
	proofFile  = regexp.MustCompile(`^\w+/[\w/]+\.proof$`)
)

// TestNames looks up the code spans that are a path to a .proof file, a name with an underscore in it, or any
// name in a column called Names. It passes over the columns about Coq.
func TestNames(t *testing.T) {
	engine := newProver()
	library := engine.Check(t.Context(), "", "Import model/adequacy.").Env // for constructors and rules
	declared := declarations(t)
	exists := func(name string) bool {
		_, isTactic := engine.Tactics().Find(name)
		_, isTerm := library.Lookup(env.Terms, name)
		_, isType := library.Lookup(env.Types, name)
		return isTactic || isTerm || isType || declared[name]
	}
	forEachPage(t, func(t *testing.T, p *page) {
		path := p.path
		if !slices.Contains([]string{"library.md", "paper.md", "cheatsheet.md"}, path) {
			return
		}
		for _, span := range nodes[*ast.CodeSpan](p.root) {
			name, column := p.plain(span), p.columnOf(span)
			switch {
			case strings.Contains(column, "Coq"):
			case proofFile.MatchString(name):
				if !isFile("../"+name) && !isFile("../stdlib/"+name) {
					t.Errorf("%s: there is no file %s", path, name)
				}
			case identifier.MatchString(name) && (strings.Contains(name, "_") || column == "Names") && !exists(name):
				t.Errorf("%s: nothing is called %s", path, name)
			}
		}
	})
}

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// declarations has the names that the library and the case studies declare.
func declarations(t *testing.T) map[string]bool {
	t.Helper()
	names := map[string]bool{}
	for _, folder := range []string{"../stdlib", "../proofs"} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".proof" {
				return err
			}
			text, err := os.ReadFile(path)
			for _, sentence := range syntax.Split(string(text)) {
				names[sentence.DeclaredName()] = true
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return names
}

// columnOf gives the header above a node in a table.
func (p *page) columnOf(node ast.Node) string {
	for ; node != nil; node = node.Parent() {
		if cell, ok := node.(*tables.TableCell); ok {
			row := cell.Parent()
			headers := nodes[*tables.TableCell](row.Parent().FirstChild())
			return p.plain(headers[slices.Index(nodes[*tables.TableCell](row), cell)])
		}
	}
	return ""
}
