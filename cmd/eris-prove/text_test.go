package main

import (
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
)

// runIn gives all that eris-prove prints in a folder that is also its home, and its exit status.
func runIn(t *testing.T, folder, input string, args ...string) (string, int) {
	t.Helper()
	command := exec.Command("eris-prove", args...)
	command.Dir, command.Env, command.Stdin = folder, []string{"HOME=" + folder}, strings.NewReader(input)
	output, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(output), command.ProcessState.ExitCode()
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = `(* After the café's
   coin. *)
Lemma löb (ε : real) : ↯ ε ⊢ ▷ ↯ ε.
Proof. iIntros "Hé". iLöb as "IH". iNext. iExact "Hé". Qed.
Lemma wrong : 1 < 0.
Proof. lia. Qed.
`
	// results are those of checking the text, of importing it, and of piping it to the REPL.
	results := func(t *testing.T, text string) []string {
		folder := folderWith(t, map[string]string{"a.proof": text, "b.proof": "Import a. Check löb."})
		checked, _ := runIn(t, folder, "", "check", "--json", "a.proof")
		imported, _ := runIn(t, folder, "", "check", "--json", "b.proof")
		piped, _ := runIn(t, folder, text)
		return []string{checked, imported, strings.Join(strings.Fields(piped), " ")}
	}
	want := results(t, clean)
	if !strings.Contains(want[0], `"status": "proved"`) || !strings.Contains(want[2], "<input>:6:8: lia") {
		t.Fatalf("the clean file should have a proof and a mistake:\n%s", want)
	}
	for name, text := range map[string]string{
		"byte-order mark":     "\ufeff" + clean,
		"UTF-16LE":            inUTF16(binary.LittleEndian, "\ufeff"+strings.ReplaceAll(clean, "\n", "\r\n")),
		"UTF-16BE":            inUTF16(binary.BigEndian, "\ufeff"+clean),
		"CRLF":                strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":                strings.ReplaceAll(clean, " ", "\t"),
		"no final newline":    strings.TrimSpace(clean),
		"decomposed accents":  norm.NFD.String(clean),
		"Windows-1252":        strings.Replace(clean, "café's", "caf\xe9\x92s", 1),
		"non-breaking spaces": strings.ReplaceAll(clean, " ", "\u00a0"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if diff := cmp.Diff(want, results(t, text)); diff != "" {
				t.Errorf("-clean +saved:\n%s", diff)
			}
		})
	}
}

func TestControlCharactersAreSpeltOut(t *testing.T) {
	const controls = "\x1b[2J\a\b\x7f\u009b\u202e"
	const name = "a\u009b\u202e.proof"
	text := strings.ReplaceAll("(* @ *)\nDefinition d := 1.\nPrint d.\nLemma a : True. (* @ *) idtac (* @ *). Undo. done. Qed.\n"+
		"Lemma b : False. (* @ *) Admitted.\nLemma c : False. iIntros \"@\". Qed.\nCheck @.\nImport @.\n", "@", controls)
	files := map[string]string{name: text, "sheet.proof": "(* " + controls + " *)\nLemma a : True. Admitted.\nLemma c : False. Admitted."}
	for _, call := range []struct {
		input string
		args  []string
	}{
		{text, nil},
		{"", []string{"check", "."}},
		{"", []string{"check", "--json", "."}},
		{"", []string{"check", controls}},
		{strings.Repeat("\n", 20), []string{"step", name}},
		{"", []string{"grade", "sheet.proof", name}},
		{"", []string{"grade", "--json", "sheet.proof", name}},
		{"", []string{"grade", "--csv", "sheet.proof", name}},
		{"", []string{"sheet", name}},
		{"\n\n\n", []string{"learn", "."}},
		{"", []string{"dist", "-f", name, controls}},
		{"", []string{"html", name}},
	} {
		output, _ := runIn(t, folderWith(t, files), call.input, call.args...)
		isRaw := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) || r == '\u202e' }
		if output == "" || strings.ContainsFunc(output, isRaw) {
			t.Errorf("%q prints %q", call.args, output)
		}
	}
}
