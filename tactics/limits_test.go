package tactics_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// numbered repeats a text, with 0, 1, … for each @ in it, and the next number for each @'.
func numbered(count int, text string) string {
	var b strings.Builder
	for i := range count {
		b.WriteString(strings.NewReplacer("@'", strconv.Itoa(i+1), "@", strconv.Itoa(i)).Replace(text))
	}
	return b.String()
}

func lemma(statement, proof string) string {
	return fmt.Sprintf("Lemma a %s. Proof. %s Qed.", statement, proof)
}

func running(program, proof string) string {
	return lemma("(n : int) : {{ True }} "+program+" {{ v, True }}", `iIntros "_". `+proof)
}

func aboutX(proof string) string { return lemma("(x : int) : x = 0", proof) }

var (
	doublingAxiom      = "Axiom g : ∀ x : int, x + x = 0 → x = 0. "
	doublingFunctions  = "Definition d0 (x : int) := x + 1. " + numbered(60, "Definition d@' (x : int) := d@ (d@ x). ")
	doublingAssertions = "Definition p0 : iProp := ⌜True⌝. " + numbered(60, "Definition p@' : iProp := p@ ∗ p@. ")
)

// TestLimits runs what would take for ever, or all memory, or all the stack. Each is refused, in these words.
func TestLimits(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for _, c := range []struct{ name, text, refusal string }{
		{"parentheses", "Check " + strings.Repeat("(", 300_000) + ".", "levels deep"},
		{"pattern", lemma(": True ⊢ True", `iIntros "`+strings.Repeat("[", 300_000)+`".`), "levels deep"},
		{"name", "Check " + strings.Repeat("a", 2000) + ".", "characters"},
		{"numeral", "Check " + strings.Repeat("9", 20_000) + ".", "digits"},
		{"power in lia", lemma(": 2 ^ 2 ^ 64 > 0", "lia."), "bits"},
		{"power in Compute", "Compute 2 ^ 2 ^ 64.", "bits"},
		{"power in a program", running("#(2 ^ 2 ^ 64) + 1", "wp_steps."), "bits"},
		{"squaring program", "Program rec f x := f (x * x). " + running("f 2", "repeat wp_rec."), "bits"},
		{"repeat", aboutX("repeat symmetry."), "may never fail"},
		{"repeat that splits", aboutX("repeat cases (x = 1)."), "stopped after"},
		{"repeat that grows", "Lemma pad (x : int) : x = x + 0. lia. Qed. " + aboutX("repeat rewrite (pad x)."), "has grown"},
		{"repeat that doubles", doublingAxiom + aboutX("repeat apply g."), "parts"},
		{"do that splits", aboutX("do 40 cases (x = 1)."), "stopped after"},
		{"goals", "Definition c0 := 0 = 1. " + numbered(14, "Definition c@' := c@ ∧ c@. ") + lemma(": c14", "do 14 split."), "goals"},
		{"nested do", aboutX("do 10000 do 10000 do 10000 idtac."), "stopped after"},
		{"recursive tactic", "Tactic t := t. " + aboutX("t."), "call each other"},
		{"tactic that doubles its argument", "Tactic t y := t (y + y). " + aboutX("t 1."), "stopped after"},
		{"deep recursive tactic", "Tactic t := " + strings.Repeat("try ", 5000) + "t. " + aboutX("t."), "stopped after"},
		{"rewrite loop", "Axiom g : ∀ x y : int, x + y = y + x. " + lemma("(x y : int) : x + y = 0", "rewrite !g."), "may never stop"},
		{"simp loop", "Parameter f : int → int. Axiom g : ∀ x, f x = f (x + 1). " + lemma("(x : int) : f x = 0", "simp [g]."), "loop"},
		{"long computation", doublingFunctions + "Compute d60 0.", "too much to compute"},
		{"long list", "Compute length [0..1000000000000].", "too much to compute"},
		{"unfolding", doublingAssertions + lemma(": True ⊢ p60", `iIntros "_". iFrame.`), "stopped after"},
		{"doubling type", "Type t0 := int. " + numbered(60, "Type t@' := t@ * t@. "), "parts"},
		{"squaring type", "Definition t0 {A} (x : A) := (x, x). " + numbered(6, "Definition t@' {A} (x : A) := t@ (t@ x). "), ""},
		{"shared term", "Check fun x : int => " + strings.Repeat("(fun y : int => y + y) (", 60) + "x" + strings.Repeat(")", 60) + ".", "parts"},
		{"shared value", running("let x0 = n in "+numbered(60, "let x@' = (x@, x@) in ")+"x60", "wp_pures."), "parts"},
		{"match", "Check match " + strings.Repeat("true, ", 40) + "true with | " + strings.Repeat("(true | false), ", 40) + "_ => 0 end.", "too large"},
		{"constructors", "Inductive t := " + numbered(5000, "| C@ ") + ".", "constructors"},
		{"fields", "Inductive t := C (" + numbered(5000, "x@ ") + ": int).", "fields"},
		{"mutual types", "Inductive t := C" + numbered(300, " with t@ := C@") + ".", "together"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			diagnostics := slices.DeleteFunc(p.Check(t.Context(), c.name, c.text).Diagnostics,
				func(d prover.Diagnostic) bool { return d.Kind == fault.Unfinished })
			if len(diagnostics) == 0 || diagnostics[0].Kind != fault.Limit || !strings.Contains(diagnostics[0].Message, c.refusal) {
				t.Errorf("want a limit that says %q; got %.300v", c.refusal, diagnostics)
			}
		})
	}
}

