// Package infer has wp_auto, which proves a triple about a closed program outright.
//
// A small machine runs the program on kernel terms. Where it samples, ends or loops, its state is put in a
// normal form and becomes a node, so runs that meet are followed once. A node's cost is the least credit that it
// needs: 1 for a failure, and the mean of its branches for a sample. If the credit suffices, each node gets one
// lemma, and each move of the machine one instance of a lemma from eris/inference.
package infer

import (
	"fmt"
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/wp"
)

var autoHelp = goal.Help{
	Name: "wp_auto", Family: goal.Execution, Usage: "wp_auto",
	Summary: "Proves a triple, a WP or a bound on a probability about a closed program, and infers every credit function.",
	Details: fmt.Sprintf("It follows every run, and finds the least credit: a wrong result or getting stuck costs 1, and a loop that "+
		"samples nothing costs 0 in a partial triple and 1 in a total one. If there is less, it says how much is needed, and "+
		"what for. The precondition may have credits, pure facts, and cells, arrays and tapes with known contents. The "+
		"postcondition may keep some credit. An upper bound on Pr pays for getting stuck too.\n"+
		"It refuses a program that depends on a variable, a loop that samples (see amplify and iLöb), and more than %d "+
		"states, %d steps or %d cells in an array. Two states are one if they differ only in unreachable cells and in the "+
		"names of locations.", maxStates, maxWork, maxCells),
}

var scriptHelp = goal.Help{
	Name: "wp_auto?", Family: goal.Execution, Usage: "wp_auto?",
	Summary: "Does what wp_auto does, and prints a script of ordinary tactics that can stand in its place.",
	Details: "A state that several runs reach, and each loop, becomes an assert. Every tactic of the script has been tried.",
}

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return []goal.Builtin{
		goal.DefineBare(autoHelp, func(c *goal.Context, g *goal.Goal) kernel.Theorem { return prove(c, g, kernel.Term{}, true) }),
		goal.DefineBare(scriptHelp, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			th := prove(c, g, kernel.Term{}, true)
			c.Say(script(c, g))
			return th
		}),
	}
}

// prove prepares g and proves it. The bound is the goal about a probability that g comes from, if any.
func prove(c *goal.Context, g *goal.Goal, bound kernel.Term, isOriginal bool) kernel.Theorem {
	if text, ok := preparation(c, g); ok {
		if text == adequacy {
			bound, isOriginal = exposed(c, g.Conclusion), false
		}
		return c.Then(interpret(c, text), g, func(next *goal.Goal) kernel.Theorem {
			if next.Same(g) {
				c.Failf("cannot take this goal apart:\n  %v", g.Conclusion)
			}
			return prove(c, next, bound, isOriginal)
		})
	}
	if _, ok := logic.AsProofMode(g.Conclusion); ok {
		return proveWP(c, g, bound)
	}
	if isOriginal {
		c.Failf("expected a triple, a WP, or Pr[…] compared by ≤, ≥ or =, but the goal is\n  %v", g.Conclusion)
	}
	th, ok := c.Solve(c.Builtin("auto"), g)
	if !ok {
		c.Failf("a probability lies between 0 and 1, and the context does not show %v", g.Conclusion)
	}
	return th
}

func proveWP(c *goal.Context, g *goal.Goal, bound kernel.Term) kernel.Theorem {
	m, focus := wp.Current(c, ipm.Enter(c, g))
	if !logic.Partial.Is(focus.Mode) && !logic.Total.Is(focus.Mode) {
		c.Failf("it is not known whether the WP is partial or total: destruct %v first", focus.Mode)
	}
	s := newSolver(c, m.Sequent(), focus.Mode, focus.Post)
	credits, hyps := holdings(m)
	asHeap := s.asHeap(s.joined(hyps))
	_, program, post, _ := logic.WP.Ternary(m.Goal)
	root := s.follow(state{consequence(asHeap), program, post}, 0)
	s.explored = true

	// The goal is taken from ↯ cost ∗ hyps, which is assumed until the credit is known to suffice.
	price := s.build(logic.Credit, amount(root.to.cost))
	claim := s.build(logic.Entails, s.build(logic.Sep, price, premise(asHeap)), m.Goal)
	m, ok := m.Backward(kernel.Assume(claim)).Pay()
	for i := 0; ok && i < len(s.kept); i++ {
		m, ok = m.Pay()
	}
	if !ok {
		c.Failf("%s", shortfall{s, root.to, credits, bound}.String())
	}
	for _, h := range hyps {
		h, _ = m.Lookup(h.Name)
		m = m.Give(h)
	}
	given := m.Then(c.Builtin("done"))

	start := &run{solver: s, state: state{premise(asHeap), program, post}}
	start.weaken(asHeap)
	runs := s.back(start.steps, s.prove(root))
	return logic.Cut(kernel.ImpElim(s.rule("tac_runs_start", price, s.mode, premise(asHeap), program, post), runs), given)
}

// joined is the credits that are set aside, and then H1 ∗ … ∗ True.
func (s *solver) joined(hyps []ipm.Hyp) kernel.Term {
	all := s.empty
	for _, h := range slices.Backward(hyps) {
		all = s.build(logic.Sep, h.Assertion, all)
	}
	for _, credit := range slices.Backward(s.kept) {
		all = s.build(logic.Sep, credit, all)
	}
	return all
}
