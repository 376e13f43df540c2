package infer

import (
	"fmt"
	"math/big"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A fate is a way in which a run comes to cost a whole credit.
type fate uint8

const (
	wrong fate = iota
	stuck
	endless
	undecided // the run may be right, but that was not shown
)

type failure struct {
	fate fate
	why  func() string
}

func (s *solver) failing(f fate, format string, args ...any) *failure {
	return &failure{f, func() string { return s.Sprintf(format, args...) }}
}

// A share is the probability of one fate, with the first run that meets it.
type share struct {
	mass    *big.Rat
	example *failure
	draws   []string
}

func shareOf(n *node, f fate, known map[*node]share) share {
	if result, ok := known[n]; ok {
		return result
	}
	result := share{mass: new(big.Rat)}
	if n.failure != nil && n.failure.fate == f {
		result = share{mass: big.NewRat(1, 1), example: n.failure}
	}
	for i, branch := range n.branches {
		part := shareOf(branch.to, f, known)
		result.mass.Add(result.mass, new(big.Rat).Quo(part.mass, big.NewRat(int64(len(n.branches)), 1)))
		if result.example == nil && part.example != nil {
			result.example, result.draws = part.example, append([]string{fmt.Sprint(i)}, part.draws[:min(len(part.draws), maxDrawsShown)]...)
		}
	}
	known[n] = result
	return result
}

const maxDrawsShown = 12

func (sh share) String() string {
	if len(sh.draws) == 0 {
		return sh.example.why()
	}
	draws := strings.Join(sh.draws[:min(len(sh.draws), maxDrawsShown)], ", ")
	if len(sh.draws) > maxDrawsShown {
		draws += ", …"
	}
	return "after drawing " + draws + ", " + sh.example.why()
}

// A shortfall is a goal whose credit does not cover what the root needs.
type shortfall struct {
	*solver
	root    *node
	credits []kernel.Term
	bound   kernel.Term // the bound on a probability that the goal came from, if any
}

func (f shortfall) share(of fate) share { return shareOf(f.root, of, map[*node]share{}) }

func (f shortfall) String() string {
	if isProbability(f.bound) && f.share(undecided).example == nil {
		return f.probability()
	}
	text := f.Sprintf("this needs %v, and %s", f.build(logic.Credit, f.price(f.root.cost)), f.available())
	left := new(big.Rat).Set(f.root.cost)
	for of, purpose := range []string{wrong: "wrong results", stuck: "getting stuck", endless: "running for ever", undecided: "what could not be decided"} {
		if sh := f.share(fate(of)); sh.example != nil {
			text += fmt.Sprintf("\n  %s for %s: %s", sh.mass.RatString(), purpose, sh)
			left.Sub(left, sh.mass)
		}
	}
	if left.Sign() > 0 {
		text += fmt.Sprintf("\n  %s for the credit that the postcondition keeps", left.RatString())
	}
	return text
}

func (f shortfall) available() string {
	if len(f.credits) == 0 {
		return "there is no credit"
	}
	total := f.credits[0]
	for _, credit := range f.credits[1:] {
		total = kernel.Add.Of(total, credit)
	}
	if computed := logic.Right(f.compute(total)); computed.Kind() == kernel.KindNumeral {
		return f.Sprintf("there is only %v", f.build(logic.Credit, computed))
	}
	return f.Sprintf("there is %v, which the context does not show to be as much", f.build(logic.Credit, total))
}

// isProbability reports whether a goal compares one Pr with a number.
func isProbability(bound kernel.Term) bool {
	if bound.IsZero() {
		return false
	}
	return logic.Head(bound.Arg()) == logic.Prob || logic.Head(bound.Fun().Arg()) == logic.Prob
}

// probability words the shortfall as the goal was stated. A partial triple stands for an upper bound, with the
// event as its wrong results, and a total one for a lower bound.
func (f shortfall) probability() string {
	chance := new(big.Rat).Sub(big.NewRat(1, 1), f.root.cost)
	if logic.Partial.Is(f.mode) {
		chance = f.share(wrong).mass
	}
	claim := kernel.Apply(f.bound.Head(), f.bound.Args()...)
	for _, side := range f.bound.Args() {
		if logic.Head(side) == logic.Prob {
			claim = f.Replace(claim, side, amount(chance))
		}
	}
	switch truth, stuckRuns := logic.Right(f.decide(claim, nil)), f.share(stuck); {
	case logic.False.Is(truth):
		return f.Sprintf("the probability is exactly %v, so the goal is false: it says %v", amount(chance), claim)
	case logic.True.Is(truth) && stuckRuns.example != nil:
		return f.Sprintf("the probability is exactly %v, so the goal is true, but Eris proves no upper bound below %v:"+
			" a triple of either kind also pays for the runs that get stuck, which have probability %v\n  %s",
			amount(chance), amount(f.root.cost), amount(stuckRuns.mass), stuckRuns.String())
	default:
		return f.Sprintf("the probability is exactly %v, this needs %v, and %s", amount(chance), f.build(logic.Credit, f.price(f.root.cost)), f.available())
	}
}
