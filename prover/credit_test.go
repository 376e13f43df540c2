package prover_test

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

func reader(files map[string]string) func(string) ([]byte, error) {
	return func(path string) ([]byte, error) {
		if text, ok := files[path]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}
}

func withWorkers(workers int) *prover.Prover {
	return prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Workers: workers, ReadFile: reader(nil)})
}

// inOrder is the report of an editor, which replays one sentence after another.
func inOrder(ctx context.Context, p *prover.Prover, text string) *prover.Report {
	report := &prover.Report{}
	s, _ := p.Start(ctx, "a.proof")
	for _, sentence := range syntax.Split(text) {
		var outcome prover.Outcome
		s, outcome = s.Replay(ctx, sentence, pretty.Style{})
		report.Output = append(report.Output, outcome.Output...)
		report.Diagnostics = append(report.Diagnostics, slices.DeleteFunc(outcome.Diagnostics, func(d prover.Diagnostic) bool { return d.Kind == fault.Unfinished })...)
	}
	s, unended := s.End()
	report.Diagnostics = slices.Concat(report.Diagnostics, unended, s.Unfinished())
	slices.SortStableFunc(report.Diagnostics, func(a, b prover.Diagnostic) int { return a.Span.Start.Offset - b.Span.Start.Offset })
	report.Env, report.Theorems = s.Env(), s.Theorems()
	return report
}

// everything is all that can be seen of a report, with what each fact rests on.
func everything(report *prover.Report) (lines []string) {
	for _, d := range report.Diagnostics {
		lines = append(lines, fmt.Sprint(d.Kind, d.Severity, d))
	}
	for _, theorem := range report.Theorems {
		lines = append(lines, fmt.Sprint(theorem))
	}
	for _, entry := range report.Env.Declarations() {
		if entry.IsFact {
			lines = append(lines, fmt.Sprint(entry.Label, restsOn(entry.Meaning().Theorem)))
		}
	}
	return append(lines, report.Output...)
}

func restsOn(th kernel.Theorem) (names []string) {
	for _, a := range th.Assumptions() {
		names = append(names, fmt.Sprint(a.Label().Name, a.Warrant()))
	}
	slices.Sort(names)
	return names
}

// script draws a file whose lemmas use one another, and go wrong in every way.
func script(t *rapid.T) string {
	lines := []string{"Definition f (n : int) : int := n - 1.", "Lemma l0 (n : int) : f n < n. Proof. unfold f. lia. Qed."}
	for i := 1; i <= 12; i++ {
		earlier := fmt.Sprintf("l%d", rapid.IntRange(max(i-4, 0), i).Draw(t, "earlier"))
		const statement = "Lemma lNEW (n : int) : f n < n. Proof. "
		line := rapid.SampledFrom([]string{
			statement + "apply OLD. Qed.",
			statement + "Show. { apply OLD. } Qed.",
			statement + "Fail reflexivity. auto. Qed.",
			statement + "unfold f. lia. Qed. Register auto lNEW.",
			statement + "apply OLD. Qed. Register simp lNEW.",
			statement + "reflexivity. apply OLD. Qed.",
			statement + "Qed.",
			statement + "apply OLD. Qed now.",
			statement + "apply OLD. Admitted.",
			statement + "apply OLD. Abort.",
			statement + "apply OLD.",
			statement + "Print Assumptions OLD. apply OLD. Qed.",
			statement + "Fail Qed. apply (OLD. Qed.",
			"Lemma lNEW : f True. Proof. apply OLD. Qed.",
			"Lemma OLD : True. Proof. auto. Qed.",
			"Axiom lNEW (n : int) : f n < n.",
			"Fixpoint gNEW (n : int) {measure n} : int := if n ≤ 0 then 0 else gNEW (f n). Print Assumptions gNEW_unfold.",
			"Lemma wNEW : f 1 < 1. Proof. apply OLD. Qed. Lemma eNEW : ∃ n, f n < n. Proof. exists 1. exact wNEW. Qed.\n" +
				"Subtype sNEW := fun n => f n < n by eNEW.",
			"Print Assumptions OLD. Print OLD.",
			"Undo 2.",
		}).Draw(t, "line")
		lines = append(lines, strings.NewReplacer("NEW", fmt.Sprint(i), "OLD", earlier).Replace(line))
	}
	return strings.Join(lines, "\n")
}

func TestWorkersChangeNothing(t *testing.T) {
	p := withWorkers(4)
	scripts := rapid.Custom(script)
	for seed := range 60 {
		text := scripts.Example(seed)
		if diff := cmp.Diff(everything(inOrder(t.Context(), p, text)), everything(p.Check(t.Context(), "a.proof", text))); diff != "" {
			t.Fatalf("(-in order +side by side):\n%s\n%s", diff, text)
		}
	}
}

// The simplifier keeps the rule that it made of a lemma on credit, and uses it for an importer.
func TestACreditIsSettledInImportersToo(t *testing.T) {
	const base = "Definition f (n : int) : int := n. Lemma same (n : int) : f n = n. Proof. %s. Qed. Register simp same. Seal f."
	const text = "Import base. Lemma t : f 1 = 1. Proof. simp. Qed."
	for tactic, want := range map[string]string{"reflexivity": "t:proved[]", "left": "1:import t:proved[same]"} {
		p := withWorkers(4).Reading(reader(map[string]string{"base.proof": fmt.Sprintf(base, tactic)}))
		for _, report := range []*prover.Report{p.Check(t.Context(), "a.proof", text), inOrder(t.Context(), p, text)} {
			if got := summary(report); got != want {
				t.Errorf("with %s: got %s; want %s", tactic, got, want)
			}
		}
	}
}

func TestAnInterruptedCheckIsNotRemembered(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Workers: 4, Observe: func(event prover.Event) {
		if event.Sentence.Keyword() == "Proof" {
			cancel()
		}
	}})
	const text = "Lemma t : True. Proof. auto. Qed. Lemma u : True. Proof. exact t. Qed."
	if !p.Check(ctx, "a.proof", text).Interrupted {
		t.Error("the check was not interrupted")
	}
	if got := summary(p.Check(t.Context(), "a.proof", text)); got != "t:proved[] u:proved[]" {
		t.Errorf("the next check gave %s", got)
	}
}
