// Package tactics is the table of tactics, with their help. Tactics are not trusted: a bug in one can fail
// a proof, but cannot make one.
package tactics

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/credit"
	"eris-prove/tactics/internal/experiment"
	"eris-prove/tactics/internal/hint"
	"eris-prove/tactics/internal/infer"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/pure"
	"eris-prove/tactics/internal/query"
	"eris-prove/tactics/internal/rewrite"
	"eris-prove/tactics/internal/simp"
	"eris-prove/tactics/internal/wp"
)

// Table gives every tactic, query and rule set.
func Table() *goal.Table {
	tactics := slices.Concat(
		pure.Tactics(),
		rewrite.Tactics(),
		arith.Tactics(),
		simp.Tactics(),
		auto.Tactics(ipm.Finish),
		ipm.Tactics(),
		wp.Tactics(),
		credit.Tactics(),
		infer.Tactics(),
	)
	queries := []goal.Query{query.Answer, experiment.Answer, hint.Answer, help}
	sets := []goal.RuleSet{arith.Rules(), simp.RuleSet(), auto.RuleSet()}
	return goal.NewTable(tactics, queries, sets)
}
