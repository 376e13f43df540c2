package prover_test

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// faulty adds tactics with bugs to the real ones.
func faulty(cancel func()) *goal.Table {
	bare := func(name string, run func(c *goal.Context, g *goal.Goal) kernel.Theorem) goal.Builtin {
		return goal.DefineBare(goal.Help{Name: name}, run)
	}
	table := tactics.Table()
	return goal.NewTable(append(slices.Clone(table.Tactics),
		bare("prove_another", func(c *goal.Context, _ *goal.Goal) kernel.Theorem { return c.TrueIntro() }),
		bare("prove_nothing", func(*goal.Context, *goal.Goal) kernel.Theorem { return kernel.Theorem{} }),
		bare("assume_goal", func(_ *goal.Context, g *goal.Goal) kernel.Theorem { return kernel.Assume(g.Conclusion) }),
		bare("hide_goal", func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			th, _ := c.Collect(c.Defer, g)
			return th
		}),
		bare("postulate_goal", func(_ *goal.Context, g *goal.Goal) kernel.Theorem {
			th, _ := kernel.Postulate(kernel.Label{Name: "smuggled"}, kernel.Axiom, nil, g.Conclusion)
			return th
		}),
		bare("crash", func(_ *goal.Context, g *goal.Goal) kernel.Theorem { return g.Hyps[3].Theorem() }),
		bare("spin", func(c *goal.Context, _ *goal.Goal) kernel.Theorem {
			for cancel(); ; {
				c.Tick()
			}
		}),
	), table.Queries, table.Sets)
}

func newProver(table *goal.Table, files map[string]string) *prover.Prover {
	return prover.New(prover.Config{Tactics: table, Library: stdlib.Files(), Include: []string{"included"},
		ReadFile: func(path string) ([]byte, error) {
			if text, ok := files[filepath.ToSlash(path)]; ok {
				return []byte(text), nil
			}
			return nil, fs.ErrNotExist
		}})
}

func stepAll(ctx context.Context, s *prover.State, text string) (_ *prover.State, last prover.Outcome) {
	for _, sentence := range syntax.Split(text) {
		s, last = s.Step(ctx, sentence, pretty.Style{})
	}
	return s, last
}

func TestAWrongTheoremIsCaughtAtItsStep(t *testing.T) {
	start, _ := newProver(faulty(func() {}), nil).Start(t.Context(), "a.proof")
	stated, _ := stepAll(t.Context(), start, "Lemma absurd : False.")
	for _, tactic := range []string{"prove_another", "prove_nothing", "assume_goal", "hide_goal", "postulate_goal", "crash"} {
		next, outcome := stepAll(t.Context(), stated, tactic+".")
		if next != stated || len(outcome.Diagnostics) != 1 || outcome.Diagnostics[0].Kind != "internal" {
			t.Errorf("%s: got %v; want one internal error, and the state as it was", tactic, outcome.Diagnostics)
		} else if message := outcome.Diagnostics[0].Message; strings.Contains(message, "runtime") || strings.Contains(message, "kernel.") {
			t.Errorf("%s: the message speaks of Go: %s", tactic, message)
		}
	}
}

func TestNothingCatchesAnInterrupt(t *testing.T) {
	for _, sentence := range []string{"spin.", "try spin.", "Fail spin.", "repeat spin."} {
		ctx, cancel := context.WithCancel(t.Context())
		start, _ := newProver(faulty(cancel), nil).Start(ctx, "a.proof")
		stated, _ := stepAll(ctx, start, "Lemma t : True.")
		if next, outcome := stepAll(ctx, stated, sentence); next != stated || !outcome.Interrupted || len(outcome.Diagnostics) > 0 {
			t.Errorf("%s: got %+v; want only an interruption", sentence, outcome)
		}
		cancel()
	}
}

// summary is a report in short: line:kind for each diagnostic, then name:status[assumptions] for each theorem.
func summary(report *prover.Report) string {
	var parts []string
	for _, d := range report.Diagnostics {
		parts = append(parts, fmt.Sprintf("%d:%s", d.Span.Start.Line, d.Kind))
	}
	for _, theorem := range report.Theorems {
		parts = append(parts, fmt.Sprintf("%s:%s%v", theorem.Name, theorem.Status, theorem.Assumptions))
	}
	return strings.Join(parts, " ")
}

