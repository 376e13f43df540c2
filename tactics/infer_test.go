package tactics_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/machine"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

var randomPrograms = flag.Int("programs", 60, "how many random programs wp_auto is tried on")

func newProver() *prover.Prover {
	return prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()})
}

// TestMachineAndLogicAgree has wp_auto prove the credit that the machine computes, and nothing smaller.
func TestMachineAndLogicAgree(t *testing.T) {
	p, fates := newProver(), map[string]int{}
	for seed := range uint64(*randomPrograms) {
		e := (&programMaker{Rand: rand.New(rand.NewPCG(seed, 6))}).integer(4)
		graph, err := machine.Explore(t.Context(), e, machine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		credit, err := graph.Credit(t.Context(), func(v *machine.Value, _ *machine.Memory) bool {
			return v.Kind() == machine.ValueInt && v.Int().Cmp(big.NewInt(1)) <= 0
		})
		if err != nil || credit.Unknown.Sign() != 0 {
			t.Fatalf("seed %d: the machine does not solve %v: %v", seed, e, err)
		}
		fates["stuck"] += graph.Distribution().Stuck.Sign()
		fates["looping"] += graph.Distribution().Diverges.Sign()
		for i, need := range []*big.Rat{credit.Partial, credit.Total} {
			triple := []string{"{{ ↯ (%s) }} e {{ n, RET #n; ⌜n ≤ 1⌝ }}", "[{ ↯ (%s) }] e [{ n, RET #n; ⌜n ≤ 1⌝ }]"}[i]
			lemma := func(amount string) string {
				return fmt.Sprintf("Program e := %v.\nLemma t : "+triple+".\nProof. wp_auto. Qed.", e, amount)
			}
			text := lemma(need.RatString())
			if report := p.Check(t.Context(), "random.proof", text); hasErrors(report) {
				t.Fatalf("seed %d:\n%s\n%v", seed, text, report.Diagnostics)
			}
			if seed%4 == uint64(i) && graph.Configurations() < 40 {
				replayScripts(t, p, text)
			}
			if need.Sign() == 0 {
				continue
			}
			text = lemma(need.RatString() + " - 1/10^6")
			report := p.Check(t.Context(), "random.proof", text)
			if !hasErrors(report) || !strings.Contains(strings.NewReplacer("(", "", ")", "").Replace(fmt.Sprint(report.Diagnostics)), "needs ↯ "+need.RatString()+",") {
				t.Fatalf("seed %d: want a failure that asks for %v:\n%s\n%v", seed, need, text, report.Diagnostics)
			}
		}
	}
	if fates["stuck"] == 0 || fates["looping"] == 0 {
		t.Errorf("the programs lack variety: %v", fates)
	}
}

func hasErrors(report *prover.Report) bool {
	for _, d := range report.Diagnostics {
		if d.Severity != prover.Warning {
			return true
		}
	}
	return false
}

// replayScripts puts what wp_auto? prints in the place of each wp_auto, and gives the size of the result.
func replayScripts(t *testing.T, p *prover.Prover, text string) int {
	t.Helper()
	report := p.Check(t.Context(), "script.proof", strings.ReplaceAll(text, "wp_auto.", "wp_auto?."))
	if hasErrors(report) || len(report.Output) != strings.Count(text, "wp_auto.") {
		t.Fatalf("%s\nprints %d scripts: %v", text, len(report.Output), report.Diagnostics)
	}
	for _, script := range report.Output {
		text = strings.Replace(text, "wp_auto.", script, 1)
	}
	if report := p.Check(t.Context(), "script.proof", text); hasErrors(report) {
		t.Fatalf("%s\ndoes not replay: %v", text, report.Diagnostics)
	}
	return len(text)
}

func TestInferredScriptsReplay(t *testing.T) {
	text, err := os.ReadFile("testdata/infer/programs.proof")
	if err != nil {
		t.Fatal(err)
	}
	replayScripts(t, newProver(), string(text))
}

func flips(n int) string {
	return fmt.Sprintf(`
		Program rec heads l n := if n = 0 then !l else (l <- !l + rand 1; heads l (n - 1)).
		Lemma t : [{ ↯ (%d / 2 ^ %d) }] heads (ref 0) %[2]d [{ n, RET #n; ⌜n < %d⌝ }].
		Proof. wp_auto. Qed.`, n+1, n, n-1)
}

// Twice the flips are four times the states, and 32 times the paths.
func TestScriptGrowsWithStates(t *testing.T) {
	p := newProver()
	if short, long := replayScripts(t, p, flips(5)), replayScripts(t, p, flips(10)); long > 6*short {
		t.Errorf("the script grows from %d to %d bytes", short, long)
	}
}

func BenchmarkFortyFlips(b *testing.B) { benchmarkScript(b, flips(40)) }

// A programMaker makes programs that mostly return a small integer, and may get stuck or loop.
type programMaker struct {
	*rand.Rand
	integers, cells []string // the variables in scope
	names           int
}

func (m *programMaker) numeral(limit int) *machine.Expr { return numeral(m.IntN(limit)) }

func numeral(n int) *machine.Expr { return machine.EVal(machine.VInt(big.NewInt(int64(n)))) }

// binding makes a variable, and a body in which it is in one of the scopes.
func (m *programMaker) binding(scope *[]string, depth int) (*machine.Pattern, *machine.Expr) {
	m.names++
	name := fmt.Sprint("x", m.names)
	*scope = append(*scope, name)
	defer func() { *scope = (*scope)[:len(*scope)-1] }()
	return machine.PVar(name), m.integer(depth)
}

func (m *programMaker) variable(scope []string) *machine.Expr {
	return machine.EVar(scope[m.IntN(len(scope))])
}

func (m *programMaker) address() *machine.Expr {
	if len(m.cells) == 0 {
		return machine.EBin(machine.OAlloc, numeral(1), m.numeral(3))
	}
	if m.IntN(3) > 0 {
		return m.variable(m.cells)
	}
	return machine.EBin(machine.OAdd, m.variable(m.cells), m.integer(0))
}

func (m *programMaker) condition(depth int) *machine.Expr {
	if len(m.cells) > 0 && m.IntN(4) == 0 {
		return machine.EBin(machine.OEq, m.variable(m.cells), m.variable(m.cells))
	}
	comparisons := []machine.BinOp{machine.OEq, machine.ONe, machine.OLe, machine.OGt}
	return machine.EBin(comparisons[m.IntN(len(comparisons))], m.integer(depth), m.integer(0))
}

func (m *programMaker) integer(depth int) *machine.Expr {
	if depth == 0 {
		switch choice := m.IntN(5); {
		case choice < 2 && len(m.integers) > 0:
			return m.variable(m.integers)
		case choice < 4:
			return machine.EUn(machine.ORand, numeral(1+m.IntN(2)))
		default:
			return m.numeral(3)
		}
	}
	depth--
	switch f := machine.EVar("f"); m.IntN(13) {
	case 0:
		operators := []machine.BinOp{machine.OAdd, machine.OSub, machine.OMul, machine.ODiv, machine.OMod}
		return machine.EBin(operators[m.IntN(len(operators))], m.integer(depth), m.integer(depth/2))
	case 1:
		return machine.EIf(m.condition(depth/2), m.integer(depth), m.integer(depth))
	case 2:
		x, body := m.binding(&m.integers, depth)
		return machine.ELet(x, m.integer(depth/2), body)
	case 3, 4:
		l, body := m.binding(&m.cells, depth)
		return machine.ELet(l, machine.EBin(machine.OAlloc, numeral(1+m.IntN(3)), m.integer(0)), body)
	case 5:
		return machine.EUn(machine.OLoad, m.address())
	case 6:
		return machine.ELet(machine.PAny(), machine.EBin(machine.OStore, m.address(), m.integer(depth/2)), m.integer(depth))
	case 7:
		x, body := m.binding(&m.integers, depth/2)
		return machine.ELet(machine.PVar("f"), machine.ERec(machine.PAny(), x, body),
			machine.EBin(machine.OApp, f, machine.EBin(machine.OApp, f, m.numeral(3))))
	case 8:
		x, left := m.binding(&m.integers, depth)
		y, right := m.binding(&m.integers, depth/2)
		sum := machine.EIf(m.condition(0), machine.EUn(machine.OInl, m.integer(0)), machine.EUn(machine.OInr, m.integer(0)))
		return machine.ECase(sum, x, left, y, right)
	case 9:
		return machine.EUn(machine.OFst, machine.EBin(machine.OPair, m.integer(depth), m.integer(depth/2)))
	case 10:
		// It steps by 2 modulo 4 until it meets 0, which it never does from an odd number.
		n := machine.EVar("n")
		next := machine.EBin(machine.OApp, f, machine.EBin(machine.OMod, machine.EBin(machine.OAdd, n, numeral(2)), numeral(4)))
		body := machine.EIf(machine.EBin(machine.OEq, n, numeral(0)), m.numeral(3), next)
		return machine.EBin(machine.OApp, machine.ERec(machine.PVar("f"), machine.PVar("n"), body), m.integer(depth))
	case 11:
		return machine.EBin(machine.ORandTape, machine.EUn(machine.OAllocTape, m.numeral(3)), m.numeral(3))
	default:
		return machine.EUn(machine.ORand, machine.EBin(machine.OMod, m.integer(depth), numeral(3)))
	}
}
