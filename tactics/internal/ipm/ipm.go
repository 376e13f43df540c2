// Package ipm is the proof mode. Each step applies one small lemma of the library.
//
// A [Mode] is a goal taken apart, and its methods are the steps. Whatever takes something from the context
// goes through a withdrawal: framing, paying a credit, and supplying the premises of a lemma. Values for
// unification variables are chosen first, by a search that proves nothing, so no theorem about the context
// ever has one.
package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
)

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return slices.Concat(contextTactics(), lemmaTactics(), goalTactics(), inductionTactics())
}

// define makes a tactic that works in the proof mode, and starts it if need be.
func define[A any](help goal.Help, run func(m Mode, args *A) kernel.Theorem) goal.Builtin {
	help.Family = goal.ProofMode
	return goal.Define(help, func(c *goal.Context, g *goal.Goal, args *A) kernel.Theorem { return run(Enter(c, g), args) })
}

func defineBare(help goal.Help, run Next) goal.Builtin {
	help.Family = goal.ProofMode
	return goal.DefineBare(help, func(c *goal.Context, g *goal.Goal) kernel.Theorem { return run(Enter(c, g)) })
}
