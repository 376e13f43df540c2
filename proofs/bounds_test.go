package proofs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
)

// An edit replaces one text by another in a statement.
type edit struct{ old, new string }

// falsehoods has, for each theorem about a probability, an edit that makes it false.
var falsehoods = map[string]edit{
	"branching_error":    {"≤ 1/4", "≤ 1/4 - 1/1000"},
	"branching_success":  {"≥ 5/8", "≥ 5/8 + 1/1000"},
	"birthday_bound":     {"(2 * B)", "(2 * B + 1)"},
	"hashmap_keeps_data": {"≤ length ws *", "≤ 0 *"},
	"poisson_terminates": {"1 ≤ n", "2 ≤ n"},
	"rsamp_terminates":   {"0 ≤ n ≤ N", "0 ≤ n < N"},
	"rsamp_uniform":      {"(N + 1)", "(N + 2)"},
	"spline_terminates":  {"= 1.", "≤ 1/2."},
	"forgery_bound":      {"≤ q * (q - 1) / (2 * B)", "≤ 0"},
	"vector_keeps_data":  {"3 * n / (K + 1)", "0"},
	"walksat_terminates": {"= 1.", "≤ 99/100."},
}

// instances put a concrete program where a hypothesis speaks of all inputs, which no computation can check.
var instances = map[string]edit{
	"forgery_bound": {"storage read True", "read = <{ fun _ => (#([] : path), 7) }>"},
}

var probabilityTheorem = regexp.MustCompile(`(?s)Theorem (\w+).*Pr\[.*`)

// Refute compares each bound with the exact distribution at small parameters.
func TestBoundsAgreeWithTheMachine(t *testing.T) {
	p := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
	paths, _ := filepath.Glob("*.proof")
	compared := 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, sentence := range syntax.Split(string(text)) {
			match := probabilityTheorem.FindStringSubmatch(string(text[sentence.Start.Offset:sentence.End.Offset]))
			if match == nil || !prover.OpensProof(sentence) || strings.Contains(match[0], "(e : expr)") {
				continue
			}
			compared++
			t.Run(match[1], func(t *testing.T) {
				t.Parallel()
				statement := instances[match[1]].apply(t, match[0])
				answer := refute(t, p, path, statement)
				if !strings.HasPrefix(answer, "No counterexample") || strings.Contains(answer, "cannot") {
					t.Errorf("the theorem was not tried, or was refuted:\n%s", answer)
				}
				falsehood, ok := falsehoods[match[1]]
				if !ok {
					t.Fatal("add an edit that makes this theorem false to falsehoods")
				}
				if answer := refute(t, p, path, falsehood.apply(t, statement)); !strings.HasPrefix(answer, "The goal is false") {
					t.Errorf("the false variant was not refuted:\n%s", answer)
				}
			})
		}
	}
	if compared != len(falsehoods) {
		t.Errorf("found %d theorems about probabilities, for %d false variants", compared, len(falsehoods))
	}
}

func (e edit) apply(t *testing.T, statement string) string {
	t.Helper()
	if !strings.Contains(statement, e.old) {
		t.Fatalf("%q is not in the statement", e.old)
	}
	return strings.Replace(statement, e.old, e.new, 1)
}

func refute(t *testing.T, p *prover.Prover, path, statement string) string {
	t.Helper()
	script := "Import " + strings.TrimSuffix(path, ".proof") + ".\n" + statement + "\nRefute. Abort.\n"
	report := p.Check(t.Context(), "bound.proof", script)
	for _, d := range report.Diagnostics {
		t.Error(d)
	}
	answer := strings.Join(report.Output, "\n")
	t.Log(answer)
	return answer
}
