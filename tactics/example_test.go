package tactics_test

import (
	"context"
	"fmt"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/stdlib"
	"eris-prove/syntax"
	"eris-prove/tactics"
	"eris-prove/tactics/internal/auto"
)

type betweenArgs struct {
	Middle syntax.Term `parser:"@@"`
}

var between = goal.Define(goal.Help{
	Name: "between", Family: goal.Pure,
	Usage:   "between t",
	Summary: "Proves a ≤ b on the reals by a ≤ t and t ≤ b.",
	Details: "The automation tries a ≤ t. If it fails, that is left after the main goal.",
}, func(c *goal.Context, g *goal.Goal, args *betweenArgs) kernel.Theorem {
	a, b, ok := logic.Le.Binary(g.Conclusion)
	if !ok || !a.Type().Equal(kernel.Real()) {
		c.Failf("expected a goal a ≤ b about reals, but it is %v", g.Conclusion)
	}
	middle := c.Term(g, args.Middle, kernel.Real())
	lower := auto.Side(c, g.With(kernel.Le.Of(a, middle)))
	upper := c.Defer(g.With(kernel.Le.Of(middle, b)))
	return kernel.ImpElim(c.Instance("real_le_trans", a, middle, b), lower, upper)
})

// This adds a tactic to the table, and checks a proof that uses it.
func Example() {
	usual := tactics.Table()
	table := goal.NewTable(append(usual.Tactics, between), usual.Queries, usual.Sets)
	report := prover.New(prover.Config{Tactics: table, Library: stdlib.Files()}).Check(context.Background(), "a.proof", `
		Lemma small (x : real) : 1 ≤ x → 1/2 ≤ x.
		Proof. Fail between 1. intros H. between 1. exact H. Qed.`)
	fmt.Println(report.Output[0])
	fmt.Println(report.Theorems[0].Name, report.Theorems[0].Status, len(report.Diagnostics))
	// Output:
	// It fails, as expected: between: expected a goal a ≤ b about reals, but it is 1 ≤ x → 1/2 ≤ x
	// small proved 0
}
