package goal

import (
	"fmt"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// spent is the history of a goal: the goals before it, and the sentences that led on from them. It is read
// only where a step would fail, so the others pay nothing for it.
type spent struct {
	before *Goal
	by     syntax.Sentence
	after  []Subgoal // all that the sentence left
}

// Fate says where a hypothesis went that g no longer has: "; it was used on line 7, by: wp_load.". It is
// empty if there never was one. Names in the proof mode are given with their quotes.
func (g *Goal) Fate(name string) string {
	for s := g.spent; s != nil; s = s.before.spent {
		if !s.before.knows(name) {
			continue
		}
		fate := "was used"
		if slices.ContainsFunc(s.after, func(other Subgoal) bool { return other.knows(name) }) {
			fate = "went to another goal"
		}
		return fmt.Sprintf("; it %s on line %d, by: %s", fate, s.by.Start.Line, s.by.Text)
	}
	return ""
}

// Earlier gives the goal of the sentence that left g, or nil at the start of a proof.
func (g *Goal) Earlier() *Goal {
	if g.spent == nil {
		return nil
	}
	return g.spent.before
}

func (g *Goal) knows(name string) bool {
	mode, ok := logic.AsProofMode(g.Conclusion)
	return g.IsTaken(name) || ok && slices.ContainsFunc([]kernel.Term{mode.Persistent, mode.Spatial}, func(context kernel.Term) bool {
		return slices.ContainsFunc(logic.Resources(context), func(r logic.Resource) bool { return `"`+r.Name+`"` == name })
	})
}
