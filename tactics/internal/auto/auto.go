// Package auto combines simplification, case splits, instantiation and arithmetic.
//
// It refutes the negated goal on a tableau. The facts of a branch are kept simplified by each other, and
// each equation among them rewrites, so equal terms are the same term: that is its congruence closure.
// When simplification and linear arithmetic have not closed a branch, it takes the first of a list of
// moves that applies, the safe ones first. A branch with no move left ends the whole search.
package auto

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/simp"
)

// A Finisher proves a goal about assertions, given a tactic for the pure facts that it comes down to.
type Finisher func(c *goal.Context, g *goal.Goal, solvePure goal.Tactic) kernel.Theorem

type autoArgs struct {
	Items []simp.Item `parser:"('[' (@@ (',' | ';')?)* ']')?"`
	// Coq's databases of hints are passed over: there is only one here.
	Databases []syntax.Ident `parser:"('with' @@+)?"`
}

// Tactics lists the tactics of this package.
func Tactics(finish Finisher) []goal.Builtin {
	run := func(e *effort) func(*goal.Context, *goal.Goal, *autoArgs) kernel.Theorem {
		return func(c *goal.Context, g *goal.Goal, args *autoArgs) kernel.Theorem {
			return attempt{c: c, effort: e, finish: finish, given: readGiven(c, g, args.Items)}.tactic(g)
		}
	}
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name:    "auto",
			Aliases: []string{"eauto", "tauto", "congruence"},
			Family:  goal.Automation,
			Usage:   "auto\nauto [lemma, definition, (lemma x)]",
			Summary: "Proves the goal by simplification, case splits, instantiation and arithmetic, or fails.",
			Details: "It introduces what it can, simplifies as simp does, and splits on ∨, if and match. It instantiates quantified " +
				"hypotheses and the given lemmas at the terms at hand, looks for witnesses, applies the rules of inductive " +
				"predicates, and ends with nonlinear arithmetic. It unfolds the given definitions at once, and others when " +
				"nothing else helps. It does no induction. On a goal about assertions, it frames first.\n" +
				"`Register auto a b.` adds lemmas for good. One is instantiated when the goal has all of its outermost " +
				"function applications, or enough of them to settle its variables.",
		}, run(thorough)),
		goal.Define(goal.Help{
			Name:    "done",
			Aliases: []string{"trivial", "easy"},
			Family:  goal.Automation,
			Usage:   "done\ndone [lemma, definition]",
			Summary: "The quick form of auto.",
			Details: "It searches less, guesses nothing, and keeps to linear arithmetic. `by tac` runs it on each goal that tac leaves.",
		}, run(quick)),
	}
}

// Quick tries a pure goal with the effort of done.
func Quick(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) {
	th, stuck := attempt{c: c, effort: quick}.prove(g)
	return th, stuck == nil
}

// Prove tries a pure goal with the effort of auto.
func Prove(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) {
	th, stuck := attempt{c: c, effort: thorough}.prove(g)
	return th, stuck == nil
}

// Side proves a side condition, or else leaves it to the user.
func Side(c *goal.Context, g *goal.Goal) kernel.Theorem {
	if th, ok := Prove(c, g); ok {
		return th
	}
	return c.DeferSide(g)
}
