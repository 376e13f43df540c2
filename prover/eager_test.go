package prover_test

import (
	"testing"

	"eris-prove/prover"
	"eris-prove/tactics"
)

func TestStepsForAGoalThatFramingProvedAreWarnedOf(t *testing.T) {
	const start = "Lemma t (P : iProp) : P ⊢ P ∗ ⌜1 < 2⌝. iIntros \"H\". "
	answers(t, start+"iFrame. iPureIntro.\nlia.", "iFrame has proved this goal already")
	answers(t, start+"iFrame. done. Qed.\nCheck t.", "⌜1 < 2⌝")
	refuses(t, start+"iFrame.\nwp_pures.", "no goals are left")
	refuses(t, start+"iFrame.\ndnoe.", "no goals are left")
	refuses(t, start+"done.\ndone.", "no goals are left")
	refuses(t, "Lemma t (P : iProp) : P ⊢ P ∗ ⌜2 < 1⌝. iIntros \"H\". iFrame.\ndone.", "2 < 1")
}

func TestAFileWithANeedlessStepPasses(t *testing.T) {
	const text = "Lemma t (x : real) : x ≠ 0 → x / x = 1. Proof. intros H. field. exact H. Qed."
	report := newProver(tactics.Table(), nil).Check(t.Context(), "a.proof", text)
	if d := report.Diagnostics; len(d) != 1 || d[0].Severity != prover.Warning || report.Theorems[0].Status != prover.Proved {
		t.Errorf("got %v and %v", d, report.Theorems)
	}
}
