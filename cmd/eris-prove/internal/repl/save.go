package repl

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"eris-prove/cmd/eris-prove/internal/store"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// written is a sentence as it stood in its text.
type written struct {
	sentence   syntax.Sentence
	gap        string // the white space and comments before it
	fromScript bool
	resume     int // the sentence of the script that comes next
}

// text is a script that replays to the present state. It keeps the user's comments and line breaks.
func (s *Session) text() string {
	var states []*prover.State
	for state := s.state; state.Previous() != nil; state = state.Previous() {
		states = append(states, state)
	}
	var b strings.Builder
	for _, state := range slices.Backward(states) {
		if w, ok := s.written[state]; ok {
			b.WriteString(w.layOut(state) + w.indented())
		}
	}
	if proof, _ := s.state.Proof(); proof != nil {
		b.WriteString("\nAdmitted.")
	}
	return strings.TrimSpace(b.String()+strings.TrimRight(s.typed.comments, " \n")+s.script.remainder(s)) + "\n"
}

// layOut gives what goes before the sentence. A line that was typed flush left is indented as in a file.
func (w written) layOut(after *prover.State) string {
	if w.gap == "" {
		w.gap = "\n"
	}
	if w.fromScript || !strings.HasSuffix(w.gap, "\n") {
		return w.gap
	}
	was, _ := after.Previous().Proof()
	is, _ := after.Proof()
	switch {
	case was == nil && !strings.HasPrefix(w.gap, "\n\n"):
		return "\n" + w.gap
	case was != nil && is != nil && w.sentence.Keyword() != "Proof":
		return strings.TrimRight(w.gap, "\n") + "\n  "
	default:
		return w.gap
	}
}

// indented gives the sentence, with the later lines that were typed flush left set in.
func (w written) indented() string {
	lines := strings.Split(w.sentence.Text, "\n")
	for i := 1; i < len(lines) && !w.fromScript; i++ {
		if strings.TrimLeft(lines[i], " \t") == lines[i] {
			lines[i] = "  " + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}

func (s *Session) save(from source, command *syntax.Save) bool {
	text := []byte(s.text())
	backup, err := s.keeper.backUp(command.Path, text)
	if err == nil {
		err = store.Write(command.Path, text)
	}
	if err != nil {
		s.answer(from, prover.Outcome{Diagnostics: []prover.Diagnostic{{
			Span: command.Span, Severity: prover.Error, Kind: fault.Import, Message: fmt.Sprintf("Save: cannot write %s: %v", command.Path, err),
		}}})
		return false
	}
	s.keeper.saved, s.keeper.lastWritten = s.state, text
	s.Out.Line(fmt.Sprintf("Saved. Replay it with: eris-prove check %s", command.Path))
	if proof, lemma := s.state.Proof(); proof != nil {
		s.note(lemma + " is not finished, so it ends in Admitted there.")
	}
	if backup != "" {
		s.note("What the file held before is in " + backup + ".")
	}
	return true
}

// A keeper sees to it that no work is lost.
type keeper struct {
	saved       *prover.State // as of the last Save
	lastWritten []byte
	kept        *prover.State // as of the last write to the spare file
	spare       string
}

// backUp copies the file that is about to be replaced, unless all in it came from the last Save.
func (k *keeper) backUp(path string, text []byte) (string, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", nil
	}
	old, err := os.ReadFile(path)
	if err != nil || len(old) == 0 || bytes.Equal(old, text) || bytes.Equal(old, k.lastWritten) {
		return "", err
	}
	backup := store.Unused(path, ".bak")
	return backup, store.Write(backup, old)
}

func (s *Session) hasUnsavedWork() bool {
	if s.guide != nil { // it keeps the work itself
		return false
	}
	for state := s.state; state != s.keeper.saved && state.Previous() != nil; state = state.Previous() {
		if w, ok := s.written[state]; ok && !w.fromScript {
			return true
		}
	}
	return false
}

// keepUnsaved writes unsaved work to a spare file before every prompt, so it outlives even a kill.
// It reports whether the work is safe.
func (s *Session) keepUnsaved() bool {
	k := &s.keeper
	if k.kept == s.state || !s.hasUnsavedWork() {
		return true
	}
	candidates := []string{k.spare}
	stem := time.Now().Format("2006-01-02-150405") + fmt.Sprintf("-%d", os.Getpid())
	for _, folder := range []string{filepath.Join(store.Folder(), "unsaved"), os.TempDir()} {
		candidates = append(candidates, filepath.Join(folder, stem+".proof"))
	}
	for _, path := range candidates {
		if path != "" && os.MkdirAll(filepath.Dir(path), 0o700) == nil && store.Write(path, []byte(s.text())) == nil {
			k.kept, k.spare = s.state, path
			return true
		}
	}
	return false
}

func (s *Session) leave() {
	switch {
	case !s.hasUnsavedWork():
		if s.keeper.spare != "" {
			_ = os.Remove(s.keeper.spare) // a spare copy that stays does no harm
		}
	case s.keepUnsaved():
		s.Out.Line("Your unsaved work is kept in " + s.keeper.spare)
		s.note("Go on with: eris-prove step " + s.keeper.spare)
	default:
		s.Out.Line("Your unsaved work could not be written to any file, so here it is:\n\n" + s.text())
	}
}
