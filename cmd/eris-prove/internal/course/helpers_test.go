package course

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"eris-prove/cmd/eris-prove/internal/repl"
	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

var sharedProver = prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})

// A student types lines at a tutor.
type student struct {
	*tutor
	t      *testing.T
	screen strings.Builder
}

func enrol(t *testing.T, c *Course, progressFile string) *student {
	s := &student{t: t}
	out := terminal.New(&s.screen)
	s.tutor = newTutor(sharedProver, c, progressFile, repl.Options{Out: out, Errs: out})
	s.Begin()
	return s
}

// types enters lines, and gives what they print.
func (s *student) types(lines ...string) string {
	s.screen.Reset()
	for _, line := range lines {
		if !s.Steer(line) {
			s.session.Type(line)
		}
	}
	return s.screen.String()
}

// sees checks what the last lines printed, however it was wrapped.
func (s *student) sees(texts ...string) {
	s.t.Helper()
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(s.screen.String()), " "), text) {
			s.t.Errorf("%q is not in:\n%s", text, s.screen.String())
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func progressFile(t *testing.T) string { return filepath.Join(t.TempDir(), "progress.json") }

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// lecture makes a course of one chapter, in a folder that always has the same name.
func lecture(t *testing.T, name, text string) *Course {
	folder := filepath.Join(t.TempDir(), "term")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(folder, name), text)
	return must(FromFolder(folder))
}

const basics = `(* # Basics

   Some prose. *)

Tactic finish := auto.

(* Exercise. Swap them.
   Hint: First hint.
   Hint: Second hint.
   Without: tauto done *)
Lemma swap (p q : bool) : p ∧ q → q ∧ p.
Proof. intros [Hp Hq]. split. exact Hq. exact Hp. Qed.

(* Exercise. Hand it back.
   Without: done finish *)
Lemma same (P : iProp) : P ⊢ P.
Proof. iIntros "H". iExact "H". Qed.
`
