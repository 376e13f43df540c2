package infer

import (
	"math/big"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A node is a state in normal form at which runs sample, end, or enter a loop.
type node struct {
	state
	cost     *big.Rat // the least credit; nil while the node's branches are being explored
	branches []*path  // one for each outcome of a sample
	failure  *failure // why the cost is 1, unless it samples
	isLoop   bool
	entries  int // how many branches lead here
	// The lemma is ↯ cost ⊢ tac_runs state. It is derived when first needed, and only for a cost below 1.
	lemma  kernel.Theorem
	derive func() kernel.Theorem
}

// A path leads from a state to a node with no choice on the way.
type path struct {
	start    state
	steps    []step
	progress int
	to       *node
	// The node's variables, and what they stand for at the end of the path.
	named, actual []kernel.Term
}

// follow runs from a state, in which so many names are in use, and solves the node that it comes to.
func (s *solver) follow(start state, allocated int) *path {
	r := &run{solver: s, state: start, allocated: allocated}
	var watch loopWatch
	for r.focus() {
		if watch.repeats(r) {
			return r.enterLoop(start)
		}
		switch choice, failed := r.contract(); {
		case failed != nil:
			return &path{start: start, progress: r.progress, to: &node{cost: big.NewRat(1, 1), failure: failed}}
		case choice != nil:
			return r.arrive(start, r.state, func(n *node, names int) { s.solveDraw(n, choice.bound, names) })
		}
	}
	return r.arrive(start, r.state, s.solveResult)
}

func (r *run) arrive(start, end state, solve func(n *node, names int)) *path {
	form := r.normalize(end)
	key := r.runs(form.state)
	n, known := r.nodes.Get(key)
	switch {
	case !known:
		if r.states++; r.states > maxStates {
			r.tooLarge("it has more than %d states", maxStates)
		}
		n = &node{state: form.state}
		r.nodes.Set(key, n)
		solve(n, len(form.named))
	case n.cost == nil:
		r.Failf("the program has a loop that samples: it comes back to the same state at %v"+
			"\nprove such a loop with amplify, or with iLöb if the triple is partial; Dist gives its exact distribution", end.expr)
	}
	p := &path{start: start, progress: r.progress, to: n, named: form.named, actual: form.actual}
	if !isWhole(n.cost) {
		r.keep(form.kept)
		p.steps = r.steps
	}
	return p
}

// prove gives ↯ cost ⊢ tac_runs start.
func (s *solver) prove(p *path) kernel.Theorem {
	if isWhole(p.to.cost) {
		return s.rule("tac_runs_absurd", s.mode, p.start.heap, p.start.expr, p.start.stack)
	}
	if p.to.lemma.IsZero() {
		p.to.lemma = p.to.derive()
	}
	return s.back(p.steps, kernel.Inst(p.to.lemma, p.named, p.actual))
}

func (s *solver) solveDraw(n *node, bound kernel.Term, names int) {
	if bound.Value().Cmp(big.NewRat(maxStates, 1)) >= 0 {
		s.tooLarge("a sample has more than %d outcomes", maxStates)
	}
	outcomes, total := bound.Value().Num().Int64()+1, new(big.Rat)
	for i := range outcomes {
		branch := s.follow(state{n.heap, s.build(logic.EVal, s.build(logic.VInt, logic.Int(i))), n.stack}, names)
		branch.to.entries++
		n.branches = append(n.branches, branch)
		total.Add(total, branch.to.cost)
	}
	n.cost = total.Quo(total, big.NewRat(outcomes, 1))
	n.derive = func() kernel.Theorem { return s.proveDraw(n, bound) }
}

func (s *solver) proveDraw(n *node, bound kernel.Term) kernel.Theorem {
	outcomes := s.rule("tac_outcomes_none", s.mode, n.heap, n.stack)
	last, total := logic.Int(-1), logic.Real(0)
	for _, branch := range n.branches {
		cost := amount(branch.to.cost)
		next, sum := kernel.Calculate(kernel.Add.Of(last, logic.Int(1))), kernel.Calculate(kernel.Add.Of(total, cost))
		rule := s.rule("tac_outcomes_more", s.mode, n.heap, n.stack, last, logic.Right(next), total, cost, logic.Right(sum))
		outcomes = kernel.ImpElim(rule, next, kernel.Calculate(kernel.Le.Of(logic.Real(0), cost)), sum, outcomes, s.prove(branch))
		last, total = logic.Right(next), logic.Right(sum)
	}
	rule := kernel.ImpElim(s.drawRule(n.state, bound, total, amount(n.cost)), s.calculated(kernel.Le.Of(logic.Int(0), bound)))
	mean, _, _ := logic.Eq.Binary(rule.Conclusion().Fun().Arg())
	return kernel.ImpElim(rule, s.compute(mean), outcomes)
}
