//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"eris-prove/cmd/eris-prove/internal/check"
)

const trivialTriple = `Lemma t : {{ True }} 1 + 1 {{ _, True }}. Proof. iIntros "_". wp_pures. done. Qed.`

const linkedList = `
Fixpoint linked (v : val) (xs : list int) : iProp :=
  match xs with
  | [] => ⌜v = <{ None }>⌝
  | x :: r => ∃ (l : loc) (next : val), ⌜v = <{ Some l }>⌝ ∗ l ↦ #(x, next) ∗ linked next r
  end.

Program rec len v := match v with None => 0 | Some l => 1 + len (snd !l) end.

Lemma t (v : val) (xs : list int) : [{ linked v xs }] len v [{ RET #(length xs); linked v xs }].
Proof.
  iIntros "H". iInduction xs as [|x r] "IH" forall (v); simpl.
  - iDestruct "H" as "->". wp_rec. wp_pures. auto.
  - iDestruct "H" as (l next) "(-> & Hl & Hr)". wp_rec. wp_load.
    wp_apply ("IH" with "Hr"). iIntros "Hr". wp_pures. iFrame; auto.
Qed.`

func increments(n int) string {
	return fmt.Sprintf(`Program p l := %s. Lemma t (l : loc) : {{ l ↦ #0 }} p l {{ _, l ↦ #%d }}. Proof. iIntros "H". wp_rec. %s iFrame. Qed.`,
		strings.Join(slices.Repeat([]string{"l <- !l + 1"}, n), ";\n"), n, strings.Repeat("wp_load. wp_store.\n", n))
}

func cells(n int) string {
	var names, cells, hypotheses []string
	for i := range n {
		names, hypotheses = append(names, fmt.Sprint("l", i)), append(hypotheses, fmt.Sprint("H", i))
		cells = append(cells, fmt.Sprintf("l%d ↦ #%d", i, i))
	}
	have := strings.Join(cells, " ∗ ")
	slices.Reverse(cells)
	return fmt.Sprintf(`Lemma t (%s : loc) : %s ⊢ %s. Proof. iIntros "(%s)". iFrame. Qed.`,
		strings.Join(names, " "), have, strings.Join(cells, " ∗ "), strings.Join(hypotheses, " & "))
}

// BenchmarkCheck gives the figures of docs/performance.md. Each run is a new process of the real binary, with an
// empty cache. It reports the median of the wall time, of the CPU time and of the peak memory.
func BenchmarkCheck(b *testing.B) {
	folder := b.TempDir()
	binary := filepath.Join(folder, "eris-prove")
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	run := func(b *testing.B, args ...string) ([]byte, *os.ProcessState) {
		command := exec.Command(binary, append([]string{"check"}, args...)...)
		command.Env, command.Stderr = append(os.Environ(), "XDG_CACHE_HOME="+b.TempDir()), os.Stderr
		output, err := command.Output()
		if err != nil {
			b.Fatal(err)
		}
		return output, command.ProcessState
	}
	measure := func(name string, args ...string) {
		b.Run(name, func(b *testing.B) {
			figures := samples{}
			for b.Loop() {
				start := time.Now()
				_, state := run(b, args...)
				figures.add("wall-ms", time.Since(start).Seconds()*1000)
				figures.add("cpu-ms", (state.UserTime()+state.SystemTime()).Seconds()*1000)
				figures.add("peak-MB", float64(state.SysUsage().(*syscall.Rusage).Maxrss)/1024)
			}
			figures.report(b)
		})
	}
	measureText := func(name, text string) {
		path := filepath.Join(folder, name+".proof")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			b.Fatal(err)
		}
		measure(name, path)
	}

	measureText("triple", trivialTriple)
	measureText("list", linkedList)
	for _, n := range []int{100, 300, 3000} {
		measureText(fmt.Sprint("increments-", n), increments(n))
		measureText(fmt.Sprint("cells-", n), cells(n))
	}
	const proofs = "../../proofs"
	studies, _ := filepath.Glob(proofs + "/*.proof")
	measure("case-studies", studies...)
	measure("case-studies-fresh", append(studies, "--fresh")...)
	b.Run("steps", func(b *testing.B) {
		figures := samples{}
		for b.Loop() {
			var summary check.Summary
			output, _ := run(b, "--time", "--json", proofs)
			if err := json.Unmarshal(output, &summary); err != nil {
				b.Fatal(err)
			}
			figures.add("steps", float64(summary.Timing.Steps))
			figures.add("median-ms", summary.Timing.Median)
			figures.add("p99-ms", summary.Timing.Percentile99)
			figures.add("slowest-ms", summary.Timing.Slowest[0].Milliseconds)
		}
		figures.report(b)
	})
}

// samples are measurements, by their unit.
type samples map[string][]float64

func (s samples) add(unit string, value float64) { s[unit] = append(s[unit], value) }

func (s samples) report(b *testing.B) {
	b.ReportMetric(0, "ns/op") // which hides it
	for unit, values := range s {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], unit)
	}
}