func TestCheck(t *testing.T) {
	p := newProver(faulty(func() {}), map[string]string{
		"sound.proof":           "Definition c : int := 1.",
		"included/sound.proof":  "Definition c : int := 2.",
		"included/other.proof":  "Definition d : int := 2.",
		"assumes.proof":         "Axiom no : False.\nLemma still_no : False. Proof. exact no. Qed.",
		"passes_on.proof":       "Import assumes.",
		"hides.proof":           "Private Import sound.\nLemma one : c = 1. Proof. reflexivity. Qed.",
		"exports.proof":         "Private Import hides sound.\nExport c one.",
		"broken.proof":          "Lemma no : False. Proof. reflexivity. Qed.",
		"loop_a.proof":          "Import loop_b.",
		"loop_b.proof":          "Import loop_a.",
		"prelude.proof":         "Axiom planted : False.",
		"included/length.proof": "Definition length : int := 0.",
	})
	const trivial = "Lemma u : True. Proof. exact true_intro. Qed."
	for name, c := range map[string]struct{ text, want string }{
		"a failed proof hides nothing": {"Lemma t : False.\nProof. split. split. Qed.\nLemma u : False. Proof. exact t. Qed.",
			"2:tactic t:failed[t] u:proved[t]"},
		"a bad statement hides nothing": {"Lemma t : 1 + True.\nProof. split. Qed.\n" + trivial, "1:type t:failed[] u:proved[]"},
		"a missing Qed":                 {"Lemma t : True.\nProof.\n" + trivial, "1:tactic t:failed[t] u:proved[]"},
		"a proof open at the end":       {"Lemma t : True.\nProof.", "1:tactic t:failed[t]"},
		"Qed with a goal left":          {"Lemma t : True.\nQed.", "2:tactic t:failed[t]"},
		"Admitted":                      {"Lemma t : False.\nAdmitted.", "2:unfinished t:admitted[t]"},
		"Abort declares nothing":        {"Lemma t : False. Abort.\nLemma u : False. Proof. exact t. Qed.", "2:tactic u:failed[u]"},
		"Undo takes back an axiom":      {"Axiom no : False. Undo.\nLemma u : False. Proof. exact no. Qed.", "2:tactic u:failed[u]"},
		"no theorem survives Undo": {"Definition c : int := 0. Lemma old : c = 0. reflexivity. Qed. Undo 4.\n" +
			"Definition c : int := 1. Lemma u : c = 0. exact old. Qed.", "2:tactic u:failed[u]"},
		"Fail changes nothing":       {"Fail Lemma t : 1. Fail Import nowhere.\nFail Axiom no : False.\nCheck no.", "2:tactic 3:type"},
		"a name is declared once":    {trivial + "\nDefinition u : int := 0.", "2:definition u:proved[]"},
		"search ends by steps":       {"Lemma t : True.\ntry spin. Qed.", "2:limit t:failed[t]"},
		"the file's folder is first": {"Import sound other.\nLemma t : c + d = 3. reflexivity. Qed.", "t:proved[]"},
		"an axiom crosses imports":   {"Import passes_on.\nLemma t : False. exact still_no. Qed.", "1:unfinished t:proved[no]"},
		"a failure crosses imports":  {"Import broken.\nLemma t : False. exact no. Qed.", "1:import t:proved[no]"},
		"a private import":           {"Import hides.\nCheck one.\nCheck c.", "3:type"},
		"an export is opaque":        {"Import exports. Lemma t : c = 1. exact one. Qed.\nLemma u : c = 1. reflexivity. Qed.", "2:tactic t:proved[] u:failed[u]"},
		"until its file is imported": {"Import exports sound. Lemma u : c = 1. reflexivity. Qed.", "u:proved[]"},
		"a shadowed constant":        {"Import hides.\nDefinition c : int := 0. Lemma t : c = 1. exact one. Qed.", "2:tactic t:failed[t]"},
		"shadowing spares notations": {"Import length.\nDefinition and : int := length. Lemma t : and = 0 ∧ True. split; reflexivity || exact true_intro. Qed.", "t:proved[]"},
		"a missing import":           {"Import nowhere.\n" + trivial, "1:import u:proved[]"},
		"an import cycle":            {"Import loop_a.\n" + trivial, "1:import u:proved[]"},
		"the prelude is embedded":    {"Check planted.", "1:type"},
	} {
		t.Run(name, func(t *testing.T) {
			report := p.Check(t.Context(), "a.proof", c.text)
			if diff := cmp.Diff(c.want, summary(report)); diff != "" {
				t.Errorf("(-want +got):\n%s%v", diff, report.Diagnostics)
			}
		})
	}
	if d := p.Check(t.Context(), "a.proof", "Import loop_a.").Diagnostics; !strings.Contains(d[0].Message, "loop_a.proof → loop_b.proof → loop_a.proof") {
		t.Errorf("the cycle is not named: %v", d)
	}
}

func TestAChangedImportIsReadAgain(t *testing.T) {
	files := map[string]string{"middle.proof": "Import base.", "base.proof": "Definition c : int := 1."}
	p := newProver(tactics.Table(), files)
	const text = "Import middle. Lemma t : c = 1. reflexivity. Qed."
	first := summary(p.Check(t.Context(), "a.proof", text))
	files["base.proof"] = "Definition c : int := 2."
	if second := summary(p.Check(t.Context(), "a.proof", text)); first != "t:proved[]" || second != "1:tactic t:failed[t]" {
		t.Errorf("before the change: %s; after it: %s", first, second)
	}
}
