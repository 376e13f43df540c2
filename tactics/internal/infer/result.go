package infer

import (
	"math/big"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// solveResult decides the postcondition of a run that has ended.
func (s *solver) solveResult(n *node, _ int) {
	v := n.expr.Arg()
	j := &judge{solver: s, whole: n.heap}
	y, ok := j.give(n.heap, kernel.Apply(n.stack, v))
	switch {
	case ok && !isWhole(y.cost):
		r := &run{solver: s, state: n.state}
		r.learn(j.lessons)
		n.cost = y.cost
		n.lemma = s.back(r.steps, kernel.ImpElim(s.rule("tac_runs_result", amount(y.cost), s.mode, n.heap, v, n.stack, y.rest()), y.th))
	case ok || j.doubt.IsZero():
		n.cost, n.failure = big.NewRat(1, 1), s.failing(wrong, "the result %v is wrong", n.expr)
	default:
		n.cost, n.failure = big.NewRat(1, 1), s.failing(undecided, "at the result %v, this is neither proved nor refuted: %v", n.expr, j.doubt)
	}
}

// A judge proves a postcondition from the heap at the end of a run, with as little credit as it can.
type judge struct {
	*solver
	whole   kernel.Term      // the heap before any of it was given
	lessons []kernel.Theorem // see decideIn
	doubt   kernel.Term      // a part that could not be decided
}

// A yield is ⊢ tac_yields cost heap part rest.
type yield struct {
	cost *big.Rat
	th   kernel.Theorem
}

func (y yield) heap() kernel.Term { return y.th.Conclusion().Fun().Fun().Arg() }
func (y yield) part() kernel.Term { return y.th.Conclusion().Fun().Arg() }
func (y yield) rest() kernel.Term { return y.th.Conclusion().Arg() }

func (j *judge) give(heap, p kernel.Term) (yield, bool) {
	j.work(workOfReducing)
	switch head, args := logic.Split(p); head {
	case logic.Pure:
		fact, ok := j.holds(args[0])
		if !ok {
			return yield{}, false
		}
		return j.free(kernel.ImpElim(j.rule("pure_sep_intro", args[0], heap), fact)), true
	case logic.Credit:
		return j.giveCredit(heap, p)
	case logic.Sep:
		return j.giveBoth(heap, args[0], args[1])
	case logic.IAnd:
		if y, ok := j.through(heap, j.rule("sep_and", args...)); ok || logic.Head(args[0]) == logic.Pure || logic.Head(args[1]) == logic.Pure {
			return y, ok
		}
	case logic.IOr:
		return j.cheapest(heap, j.rule("ior_left", args...), j.rule("ior_right", args...))
	case logic.Later:
		return j.through(heap, j.rule("later_intro", args[0]))
	case logic.IExists:
		if witnesses, ok := j.witnesses(heap, args[0]); ok {
			choices := make([]kernel.Theorem, len(witnesses))
			for i, w := range witnesses {
				choices[i] = j.Instance("iexists_intro", args[0], w)
			}
			return j.cheapest(heap, choices...)
		}
	case logic.PointsTo, logic.Tape, logic.Array:
		if spelt := j.spelledOut(p); !logic.Right(spelt).Equal(p) {
			return j.equally(heap, spelt)
		} else if head != logic.Array {
			return j.giveLeaf(heap, p)
		}
	}
	if found, ok := j.search(heap, p.Equal); ok {
		return j.free(j.take(found)), true
	}
	if opened, ok := j.open(p); ok {
		return j.equally(heap, opened)
	}
	return j.giveByAutomation(heap, p)
}

// open gives ⊢ p = the same, nearer to a connective.
func (j *judge) open(p kernel.Term) (kernel.Theorem, bool) {
	head, args := logic.Split(p)
	var first kernel.Theorem
	switch {
	case head == logic.Ite && len(args) == 3:
		first = j.truth(args[0])
	case head == logic.BigSep:
		first = j.computeList(args[0])
	default:
		if th, ok := j.Expose(p); ok || len(args) == 0 {
			return th, ok
		}
		first = j.compute(args[0]) // perhaps a match on something that has yet to be computed
	}
	th := logic.CongArgs(p.Head(), first)
	for _, arg := range args[1:] {
		th = kernel.Cong(th, kernel.Refl(arg))
	}
	th = kernel.Trans(th, j.Reduce(logic.Right(th)))
	return th, !logic.Right(th).Head().Equal(p.Head()) || head == logic.Ite && isTruthValue(logic.Right(first))
}

func (j *judge) truth(p kernel.Term) kernel.Theorem {
	th, lessons := j.decideIn(j.whole, p)
	j.lessons = append(j.lessons, lessons...)
	return th
}

func (j *judge) holds(p kernel.Term) (kernel.Theorem, bool) {
	if a, b, ok := logic.Eq.Binary(p); ok && a.Equal(b) {
		return kernel.Refl(a), true
	}
	th := j.truth(p)
	if logic.True.Is(logic.Right(th)) {
		return j.FromEqTrue(th), true
	}
	if !logic.False.Is(logic.Right(th)) {
		j.doubt = p
	}
	return th, false
}

// free makes a yield of heap ⊢ part ∗ rest.
func (j *judge) free(taking kernel.Theorem) yield {
	part, rest, _ := logic.Sep.Binary(consequence(taking))
	return yield{new(big.Rat), kernel.ImpElim(j.rule("tac_yields_free", premise(taking), part, rest), taking)}
}

func (j *judge) weakened(y yield, entailment kernel.Theorem) yield {
	rule := j.rule("tac_yields_mono", amount(y.cost), y.heap(), y.part(), y.rest(), consequence(entailment))
	return yield{y.cost, kernel.ImpElim(rule, entailment, y.th)}
}

// through gives the consequence of an entailment, by giving its premise.
func (j *judge) through(heap kernel.Term, entailment kernel.Theorem) (yield, bool) {
	y, ok := j.give(heap, premise(entailment))
	if !ok {
		return y, false
	}
	return j.weakened(y, entailment), true
}

// equally gives the left side of an equation, by giving the right.
func (j *judge) equally(heap kernel.Term, equation kernel.Theorem) (yield, bool) {
	return j.through(heap, j.entailing(kernel.Sym(equation)))
}

func (j *judge) cheapest(heap kernel.Term, choices ...kernel.Theorem) (best yield, found bool) {
	for _, choice := range choices {
		if y, ok := j.through(heap, choice); ok && (!found || y.cost.Cmp(best.cost) < 0) {
			best, found = y, true
		}
		if found && best.cost.Sign() == 0 {
			break
		}
	}
	return best, found
}

func (j *judge) giveBoth(heap, left, right kernel.Term) (yield, bool) {
	first, ok := j.give(heap, left)
	if !ok {
		return first, false
	}
	second, ok := j.give(first.rest(), right)
	if !ok {
		return second, false
	}
	a, b := amount(first.cost), amount(second.cost)
	sum := kernel.Calculate(kernel.Add.Of(a, b))
	rule := j.rule("tac_yields_both", a, b, logic.Right(sum), heap, left, first.rest(), right, second.rest())
	return yield{logic.Right(sum).Value(), kernel.ImpElim(rule, sum, first.th, second.th)}, true
}

func (j *judge) giveCredit(heap, p kernel.Term) (yield, bool) {
	if found, ok := j.search(heap, p.Equal); ok {
		return j.free(j.take(found)), true
	}
	computed := j.compute(p.Arg())
	switch price := logic.Right(computed); {
	case price.Kind() != kernel.KindNumeral:
		j.doubt = p
	case price.Value().Sign() >= 0:
		th := kernel.ImpElim(j.rule("tac_yields_credit", price, heap), j.calculated(kernel.Le.Of(logic.Real(0), price)))
		return j.weakened(yield{price.Value(), th}, j.entailing(logic.CongArgs(p.Fun(), kernel.Sym(computed)))), true
	}
	return yield{}, false
}

func (j *judge) giveLeaf(heap, p kernel.Term) (yield, bool) {
	address, _ := addressOf(p)
	found, ok := j.locate(heap, address)
	if !ok {
		return yield{}, false
	}
	var same []kernel.Theorem
	for i, has := range found.leaf.Args() {
		th, ok := j.holds(kernel.Eq.Of(has, p.Args()[i]))
		if !ok {
			return yield{}, false
		}
		same = append(same, th)
	}
	return j.weakened(j.free(j.take(found)), j.entailing(logic.CongArgs(p.Head(), same...))), true
}

// giveByAutomation is the last resort. It uses none of the heap, or else all.
func (j *judge) giveByAutomation(heap, p kernel.Term) (yield, bool) {
	g := j.g.AddVar(j.allocatedIn(j.build(logic.Sep, heap, p))...)
	for _, taking := range []kernel.Theorem{j.rule("tac_leaf_none", heap), j.rule("tac_leaf_only", heap)} {
		used, rest, _ := logic.Sep.Binary(consequence(taking))
		if th, ok := j.Solve(j.Builtin("auto"), g.With(j.build(logic.Entails, used, p))); ok {
			return j.free(j.trans(taking, kernel.ImpElim(j.rule("sep_mono_left", used, p, rest), th))), true
		}
	}
	j.doubt = p
	return yield{}, false
}
