package auto

import (
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/simp"
)

// An impasse is where a search ended without a proof.
type impasse struct {
	goal      *goal.Goal
	cases     []kernel.Term // what the open branch had assumed
	exhausted bool
	failure   *fault.Error // instead of all that, for a goal about assertions
}

func (a attempt) explain(stuck *impasse) string {
	c, g := a.c, stuck.goal
	text := c.Sprintf("could not prove %v", g.Conclusion)
	facts, simpler := a.simplified(g)
	if !simpler.Equal(g.Conclusion) {
		text += c.Sprintf("\n  which simplifies to %v", simpler)
	}
	if verdict := arith.Explain(c, facts, simpler); strings.HasPrefix(verdict, "false") {
		return text + "\n  it is " + verdict
	}
	if len(stuck.cases) > 0 && !stuck.exhausted {
		cases := make([]string, len(stuck.cases))
		for i, p := range stuck.cases {
			cases[i] = c.Sprintf("%v", logic.Right(simp.Simplify(c, nil, p)))
		}
		text += "\n  in the case " + strings.Join(cases, ", ")
	}
	switch {
	case a.effort == quick:
		text += "\n  auto searches further"
	case stuck.exhausted:
		text += "\n  the search reached its limit; split the goal, or clear hypotheses that do not matter"
	}
	return text
}

// simplified gives hypotheses and a conclusion that are together equivalent to g, for the arithmetic to
// find values in.
func (a attempt) simplified(g *goal.Goal) (facts []kernel.Theorem, conclusion kernel.Term) {
	s, conclusion := simp.New(a.c, simp.ForReading), g.Conclusion
	for _, info := range a.definitions {
		s.Unfold(info.Constant)
	}
	if s.Loops(func() {
		for _, h := range g.Facts() {
			h, _ = s.Fact(h, false)
			facts = append(facts, h)
			s.Assume(h)
		}
		conclusion = logic.Right(s.Simplify(conclusion))
	}) {
		return g.Facts(), g.Conclusion
	}
	return facts, conclusion
}
