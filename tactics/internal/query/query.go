// Package query answers the commands that only look: Show, Check, Print, Compute and Search.
package query

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// Answer is the [goal.Query] for these commands.
func Answer(c *goal.Context, g *goal.Goal, command syntax.Command) bool {
	switch command.(type) {
	case *syntax.Show:
		if g == nil {
			fault.Raise(fault.Tactic, nil, "Show: there is no goal here")
		}
		c.Say(goal.Display(c.Printer, g, nil).String())
	default:
		return false
	}
	return true
}
