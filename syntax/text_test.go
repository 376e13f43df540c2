package syntax

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func TestSplit(t *testing.T) {
	for text, want := range map[string][]string{
		"":                               nil,
		" (* a. *) ":                     nil,
		"a. b.\nc.":                      {"a.", "b.", "c."},
		"a.\u00a0b.":                     {"a.", "b."},
		"f 0.5 [0 .. N]. g 1.":           {"f 0.5 [0 .. N].", "g 1."},
		`a "b. (*" (* c. (* " *) *) d.`:  {`a "b. (*" (* c. (* " *) *) d.`},
		"-- a - b. + * { c. }}":          {"--", "a - b.", "+", "*", "{", "c.", "}", "}"},
		"iIntros \"H.\nlia.":             {`iIntros "H.`, "lia."},
		"iIntros \"H\n H2\". b ( * ). c": {"iIntros \"H\n H2\".", "b ( * ).", "c…"},
		"2: { a. } 12 :{b. } 2: c.":      {"2: {", "a.", "}", "12 :{", "b.", "}", "2: c."},
		"a. (* b. ":                      {"a.", "(* b.…"},
	} {
		var got []string
		for _, s := range Split(text) {
			if text[s.Start.Offset:s.End.Offset] != s.Text {
				t.Errorf("%q: the span of %q is wrong", text, s.Text)
			}
			if !s.Complete {
				s.Text += "…"
			}
			got = append(got, s.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSentenceHeads(t *testing.T) {
	const text = "(* Title. *)\n\nLemma a: p. (* aside *)\nProgram rec ϵ _ := 0.\n(** Doubles. *)\nDefinition (* c *) d := 2. -"
	var got []string
	for _, s := range SplitFrom(text, Pos{Offset: 100, Line: 10, Column: 5}) {
		got = append(got, fmt.Sprintf("%d:%d %s|%s|%s", s.Start.Line, s.Start.Column, s.Keyword(), s.DeclaredName(), s.Doc))
	}
	want := []string{"12:1 Lemma|a|", "13:1 Program|ε|", "15:1 Definition|d|Doubles.", "15:28 ||"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTokenize(t *testing.T) {
	var got []TokenKind
	for _, token := range Tokenize(`x' fun 0.5 "s" -> (* c *) ☃`, startOfText) {
		got = append(got, token.Kind)
	}
	want := []TokenKind{TokenName, TokenKeyword, TokenNumber, TokenString, TokenSymbol, TokenComment, TokenInvalid}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEscapesAreDistinct(t *testing.T) {
	seen := map[string]bool{}
	for _, symbol := range Symbols() {
		for _, escape := range symbol.Escapes {
			if seen[escape] {
				t.Errorf("%s stands for two symbols", escape)
			}
			seen[escape] = true
		}
	}
}

func TestDecode(t *testing.T) {
	const clean = "(* é *)\niLöb ↯ 𝜀.\n"
	encode := func(order binary.AppendByteOrder, text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
	for name, data := range map[string]string{
		"clean":           clean,
		"byte-order mark": "\ufeff" + clean,
		"CRLF and CR":     "(* é *)\r\niLöb ↯ 𝜀.\r",
		"decomposed":      "(* e\u0301 *)\niLo\u0308b ↯ 𝜀.\n",
		"Latin-1 comment": "(* \xe9 *)\niLöb ↯ 𝜀.\n",
		"UTF-16LE":        encode(binary.LittleEndian, "\ufeff"+clean),
		"UTF-16BE":        encode(binary.BigEndian, "\ufeff"+clean),
		"unmarked UTF-16": encode(binary.LittleEndian, clean),
	} {
		if got, err := Decode([]byte(data)); err != nil || got != clean {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	checkErrors(t, func(data string) (string, error) { return Decode([]byte(data)) },
		"(* \xe9 *)\niL\xf6b.", "2:3 the byte 0xF6 is not UTF-8; save the file as UTF-8",
		"a \"(*\" \xe9.", "1:8 the byte 0xE9 is not UTF-8; save the file as UTF-8",
		"\xff\xfea", "1:1 this file looks like UTF-16 but is cut short; save it as UTF-8",
	)
}

func TestDecodeRefusesHugeFiles(t *testing.T) {
	if _, err := Decode([]byte(strings.Repeat(". ", MaxSentences) + "(* the end *)")); err != nil {
		t.Error(err)
	}
	checkErrors(t, func(data string) (string, error) { return Decode([]byte(data)) },
		strings.Repeat(". ", MaxSentences+1), "1:1 this file has more than 200000 sentences",
		strings.Repeat(" ", MaxFileSize+1), "1:1 this file is larger than 16 MB",
	)
}