// TestLargeButOrdinary keeps the limits well above real use.
func TestLargeButOrdinary(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for name, text := range map[string]string{
		"statements": "Program p l := " + strings.Repeat("l <- !l + 1; ", 3000) + "!l. " +
			lemma("(l : loc) : {{ l ↦ #0 }} p l {{ v, ⌜v = #3000⌝ }}", `iIntros "H". wp_rec. wp_steps. done.`),
		"lets": "Program p x0 := " + numbered(3000, "let x@' = x@ + 1 in ") + "x3000. " +
			lemma(": {{ True }} p 0 {{ v, ⌜v = #3000⌝ }}", `iIntros "_". wp_rec. wp_steps. done.`),
		"huge block":   running("let l = allocN 1000000000000 0 in !l[5]", "wp_steps. done."),
		"goals":        lemma("(x : int) : "+numbered(2000, "x ≤ x + @ ∧ ")+"True", "repeat split. all: lia."),
		"hypotheses":   lemma("(x : int) : "+numbered(1000, "@ < x → ")+"0 < x", "intros. lia."),
		"lemmas":       numbered(2000, "Lemma a@ (x : int) : x ≤ x + @. Proof. lia. Qed. "),
		"braces":       lemma(": True", strings.Repeat("{ ", 5000)+"done. "+strings.Repeat("} ", 5000)),
		"constructors": "Inductive t := " + numbered(200, "| C@ (x : int) ") + ".",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if diagnostics := p.Check(t.Context(), name, text).Diagnostics; len(diagnostics) > 0 {
				t.Errorf("%.300v", diagnostics)
			}
		})
	}
}

// An impatient context is cancelled once it has been asked often enough, as by Ctrl-C in the middle of a step.
type impatient struct {
	context.Context
	polls atomic.Int32
}

func (c *impatient) Err() error {
	if c.polls.Add(1) > 10_000 {
		return context.Canceled
	}
	return nil
}

func TestLongStepsCanBeInterrupted(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for name, text := range map[string]string{
		"under try": aboutX("do 10000 do 10000 try idtac."),
		"iFrame":    doublingAssertions + lemma(": True ⊢ p60", `iIntros "_". Fail iFrame.`),
	} {
		if report := p.Check(&impatient{Context: t.Context()}, name, text); !report.Interrupted {
			t.Errorf("%s ran on: %.300v", name, report.Diagnostics)
		}
	}
}
