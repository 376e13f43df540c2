package course

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func TestVersionOneStillOpens(t *testing.T) {
	path, fixture := progressFile(t), string(must(os.ReadFile("testdata/progress-v1.json")))
	writeFile(t, path, fixture)
	s := enrol(t, must(BuiltIn()), path)
	s.sees("Welcome back", "And, or")
	if saved := string(must(os.ReadFile(path))); saved != fixture {
		t.Errorf("saving changed it to:\n%s", saved)
	}
	s.types(":list 1", ":go slippery_street", ":mine", "apply A. exact C. Qed.")
	s.sees("still_raining solved, after seeing", "slippery_street begun", "An earlier try: intros A.", "slippery_street is proved.")
}

func TestProgressOutlastsEditsToTheCourse(t *testing.T) {
	path := progressFile(t)
	enrol(t, lecture(t, "1_basics.proof", basics), path).types(
		":go same", `iIntros "H". iFrame. Qed.`, ":go swap", "intros [A B].", "split.", "-", "exact B.", "Show.", "nonsense.")
	s := enrol(t, lecture(t, "7_basics.proof", "(* A new page. *)\n\nLemma new : True. done. Qed.\n"+basics), path)
	s.sees("intros [A B]. split. - exact B.")
	s.types("- exact A. Qed.", ":list")
	s.sees("2 of 2")
}

func TestADraftThatNoLongerReplaysIsKept(t *testing.T) {
	path := progressFile(t)
	enrol(t, lecture(t, "basics.proof", basics), path).types("", "intros [A B].", "split.", "exact B.")
	edited := lecture(t, "basics.proof", strings.Replace(basics, "→ q ∧ p.", "→ q ∨ p.", 1))
	s := enrol(t, edited, path)
	s.sees("no longer works from `split.` on", "intros [A B]. split. exact B.", "B : q")
	s.types("left. exact B. Qed.")
	s = enrol(t, edited, path)
	s.types(":mine")
	s.sees("An earlier try: intros [A B]. split. exact B.")
}

func TestAnUnusableFileIsSetAside(t *testing.T) {
	c, path := lecture(t, "basics.proof", basics), progressFile(t)
	files := []struct{ text, reason string }{
		{`{"version": 1, "courses": {"built`, "is damaged"},
		{"", "is damaged"},
		{"null", "is damaged"},
		{`{"version": 1, "courses": []}`, "is damaged"},
		{`{"version": 1, "notes": "mine"}`, "is damaged"},
		{`{"version": 1} {"version": 1}`, "is damaged"},
		{`{"version": 2, "courses": 7}`, "newer eris-prove"},
	}
	for _, file := range files {
		writeFile(t, path, file.text)
		enrol(t, c, path).sees(file.reason, "kept, unchanged")
	}
	for i, file := range files {
		aside := fmt.Sprintf("%s-%d.set-aside", path, i+1)
		if i == 0 {
			aside = path + ".set-aside"
		}
		if got := string(must(os.ReadFile(aside))); got != file.text {
			t.Errorf("%s holds %q, not %q", aside, got, file.text)
		}
	}
}

func TestDamageInMidSessionLosesNothing(t *testing.T) {
	c, path := lecture(t, "basics.proof", basics), progressFile(t)
	s := enrol(t, c, path)
	s.types(":go same", `iIntros "H". iFrame. Qed.`)
	writeFile(t, path, "oops")
	s.types(":back")
	s = enrol(t, c, path)
	s.types(":list")
	s.sees("1 of 2")
}

func TestWorkThatCannotBeSavedIsPrinted(t *testing.T) {
	obstacle := filepath.Join(t.TempDir(), "file")
	writeFile(t, obstacle, "")
	c, path := lecture(t, "basics.proof", basics), filepath.Join(obstacle, "progress.json")
	s := enrol(t, c, path)
	s.sees("cannot be saved")
	s.types("", "intros [A B].")
	s.sayGoodbye()
	s.sees(`"draft": "intros [A B]."`)
	if err := os.Remove(obstacle); err != nil {
		t.Fatal(err)
	}
	s.sayGoodbye()
	enrol(t, c, path).sees("intros [A B].")
}

func TestTwoSessionsOnOneExercise(t *testing.T) {
	c, path := lecture(t, "basics.proof", basics), progressFile(t)
	one, two := enrol(t, c, path), enrol(t, c, path)
	one.types(":go same")
	two.types(":go same", `iIntros "Two".`)
	one.types(`iIntros "One". iFrame. Qed.`)
	two.types("iFrame.", ":mine")
	two.sees(`Your proof: iIntros "One".`, `so far: iIntros "Two". iFrame.`, `An earlier try: iIntros "Two".`)
}

func TestWritersAtOnceKeepEachOthersChanges(t *testing.T) {
	const writers, changes = 3, 10
	path := progressFile(t)
	open := func() *ledger {
		return newLedger(path, "c", func(message string) { t.Error(message) })
	}
	var group sync.WaitGroup
	for writer := range writers {
		group.Go(func() {
			l := open()
			for i := range changes {
				l.update(func(c *courseProgress) { c.setRecord("chapter", fmt.Sprint(writer, i), record{Hints: 1}) })
			}
		})
	}
	group.Wait()
	l := open()
	if l.refresh(); len(l.current().Chapters["chapter"]) != writers*changes {
		t.Errorf("%d records are left", len(l.current().Chapters["chapter"]))
	}
}
