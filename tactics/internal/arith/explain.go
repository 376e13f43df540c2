package arith

import (
	"slices"
	"strings"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const (
	maxTriedValues = 20_000
	maxListed      = 4
)

// Explain says why p was not proved. If values refute it, the text starts "false for N = 0, M = 1".
// Otherwise it says what arithmetic could not see into, and what it ignored.
func Explain(c *goal.Context, facts []kernel.Theorem, p kernel.Term) string {
	text, _ := explain(c, facts, p, Nonlinear)
	return text
}

// A claim is a fact, or the denied goal, with the places of its unknowns.
type claim struct {
	term     kernel.Term
	unknowns []int
}

// explain also reports whether p is false. The method is the one that failed.
func explain(c *goal.Context, facts []kernel.Theorem, target kernel.Term, method Method) (text string, isFalse bool) {
	v := &valuation{}
	var claims []claim
	var ignored []kernel.Term
	for _, fact := range facts {
		if t := fact.Conclusion(); isArithmetic(t) {
			claims = append(claims, claim{t, v.declare(t, nil)})
		} else {
			ignored = append(ignored, t)
		}
	}
	if !isArithmetic(target) {
		return "it is not a statement of arithmetic, and no contradiction was found in the facts", false
	}
	denial := c.App(logic.Not, target)
	claims = append(claims, claim{denial, v.declare(denial, nil)})
	opaque := slices.DeleteFunc(slices.Clone(v.unknowns), isVariable)

	found := len(opaque) == 0 && v.trySmallValues(claims)
	if !found && isReady(c) {
		p := newProblem(c, Nonlinear)
		var result outcome
		finished := withinBudget(func() {
			formulas := p.formulas(facts, target)
			result = p.searchGroup(formulas, slices.Concat(p.groups(formulas)...))
		})
		switch {
		case result.refuted != nil && method == Linear:
			return "it needs products of the facts, which nia and nra try", false
		case result.model != nil:
			found = v.tryModel(p, result.model, claims)
		case !finished:
			text = "the search reached its limit"
		}
	}
	values := v.describe(c, claims)
	switch {
	case found && len(opaque)+len(ignored) == 0 && values == "":
		return "false", true
	case found && len(opaque)+len(ignored) == 0:
		return "false for " + values, true
	case found && values != "":
		text = "it does not follow by arithmetic, which allows " + values
	case found:
		text = "it does not follow by arithmetic"
	case text == "":
		text = "no proof was found, and no values that refute it; a step in between, by assert, may help"
	}
	return text + listed(c, "taken as unknown", opaque) + listed(c, "ignored", ignored), false
}

func isVariable(t kernel.Term) bool { return t.Kind() == kernel.KindVariable }

// isArithmetic reports whether t is more than one proposition that arithmetic cannot see into.
func isArithmetic(t kernel.Term) bool {
	if denied, ok := logic.Not.Unary(t); ok {
		return isArithmetic(denied)
	}
	_, ok := operands(t)
	return ok || isVariable(t)
}

func listed(c *goal.Context, heading string, terms []kernel.Term) string {
	if len(terms) == 0 {
		return ""
	}
	var shown []string
	for _, t := range terms[:min(len(terms), maxListed)] {
		shown = append(shown, c.Sprintf("%v", t))
	}
	if more := len(terms) - len(shown); more > 0 {
		shown = append(shown, c.Sprintf("and %d more", more))
	}
	return "\n  " + heading + ": " + strings.Join(shown, "; ")
}

// trySmallValues searches ever wider sets of values, and checks each claim as soon as it can.
func (v *valuation) trySmallValues(claims []claim) bool {
	due := make([][]kernel.Term, len(v.unknowns)+1)
	for _, c := range claims {
		last := slices.Max(append(slices.Clip(c.unknowns), -1)) + 1
		due[last] = append(due[last], c.term)
	}
	candidates := []rat{{}, one, minusOne, whole(2), fraction(1, 2), whole(-2), whole(3), fraction(-1, 2), fraction(3, 2), whole(-3), whole(4), fraction(1, 4), whole(5)}
	tries := 0
	var assign func(i, width int) bool
	assign = func(i, width int) bool {
		if tries++; tries > maxTriedValues || slices.ContainsFunc(due[i], func(t kernel.Term) bool { return !v.holds(t) }) {
			return false
		}
		if i == len(v.unknowns) {
			return true
		}
		ty := v.unknowns[i].Type()
		for j, value := range candidates[:width] {
			if logic.IsBool(ty) && j > 1 || ty.Equal(kernel.Int()) && !value.isInt() {
				continue
			}
			if v.values[i] = value; assign(i+1, width) {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc([]int{2, 4, 7, len(candidates)}, func(width int) bool { return assign(0, width) })
}

// tryModel takes the numbers from m, tries truth values for the propositions, and checks every claim.
func (v *valuation) tryModel(p *problem, m *model, claims []claim) bool {
	const maxPropositions = 10
	var propositions []int
	p.work = 0
	withinBudget(func() {
		for i, t := range v.unknowns {
			if logic.IsBool(t.Type()) {
				propositions = append(propositions, i)
			} else {
				v.values[i] = p.value(p.read(t), m)
			}
		}
	})
	for bits := range 1 << min(len(propositions), maxPropositions) {
		for j, i := range propositions {
			v.values[i] = truthValue(bits>>j&1 == 1)
		}
		if !slices.ContainsFunc(claims, func(c claim) bool { return !v.holds(c.term) }) {
			return true
		}
	}
	return false
}

// describe lists the values of the unknowns that bear on the last claim, or of all if that has none.
func (v *valuation) describe(c *goal.Context, claims []claim) string {
	shown := make([]bool, len(v.unknowns))
	for pending := slices.Clone(claims[len(claims)-1].unknowns); len(pending) > 0; pending = pending[1:] {
		if i := pending[0]; !shown[i] {
			shown[i] = true
			for _, claim := range claims {
				if slices.Contains(claim.unknowns, i) {
					pending = append(pending, claim.unknowns...)
				}
			}
		}
	}
	all := !slices.Contains(shown, true)
	var parts []string
	for i, t := range v.unknowns {
		switch {
		case !shown[i] && !all:
		case !logic.IsBool(t.Type()):
			parts = append(parts, c.Sprintf("%v = %s", t, v.values[i].big().RatString()))
		case isVariable(t):
			parts = append(parts, c.Sprintf("%v = %t", t, !v.values[i].isZero()))
		}
	}
	return strings.Join(parts, ", ")
}
