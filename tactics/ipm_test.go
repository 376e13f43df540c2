package tactics_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

// framingScript introduces n cells by one pattern, and frames them in the order that arrange gives.
func framingScript(n int, arrange func(cells []string)) string {
	var locations, names, cells []string
	for i := range n {
		locations = append(locations, fmt.Sprintf("l%d", i))
		names = append(names, fmt.Sprintf("H%d", i))
		cells = append(cells, fmt.Sprintf("l%d ↦ #%d", i, i))
	}
	wanted := slices.Clone(cells)
	arrange(wanted)
	return fmt.Sprintf("Lemma t (%s : loc) :\n%s ⊢\n%s.\nProof. iIntros \"(%s)\". iFrame. Qed.\n",
		strings.Join(locations, " "), strings.Join(cells, " ∗ "), strings.Join(wanted, " ∗ "), strings.Join(names, " & "))
}

func shuffle(cells []string) {
	rand.New(rand.NewPCG(1, uint64(len(cells)))).Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
}

// TestFramingAnyOrder covers every shape of small context tree, and that no cell serves twice.
func TestFramingAnyOrder(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for n := 2; n <= 40; n++ {
		if report := p.Check(t.Context(), "cells.proof", framingScript(n, shuffle)); len(report.Diagnostics) > 0 {
			t.Errorf("%d cells: %v", n, report.Diagnostics[0])
		}
		twice := framingScript(n, func(cells []string) { shuffle(cells); cells[0] = cells[n-1] })
		if report := p.Check(t.Context(), "cells.proof", twice); len(report.Diagnostics) != 1 || !strings.Contains(report.Diagnostics[0].Message, "1 goal left") {
			t.Errorf("%d cells, one of them wanted twice: got %v, want a goal left at Qed", n, report.Diagnostics)
		}
	}
}

// BenchmarkFraming aims at well under a second for 3,000 cells, and at most 15 times the time for 300.
func BenchmarkFraming(b *testing.B) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for _, order := range []struct {
		name    string
		arrange func([]string)
	}{{"reversed", slices.Reverse[[]string]}, {"shuffled", shuffle}} {
		for _, n := range []int{300, 3000} {
			text := framingScript(n, order.arrange)
			b.Run(fmt.Sprintf("%s/%d", order.name, n), func(b *testing.B) {
				for b.Loop() {
					if report := p.Check(b.Context(), "cells.proof", text); len(report.Diagnostics) > 0 {
						b.Fatal(report.Diagnostics[0])
					}
				}
			})
		}
	}
}

// TestPatternErrorsArePlaced checks that the caret stands inside the string. Fail does not catch the syntax errors.
func TestPatternErrorsArePlaced(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	for tactic, want := range map[string]string{
		`iIntros "[H1 H2"`:                           "2:16: iIntros: expected `]`, but found the end of the string",
		`iIntros "(H1, H2)"`:                         "2:13: iIntros: expected `&` or `)`, but found `,`",
		`iIntros "[Hε %[a b]"`:                       "2:20: iIntros: expected `]`, but found the end of the string",
		`iIntros "[H` + "\n" + ` #G]"`:               "3:2: iIntros: this is not persistent",
		`iIntros "[H %1]"`:                           "2:14: iIntros: expected a name that starts with a letter, but found `1`",
		`iIntros "[H G]". iFrame "H g"`:              `2:28: iFrame: there is no hypothesis "g"`,
		`iIntros "[H G]". iClear "H $G"`:             "2:28: iClear: expected the name of a hypothesis, but found `$`",
		`iIntros "[H G]". iExact "H G"`:              "2:28: iExact: expected one name only, but found `G`",
		`iIntros "[H G]". iApply ("H" with "[G")`:    "2:38: iApply: expected `]`, but found the end of the string",
		`iIntros "[H G]". iDestruct "H" as "//"`:     "2:36: iDestruct: this pattern acts on the goal",
		`iIntros "` + strings.Repeat("#", 1e5) + `"`: "this pattern is nested more than",
	} {
		report := p.Check(t.Context(), "a.proof", "Lemma t (P : iProp) : P ∗ P ⊢ P. Proof.\n"+tactic+". Abort.")
		if len(report.Diagnostics) == 0 || !strings.Contains(fmt.Sprint(report.Diagnostics[0]), want) {
			t.Errorf("%.60s: got %.200v, want %q", tactic, report.Diagnostics, want)
		}
	}
}
