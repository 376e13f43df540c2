package auto

import (
	"slices"
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

// An impasse is where a search ended without a proof.
type impasse struct {
	goal      *goal.Goal
	cases     []kernel.Term     // what the open branch had assumed
	opened    []kernel.Constant // the definitions that it had unfolded unasked
	exhausted bool
	failure   *fault.Error // instead of all that, for a goal about assertions
}

func (a attempt) explain(stuck *impasse) string {
	c, g := a.c, stuck.goal
	text := c.Sprintf("could not prove %v", g.Conclusion)
	facts, simpler := a.simplified(g, stuck.opened)
	verdict := arith.Explain(c, facts, simpler)
	isFalse := strings.HasPrefix(verdict, "false")
	if !isFalse {
		_, simpler = a.simplified(g, nil)
	}
	const growth = 3
	if !simpler.Equal(g.Conclusion) && (!isFalse || !logic.False.Is(simpler)) && pattern.Size(simpler) <= growth*pattern.Size(g.Conclusion) {
		text += c.Sprintf("\n  which simplifies to %v", simpler)
	}
	if isFalse {
		return text + "\n  it is " + verdict
	}
	if len(stuck.cases) > 0 && !stuck.exhausted {
		cases := make([]string, len(stuck.cases))
		for i, p := range stuck.cases {
			cases[i] = c.Sprintf("%v", logic.Right(simp.Simplify(c, nil, p)))
		}
		text += "\n  in the case " + strings.Join(cases, ", ")
	}
	// What the arithmetic has ignored, the rest of the search has not.
	if summary, _, _ := strings.Cut(verdict, "\n  ignored"); simp.IsComparison(simpler) {
		text += "\n  " + summary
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
func (a attempt) simplified(g *goal.Goal, opened []kernel.Constant) (facts []kernel.Theorem, conclusion kernel.Term) {
	s, conclusion := simp.New(a.c, simp.ForReading), g.Conclusion
	for _, info := range a.definitions {
		s.Unfold(info.Constant)
	}
	for _, constant := range opened {
		s.Unfold(constant)
	}
	if s.Loops(func() {
		for _, h := range g.Facts() {
			h, _ = s.Fact(h, false)
			facts = append(facts, h)
			s.Assume(h)
		}
		// A false comparison says more than False does.
		if sides := conclusion.Args(); simp.IsComparison(conclusion) {
			conclusion = kernel.Apply(conclusion.Head(), logic.Right(s.Simplify(sides[0])), logic.Right(s.Simplify(sides[1]))).WithHint(conclusion.Hint())
		} else {
			conclusion = logic.Right(s.Simplify(conclusion))
		}
	}) {
		return g.Facts(), g.Conclusion
	}
	return slices.DeleteFunc(slices.Clone(facts), func(th kernel.Theorem) bool { return onlyNames(th, facts, conclusion) }), conclusion
}

// onlyNames reports whether a fact is v = t for a variable that occurs nowhere else, and so always has a value.
func onlyNames(th kernel.Theorem, facts []kernel.Theorem, conclusion kernel.Term) bool {
	v, t, ok := logic.Eq.Binary(th.Conclusion())
	if ok && v.Kind() != kernel.KindVariable {
		v, t = t, v
	}
	return ok && v.Kind() == kernel.KindVariable && !logic.IsNumber(v.Type()) && !t.Mentions(v) && !conclusion.Mentions(v) &&
		!slices.ContainsFunc(facts, func(other kernel.Theorem) bool { return other != th && other.Conclusion().Mentions(v) })
}
