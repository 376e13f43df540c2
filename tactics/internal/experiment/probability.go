package experiment

import (
	"math/big"
	"slices"

	"eris-prove/prover/compute"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/machine"
)

const probStuck logic.Symbol = "prob_stuck"

// An estimate encloses a number that depends on probabilities. Its ends differ by the mass past the budget.
type estimate struct {
	low, high *big.Rat
	// A run that adds to the number, and one that does not. Each may be nil, or give nil.
	raising, lowering func() *machine.Run
}

// judgeProposition decides a closed proposition, in which probabilities may be compared.
func (l *lab) judgeProposition(p kernel.Term) finding {
	if !mentions(p, logic.Prob, probStuck) {
		return finding{verdict: l.evaluator.Decide(p), doubt: "the goal cannot be decided by computing"}
	}
	switch head, args := logic.Split(p); {
	case head == logic.And:
		first := l.judgeProposition(args[0])
		if first.verdict == compute.False {
			return first
		}
		if second := l.judgeProposition(args[1]); first.verdict == compute.True || second.verdict == compute.False {
			return second
		}
		return first
	case (head == logic.Le || head == logic.Lt || head == logic.Eq) && logic.IsNumber(args[0].Type()):
		return l.compare(head, args[0], args[1])
	}
	return finding{doubt: "a probability can be tried only in a comparison"}
}

func (l *lab) compare(relation logic.Symbol, left, right kernel.Term) finding {
	a, b := l.estimate(left), l.estimate(right)
	isAbove := a.low.Cmp(b.high) > 0 || relation == logic.Lt && a.low.Cmp(b.high) == 0
	isBelow := relation == logic.Eq && a.high.Cmp(b.low) < 0
	f := finding{doubt: pastBudget}
	switch order := a.high.Cmp(b.low); {
	case isAbove || isBelow:
		f.verdict = compute.False
	case order < 0 || order == 0 && (relation == logic.Le || relation == logic.Eq && a.low.Cmp(b.high) == 0):
		f.verdict = compute.True
	}
	// From here on, a is the probability.
	isLeft, bothRun := mentions(left, logic.Prob, probStuck), mentions(right, logic.Prob, probStuck)
	if bothRun = bothRun && isLeft; !isLeft {
		a, b, isAbove = b, a, isBelow
	}
	switch {
	case bothRun:
		f.detail = "the left side is " + l.describeEstimate(a) + ", and the right side is " + l.describeEstimate(b)
	case relation == logic.Eq:
		f.detail = "the probability is " + l.describeEstimate(a) + ", and the claim is " + l.describeEstimate(b)
	default:
		f.detail = "the probability is " + l.describeEstimate(a) + ", and the bound is " + l.describeEstimate(b)
	}
	witness := a.lowering
	if isAbove {
		witness = a.raising
	}
	if f.verdict == compute.False && witness != nil && !bothRun {
		f.run = witness()
	}
	return f
}

func (l *lab) describeEstimate(e estimate) string {
	if e.low.Cmp(e.high) == 0 {
		return l.amount(e.low)
	}
	return "between " + outwards(e.low, false) + " and " + outwards(e.high, true)
}

// outwards gives an end of an estimate, rounded away from the other end if it is long.
func outwards(x *big.Rat, isHigh bool) string {
	const digits, scale = 9, 1_000_000_000
	if exact := x.RatString(); len(exact) <= 2*digits {
		return exact
	}
	scaled := new(big.Int).Mul(x.Num(), big.NewInt(scale))
	if scaled.Div(scaled, x.Denom()); isHigh {
		scaled.Add(scaled, big.NewInt(1))
	}
	return new(big.Rat).SetFrac(scaled, big.NewInt(scale)).FloatString(digits)
}

func (l *lab) estimate(t kernel.Term) estimate {
	if !mentions(t, logic.Prob, probStuck) {
		value, ok := l.evaluator.Value(t)
		if !ok {
			fault.Raise(fault.Tactic, nil, "%s", l.Sprintf("%v cannot be computed", t))
		}
		return estimate{low: value.Value(), high: value.Value()}
	}
	head, args := logic.Split(t)
	switch head {
	case logic.Prob:
		return l.probability(args[0], args[1], args[2])
	case probStuck:
		return l.probability(args[0], args[1], kernel.Term{})
	case logic.Add:
		a, b := l.estimate(args[0]), l.estimate(args[1])
		return estimate{new(big.Rat).Add(a.low, b.low), new(big.Rat).Add(a.high, b.high), either(a.raising, b.raising), nil}
	case logic.Sub:
		a, b := l.estimate(args[0]), l.estimate(args[1])
		return estimate{new(big.Rat).Sub(a.low, b.high), new(big.Rat).Sub(a.high, b.low), either(a.raising, b.lowering), either(a.lowering, b.raising)}
	case logic.Mul:
		a, b := l.estimate(args[0]), l.estimate(args[1])
		times := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
		corners := []*big.Rat{times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)}
		return estimate{low: slices.MinFunc(corners, (*big.Rat).Cmp), high: slices.MaxFunc(corners, (*big.Rat).Cmp)}
	}
	fault.Raise(fault.Tactic, nil, "probabilities can be tried only in sums, differences and products")
	return estimate{}
}

func either(searches ...func() *machine.Run) func() *machine.Run {
	return func() *machine.Run {
		for _, search := range searches {
			if search == nil {
				continue
			}
			if run := search(); run != nil {
				return run
			}
		}
		return nil
	}
}

// probability is that of a result that satisfies event, or with no event that of getting stuck.
func (l *lab) probability(program, state, event kernel.Term) estimate {
	if !logic.EmptyState.Is(state) {
		fault.Raise(fault.Tactic, nil, "a probability can be tried only from the empty state")
	}
	// The machine renames what a program allocates, so it cannot tell whether that is a given location.
	if mentions(program, "Loc", "Label") || !event.IsZero() && mentions(event, "Loc", "Label") {
		fault.Raise(fault.Tactic, nil, "the probability depends on a location or a label that nothing has allocated")
	}
	graph := l.explore(l.translator.Expr(program), machine.Options{Budget: l.budget})
	holds := machine.Postcondition(func(*machine.Value, *machine.Memory) bool { return false })
	if !event.IsZero() {
		holds = l.translator.Postcondition(event)
	}
	e := estimate{low: new(big.Rat), high: new(big.Rat)}
	for _, end := range graph.Ends() {
		if end.Fate == machine.Unknown {
			e.high.Add(e.high, end.Mass)
		} else if end.Fate == machine.Sticks && event.IsZero() || end.Fate == machine.Returns && holds(end.Result, end.Memory) {
			e.low.Add(e.low, end.Mass)
		}
	}
	e.high.Add(e.high, e.low)
	if event.IsZero() {
		e.raising = func() *machine.Run {
			return graph.Counterexample(func(*machine.Value, *machine.Memory) bool { return true }, machine.Partial)
		}
		return e
	}
	e.raising = func() *machine.Run { return graph.Example(holds) }
	e.lowering = func() *machine.Run { return graph.Counterexample(holds, machine.Total) }
	return e
}
