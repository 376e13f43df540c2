package syntax

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
)

func located(err error) string {
	if e, ok := errors.AsType[*Error](err); ok {
		return fmt.Sprintf("%d:%d %s", e.Start.Line, e.Start.Column, e.Message)
	}
	return fmt.Sprint(err)
}

// checkErrors takes pairs of a text and its error.
func checkErrors[T any](t *testing.T, parse func(string) (T, error), pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if _, err := parse(pairs[i]); located(err) != pairs[i+1] {
			t.Errorf("%q\n got %s\nwant %s", pairs[i], located(err), pairs[i+1])
		}
	}
}

// errorCases returns the sentences of errors.txt, each followed by its message.
func errorCases(t testing.TB) []string {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	var pairs []string
	for block := range strings.SplitSeq(strings.TrimSpace(string(data)), "\n\n") {
		text, message, _ := strings.Cut(block, "\n=> ")
		pairs = append(pairs, text, message)
	}
	return pairs
}

func TestErrors(t *testing.T) { checkErrors(t, parseSentence, errorCases(t)...) }

func TestControlCharactersAreNamed(t *testing.T) {
	checkErrors(t, parseSentence,
		"Check \x1b[2J.", "1:7 the invisible character U+001B cannot stand here; delete it",
		"Check a\u202eb.", "1:8 the invisible character U+202E cannot stand here; delete it",
		"iIntros \"\x1b[2J\".", "1:9 this string holds a control character: `\"<U+001B>[2J\"`",
	)
}

// largeSentences returns sentences of n parts, for each way in which one can be long or deep.
func largeSentences(n int) map[string]string {
	times := func(s string) string { return strings.Repeat(s, n) }
	return map[string]string{
		"parentheses": "Check " + times("(") + "1" + times(")") + ".",
		"stars":       "Check " + times("l ↦ #1 ∗ ") + "P.",
		"sum":         "Check " + times("1 + ") + "1.",
		"negations":   "Check " + times("¬ ") + "p.",
		"embeddings":  "Check " + times("#") + "1.",
		"quantifiers": "Check " + times("∀ x, ") + "p.",
		"arrows":      "Parameter c : " + times("A → ") + "A.",
		"pattern":     "Check match x with " + times("_ :: ") + "r => 0 end.",
		"statements":  "Program p l := " + times("l <- !l + 1; ") + "().",
		"lets":        "Program p := " + times("let x = rand 1 in ") + "x.",
		"loads":       "Dist " + times("! ") + "l.",
		"subscripts":  "Dist l" + times("[0]") + ".",
		"tactics":     times("a; ") + "b.",
		"tries":       times("try ") + "b.",
		"fails":       times("Fail ") + "b.",
	}
}

func TestLargeSentencesAreOrdinary(t *testing.T) {
	sentences := largeSentences(3000)
	sentences["binders"] = "Lemma t " + strings.Repeat("(x : int) y ", 3000) + ": p."
	for name, text := range sentences {
		if _, err := parseSentence(text); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestLimits(t *testing.T) {
	isLimit := func(err error) bool {
		e, ok := errors.AsType[*Error](err)
		return ok && e.Limit
	}
	sentences := largeSentences(MaxDepth + 1)
	sentences["unclosed"] = "Check " + strings.Repeat("(", 300_000) + "."
	sentences["numeral"] = "Check " + strings.Repeat("9", MaxDigits+1) + "."
	sentences["tokens"] = "Check " + strings.Repeat("x ", MaxTokens) + "."
	for name, text := range sentences {
		if _, err := parseSentence(text); !isLimit(err) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
	if _, err := Decode(make([]byte, MaxFileSize+1)); !isLimit(err) {
		t.Errorf("file: got %v, want a limit", err)
	}
}

func BenchmarkLargeSentences(b *testing.B) {
	for _, n := range []int{300, 3000} {
		sentences := largeSentences(n)
		for _, name := range []string{"stars", "statements", "lets"} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if _, err := parseSentence(sentences[name]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// FuzzParse checks that nothing panics, and that every error is printable and lies in the text.
func FuzzParse(f *testing.F) {
	for _, s := range Split(readSheets(f)) {
		f.Add([]byte(s.Text))
	}
	for i, text := range errorCases(f) {
		if i%2 == 0 {
			f.Add([]byte(text))
		}
	}
	f.Add([]byte(`t <- f x, g $! 1 with "H" as [a|(b & c & d)] [= ->] eqn:H at 1 by a. all: a; [b || c | ].`))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode(data)
		if err != nil {
			text = string(data) // a terminal can send anything
		}
		check := func(err error) {
			if err == nil {
				return
			}
			e := err.(*Error)
			if e.Start.Line < 1 || e.Start.Offset > e.End.Offset || e.End.Offset > len(text) ||
				e.Message != printable(e.Message) || strings.Contains(e.Message, "%!") && !strings.Contains(text, "%") {
				t.Fatalf("bad error %+v", *e)
			}
		}
		Tokenize(text, startOfText)
		for _, s := range Split(text) {
			s.DeclaredName()
			command, err := Parse(s)
			check(err)
			if run, ok := command.(*Run); ok {
				if call, ok := run.Tactic.(*Call); ok {
					_, err = ParseArgs[clauseArgs](call)
					check(err)
					SplitArguments(call.Args)
					Substitute(call, map[string]Tokens{call.Name.Name: call.Args})
				}
			}
		}
	})
}
