package docs

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

var update = flag.Bool("update", false, "rewrite the answers in transcripts instead of comparing with them")

func newProver() *prover.Prover {
	return prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
}

func TestProofs(t *testing.T) {
	engine := newProver()
	forEachPage(t, func(t *testing.T, p *page) {
		for _, d := range engine.Check(t.Context(), p.path, p.script()).Diagnostics {
			if d.Severity == prover.Error {
				t.Error(d)
			}
		}
	})
}

var (
	replPrompt   = regexp.MustCompile(`^[\pL\pN_'.]+> `)
	shellPrompt  = regexp.MustCompile(`^\$ `)
	continuation = regexp.MustCompile(`^\.+> `)
)

// An exchange is one input of a transcript, with its answer.
type exchange struct {
	line       int
	input      []string // the lines, without prompts
	start, end int      // the offsets of the answer in the page
	isLast     bool     // of its block
}

func exchanges(t *testing.T, b block, prompt *regexp.Regexp) []exchange {
	t.Helper()
	var all []exchange
	offset, number := b.start, b.line
	for line := range strings.Lines(b.text) {
		offset += len(line)
		label := prompt.FindString(line)
		if label != "" && !continuation.MatchString(label) {
			all = append(all, exchange{line: number})
		}
		if len(all) == 0 {
			t.Fatalf("line %d: a transcript starts with a prompt", number)
		}
		last := &all[len(all)-1]
		if label != "" {
			last.input, last.start = append(last.input, strings.TrimSuffix(line[len(label):], "\n")), offset
		}
		last.end = offset
		number++
	}
	all[len(all)-1].isLast = true
	return all
}

func TestTranscripts(t *testing.T) {
	binary := build(t)
	forEachPage(t, func(t *testing.T, p *page) {
		var session, calls []exchange
		for _, b := range p.blocks("repl") {
			session = append(session, exchanges(t, b, replPrompt)...)
		}
		for _, b := range p.blocks("console") {
			if strings.HasPrefix(b.text, "$ eris-prove") {
				calls = append(calls, exchanges(t, b, shellPrompt)...)
			}
		}
		if len(session)+len(calls) > 0 {
			w := newWorkplace(t, binary, p)
			p.compare(t, slices.Concat(session, calls), slices.Concat(w.converse(session), w.call(calls)))
		}
	})
}

// compare reports the answers that the page has wrong, or with -update puts them right.
func (p *page) compare(t *testing.T, exchanges []exchange, answers []string) {
	t.Helper()
	type edit struct {
		exchange
		answer string
	}
	var edits []edit
	for i, e := range exchanges {
		shown, answer := string(p.source[e.start:e.end]), answers[i]
		if e.isLast && answer != "" {
			answer = strings.TrimRight(answer, "\n") + "\n"
		}
		if fits(lines(shown), lines(answer)) {
			continue
		}
		if edits = append(edits, edit{e, answer}); !*update {
			t.Errorf("%s:%d: %s (-page +actual):\n%s", p.path, e.line, e.input[0], cmp.Diff(lines(shown), lines(answer)))
		}
	}
	if *update && len(edits) > 0 {
		slices.SortFunc(edits, func(a, b edit) int { return b.start - a.start })
		source := slices.Clone(p.source)
		for _, e := range edits {
			source = slices.Replace(source, e.start, e.end, []byte(e.answer)...)
		}
		if err := os.WriteFile(p.path, source, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func lines(text string) []string {
	var all []string
	for line := range strings.Lines(strings.TrimRight(text, " \n")) {
		all = append(all, strings.TrimRight(line, " \n"))
	}
	return all
}

// fits lets "…" stand for any lines but a complaint, so a step that begins to fail is noticed.
func fits(shown, actual []string) bool {
	switch {
	case len(shown) == 0:
		return len(actual) == 0
	case strings.TrimSpace(shown[0]) == "…":
		return fits(shown[1:], actual) || len(actual) > 0 && !typedLine.MatchString(actual[0]) && fits(shown, actual[1:])
	default:
		return len(actual) > 0 && shown[0] == actual[0] && fits(shown[1:], actual[1:])
	}
}

func TestAnEllipsisHidesOnlyWhatItStandsFor(t *testing.T) {
	for shown, want := range map[string]bool{"a\nb\nc": true, "a\n…": true, "…\nb\n…": true, "a\nc": false, "…\nb": false, "": false} {
		if got := fits(lines(shown), lines("a\nb\nc\n")); got != want {
			t.Errorf("%q fits: %v; want %v", shown, got, want)
		}
	}
	if fits(lines("…"), lines("<input>:1:1: wrong")) {
		t.Error("an ellipsis hides an error")
	}
}

func TestTheTacticInTheManualIsTheOneThatRuns(t *testing.T) {
	example, err := os.ReadFile("../tactics/example_test.go")
	if err != nil {
		t.Fatal(err)
	}
	blocks := readPage(t, "architecture.md").blocks("go")
	if len(blocks) != 1 || !strings.Contains(string(example), blocks[0].text) {
		t.Error("architecture.md must have one block of Go, taken from tactics/example_test.go")
	}
}
