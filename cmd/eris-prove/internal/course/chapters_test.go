package course

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTheWholeCourse turns every page, steps through every example, and types every solution under its bars.
func TestTheWholeCourse(t *testing.T) {
	c, solved := must(BuiltIn()), 0
	s := enrol(t, c, progressFile(t))
	// Each save waits for the disk, and here there is one for every page and step. Without a file, the ledger
	// goes on from what it last knew.
	s.ledger.write = func(string, []byte) error { return nil }
	if err := os.Remove(s.ledger.path); err != nil {
		t.Fatal(err)
	}
	for _, ch := range c.chapters {
		for _, it := range ch.items {
			if s.item() != it {
				t.Fatalf("%s: Enter did not lead to %s%s", ch.path, it.name, it.prose)
			}
			if it.kind == task {
				if len(it.exercise.Hints) == 0 {
					t.Errorf("%s has no hint", it.name)
				}
				s.types(strings.Split(ch.source(it.from+1, it.to), "\n")...)
				if s.sees(it.name + " is proved."); s.record(it).Proof != "" {
					solved++
				}
			}
			for range it.to - it.from + 1 {
				if s.item() == it && strings.Contains(s.types(""), "fault in the course") {
					t.Error(s.screen.String())
				}
			}
		}
		s.sees("That is the end of chapter")
		s.types("")
	}
	if s.sees("This is the last page"); s.Prompt() != "The end" {
		t.Errorf("the last prompt is %q", s.Prompt())
	}
	if len(c.chapters) < 12 || solved < 65 {
		t.Errorf("%d chapters, %d exercises solved", len(c.chapters), solved)
	}
}

var (
	word     = regexp.MustCompile(`[\pL\d_]+`)
	codeSpan = regexp.MustCompile("`[^`]*`")
	quoted   = regexp.MustCompile(`"[^"]*"`)
	// A tactic starts a sentence, or follows a tactical.
	call = regexp.MustCompile(`(?:^|;|\b(?:by|try|repeat)\b)\s*([\pL_]+)`)
)

func TestTacticsAreTaughtBeforeTheyAreNeeded(t *testing.T) {
	explained, demonstrated := map[string]bool{}, map[string]bool{}
	explain := func(prose string) {
		for _, span := range codeSpan.FindAllString(prose, -1) {
			explained[word.FindString(span)] = true
		}
	}
	for _, ch := range must(BuiltIn()).chapters {
		for _, it := range ch.items {
			explain(it.prose)
			for i := it.from + 1; i < it.to && it.kind != page; i++ {
				for _, match := range call.FindAllStringSubmatch(quoted.ReplaceAllString(ch.sentences[i].Text, ""), -1) {
					name := match[1]
					if _, isTactic := sharedProver.Tactics().Find(name); !isTactic {
						continue
					}
					if !explained[name] {
						t.Errorf("%s uses %s, which no prose has explained", it.name, name)
					}
					if demonstrated[name] = demonstrated[name] || it.kind == example; !demonstrated[name] {
						t.Errorf("%s needs %s, which no example has shown", it.name, name)
					}
				}
			}
		}
	}
	if len(demonstrated) < 30 {
		t.Errorf("only %d tactics were found", len(demonstrated))
	}
}

func TestBarsNameTactics(t *testing.T) {
	for _, ch := range must(BuiltIn()).chapters {
		for _, it := range ch.items {
			for _, name := range it.exercise.Without {
				if !slices.Contains(sharedProver.Tactics().Names(), name) {
					t.Errorf("%s bars %s, which is no tactic", it.name, name)
				}
			}
		}
	}
}

func TestCodeFitsANarrowTerminal(t *testing.T) {
	const width = 78
	for _, ch := range must(BuiltIn()).chapters {
		for _, it := range ch.items {
			for line := range strings.SplitSeq(it.prose, "\n") {
				if strings.HasPrefix(line, " ") && len([]rune(line)) > width {
					t.Errorf("%s: too wide: %s", ch.path, line)
				}
			}
			for line := range strings.SplitSeq(ch.source(it.from, it.to), "\n") {
				if it.kind == page && len([]rune(line)) > width {
					t.Errorf("%s: too wide: %s", ch.path, line)
				}
			}
		}
	}
}
