package experiment

import (
	"math/big"
	"slices"

	"eris-prove/prover/compute"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/wp"
)

// Shares are the least credit that each outcome of a sample needs, in one case of the goal's variables.
type Shares struct {
	Vars, Values []kernel.Term // the numbers and truth values that make the case
	Needs        []*big.Rat
}

const (
	maxCases       = 16
	maxOutcomes    = 256
	maxSharesSteps = 300_000
)

// Share runs the program of g from each outcome of the sample at focus. It gives nothing unless the
// hypotheses leave few cases, and each can be computed exactly.
func Share(c *goal.Context, g *goal.Goal, focus wp.Focus) (cases []Shares) {
	l := newLab(c)
	l.budget = smallBudget
	k := introduce(c, g, false).forRunning(focus.Fill(focus.Redex), focus.Post)
	if slices.ContainsFunc(k.vars, func(v kernel.Term) bool { return !isName(v) && !isCountable(v) }) {
		return nil
	}
	var coverage compute.Coverage
	failure := fault.Catch(func() {
		coverage = l.evaluator.Models(k.vars, k.premises, func(m compute.Model) bool {
			shares, ok := l.share(k, m, focus)
			cases = append(cases, shares)
			return ok && len(cases) <= maxCases
		})
	})
	if failure != nil || !coverage.Finished || !coverage.Undecided.IsZero() {
		return nil
	}
	return cases
}

func isCountable(v kernel.Term) bool { return v.Type().Equal(kernel.Int()) || logic.IsBool(v.Type()) }

// forRunning keeps the cells and tapes, the variables of those and of the terms, and the facts about them.
func (k claim) forRunning(terms ...kernel.Term) claim {
	var kept claim
	for _, p := range k.premises {
		if head := logic.Head(p); head == logic.PointsTo || head == logic.Array || head == logic.Tape {
			kept.premises = append(kept.premises, p)
		}
	}
	terms = append(terms, kept.premises...)
	for _, v := range k.vars {
		if slices.ContainsFunc(terms, func(t kernel.Term) bool { return t.Mentions(v) }) {
			kept.vars = append(kept.vars, v)
		}
	}
	isForeign := func(v kernel.Term) bool { return !slices.ContainsFunc(kept.vars, v.Equal) }
	for _, p := range k.premises {
		if logic.IsBool(p.Type()) && !mentions(p, logic.Entails) && !slices.ContainsFunc(logic.FreeVariables(p), isForeign) {
			kept.premises = append(kept.premises, p)
		}
	}
	return kept
}

func (l *lab) share(k claim, m compute.Model, focus wp.Focus) (s Shares, ok bool) {
	for i, v := range k.vars {
		if isCountable(v) {
			s.Vars, s.Values = append(s.Vars, v), append(s.Values, m.Values[i])
		}
	}
	closed := func(t kernel.Term) kernel.Term { return t.Substitute(k.vars, m.Values) }
	bound, ok := l.evaluator.Value(closed(focus.Operands()[0]))
	if !ok || logic.Head(bound) != logic.VInt || bound.Arg().Value().Cmp(big.NewRat(maxOutcomes, 1)) >= 0 || bound.Arg().Value().Sign() < 0 {
		return s, false
	}
	for outcome := range bound.Arg().Value().Num().Int64() + 1 {
		rest := focus.Fill(l.App(logic.EVal, l.App(logic.VInt, logic.Int(outcome))))
		n := l.need(focus.Mode, closed(rest), closed(focus.Post), l.state(m))
		if !n.isExact() || l.steps > maxSharesSteps {
			return s, false
		}
		s.Needs = append(s.Needs, n.least)
	}
	return s, true
}

// IsSmall reports whether g is about a closed program whose runs can all be followed at once.
func IsSmall(c *goal.Context, g *goal.Goal) bool {
	k := introduce(c, g, true)
	r := &refutation{lab: newLab(c), claim: k}
	r.budget = smallBudget
	if !mentions(k.conclusion, logic.WP, logic.Prob) || slices.ContainsFunc(k.vars, func(v kernel.Term) bool { return !isName(v) && !v.Type().Equal(kernel.Real()) }) {
		return false
	}
	var f finding
	_ = fault.Catch(func() { // what cannot be run is not small
		r.evaluator.Models(k.vars, k.premises, func(m compute.Model) bool {
			f = r.judge(k.conclusion.Substitute(k.vars, m.Values), m)
			return false
		})
	})
	return f.verdict == compute.True || f.doubt == partChecked
}
