package query_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"eris-prove/prover"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// library is small enough to list all its axioms. Only its first lemma rests on one.
var library = fstest.MapFS{
	"prelude.proof": {Data: []byte(`
Private Import hidden.
Axiom early : 1 = 1.
Lemma uses_early : 1 = 1. Proof. exact early. Qed.
Axiom late : 2 = 2.
Lemma tac_one : 1 = 1. Proof. exact early. Qed.
(* The answer. *)
Definition answer : int := 42.
Seal answer.`)},
	"hidden.proof": {Data: []byte("Axiom hidden_one : 1 = 1.")},
}

func TestAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		config       prover.Config
		script, want string
	}{
		"what the user assumes": {script: `
Parameter T : Type. Parameter weigh : T → int. Parameter unused : int.
Definition heavy (x : T) : bool := 0 < weigh x.
Axiom all_heavy (x : T) : heavy x.
Lemma skipped (x : T) : heavy x → heavy x. Admitted.
Lemma broken (x : T) : heavy x → heavy x. Proof. exact early. Qed.
Lemma result (x : T) : heavy x. Proof. exact (broken x (skipped x (all_heavy x))). Qed.
Print Assumptions result.`, want: `Axioms:
  all_heavy : ∀ x, heavy x
Lemmas that are admitted, or whose proofs failed:
  broken : ∀ x, heavy x → heavy x
  skipped : ∀ x, heavy x → heavy x
Parameters:
  T : Type
  weigh : T → int`},
		"a lemma that was not replayed": {script: "Print Assumptions uses_early.", want: `uses_early assumes nothing beyond the library.
Axioms and parameters of the library's hidden.proof, at most:
  hidden_one
Axioms and parameters of the library's prelude.proof, at most:
  early
The library's proofs were not replayed; --fresh gives the exact list.`},
		"a lemma that was": {config: prover.Config{Fresh: true}, script: "Print Assumptions uses_early.", want: `uses_early assumes nothing beyond the library.
Axioms and parameters of the library's prelude.proof:
  early`},
		"a definition": {script: "Print Assumptions answer.", want: "answer assumes nothing."},
		"a sealed definition": {script: "Print answer.", want: `(* The answer. *)
answer : int
Declared at prelude.proof:8, in the library. It is sealed: use the lemmas about it.`},
		"what is private or for tactics": {script: `Search "one".`, want: "Nothing matches."},
		"source in ASCII": {config: prover.Config{Style: pretty.Style{ASCII: true}}, script: "Definition d := ∀n, 0 ≤ n. Print d.",
			want: "Definition d := forall n, 0 <= n.\nDeclared at test.proof:1."},
	} {
		t.Run(name, func(t *testing.T) {
			c.config.Tactics, c.config.Library = tactics.Table(), library
			report := prover.New(c.config).Check(t.Context(), "test.proof", c.script)
			if diff := cmp.Diff(c.want, strings.Join(report.Output, "\n")); diff != "" {
				t.Errorf("(-want +got):\n%s\n%v", diff, report.Diagnostics)
			}
		})
	}
}

// BenchmarkFirstSearch includes elaborating every statement of the prelude.
func BenchmarkFirstSearch(b *testing.B) {
	for b.Loop() {
		p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
		p.Check(b.Context(), "test.proof", "Lemma l (xs : list int) : 0 ≤ length (xs ++ xs). Search goal. Abort.")
	}
}
