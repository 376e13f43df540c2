package goal_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// displayAfter runs a script, and displays the proof against the one before its last sentence.
func displayAfter(t *testing.T, script string) pretty.Text {
	t.Helper()
	state, _ := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(t.Context(), "test.proof")
	for _, sentence := range syntax.Split(script) {
		var outcome prover.Outcome
		if state, outcome = state.Step(t.Context(), sentence, pretty.Style{}); outcome.Failed {
			t.Fatal(outcome.Diagnostics)
		}
	}
	proof, _ := state.Proof()
	previous, _ := state.Previous().Proof()
	return goal.DisplayProof(pretty.Printer{Env: state.Env()}, proof, previous)
}

func TestDisplayProof(t *testing.T) {
	const lemma = "Lemma l (n : int) : 0 < n → n = n ∧ n ≠ 0. intros H. split. "
	rule := strings.Repeat("=", 38)
	for _, c := range []struct{ script, want string }{
		{lemma, "2 goals\n\nn : int\nH : 0 < n\n" + rule + "\nn = n\n\ngoal 2: n ≠ 0"},
		{lemma + "-", "1 goal (and 1 set aside)\n\nn : int\nH : 0 < n\n" + rule + "\nn = n"},
		{lemma + "- reflexivity.", "This goal is proved; start the next with the bullet -\n\ngoal 1: n ≠ 0"},
		{"Lemma l : 1 = 1. reflexivity.", "No goals are left; finish with Qed."},
	} {
		if diff := cmp.Diff(c.want, displayAfter(t, c.script).String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.script, diff)
		}
	}
}

func TestDisplayMarksWhatChanged(t *testing.T) {
	text := displayAfter(t, "Lemma l (n : int) : 0 < n → ∀ m, m < n → True. intros H. intros m Hm.")
	changed := slices.DeleteFunc(text, func(s pretty.Span) bool { return s.Mark != pretty.Changed })
	if got, want := changed.String(), "m"+"Hm : m < n"; got != want {
		t.Errorf("marked %q, want %q", got, want)
	}
}
