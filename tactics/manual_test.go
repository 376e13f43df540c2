package tactics_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode"

	"eris-prove/prover/goal"
	"eris-prove/tactics"
)

const (
	manualPath   = "../docs/tactics.md"
	manualMarker = "<!-- The rest is made from the help texts by: go test ./tactics -run TestManual -update -->\n"
)

func TestManual(t *testing.T) {
	page, err := os.ReadFile(manualPath)
	if err != nil {
		t.Fatal(err)
	}
	prose, _, found := strings.Cut(string(page), manualMarker)
	if !found {
		t.Fatalf("%s lacks the line %s", manualPath, manualMarker)
	}
	var b strings.Builder
	b.WriteString(prose + manualMarker)
	for _, section := range tactics.Sections() {
		fmt.Fprintf(&b, "\n## %s\n", section.Title)
		for _, entry := range section.Entries {
			b.WriteString(manualEntry(entry))
		}
	}
	if b.String() == string(page) {
		return
	}
	if !*update {
		t.Fatalf("%s is stale; run go test ./tactics -run TestManual -update", manualPath)
	}
	if err := os.WriteFile(manualPath, []byte(b.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Help texts are plain text, in which these characters are no markup.
var escapeMarkdown = strings.NewReplacer(`\`, `\\`, "*", `\*`, " _", ` \_`, "<", `\<`, "](", `]\(`, "$", `\$`)

func manualEntry(h goal.Help) string {
	text := fmt.Sprintf("\n### %s\n\n```\n%s\n```\n\n%s", h.Name, strings.TrimSpace(h.Usage), escapeMarkdown.Replace(h.Summary))
	if len(h.Aliases) > 0 {
		text += " Also called `" + strings.Join(h.Aliases, "`, `") + "`."
	}
	text += "\n"
	wasIndented := false
	for line := range strings.Lines(tactics.Unwrap(h.Details)) {
		line = strings.TrimSuffix(line, "\n")
		isIndented := strings.HasPrefix(line, " ")
		switch {
		case strings.TrimSpace(line) == "":
		case isIndented:
			if !wasIndented {
				text += "\n"
			}
			if item := strings.TrimSpace(line); unicode.IsDigit(rune(item[0])) {
				text += escapeMarkdown.Replace(item) + "\n"
			} else {
				text += "    " + line + "\n"
			}
		default:
			text += "\n" + escapeMarkdown.Replace(line) + "\n"
		}
		wasIndented = isIndented
	}
	return text
}

func TestHelpIsWrappedByTheScreenAlone(t *testing.T) {
	got := tactics.Unwrap("One sentence on\ntwo lines.\nA list:\n  a\n  b\nThe end.")
	if want := "One sentence on two lines.\nA list:\n  a\n  b\nThe end."; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}
