package tactics_test

import (
	"fmt"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// BenchmarkStraightLine increments a cell n times. Its time should grow in proportion to n.
func BenchmarkStraightLine(b *testing.B) {
	for _, n := range []int{300, 3000} {
		for _, script := range []struct{ name, statement, steps string }{
			{"by_hand", "l <- !l + 1", "wp_rec. " + strings.Repeat("wp_load. wp_store.\n", n)},
			{"wp_steps", "l <- !l + 1", "wp_steps. "},
			{"with_lets", "let x = !l in l <- x + 1", "wp_steps. "},
		} {
			text := fmt.Sprintf("Program p l := %s ().\nLemma t (l : loc) : {{ l ↦ #0 }} p l {{ _, l ↦ #%d }}.\nProof. iIntros \"H\". %s wp_pures. iFrame. Qed.",
				strings.Repeat(script.statement+";\n", n), n, script.steps)
			b.Run(fmt.Sprintf("%s/%d", script.name, n), func(b *testing.B) { benchmarkScript(b, text) })
		}
	}
}

// BenchmarkLetChain runs n lets with distinct names. Its time should grow in proportion to n.
func BenchmarkLetChain(b *testing.B) {
	for _, n := range []int{300, 3000} {
		var lets strings.Builder
		for i := range n {
			fmt.Fprintf(&lets, "let x%d = x%d + 1 in\n", i+1, i)
		}
		text := fmt.Sprintf("Program p x0 := %s x%d.\nLemma t : {{ True }} p 0 {{ RET #%d; True }}.\nProof. iIntros \"_\". wp_steps. done. Qed.",
			lets.String(), n, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) { benchmarkScript(b, text) })
	}
}

// BenchmarkConcreteRecursion runs a loop of a thousand rounds.
func BenchmarkConcreteRecursion(b *testing.B) {
	benchmarkScript(b, `
		Program rec total n sum := if n = 0 then sum else total (n - 1) (sum + n).
		Lemma t : [{ True }] total 1000 0 [{ RET #500500; True }].
		Proof. iIntros "_". wp_steps. done. Qed.`)
}

func benchmarkScript(b *testing.B, text string) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for b.Loop() {
		if report := p.Check(b.Context(), "bench.proof", text); len(report.Diagnostics) > 0 {
			b.Fatal(report.Diagnostics[0])
		}
	}
}
