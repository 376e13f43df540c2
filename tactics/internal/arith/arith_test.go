package arith_test

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"testing"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
	"eris-prove/tactics/internal/arith"
)

var prelude = sync.OnceValue(func() *prover.State {
	state, _ := prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}).Start(context.Background(), "test.proof")
	return state
})

func newContext() *goal.Context {
	return goal.NewContext(context.Background(), prelude().Env(), nil, pretty.Style{})
}

// A sequent is a statement with its premises as facts.
type sequent struct {
	facts []kernel.Theorem
	goal  kernel.Term
}

func state(t testing.TB, binders string, premises []string, conclusion string) sequent {
	t.Helper()
	text := fmt.Sprintf("Lemma t %s : %s.", binders, strings.Join(append(premises, "("+conclusion+")"), " → "))
	next, outcome := prelude().Step(context.Background(), syntax.Split(text)[0], pretty.Style{})
	proof, _ := next.Proof()
	if proof == nil {
		t.Fatalf("%s: %v", text, outcome)
	}
	s := sequent{goal: proof.Goals()[0].Conclusion}
	for range premises {
		premise, rest, _ := logic.Implies.Binary(s.goal)
		s.facts, s.goal = append(s.facts, kernel.Assume(premise)), rest
	}
	return s
}

// prove also checks that the theorem is the goal, from nothing but the facts.
func (s sequent) prove(t testing.TB, method arith.Method) bool {
	t.Helper()
	th, ok := arith.Prove(newContext(), s.facts, s.goal, method)
	if !ok {
		return false
	}
	if !th.Conclusion().Equal(s.goal) {
		t.Fatal("the theorem is not the goal")
	}
	for _, fact := range s.facts {
		th = kernel.ImpIntro(fact.Conclusion(), th)
	}
	if left := th.Hypotheses(); len(left) > 0 {
		t.Fatal(newContext().Sprintf("the theorem still assumes %v", left[0]))
	}
	return true
}

func TestCorruptedCertificateIsRefused(t *testing.T) {
	for _, binders := range []string{"(x y : int)", "(x y : real)"} {
		s := state(t, binders, []string{"x + 2 * y ≤ 3", "1 ≤ x", "1 ≤ y"}, "False")
		if s.prove(t, arith.Linear) {
			t.Fatal("the facts are consistent")
		}
		refusal := kernel.Try(func() { arith.ProveWithLie(newContext(), s.facts, -1) })
		if refusal == nil || refusal.Rule != "Identity" {
			t.Errorf("%s: the kernel answered %v", binders, refusal)
		}
	}
}

func TestTidy(t *testing.T) {
	for _, test := range [][2]string{
		{"3 * ε - ε", "2 * ε"},
		{"1/2 - 1/8", "3/8"},
		{"ε - ε", "0"},
		{"ε - ε / 4", "3 * ε / 4"},
		{"(n + 1) * ε - ε", "n * ε"},
		{"(n + 1) * ε - 2 * ε", "(n - 1) * ε"},
		{"(n + 3) * ε - ε", "(n + 2) * ε"},
		{"ε - 1 / (n + 1)", "ε - 1 / (n + 1)"},
		{"n / (n + 1) + 1 - 1", "n / (n + 1)"},
		{"2 * (3 * ε / (4 * n)) - 3 * ε / (4 * n)", "3 * ε / (4 * n)"},
		{"1 - ε - ε", "1 - 2 * ε"},
		{"0 - ε", "-ε"},
		{"ε / 2 ^ 64", "ε / 2 ^ 64"},
		{"ε * (7 div 2)", "3 * ε"},
		{"(1 - ε) ^ 3", "(1 - ε) ^ 3"},
	} {
		s := state(t, "(n : int) (ε : real)", nil, test[0]+" ≤ ε")
		c, before := newContext(), s.goal.Fun().Arg()
		th := arith.Tidy(c, before)
		if got := c.Sprintf("%v", logic.Right(th)); got != test[1] || !logic.Left(th).Equal(before) {
			t.Errorf("%s became %s, not %s", test[0], got, test[1])
		}
	}
}

func BenchmarkProve(b *testing.B) {
	binders := "(N M n k : int) (ε δ : real) (xs : list int) (f : int → int)"
	var noise []string
	for i := range 6 {
		binders += fmt.Sprintf(" (a%[1]d b%[1]d : int) (e%[1]d : real)", i)
		for _, fact := range []string{"0 ≤ a# ≤ N", "a# < b# ∨ b# = 0", "0 < e# ≤ ε / (b# + 1)", "xs !! a# = Some (f b#)", "b# div 2 ≤ length xs"} {
			noise = append(noise, strings.ReplaceAll(fact, "#", fmt.Sprint(i)))
		}
	}
	for _, test := range []struct {
		name, goal string
		method     arith.Method
		holds      bool
	}{
		{"linear", "N + 1 ≤ M + k", arith.Linear, true},
		{"linear fails", "N + 1 < M + k", arith.Linear, false},
		{"division", "(n + 1) div 2 ≤ n", arith.Linear, true},
		{"denominator", "1 < (M + 1) / (M - N)", arith.Linear, true},
		{"products", "n * ε / (n + k + 2) ≤ n * δ / (n + k + 1)", arith.Nonlinear, true},
		{"products fail", "n * δ / (n + k + 2) ≤ n * ε / (n + k + 1)", arith.Nonlinear, false},
	} {
		for _, extra := range [][]string{nil, noise} {
			s := state(b, binders, append([]string{"0 ≤ N < M", "0 ≤ n", "0 ≤ k", "0 < ε ≤ δ"}, extra...), test.goal)
			b.Run(fmt.Sprintf("%s/%d more facts", test.name, len(extra)), func(b *testing.B) {
				for b.Loop() {
					if _, ok := arith.Prove(newContext(), s.facts, s.goal, test.method); ok != test.holds {
						b.Fatalf("proved: %t", ok)
					}
				}
			})
		}
	}
}
