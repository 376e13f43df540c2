package course

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestNoShortCutPassesAnExercise(t *testing.T) {
	s := enrol(t, lecture(t, "1_basics.proof", basics), progressFile(t))
	for _, c := range []struct{ exercise, typed, answer string }{
		{"swap", "auto.", "without auto"},
		{"swap", "eauto.", "without auto"},
		{"swap", "easy.", "without done"},
		{"swap", "by intros.", "without done"},
		{"swap", "intros; first [auto | done].", "without done"},
		{"swap", "try auto. repeat done.", "1 goal"},
		{"swap", "finish.", "without auto"},
		{"same", "finish.", "without finish"},
		{"same", `iIntros "H //".`, "without done"},
		{"same", `iIntros "H". iAssert P with "[H //]" as "G".`, "without done"},
		{"swap", "Admitted.", "Admitted proves nothing"},
		{"swap", "Abort.", "Abort proves nothing"},
		{"swap", "Axiom cheat : False.", "declarations of your own"},
		{"swap", "Lemma swap : True.", "declarations of your own"},
		{"swap", "intros H. Undo 2.", "not that many steps"},
		{"swap", "apply swap.", "there is no hypothesis or lemma swap"},
	} {
		s.types(":go "+c.exercise, ":redo")
		s.types(c.typed, "Qed.")
		if s.sees(c.answer, "has 1 goal left"); s.record(s.item()).Proof != "" {
			t.Fatalf("%s passed %s", c.typed, c.exercise)
		}
	}
}

func TestHintsComeOneAtATime(t *testing.T) {
	s := enrol(t, lecture(t, "basics.proof", basics), progressFile(t))
	if screen := s.types(""); strings.Contains(screen, "First hint") || strings.Contains(screen, "exact") {
		t.Errorf("the exercise gives itself away:\n%s", screen)
	}
	if screen := s.types(":hint"); screen != "Hint 1 of 2. First hint.\n" {
		t.Errorf("got %q", screen)
	}
	s.types("hint", ":h", ":solution")
	s.sees("Second hint.", "no more hints", "intros [Hp Hq]. split.")
	s.types("intros [Hp Hq]. split. exact Hq. exact Hp. Qed.", ":list", ":list 1")
	s.sees("Basics 1 of 2", "swap solved, after seeing the solution")
}

func TestSuggestedStepsKeepToTheBars(t *testing.T) {
	s := enrol(t, must(BuiltIn()), progressFile(t))
	const toTheTea = `iIntros "[Hcoin Hbun] Hmachine". iDestruct ("Hmachine" with "Hcoin") as "Htea".`
	finishers := regexp.MustCompile(`\b(auto|done|iFrame)\b`)
	if screen := s.types(":go lunch", toTheTea, "Hint."); !finishers.MatchString(screen) {
		t.Errorf("with no bar, nothing finishes the proof:\n%s", screen)
	}
	s.types(":go keep_the_bun")
	s.sees("Do it without `auto` or `done`.")
	if screen := s.types(toTheTea, "Hint."); finishers.MatchString(screen) {
		t.Errorf("a barred step is suggested:\n%s", screen)
	}
	s.sees("These steps work here", "`:hint` has advice")
}

func TestMovingAbout(t *testing.T) {
	s := enrol(t, must(BuiltIn()), progressFile(t))
	s.types(":back", "intros.", ":go 13", ":go 1.99", ":lisp")
	s.sees("first page", "nothing to prove", "no chapter 13", "no exercise 99", "did you mean list")
	s.types(":go wet_street", "intros A B.", "")
	s.sees("B : rain", "Back to the example's own proof", "Hrain : rain")
	s.types(":go 2.1", `iIntros "a b c".`, ":skip", ":back")
	s.sees("coin ⊢ (coin -∗ token)", `Your steps so far`, `"c" : token -∗ tea`)
	s.types("simpl.")
	s.sees("`simpl.` changed nothing.")
	s.types(":undo", ":redo", ":mine")
	s.sees(`An earlier try: iIntros "a b c".`)
}

func TestAFaultyChapterCanStillBeTaken(t *testing.T) {
	s := enrol(t, lecture(t, "a.proof", "Check 1 + 1.\nLemma broken : nonsense.\nProof. Qed.\n"+basics), progressFile(t))
	s.sees(": int")
	s.types("")
	s.sees("a.proof:2:16: a fault in the course")
	s.types(":go same", `iIntros "H". iFrame. Qed.`)
	s.sees("same is proved.")
}

func TestAFolderIsReadInTheOrderOfItsNumbers(t *testing.T) {
	folder := t.TempDir()
	if _, err := FromFolder(folder); err == nil {
		t.Error("an empty folder is a course")
	}
	writeFile(t, filepath.Join(folder, "10-last.proof"), "(* Untitled. *)")
	writeFile(t, filepath.Join(folder, "9-first.proof"), basics)
	if c := must(FromFolder(folder)); c.chapters[0].title != "Basics" || c.chapters[1].title != "last" {
		t.Errorf("got %s, then %s", c.chapters[0].title, c.chapters[1].title)
	}
	writeFile(t, filepath.Join(folder, "11-last.proof"), basics)
	if _, err := FromFolder(folder); err == nil {
		t.Error("two chapters share their progress")
	}
}
