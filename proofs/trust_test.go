package proofs_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

var project = os.DirFS("..")

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := fs.ReadFile(project, path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// assumed lists the Axiom and Parameter sentences of a text.
func assumed(text string) (names, sentences []string) {
	for _, sentence := range syntax.Split(text) {
		if keyword := sentence.Keyword(); keyword == "Axiom" || keyword == "Parameter" {
			names, sentences = append(names, sentence.DeclaredName()), append(sentences, sentence.Text)
		}
	}
	return names, sentences
}

func TestThePageOnTrustListsTheFoundation(t *testing.T) {
	block := regexp.MustCompile("(?s)```\\w*\n(Axiom .*?)```").FindStringSubmatch(read(t, "docs/trust.md"))
	if block == nil {
		t.Fatal("the page lists no axioms")
	}
	_, want := assumed(read(t, "stdlib/foundation.proof"))
	_, got := assumed(block[1])
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-foundation +page):\n%s", diff)
	}
}

func TestThePageOnTrustNamesTestsThatExist(t *testing.T) {
	var tests strings.Builder
	err := fs.WalkDir(project, ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") {
			tests.WriteString(read(t, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range regexp.MustCompile(`\bTest[A-Z]\w+`).FindAllString(read(t, "docs/trust.md"), -1) {
		if !strings.Contains(tests.String(), "func "+name+"(") {
			t.Errorf("there is no %s", name)
		}
	}
}

// With the library replayed, the answer is exact.
func TestCaseStudiesAssumeOnlyTheFoundation(t *testing.T) {
	foundation, _ := assumed(read(t, "stdlib/foundation.proof"))
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Fresh: true})
	for file, theorem := range map[string]string{"walksat": "walksat_terminates", "unreliable": "forgery_bound"} {
		report := p.Check(t.Context(), "assumptions.proof", "Import "+file+". Print Assumptions "+theorem+".")
		if len(report.Diagnostics) > 0 || len(report.Output) != 1 {
			t.Fatalf("%s: %v", theorem, report.Diagnostics)
		}
		heading := theorem + " assumes nothing beyond the library.\nAxioms and parameters of the library's foundation.proof:\n"
		list, ok := strings.CutPrefix(report.Output[0], heading)
		if !ok || slices.ContainsFunc(strings.Fields(list), func(name string) bool { return !slices.Contains(foundation, name) }) {
			t.Errorf("more than the foundation is assumed:\n%s", report.Output[0])
		}
	}
}
