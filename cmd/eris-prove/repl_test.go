//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// awaitPrompt waits for a prompt at the start of a new line. The editor also redraws the old one in place.
func (s *screen) awaitPrompt(label string) {
	s.t.Helper()
	s.awaitMatch(`\n[ \x08]*` + label + `> `)
}

// say enters a line, and waits for the answers and then the next prompt.
func (s *screen) say(line string, answers ...string) {
	s.t.Helper()
	s.enter(line)
	s.await(answers...)
	s.awaitPrompt(`[\w.]+`)
}

func startREPL(t *testing.T) (s *screen, home string) {
	t.Parallel()
	home = t.TempDir()
	s = startTerminal(t, home)
	s.awaitPrompt("eris")
	return s, home
}

func requireReplays(t *testing.T, home, want string, args ...string) {
	t.Helper()
	output, err := inHome(home, append([]string{"check"}, args...)...).CombinedOutput()
	if err != nil || !strings.Contains(string(output), want) {
		t.Errorf("check %v: %v; want %q in:\n%s", args, err, want, output)
	}
}

func TestWelcomeExampleWorks(t *testing.T) {
	s, _ := startREPL(t)
	for line := range strings.Lines(s.text()) {
		if sentence, indented := strings.CutPrefix(line, "  "); indented {
			s.say(strings.TrimSpace(sentence))
		}
	}
	if !strings.Contains(s.text(), " is proved.") || strings.Contains(s.text(), "<input>:") {
		t.Errorf("the example does not go through:\n%s", s.text())
	}
}

const retryProof = `Program rec retry _ :=
  let v = rand 3 in
  if v <= 2 then v else retry ().
Lemma retry_stops (ε : real) :
  0 < ε → [{ ↯ ε }] retry () [{ v, True }].
Proof.
	intros Hε. iIntros "H".
	amplify 4 with "H" as δ "IH".
	wp_rec.
	wp_rand_exp (fun n => if n ≤ 2 then 0 else 4 * δ)
	  with "H" as n.
	wp_if.
	- done.
	- iApply "IH". iFrame.
Qed.`

func TestTypeOverSeveralLinesAndSave(t *testing.T) {
	s, home := startREPL(t)
	for line := range strings.SplitSeq(retryProof, "\n") {
		s.say(strings.TrimSpace(line))
	}
	s.say(`Save "retry.proof".`, "Saved.")
	s.press(keyEnd)
	s.awaitExit()
	if text := s.text(); !strings.Contains(text, "retry_stops is proved.") || strings.Contains(text, "unsaved") {
		t.Errorf("the proof should be finished and saved:\n%s", text)
	}
	requireReplays(t, home, "ok: 1 theorem proved", "retry.proof")
}

func TestPaste(t *testing.T) {
	s, _ := startREPL(t)
	s.say(strings.ReplaceAll(retryProof, "\n", "\r"), "retry is defined.", "retry_stops is proved.")
	if strings.Contains(s.text(), "<input>:") {
		t.Errorf("the paste has errors:\n%s", s.text())
	}
}

func TestTabHistoryAndUndo(t *testing.T) {
	s, _ := startREPL(t)
	s.press(`Lemma keep : \ec` + "\t")
	s.await("keep : ↯")
	s.say(" (1/2) ⊢ ↯ (1/4).")
	s.say(`iIntros "Hcredit".`, "\n", "Hcredit")
	s.say("Undo.", `Undone: iIntros "Hcredit".`)
	s.press(keyUp + keyUp)
	s.await("Undo.", `iIntros "Hcredit".`)
	s.say("")
	s.press("iFra\t")
	s.await("iFrame")
	s.say(". Qed.", "keep is proved.")
}

func TestInterruptKeepsTheProof(t *testing.T) {
	s, _ := startREPL(t)
	s.say("Lemma kept (x : int) : 0 < x → 0 ≤ x. intros Hx.")
	// Nothing shows that a tactic has begun, and Ctrl-C before that is ignored. So keep pressing it.
	s.enter("Check 42. do 10000 do 10000 try (exfalso; nia).")
	s.await("42 : int")
	for !strings.Contains(s.text(), "Stopped. The proof is as it was.") {
		if strings.Contains(s.text(), "<input>:") {
			t.Fatalf("the tactic ran on to its limit:\n%s", s.text())
		}
		s.press(keyInterrupt)
		s.awaitMatch(`\^C|Stopped`)
	}
	s.enter("lia. Qed.")
	s.await("kept is proved.")
}

func TestLeavingKeepsUnsavedWork(t *testing.T) {
	s, home := startREPL(t)
	s.say("Lemma whole : 1 < 2. lia. Qed.")
	s.say("Lemma half : 1 < 2 ∧ 2 < 3. split. lia.")
	s.press(keyEnd)
	path := s.awaitMatch(`kept in (.*)\n`)
	s.awaitExit()
	requireReplays(t, home, "ok: 1 theorem proved, 1 admitted", "--allow-admitted", path)
	if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), "split. lia.") {
		t.Errorf("%s should hold the steps of the open proof: %v\n%s", filepath.Base(path), err, text)
	}
}
